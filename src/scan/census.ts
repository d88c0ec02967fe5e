// Sorts the project's declarations into concepts by their names and types.
import picomatch from 'picomatch';
import ts from '#typescript';
import { entityModelOf } from '../analysis/entities/index.js';
import type { FlowGraph } from '../analysis/flow/graph.js';
import { labelOf } from '../analysis/flow/holders.js';
import type { Slot } from '../analysis/flow/model.js';
import type { MigratedConcept } from '../analysis/propagation/concept.js';
import { factsOf } from '../analysis/propagation/facts.js';
import { createIdConcept, typeNamedBy } from '../analysis/propagation/id-concept.js';
import { reasonToKeepPrimitive } from '../analysis/propagation/keep-primitive.js';
import type { Reason } from '../analysis/propagation/reason.js';
import { brandCastIn } from '../analysis/types/brand-casts.js';
import { brandOf } from '../ast/brands.js';
import { contains } from '../ast/walk.js';
import { areOneEntity, isPersonRole } from '../concepts/entities.js';
import { groupBy } from '../concepts/group-by.js';
import { oncePer } from '../concepts/memo.js';
import { matchesAnyName } from '../concepts/name-patterns.js';
import type { Primitive } from '../concepts/primitive.js';
import type { ProjectRecord } from '../configs/record.js';
import { FilePath } from '../files/file-path.js';
import { conceptOf } from '../kinds/concept.js';
import { readIdName } from '../kinds/id/names.js';
import type { ConceptKind } from '../kinds/index.js';
import { kindOfTypeName, kindToMigrate } from '../kinds/type-names.js';
import { inSourceOrder, placeOf } from '../planner/report/places.js';
import { commonestPrimitive } from '../planner/select/seeds.js';
import { isPartOfType } from '../planner/type-module/index.js';
import { pathOf, type Project } from '../project/project.js';
import { answerFor } from './data-model.js';
import type { ScannedDeclaration } from './report.js';

/** The declarations that are named or typed for one concept. */
interface Tally {
  readonly type: string;
  readonly kind: ConceptKind;
  readonly primitive: Primitive;
  readonly slots: readonly Slot[];
  /** The types that its roles and synonyms would have had. */
  readonly mergedTypes: readonly string[];
  readonly casts: readonly ts.Node[];
}

export interface Group extends Tally {
  /** The merged types as names, which `brand` must be told. */
  readonly extraNames: readonly string[];
  readonly concept: () => MigratedConcept;
  /** Why a slot must keep its primitive, as a decorated signature must. */
  readonly reasonToSkip: (slot: Slot) => Reason | undefined;
}

/** One declaration is no pattern, and a type for it would stop no mix-up. */
const MIN_DECLARATIONS = 2;

export function isDeclaration({ typing, holder }: Slot): boolean {
  return typing !== 'inferred' && holder.role !== 'expression';
}

/** In source order. */
export function declarationsOf(
  project: Project,
  type: string,
  slots: readonly Slot[],
): Map<Slot, ScannedDeclaration> {
  const placed = slots.map((slot) => ({ ...placeOf(project, slot.node, labelOf(slot.holder)), slot }));
  return new Map(
    inSourceOrder(placed).map(({ slot, ...place }) => [slot, { ...place, branded: slot.brand === type }]),
  );
}

export function takeCensus(graph: FlowGraph): Group[] {
  const { record } = graph.project;
  const isLeftAlone = createExemptions(graph);
  const implementsType = createImplementationTest(graph.project);
  const typeOf = (slot: Slot): string | undefined => {
    const type = slot.brand ?? typeHeldBy(graph.project, slot);
    return type === undefined || isLeftAlone(slot, type) || implementsType(slot) ? undefined : type;
  };
  const groups = [...groupBy(graph.writtenSlots, typeOf)]
    .map(([type, slots]) => tallyOf(graph, type, slots))
    .sort((a, b) => b.slots.length - a.slots.length || (a.type < b.type ? -1 : 1));
  const model = entityModelOf(graph.project);
  const isEntity = (type: string): boolean => model.hasDatabase && model.entityOf(type) !== undefined;
  // Beside a database, a name such as `slugId` is too little to propose a type on.
  const isMereName = (tally: Tally): boolean =>
    model.hasDatabase &&
    readIdName(tally.type)?.marker === 'id' &&
    !isEntity(tally.type) &&
    !hasOwnType(tally, record);
  return merged(groups, record, isEntity)
    .filter((tally) => !isMereName(tally))
    .filter(
      ({ slots, casts }) =>
        slots.length >= MIN_DECLARATIONS || casts.length > 0 || slots.some(({ brand }) => brand),
    )
    .map((tally) => asGroup(graph, tally));
}

/** The user's record comes first, then the data model, then the name. */
function typeHeldBy(project: Project, slot: Slot): string | undefined {
  const concepts = project.record?.concepts ?? [];
  const named = typeNamedBy(slot, concepts);
  if (concepts.some(({ type }) => type === named)) return named;
  const answer = answerFor(project, slot);
  if (answer.kind === 'id') return answer.type;
  const isAboutIds = answer.kind !== 'unknown' && readIdName(named ?? '') !== undefined;
  return isAboutIds ? undefined : named;
}

function hasOwnType({ type, slots }: Tally, record: ProjectRecord | undefined): boolean {
  return (
    slots.some(({ brand }) => brand !== undefined) ||
    (record?.concepts.some((one) => one.type === type) ?? false)
  );
}

function asGroup(graph: FlowGraph, tally: Tally): Group {
  const { type, kind, primitive, mergedTypes } = tally;
  const { concepts = [], synonyms = [] } = graph.project.record ?? {};
  const extraNames = mergedTypes.map((merged) => merged.charAt(0).toLowerCase() + merged.slice(1));
  const names = [...(concepts.find((one) => one.type === type)?.names ?? []), ...extraNames];
  const others = concepts.filter((one) => one.type !== type);
  return {
    ...tally,
    extraNames,
    concept: () => createIdConcept(graph, { concept: { type, kind, names }, primitive, synonyms, others }),
    reasonToSkip: (slot) => reasonToKeepPrimitive(graph.project, slot, tally),
  };
}

/** Tells the slots in a type's companion and its helpers, such as the parameter of `Duration.fromSeconds`. */
function createImplementationTest(project: Project): (slot: Slot) => boolean {
  const { checker, record, root } = project;
  const modules = new Set(record?.concepts.map(({ module }) => module && FilePath.resolve(root, module)));
  const brandsIn = oncePer((file: ts.SourceFile) =>
    file.statements
      .filter(ts.isTypeAliasDeclaration)
      .filter(({ name }) => checker.getSymbolAtLocation(name)?.valueDeclaration)
      .filter(({ type }) => brandOf(checker, checker.getTypeFromTypeNode(type))),
  );
  return (slot) => {
    const file = slot.node.getSourceFile();
    return brandsIn(file).some((brand) => {
      const type = brand.name.text;
      // A file that the record does not list may have private code that has nothing to do with the type.
      const companion = checker.getSymbolAtLocation(brand.name)?.valueDeclaration;
      return modules.has(pathOf(file))
        ? isPartOfType(project, { brand, type }, slot)
        : companion !== undefined && contains(companion, slot.node);
    });
  };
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

function tallyOf({ project }: FlowGraph, type: string, all: readonly Slot[]): Tally {
  const branded = all.filter(({ brand }) => brand !== undefined);
  const primitive = commonestPrimitive(branded) ?? commonestPrimitive(all) ?? 'string';
  const recorded = project.record?.concepts.find((concept) => concept.type === type);
  const kind =
    recorded?.kind ?? (kindOfTypeName(type) ? kindToMigrate(type, primitive) : kindByMembers(all, primitive));
  const casts = branded.flatMap(({ node }) => {
    const owner = ts.findAncestor(node, (ancestor) => !ts.isTypeNode(ancestor));
    return owner && ts.isAssertionExpression(owner) && brandCastIn(project.checker, owner) ? [owner] : [];
  });
  return { type, kind, primitive, slots: all.filter(isDeclaration), mergedTypes: [], casts };
}

/** For a type whose own name does not give its kind, such as `Cents`. */
function kindByMembers(slots: readonly Slot[], primitive: Primitive): ConceptKind {
  const kinds = slots.flatMap((slot) => conceptOf({ ...factsOf(slot), primitive })?.kind ?? []);
  return kinds[0] ?? (primitive === 'string' ? 'code' : 'number');
}

/** Folds roles into `UserId`, and synonyms and short forms into the commonest spelling. */
function merged(
  groups: readonly Tally[],
  record: ProjectRecord | undefined,
  isEntity: (type: string) => boolean,
): Tally[] {
  const entityOf = ({ type }: Tally): readonly string[] => readIdName(type)?.entity ?? [];
  const standsAlone = (group: Tally): boolean => hasOwnType(group, record) || isEntity(group.type);
  const isRole = (group: Tally): boolean => isPersonRole(entityOf(group));
  const kept: Tally[] = [];
  const hostsFirst = groups.toSorted(
    (a, b) => Number(standsAlone(b)) - Number(standsAlone(a)) || Number(isRole(a)) - Number(isRole(b)),
  );
  for (const group of hostsFirst) {
    const entity = entityOf(group);
    const takesIn = (host: Tally): boolean =>
      host.primitive === group.primitive &&
      ((host.type === 'UserId' && isRole(group)) || areOneEntity(entityOf(host), entity, record?.synonyms));
    const index = entity.length === 0 || standsAlone(group) ? -1 : kept.findIndex(takesIn);
    const host = kept[index];
    if (!host) {
      kept.push(group);
      continue;
    }
    kept[index] = {
      ...host,
      slots: [...host.slots, ...group.slots],
      mergedTypes: [...host.mergedTypes, group.type],
    };
  }
  return kept;
}
