import type { Framework, ReservedExports } from './framework.js';
import { FRAMEWORKS } from './index.js';

export interface Reservation extends ReservedExports {
  readonly framework: Framework;
}

/** What frameworks reserve in a file, going by its path alone: their generated types may not exist yet. */
export function reservationsIn(file: string): Reservation[] {
  return FRAMEWORKS.flatMap((framework) =>
    (framework.reserved ?? [])
      .filter(({ files }) => files.test(file))
      .map((reserved) => ({ ...reserved, framework })),
  );
}
