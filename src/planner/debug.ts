import { writeSync } from 'node:fs';

/** Shows what the planner is repairing, under `DEBUG=primitive-obsession`. A busy thread cannot flush `process.stderr`. */
export function debug(lines: readonly string[]): void {
  if (process.env.DEBUG?.includes('primitive-obsession')) writeSync(2, `${lines.join('\n')}\n`);
}
