import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { symbolAt } from '../../ast/symbols.js';
import { groupBy } from '../../concepts/group-by.js';
import { changeToFile, replacement, type FileChange } from '../../edits/changes.js';
import { castRemoval, castTo, wrappingEdits, type Wrapping } from '../../edits/expression-edits.js';
import type { WantedImport } from '../../edits/project-imports.js';
import type { Lessons, Migration } from '../migration.js';
import { hasType, isAliased, planStep, type MigrationStep } from '../select/step.js';
import { addHomeEdits } from '../type-module/edits.js';
import { spellingAt } from '../type-module/spelling.js';
import { brandToImportFor } from './cast-types.js';
import { pinnedTypeOf, planConversions, typedAfterwards, type Conversion } from './conversions.js';
import { createSheet, type Sheet } from './draft-edits.js';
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

function addRetyping(migration: Migration, sheet: Sheet, slot: Slot): void {
  const { node } = slot;
  if (slot.typing === 'written') {
    if (!isAliased(migration, slot) && !sheet.covers(node))
      sheet.add(node, [replacement(node, spellingAt(migration, node))]);
    return;
  }
  const typing = schemaTypingOf(migration, slot);
  if (!typing) return;
  sheet.add(node, typing.edits);
  sheet.addOnce(node, typing.importEdits);
  if (typing.changes === 'validation') sheet.useAsValue(node);
}

/** Uses of a plain alias that must not become the brand with it are spelled as the primitive. */
function addAliasExceptions(
  { graph, home, project, concept }: Migration,
  sheet: Sheet,
  chosen: ReadonlySet<Slot>,
): void {
  if (home.aliases.length === 0) return;
  const slotNodes = new Set(graph.writtenSlots.map(({ node }) => node));
  const chosenNodes = new Set([...chosen].map(({ node }) => node));
  for (const node of graph.index.primitiveTypes) {
    if (!ts.isTypeReferenceNode(node) || chosenNodes.has(node) || sheet.covers(node)) continue;
    const isRecordKey =
      ts.isTypeReferenceNode(node.parent) &&
      node.parent.typeName.getText() === 'Record' &&
      node.parent.typeArguments?.[0] === node;
    const isIndex = ts.isParameter(node.parent) && ts.isIndexSignatureDeclaration(node.parent.parent);
    if (!isRecordKey && !isIndex && !slotNodes.has(node)) continue;
    const symbol = symbolAt(project.checker, node.typeName);
    const isPlain = home.aliases.some((declaration) => symbol?.declarations?.includes(declaration));
    if (isPlain) sheet.add(node, [replacement(node, concept.primitive)]);
  }
}

function addPins(migration: Migration, sheet: Sheet, declarations: Iterable<ts.Node>): void {
  for (const declaration of new Set(declarations)) {
    const type = pinnedTypeOf(migration, declaration);
    const { end } = (declaration as ts.VariableDeclaration).name ?? declaration;
    if (type !== undefined) sheet.add(declaration, [{ start: end, end, text: `: ${type}` }]);
  }
}

function addWrappings(sheet: Sheet, wrappings: readonly Wrapping[]): void {
  for (const [sourceFile, inFile] of groupBy(wrappings, ({ expression }) => expression.getSourceFile()))
    sheet.add(sourceFile, wrappingEdits(inFile));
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

export function makeDraft(migration: Migration, lessons: Lessons): Draft {
  const { project } = migration;
  const step = planStep(migration, lessons);
  const { typed, mixed } = typedAfterwards(migration, step.chosen);
  const conversions = planConversions(migration, lessons, step, typed);
  const validations = migration.request.validate
    ? planValidation(migration, lessons, step.chosen, conversions)
    : [];
  const validated = new Set(validations.flatMap(({ replaces }) => replaces));
  const casts = conversions.filter(({ expression }) => !validated.has(expression));
  const converted = new Set(casts.map(({ expression }) => expression));
  const removedCasts = [...lessons.needless]
    .filter(ts.isAsExpression)
    .filter((cast) => !validated.has(cast) && !converted.has(cast));
  const retyped = [...step.chosen].filter((slot) => slot.typing !== 'inferred' && !hasType(migration, slot));

  const sheet = createSheet();
  for (const cast of removedCasts) sheet.add(cast, castRemoval(cast));
  for (const { at, edits } of validations) {
    sheet.add(at, edits);
    sheet.useAsValue(at);
  }
  for (const slot of retyped) addRetyping(migration, sheet, slot);
  addAliasExceptions(migration, sheet, step.chosen);
  addPins(migration, sheet, [...[...mixed].map(({ node }) => node), ...lessons.pinned]);
  const rewrite = migration.rewriter?.rewrite(
    { step, typed, retyped, casts, validations, removedCasts },
    sheet,
  );
  addWrappings(sheet, [
    ...(rewrite?.wrappings ?? casts.map(({ expression, type }) => castTo(expression, type))),
    ...validations.flatMap(({ wrappings }) => wrappings),
  ]);

  const isIdle = retyped.length + validations.length + removedCasts.length + casts.length === 0;
  if (isIdle && !rewrite?.hasWork) return { step, retyped, casts, validations, removedCasts, changes: [] };
  const importers = addImportEdits(migration, sheet, stackedImports(migration, casts));
  const created = addHomeEdits(migration, sheet, { importers, retyped });
  const edited = [...sheet.edits].map(([sourceFile, edits]) =>
    changeToFile(project.relativePathOf(sourceFile), sourceFile.text, edits),
  );
  const changes = [...created, ...edited.filter(({ edits }) => edits.length > 0)].sort((a, b) =>
    a.file < b.file ? -1 : 1,
  );
  return { step, retyped, casts, validations, removedCasts, changes };
}
