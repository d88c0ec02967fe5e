import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { symbolAt } from '../../ast/symbols.js';
import { groupBy } from '../../concepts/group-by.js';
import { changeToFile, replacement, type FileChange } from '../../edits/changes.js';
import { castRemoval, castTo, wrappingEdits, type Wrapping } from '../../edits/expression-edits.js';
import type { WantedImport } from '../../edits/project-imports.js';
import type { Migration, RepairState } from '../migration.js';
import { planStep, type MigrationStep } from '../select/step.js';
import { hasType, isAliased } from '../select/typed.js';
import { addTypeModuleEdits } from '../type-module/edits.js';
import { spellingAt } from '../type-module/spelling.js';
import { brandToImportFor } from './cast-types.js';
import { currentTypeOf, planConversions, typedAfterwards, type Conversion } from './conversions.js';
import { createDraftEdits, type DraftEdits } from './draft-edits.js';
import { addImportEdits } from './import-edits.js';
import { schemaTypingOf } from './schemas.js';
import { planValidation, type Validation } from './validation.js';

/** One attempt at the migration, for the compiler to judge. */
export interface Draft {
  readonly step: MigrationStep;
  readonly retyped: readonly Slot[];
  readonly casts: readonly Conversion[];
  readonly validations: readonly Validation[];
  readonly removedCasts: readonly ts.AsExpression[];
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

/** Brands stack, so a cast also names the one that its value has. */
function stackedImports(
  { project }: Migration,
  casts: readonly Conversion[],
): Map<ts.SourceFile, WantedImport[]> {
  const imports = new Map<ts.SourceFile, WantedImport[]>();
  for (const { expression, type } of casts.filter((cast) => cast.type.includes(' & '))) {
    const wanted = brandToImportFor(project.checker, expression);
    if (!wanted || !type.startsWith(`${wanted.name} & `)) continue;
    const others = (imports.get(expression.getSourceFile()) ?? []).filter(({ name }) => name !== wanted.name);
    imports.set(expression.getSourceFile(), [...others, wanted]);
  }
  return imports;
}

export function makeDraft(migration: Migration, repairState: RepairState): Draft {
  const { project } = migration;
  const step = planStep(migration, repairState);
  const { typed, mixed } = typedAfterwards(migration, step.chosen);
  const conversions = planConversions(migration, repairState, step, typed);
  const validations = migration.request.validate
    ? planValidation(migration, repairState, step.chosen, conversions)
    : [];
  const validated = new Set(validations.flatMap(({ replaces }) => replaces));
  const casts = conversions.filter(({ expression }) => !validated.has(expression));
  const converted = new Set(casts.map(({ expression }) => expression));
  const removedCasts = [...repairState.needless]
    .filter(ts.isAsExpression)
    .filter((cast) => !validated.has(cast) && !converted.has(cast));
  const retyped = [...step.chosen].filter((slot) => slot.typing !== 'inferred' && !hasType(migration, slot));

  const draftEdits = createDraftEdits();
  for (const cast of removedCasts) draftEdits.add(cast, castRemoval(cast));
  for (const { at, edits } of validations) {
    draftEdits.add(at, edits);
    draftEdits.useAsValue(at);
  }
  for (const slot of retyped) addRetyping(migration, draftEdits, slot);
  addAliasExceptions(migration, draftEdits, step.chosen);
  addCurrentTypes(migration, draftEdits, [...[...mixed].map(({ node }) => node), ...repairState.annotated]);
  const rewrite = migration.rewriter?.rewrite(
    { step, typed, retyped, casts, validations, removedCasts },
    draftEdits,
  );
  addWrappings(draftEdits, [
    ...(rewrite?.wrappings ?? casts.map(({ expression, type }) => castTo(expression, type))),
    ...validations.flatMap(({ wrappings }) => wrappings),
  ]);

  const isIdle = retyped.length + validations.length + removedCasts.length + casts.length === 0;
  if (isIdle && !rewrite?.hasWork) return { step, retyped, casts, validations, removedCasts, changes: [] };
  const importers = addImportEdits(migration, draftEdits, stackedImports(migration, casts));
  const created = addTypeModuleEdits(migration, draftEdits, { importers, retyped });
  const edited = [...draftEdits.edits].map(([sourceFile, edits]) =>
    changeToFile(project.relativePathOf(sourceFile), sourceFile.text, edits),
  );
  const changes = [...created, ...edited.filter(({ edits }) => edits.length > 0)].sort((a, b) =>
    a.file < b.file ? -1 : 1,
  );
  return { step, retyped, casts, validations, removedCasts, changes };
}
