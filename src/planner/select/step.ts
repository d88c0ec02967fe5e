import picomatch from 'picomatch';
import ts from '#typescript';
import type { Flow, Slot } from '../../analysis/flow/model.js';
import { isPublicInput, measureDepths, type Depth } from '../../analysis/propagation/depth.js';
import { isSelected } from '../../analysis/propagation/joining.js';
import { IN_DECORATOR_METADATA, reasonToKeepPrimitive } from '../../analysis/propagation/keep-primitive.js';
import { wouldNotCompile, type Reason } from '../../analysis/propagation/reason.js';
import {
  isImpassable,
  selectSlots,
  type Selection,
  type SelectionRequest,
} from '../../analysis/propagation/selection.js';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { RECORD_FILE } from '../../configs/record.js';
import { mayImport, packageFolderAt, packageNameAt } from '../../edits/project-specifiers.js';
import { RelativePath } from '../../files/file-path.js';
import { pathOf } from '../../project/project.js';
import { scopeMatcher } from '../../project/scope.js';
import { castSiteOf } from '../draft/cast-types.js';
import { typeOfCast } from '../draft/conversions.js';
import { schemaTypingOf } from '../draft/schemas.js';
import type { Migration, RepairState } from '../migration.js';
import { isNameTakenAt, isPartOfType } from '../type-module/index.js';
import { scopeOfPackage } from '../type-module/package.js';
import { hasType, isAliased } from './typed.js';

/** The part of the whole migration that this run makes. */
export interface MigrationStep {
  readonly selection: Selection;
  /** The slots that have the type afterwards. */
  readonly chosen: ReadonlySet<Slot>;
  /** Known only where `--depth` or `--explain` asks. */
  readonly depths: ReadonlyMap<Slot, Depth> | undefined;
}

/** Says so if the record wants a declaration left alone. */
export function reasonIgnored(
  { project, recorded }: Migration,
  name: string,
  file: RelativePath,
): Reason | undefined {
  const isIgnored =
    matchesAnyName(name, recorded.ignoreNames) ||
    matchesAnyName(name, project.record?.ignoreNames) ||
    (recorded.ignoreFiles !== undefined && picomatch.isMatch(file, [...recorded.ignoreFiles], { dot: true }));
  const wayOut = 'Remove it from ignoreNames or ignoreFiles there.';
  return isIgnored ? { text: `${RECORD_FILE} says to leave it alone`, wayOut } : undefined;
}

export function createIgnorer(migration: Migration): (slot: Slot) => Reason | undefined {
  return ({ node, holder: { name = '' } }) =>
    reasonIgnored(migration, name, migration.project.relativePathOf(node.getSourceFile()));
}

/** Why the code at a place cannot name the type. */
export function reasonNotToImport({ project, typeModule }: Migration, node: ts.Node): Reason | undefined {
  const sourceFile = node.getSourceFile();
  if (!mayImport(project, pathOf(sourceFile), typeModule.file))
    return {
      text: `its package, ${packageNameAt(project, pathOf(sourceFile))}, does not depend on the one that declares ${typeModule.type}`,
      wayOut: `Add a dependency on ${packageNameAt(project, typeModule.file)} and run again, or give it its own ${typeModule.type} by running again with --scope ${scopeOfPackage(project, packageFolderAt(project, pathOf(sourceFile)))}.`,
    };
  if (isNameTakenAt(project, typeModule, node))
    return {
      text: `the name ${typeModule.type} means something else here`,
      wayOut: `Rename the other ${typeModule.type} and run again.`,
    };
  return undefined;
}

function createSkipper(migration: Migration, repairState: RepairState): (slot: Slot) => Reason | undefined {
  const { project, typeModule, concept } = migration;
  const reasonToIgnore = createIgnorer(migration);
  return (slot) => {
    const error = repairState.heldBack.get(slot);
    const reason = error === undefined ? reasonToIgnore(slot) : wouldNotCompile(error);
    if (reason !== undefined) return reason;
    const sourceFile = slot.node.getSourceFile();
    if (isPartOfType(project, typeModule, slot) && !concept.isOperand?.(slot))
      return { text: `it is part of ${typeModule.type} itself`, wayOut: 'None is needed.' };
    const contested = repairState.contested.get(slot) ?? migration.reasonToLeaveSource?.(slot);
    if (contested) return contested;
    if (slot.typing === 'inferred') return reasonToKeepPrimitive(project, slot, concept);
    const unreachable = reasonNotToImport(migration, slot.node);
    if (unreachable) return unreachable;
    if (slot.typing === 'schema' && !schemaTypingOf(migration, slot))
      return {
        text: 'its schema cannot be typed',
        wayOut: 'Give the schema’s result the type by hand.',
      };
    // An imported alias is `Object` in single-file decorator metadata already, and stays so.
    const isImportedAlias =
      isAliased(migration, slot) && slot.alias?.declarations?.[0]?.getSourceFile() !== sourceFile;
    const objection = reasonToKeepPrimitive(project, slot, concept);
    return isImportedAlias && objection === IN_DECORATOR_METADATA ? undefined : objection;
  };
}

function selectionRequest(migration: Migration, repairState: RepairState): SelectionRequest {
  const { graph, concept, project, typeModule } = migration;
  const demanded = [...repairState.demands.values()].filter(
    ({ causes }) => causes.length === 0 || !causes.every((cause) => repairState.heldBack.has(cause)),
  );
  const seeds = [
    ...migration.seeds,
    ...(migration.expected ?? []),
    ...repairState.counterparts,
    ...demanded.map(({ slot }) => slot),
  ];
  const castable = new Map<Flow, boolean>();
  const canCast = (flow: Flow): boolean => {
    const site = castSiteOf(flow);
    if (
      !site ||
      repairState.uncastable.has(site.expression) ||
      !mayImport(project, pathOf(site.expression.getSourceFile()), typeModule.file)
    )
      return false;
    if (!castable.has(flow))
      castable.set(flow, typeOfCast(site.expression, [{ migration, flows: [flow] }]) !== undefined);
    return castable.get(flow) ?? false;
  };
  return {
    graph,
    concept,
    seeds,
    canCast,
    isBranded: (slot) => hasType(migration, slot),
    isPublic: (slot) => isPublicInput(slot, migration.edges.publicApi),
    reasonToSkip: createSkipper(migration, repairState),
  };
}

export function createScope({
  project,
  request,
}: Pick<Migration, 'project' | 'request'>): (slot: Slot) => boolean {
  const isInScope = scopeMatcher(request.scope, [request.cwd, project.root]);
  return ({ node }) => isInScope(pathOf(node.getSourceFile()));
}

/** The inferred slots that feed the chosen ones: a value is converted once, where it is first kept. */
function addFeeders(
  { graph }: Migration,
  { selected }: Selection,
  chosen: Set<Slot>,
  dropped: ReadonlySet<Slot>,
): void {
  for (const slot of chosen) {
    for (const { from } of graph.flowsInto(slot)) {
      if (from.kind === 'slot' && from.typing === 'inferred' && selected.has(from) && !dropped.has(from))
        chosen.add(from);
    }
  }
}

/** Signatures that must agree cannot be bridged by a cast: the other side comes along, or this side waits. */
function closeStep(
  migration: Migration,
  request: SelectionRequest,
  selection: Selection,
  wanted: readonly Slot[],
): Set<Slot> {
  const { graph } = migration;
  const isInScope = createScope(migration);
  const required = new Set(wanted);
  const dropped = new Set<Slot>();
  for (;;) {
    const chosen = new Set([...required].filter((slot) => !dropped.has(slot)));
    addFeeders(migration, selection, chosen, dropped);
    const countBefore = required.size + dropped.size;
    for (const slot of chosen) {
      for (const flow of hasType(migration, slot) ? [] : graph.flowsInto(slot)) {
        const { from } = flow;
        if (from.kind !== 'slot' || !isSelected(selection.selected, from) || chosen.has(from)) continue;
        // Only a cast of the value itself is sure to be seen as needless by a later step.
        if (flow.site && !isImpassable(request, flow) && flow.steps.every((step) => typeof step === 'number'))
          continue;
        const canCastUses =
          slot.typing === 'inferred' &&
          from.holder.role !== 'variable' &&
          graph.flowsOutOf(slot).every((use) => !chosen.has(use.to) || !isImpassable(request, use));
        if (canCastUses || dropped.has(from) || (!isInScope(from) && from.typing !== 'inferred'))
          dropped.add(slot);
        else required.add(from);
      }
    }
    if (required.size + dropped.size === countBefore) return chosen;
  }
}

export function planStep(migration: Migration, repairState: RepairState): MigrationStep {
  const { graph, edges, request, chosenSeeds } = migration;
  const asked = selectionRequest(migration, repairState);
  const selection = selectSlots(asked);
  const needsDepths = request.depth !== undefined || request.explain !== undefined;
  const depths = needsDepths ? measureDepths(graph, edges, selection.selected.keys()) : undefined;
  const isInScope = createScope(migration);
  const isNearEnough = (slot: Slot): boolean =>
    request.depth === undefined || (depths?.get(slot)?.calls ?? Infinity) <= request.depth;
  const seeds = new Set(migration.seeds);
  const wanted = [...selection.selected.keys()].filter((slot) => {
    if (hasType(migration, slot) || isAliased(migration, slot) || chosenSeeds.has(slot)) return true;
    const isOwnTarget = slot.typing !== 'inferred' || seeds.has(slot);
    return isOwnTarget && isInScope(slot) && isNearEnough(slot);
  });
  return { selection, depths, chosen: closeStep(migration, asked, selection, wanted) };
}
