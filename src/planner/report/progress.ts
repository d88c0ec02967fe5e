import { RelativePath } from '../../files/file-path.js';
import { shellWord } from '../../files/shell-word.js';
import type { Migration } from '../migration.js';
import type { Progress } from '../plan/index.js';
import { operandsOf } from '../request.js';
import type { MigrationStep } from '../select/step.js';
import type { Coverage, OtherDeclarations } from './coverage.js';

/** How far from a boundary each declaration lies that this step leaves for a later one. */
export function depthsLeft(
  { selection, chosen, depths }: MigrationStep,
  others?: OtherDeclarations,
): number[] {
  const left = [...selection.selected.keys()].filter(
    (slot) => !chosen.has(slot) && slot.typing !== 'inferred',
  );
  return [...left.map((slot) => depths?.get(slot)), ...(others?.later.values() ?? [])].map(
    (depth) => depth?.calls ?? Infinity,
  );
}

/** How much of the whole migration is done after a step, and the command for the next one that would do something. */
export function progressOf(
  { request }: Migration,
  { typedBefore, retyped, later, heldBack }: Coverage,
  depths: readonly number[],
): Progress {
  const branded = typedBefore.length + retyped.length;
  const total = branded + later.length;
  const done = { branded, total, declarations: total + heldBack.length };
  if (later.length === 0) return done;

  const nearest = depths.reduce((a, b) => Math.min(a, b), Infinity);
  const isLast =
    request.depth === undefined || depths.every((depth) => depth <= Math.max(nearest, request.depth ?? 0));
  const words = [
    ...['npx', 'primitive-obsession', 'brand', ...operandsOf(request)],
    ...(request.project ? ['--project', RelativePath.between(request.cwd, request.project) || '.'] : []),
    ...(isLast ? [] : ['--depth', String(Math.max(nearest, request.depth ?? 0))]),
    ...(request.validate ? ['--validate'] : []),
  ];
  return { ...done, next: words.map(shellWord).join(' ') };
}
