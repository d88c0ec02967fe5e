// A migration's suspected bugs, each with its cause.
import { labelOf } from '../../analysis/flow/holders.js';
import { causeOfPair, type BugCause } from '../../analysis/mixed-ids/causes.js';
import { placeOfMixUp, type MixUp } from '../../analysis/propagation/mix-ups.js';
import { attributeNamedBy } from '../../concepts/attributes.js';
import { shellWord } from '../../files/shell-word.js';
import { readIdName } from '../../kinds/id/names.js';
import type { Draft } from '../draft/index.js';
import type { Migration } from '../migration.js';
import type { Finding } from '../plan/index.js';
import { inSourceOrder, placeOf, placeOfSource, shortTextOf } from './places.js';

export function causeOfTypes(given: string, expected: string): BugCause | undefined {
  const [one, other] = [given, expected].map((type) => readIdName(type)?.entity.join(' '));
  return one && other ? causeOfPair(one, other) : undefined;
}

function causeOf({ project }: Migration, { given, expected, flows: [first] }: MixUp): BugCause | undefined {
  const from = first?.from;
  const command = `npx primitive-obsession brand ${expected}`;
  if (from?.kind === 'slot' && from.holder.role === 'return' && !from.brand) {
    const { file, line } = placeOfSource(project, from);
    return {
      cause: `\`${labelOf(from.holder)}\` is taken to return ${expected}`,
      wayOut: `If it does, run \`${command} --from ${shellWord(`${file}:${line}`)}\`.`,
    };
  }
  const name = from?.brand === undefined ? from?.holder?.name : undefined;
  if (name === undefined || attributeNamedBy(name) === undefined) return causeOfTypes(given, expected);
  return {
    cause: `\`${name}\` is used as ${expected}`,
    wayOut: `If it is one, run \`${command} --names ${shellWord(name)}\`.`,
  };
}

export function findingOf(migration: Migration, mixUp: MixUp): Finding {
  const { given, expected, flows, flow } = mixUp;
  const { project } = migration;
  const at = placeOfMixUp(mixUp);
  const target = flow.to.typing === 'expected' ? 'its place' : placeOfSource(project, flow.to).name;
  const sources = [...flows.slice(0, 1).map(({ from }) => from), ...flows.map(({ to }) => to)];
  const isOwn = (node: (typeof sources)[number]): boolean =>
    project.ownershipOf(node.node.getSourceFile()) !== 'dependency';
  return {
    ...placeOf(project, at),
    message: `${shortTextOf(at)} ${flow.callback ? 'is given' : 'holds'} a value of ${given}, but ${target} expects ${expected}`,
    path: sources.filter(isOwn).map((source) => placeOfSource(project, source)),
    ...causeOf(migration, mixUp),
  };
}

/** The compiler may refuse a line that the flows have shown already. */
export function suspectedBugsIn(migration: Migration, { step, clashes }: Draft): Finding[] {
  const found = step.selection.mixUps.flatMap((mixUp) =>
    mixUp.isIntended ? [] : findingOf(migration, mixUp),
  );
  const isNew = ({ file, line }: Finding): boolean =>
    !found.some((one) => one.file === file && one.line === line);
  return inSourceOrder([...found, ...clashes.filter(isNew)]);
}
