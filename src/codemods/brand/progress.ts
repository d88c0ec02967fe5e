import { RelativePath } from '../../files/file-path.js';
import type { Progress } from '../plan.js';
import { shellWord } from '../shell-word.js';
import type { Migration } from './migration.js';
import type { MigrationStep } from './step.js';

/** How much of the whole migration is done after a step, and the command for the next one that would do something. */
export function progressOf({ request }: Migration, { selection, chosen, depths }: MigrationStep): Progress {
  const declarations = [...selection.members.keys()].filter(
    ({ typing, holder }) => typing !== 'inferred' && holder.role !== 'expression',
  );
  const left = declarations.filter((slot) => !chosen.has(slot));
  const done = { branded: declarations.length - left.length, total: declarations.length };
  if (left.length === 0) return done;

  const depthsLeft = left.map((slot) => depths?.get(slot)?.calls ?? Infinity);
  const nearest = depthsLeft.reduce((a, b) => Math.min(a, b));
  const isLast =
    request.depth === undefined ||
    depthsLeft.every((depth) => depth <= Math.max(nearest, request.depth ?? 0));
  const words = [
    ...['npx', 'primitive-obsession', 'brand', request.type],
    ...(request.project ? ['--project', RelativePath.between(request.cwd, request.project) || '.'] : []),
    ...(isLast ? [] : ['--depth', String(Math.max(nearest, request.depth ?? 0))]),
    ...(request.validate ? ['--validate'] : []),
  ];
  return { ...done, next: words.map(shellWord).join(' ') };
}
