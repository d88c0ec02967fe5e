// Sorts the project's declarations into concepts by their names and types.
import picomatch from 'picomatch';
import ts from '#typescript';
import { brandCastIn } from '../analysis/brand-casts.js';
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import { typeNamedBy } from '../analysis/spread/id-concept.js';
import { commonestPrimitive } from '../codemods/brand/seeds.js';
import { conceptOf, type Primitive } from '../concepts/concept.js';
import type { ConceptKind } from '../concepts/kinds.js';
import { areOneEntity, isPersonRole } from '../concepts/entities.js';
import { readIdName } from '../concepts/ids.js';
import { matchesAnyName } from '../concepts/name-patterns.js';
import type { ProjectRecord } from '../configs/record.js';
import { groupBy } from './group-by.js';

/** The declarations that are named or typed for one concept. */
export interface Group {
  readonly type: string;
  readonly kind: ConceptKind;
  readonly primitive: Primitive;
  readonly slots: readonly Slot[];
  /** Names of merged roles and synonyms, which `brand` must be told. */
  readonly extraNames: readonly string[];
  readonly casts: readonly ts.Node[];
}

export function isDeclaration({ typing, holder }: Slot): boolean {
  return typing !== 'inferred' && holder.role !== 'expression';
}

/** The largest first. */
export function takeCensus(graph: FlowGraph): Group[] {
  const { record } = graph.project;
  const isLeftAlone = createExemptions(graph);
  const typeOf = (slot: Slot): string | undefined => {
    const type = slot.brand ?? typeNamedBy(slot, record?.concepts ?? []);
    return type === undefined || isLeftAlone(slot, type) ? undefined : type;
  };
  const groups = [...groupBy(graph.writtenSlots, typeOf)]
    .map(([type, slots]) => groupOf(graph, type, slots))
    .sort((a, b) => b.slots.length - a.slots.length || (a.type < b.type ? -1 : 1));
  return merged(groups, record);
}

function createExemptions({ project }: FlowGraph): (slot: Slot, type: string) => boolean {
  const { concepts = [], ignoreNames } = project.record ?? {};
  const byType = new Map(
    concepts.map((concept) => [
      concept.type,
      { ...concept, ignoresFile: picomatch([...(concept.ignoreFiles ?? [])], { dot: true }) },
    ]),
  );
  return ({ node, holder: { name = '' } }, type) => {
    const own = byType.get(type);
    if (matchesAnyName(name, ignoreNames) || matchesAnyName(name, own?.ignoreNames)) return true;
    return own?.ignoresFile(project.relativePathOf(node.getSourceFile())) ?? false;
  };
}

function groupOf({ project }: FlowGraph, type: string, all: readonly Slot[]): Group {
  const branded = all.filter(({ brand }) => brand !== undefined);
  const primitive = commonestPrimitive(branded) ?? commonestPrimitive(all) ?? 'string';
  const recorded = project.record?.concepts.find((concept) => concept.type === type);
  const kind = recorded?.kind ?? conceptOf({ name: type, primitive })?.kind ?? kindByMembers(all, primitive);
  const casts = branded.flatMap(({ node }) => {
    const owner = ts.findAncestor(node, (ancestor) => !ts.isTypeNode(ancestor));
    return owner && ts.isAssertionExpression(owner) && brandCastIn(project.checker, owner) ? [owner] : [];
  });
  return { type, kind, primitive, slots: all.filter(isDeclaration), extraNames: [], casts };
}

/** For a type whose own name does not give its kind, such as `Instant`. */
function kindByMembers(slots: readonly Slot[], primitive: Primitive): ConceptKind {
  const kinds = slots.flatMap(({ holder: { name, role } }) =>
    name === undefined ? [] : (conceptOf({ name, primitive, isResult: role === 'return' })?.kind ?? []),
  );
  return kinds[0] ?? (primitive === 'string' ? 'code' : 'number');
}

/** Folds roles into `UserId`, and synonyms and short forms into the commonest spelling. */
function merged(groups: readonly Group[], record: ProjectRecord | undefined): Group[] {
  const entityOf = ({ type }: Group): readonly string[] => readIdName(type)?.entity ?? [];
  const hasOwnType = ({ type, slots }: Group): boolean =>
    slots.some(({ brand }) => brand !== undefined) ||
    (record?.concepts.some((one) => one.type === type) ?? false);
  const isRole = (group: Group): boolean => isPersonRole(entityOf(group));
  const kept: Group[] = [];
  const hostsFirst = groups.toSorted(
    (a, b) => Number(hasOwnType(b)) - Number(hasOwnType(a)) || Number(isRole(a)) - Number(isRole(b)),
  );
  for (const group of hostsFirst) {
    const entity = entityOf(group);
    const takesIn = (host: Group): boolean =>
      host.primitive === group.primitive &&
      ((host.type === 'UserId' && isRole(group)) || areOneEntity(entityOf(host), entity, record?.synonyms));
    const index = entity.length === 0 || hasOwnType(group) ? -1 : kept.findIndex(takesIn);
    const host = kept[index];
    if (!host) {
      kept.push(group);
      continue;
    }
    const name = group.type.charAt(0).toLowerCase() + group.type.slice(1);
    kept[index] = { ...host, slots: [...host.slots, ...group.slots], extraNames: [...host.extraNames, name] };
  }
  return kept.sort((a, b) => b.slots.length - a.slots.length);
}
