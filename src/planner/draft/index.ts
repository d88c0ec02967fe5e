import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { symbolAt } from '../../ast/symbols.js';
import { groupBy } from '../../concepts/group-by.js';
import { changeToFile, replacement, type FileChange } from '../../edits/changes.js';
import { castRemoval, castTo, wrappingEdits, type Wrapping } from '../../edits/expression-edits.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { Attempt, Migration } from '../migration.js';
import type { Finding } from '../plan/index.js';
import { planSteps } from '../select/several-types.js';
import type { MigrationStep } from '../select/step.js';
import { hasType, isAliased } from '../select/typed.js';
import { addTypeModuleEdits } from '../type-module/edits.js';
import { spellingAt } from '../type-module/spelling.js';
import {
  currentTypeOf,
  planConversions,
  typedAfterwards,
  typeOfCast,
  type Conversion,
} from './conversions.js';
import { createDraftEdits, type DraftEdits } from './draft-edits.js';
import { addImportEdits, type TypeEdits } from './import-edits.js';
import type { Outline } from './rewriter.js';
import { schemaTypingOf } from './schemas.js';
import type { Validation } from './validation-reads.js';
import { planValidation } from './validation.js';

/** One attempt at the migration, for the compiler to judge. */
export interface Draft {
  readonly step: MigrationStep;
  readonly retyped: readonly Slot[];
  readonly casts: readonly Conversion[];
  readonly validations: readonly Validation[];
  /** Outside values that `--validate` leaves to the code's own check. */
  readonly leftToGuards: readonly ts.Node[];
  readonly removedCasts: readonly ts.AsExpression[];
  /** The suspected bugs that the errors of earlier drafts have shown. */
  readonly clashes: readonly Finding[];
  /** Those of the whole run, which may migrate other types too. */
  readonly changes: readonly FileChange[];
}

function addRetyping(migration: Migration, draftEdits: DraftEdits, slot: Slot): void {
  const { node } = slot;
  if (slot.typing === 'written') {
    if (!isAliased(migration, slot) && !draftEdits.covers(node))
      draftEdits.add(node, [replacement(node, spellingAt(migration, node))]);
    return;
  }
  const typing = schemaTypingOf(migration, slot);
  if (!typing) return;
  draftEdits.add(node, typing.edits);
  draftEdits.addOnce(node, typing.importEdits);
  if (typing.changes === 'validation') draftEdits.useAsValue(node);
}

/** Uses of a plain alias that must not become the brand with it are spelled as the primitive. */
function addAliasExceptions(
  { graph, typeModule, project, concept }: Migration,
  draftEdits: DraftEdits,
  chosen: ReadonlySet<Slot>,
): void {
  if (typeModule.aliases.length === 0) return;
  const slotNodes = new Set(graph.writtenSlots.map(({ node }) => node));
  const chosenNodes = new Set([...chosen].map(({ node }) => node));
  for (const node of graph.index.primitiveTypes) {
    if (!ts.isTypeReferenceNode(node) || chosenNodes.has(node) || draftEdits.covers(node)) continue;
    const isRecordKey =
      ts.isTypeReferenceNode(node.parent) &&
      node.parent.typeName.getText() === 'Record' &&
      node.parent.typeArguments?.[0] === node;
    const isIndex = ts.isParameter(node.parent) && ts.isIndexSignatureDeclaration(node.parent.parent);
    if (!isRecordKey && !isIndex && !slotNodes.has(node)) continue;
    const symbol = symbolAt(project.checker, node.typeName);
    const isPlain = typeModule.aliases.some((declaration) => symbol?.declarations?.includes(declaration));
    if (isPlain) draftEdits.add(node, [replacement(node, concept.primitive)]);
  }
}

function addCurrentTypes(
  migration: Migration,
  draftEdits: DraftEdits,
  declarations: Iterable<ts.Node>,
): void {
  for (const declaration of new Set(declarations)) {
    const type = currentTypeOf(migration, declaration);
    const { end } = (declaration as ts.VariableDeclaration).name ?? declaration;
    if (type !== undefined) draftEdits.add(declaration, [{ start: end, end, text: `: ${type}` }]);
  }
}

function addWrappings(draftEdits: DraftEdits, wrappings: readonly Wrapping[]): void {
  for (const [sourceFile, inFile] of groupBy(wrappings, ({ expression }) => expression.getSourceFile()))
    draftEdits.add(sourceFile, wrappingEdits(inFile));
}

function outlineOf({ migration, repairState }: Attempt, step: MigrationStep): Outline {
  const { typed, mixed } = typedAfterwards(migration, step.chosen);
  const conversions = planConversions(migration, repairState, step, typed);
  const { validations, leftToGuards } = planValidation(migration, repairState, step.chosen, conversions);
  const validated = new Set(validations.flatMap(({ replaces }) => replaces));
  const casts = conversions.filter(({ expression }) => !validated.has(expression));
  const converted = new Set(casts.map(({ expression }) => expression));
  const removedCasts = [...repairState.needless]
    .filter(ts.isAsExpression)
    .filter((cast) => !validated.has(cast) && !converted.has(cast));
  const retyped = [...step.chosen].filter((slot) => slot.typing !== 'inferred' && !hasType(migration, slot));
  const annotated = [...[...mixed].map(({ node }) => node), ...repairState.annotated];
  const work = repairState.isLeftAlone
    ? { retyped: [], casts: [], removedCasts: [], annotated: [] }
    : { retyped, casts, removedCasts, annotated };
  return { step, typed, validations, leftToGuards, ...work };
}

interface Part extends TypeEdits, Attempt {
  readonly outline: Outline;
}

/** Where several types need a cast of one expression, one cast gives it all of them. */
function mergedCasts(parts: readonly Part[]): Wrapping[] {
  const needs = parts.flatMap(({ migration, outline }) =>
    outline.casts.map((cast) => ({ ...cast, migration })),
  );
  return [...groupBy(needs, ({ expression }) => expression)].flatMap(([expression, same]) => {
    const type = same.length > 1 ? typeOfCast(expression, same) : same[0]?.type;
    return type === undefined ? [] : castTo(expression, type);
  });
}

/** Writes the edits of all types but for their imports and modules. Returns the types that have any. */
function addCodeEdits(parts: readonly Part[]): Part[] {
  const [first] = parts;
  if (!first) return [];
  const converted = new Set(
    parts.flatMap(({ outline }) => outline.casts.map(({ expression }) => expression)),
  );
  for (const cast of new Set(parts.flatMap(({ outline }) => outline.removedCasts)))
    if (!converted.has(cast)) first.draftEdits.add(cast, castRemoval(cast));
  for (const { migration, repairState, draftEdits, outline } of parts) {
    for (const { at, edits, parsesLater } of outline.validations) {
      draftEdits.add(at, edits);
      if (!parsesLater) draftEdits.useAsValue(at);
    }
    for (const slot of outline.retyped) addRetyping(migration, draftEdits, slot);
    for (const node of repairState.writtenTypes)
      if (!draftEdits.covers(node)) draftEdits.add(node, [replacement(node, spellingAt(migration, node))]);
    addAliasExceptions(migration, draftEdits, outline.step.chosen);
  }
  addCurrentTypes(
    first.migration,
    first.draftEdits,
    parts.flatMap(({ outline }) => outline.annotated),
  );
  const rewrites = new Map(
    parts.map((part) => [part, part.migration.rewriter?.rewrite(part.outline, part.draftEdits)]),
  );
  addWrappings(first.draftEdits, [
    ...mergedCasts(parts.filter((part) => !rewrites.get(part))),
    ...[...rewrites.values()].flatMap((rewrite) => rewrite?.wrappings ?? []),
    ...parts.flatMap(({ outline }) => outline.validations.flatMap(({ wrappings }) => wrappings)),
  ]);
  return parts.filter((part) => {
    const { retyped, validations, removedCasts, casts } = part.outline;
    return (
      retyped.length + validations.length + removedCasts.length + casts.length > 0 ||
      part.repairState.writtenTypes.size > 0 ||
      rewrites.get(part)?.hasWork
    );
  });
}

function changesOf(busy: readonly Part[]): FileChange[] {
  const [first] = busy;
  if (!first) return [];
  const { project } = first.migration;
  const importers = addImportEdits(busy);
  const created = busy.flatMap((part) =>
    addTypeModuleEdits(part.migration, part.draftEdits, {
      importers: importers.get(part) ?? [],
      retyped: part.outline.retyped,
    }),
  );
  const edited = [...first.draftEdits.edits].map(([sourceFile, edits]) =>
    changeToFile(project.relativePathOf(sourceFile), sourceFile.text, edits),
  );
  return [...created, ...edited.filter(({ edits }) => edits.length > 0)].sort((a, b) =>
    a.file < b.file ? -1 : 1,
  );
}

/** An attempt with its latest draft. */
export interface Drafted extends Attempt {
  readonly draft: Draft;
}

export function makeDrafts(attempts: readonly Attempt[]): Drafted[] {
  const edits = new Map<ts.SourceFile, TextEdit[]>();
  const parts = planSteps(attempts).map(([attempt, step]) => ({
    ...attempt,
    draftEdits: createDraftEdits(edits),
    outline: outlineOf(attempt, step),
  }));
  const changes = changesOf(addCodeEdits(parts));
  return parts.map(({ migration, repairState, outline }) => ({
    migration,
    repairState,
    draft: { ...outline, changes, clashes: [...repairState.clashes.values()] },
  }));
}
