import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import { isSelected } from '../../../analysis/propagation/joining.js';
import { wouldNotCompile, type Reason } from '../../../analysis/propagation/reason.js';
import { knownArgument } from '../../../analysis/units/known.js';
import { isExported } from '../../../ast/declarations.js';
import { nameOfValue } from '../../../ast/names.js';
import { withoutUnit } from '../../../concepts/units.js';
import { castTo, wrap, type Wrapping } from '../../../edits/expression-edits.js';
import type { DraftEdits } from '../../../planner/draft/draft-edits.js';
import type { Outline, Rewrite, Rewriter } from '../../../planner/draft/rewriter.js';
import type { Migration } from '../../../planner/migration.js';
import { renderModule } from '../../../planner/type-module/render.js';
import type { NewError } from '../../../planner/verify/index.js';
import { pathOf } from '../../../project/project.js';
import { whereIs } from './callers.js';
import { readerOf } from './constants.js';
import {
  dropNeedlessConversions,
  enter,
  enterMilliseconds,
  leave,
  type Change,
  type Converting,
} from './conversions.js';
import { docEditsFor, newNameFor, spellingsOf, type TakenNames } from './renames.js';
import { canCallAt, isField, isVariable, type Rescaled, type Variable } from './rescaled.js';

/** What the latest draft does beyond retyping. */
export interface DurationRewriter extends Rewriter {
  /** The declarations to rescale in this step. One that turns out not to work moves to `heldBack`. */
  readonly rescaled: ReadonlySet<Rescaled>;
  readonly heldBack: ReadonlyMap<Slot, Reason>;
  readonly changes: readonly Change[];
}

/** Duplicate and unknown names, and uses before a declaration. */
const NAME_ERRORS = [1225, 2300, 2304, 2448, 2451, 2552];

interface Attempt extends Converting {
  /** The outline's casts that stay casts. */
  readonly casts: readonly Wrapping[];
  readonly failure: { readonly holder: Rescaled; readonly at: ts.Node } | undefined;
}

/** The constructors of a type from `generate` throw on `Infinity` and `NaN`, which the old code let pass. */
function trustsCounts({ project: { checker }, typeModule: { brand, type } }: Migration): boolean {
  const companion = brand && checker.resolveName(type, brand, ts.SymbolFlags.Value, true);
  const maker = companion && checker.getTypeOfSymbol(companion).getProperty('fromSeconds')?.valueDeclaration;
  return (
    !brand ||
    (maker !== undefined && maker.getText().includes(` as ${type}`) && !/throw|parse/.test(maker.getText()))
  );
}

function convertAll(migration: Migration, outline: Outline, rescaled: ReadonlySet<Rescaled>): Attempt {
  const { graph, typeModule } = migration;
  const converting: Converting = {
    migration,
    trustsCounts: trustsCounts(migration),
    reads: new Map([...rescaled].flatMap((holder) => holder.reads.map((read) => [read, holder] as const))),
    isTyped(expression) {
      const sources = graph.sourcesOf(expression);
      return (
        sources.length > 0 &&
        sources.every((source) => source.brand === typeModule.type || isSelected(outline.typed, source))
      );
    },
    changes: [],
    passedOn: new Set(),
  };
  const casts = outline.casts
    .filter(({ expression, type }) => {
      const isWritten = type === typeModule.type && canCallAt(migration, expression);
      return !(isWritten && enterMilliseconds(converting, expression));
    })
    .map(({ expression, type }) => castTo(expression, type));

  dropNeedlessConversions(converting);

  const firstFailure = (find: (holder: Rescaled) => ts.Node | undefined): Attempt['failure'] =>
    [...rescaled].flatMap((holder) => [find(holder) ?? []].flat().map((at) => ({ holder, at })))[0];
  const failure =
    firstFailure((holder) => holder.given.map((value) => enter(converting, value, holder)).find(Boolean)) ??
    firstFailure((holder) => holder.reads.map((read) => leave(converting, read, holder)).find(Boolean));
  return { ...converting, casts, failure };
}

/** Variables and parameters in milliseconds that this draft gives the type. Other files know exports and fields by name. */
function retypedVariables({ casts, retyped, step }: Outline): Variable[] {
  const converted = casts
    .flatMap(({ flows }) => flows)
    .filter(({ kind, to }) => kind === 'initial' && step.chosen.has(to));
  const holders = [...retyped, ...converted.map(({ to }) => to)].map(({ holder }) => holder);
  const variables = holders.flatMap(({ node, position }) =>
    position === 'value' && isVariable(node) ? node : [],
  );
  const isListed = (variable: Variable): boolean =>
    variable
      .getSourceFile()
      .statements.some(
        (node) =>
          (ts.isExportDeclaration(node) || ts.isExportAssignment(node)) &&
          node.getText().includes(variable.name.getText()),
      );
  const isShared = (variable: Variable): boolean =>
    ts.isVariableDeclaration(variable) &&
    !ts.findAncestor(variable, ts.isFunctionLike) &&
    (isExported(variable) ||
      isListed(variable) ||
      !ts.isExternalModule(variable.getSourceFile()) ||
      !variable.initializer);
  return [...new Set(variables)].filter((variable) => !isField(variable) && !isShared(variable));
}

/** Once its name has no unit, a duration says so where it goes to a timer or another API in milliseconds. */
function explicitReadOf(migration: Migration, { typed }: Outline, use: ts.Node): Change[] {
  const { checker } = migration.project;
  const call = use.parent;
  if (!ts.isIdentifier(use) || !ts.isCallOrNewExpression(call) || !canCallAt(migration, use)) return [];
  const takesMilliseconds =
    knownArgument(checker, call, call.arguments?.indexOf(use) ?? -1)?.unit === 'milliseconds';
  const before = `${migration.typeModule.type}.${readerOf('milliseconds')}(`;
  const isNumber = takesMilliseconds && checker.getTypeAtLocation(use).flags & ts.TypeFlags.NumberLike;
  const staysDuration = (): boolean =>
    migration.graph
      .slotsAround(use, new Set())
      .some((slot) => typed.has(slot) && slot.holder.functionName === nameOfValue(call.expression));
  return isNumber && !staysDuration() ? [{ expression: use, kept: use, before, after: ')' }] : [];
}

/** Writes what a change removes or replaces, and returns what it puts around its expression. */
function write(
  { typeModule }: Migration,
  draftEdits: DraftEdits,
  { expression, kept, before, after }: Change,
): Wrapping {
  const [start, end] = [expression.getStart(), expression.end];
  const removed = kept
    ? [
        { start, end: kept.getStart() },
        { start: kept.end, end },
      ]
    : [{ start, end }];
  draftEdits.add(
    expression,
    removed.filter((range) => range.end > range.start).map((range) => ({ ...range, text: '' })),
  );
  if (before.includes(`${typeModule.type}.`)) draftEdits.useAsValue(expression);
  return wrap(expression, [before, after]);
}

function rename(
  draftEdits: DraftEdits,
  spellings: readonly ts.Node[],
  name: string,
  wrapped: ReadonlySet<ts.Node>,
): void {
  for (const node of spellings.filter((spelling) => !draftEdits.covers(spelling))) {
    const key =
      ts.isShorthandPropertyAssignment(node.parent) && !wrapped.has(node) ? `${node.getText()}: ` : '';
    // `{ timeout: timeoutMs }` becomes `{ timeout }`.
    const isOwnKey =
      ts.isPropertyAssignment(node.parent) && node.parent.name.getText() === name && !wrapped.has(node);
    draftEdits.add(node, [
      { start: (isOwnKey ? node.parent : node).getStart(), end: node.end, text: key + name },
    ]);
  }
}

export function createRewriter(migration: Migration, wanted: readonly Rescaled[]): DurationRewriter {
  const rescaled = new Set(wanted);
  const heldBack = new Map<Slot, Reason>();
  const keepsName = new Set<Variable>();
  const changes: Change[] = [];
  let renamed: readonly Variable[] = [];

  function holdBack(holder: Rescaled, reason: Reason): void {
    rescaled.delete(holder);
    heldBack.set(holder.slot, reason);
  }

  function rewrite(outline: Outline, draftEdits: DraftEdits): Rewrite {
    const { project, typeModule } = migration;
    const { checker } = project;
    const names: TakenNames = new Map();
    for (const holder of rescaled) {
      const name = newNameFor(checker, holder.declaration, names);
      names.set(holder.declaration, name);
      if (name === undefined && holder.slot.holder.name !== withoutUnit(holder.slot.holder.name ?? '')) {
        holdBack(holder, {
          text: 'every name without the unit is taken',
          wayOut: 'Rename it, or what has its name without the unit, and run again.',
        });
      }
    }
    let attempt = convertAll(migration, outline, rescaled);
    for (; attempt.failure; attempt = convertAll(migration, outline, rescaled)) {
      const { holder, at } = attempt.failure;
      holdBack(holder, {
        text: `${at.getText().replace(/\s+/g, ' ')} at ${whereIs(project, at)} may be absent, and converting would change that`,
        cause: 'its value may be absent where it would be converted',
        wayOut: 'Give it a default and run again.',
      });
    }

    const inMilliseconds = retypedVariables(outline).filter((variable) => !keepsName.has(variable));
    for (const variable of inMilliseconds) names.set(variable, newNameFor(checker, variable, names));
    renamed = inMilliseconds.filter((variable) => names.get(variable) !== undefined);
    const explicit = renamed
      .flatMap((variable) => spellingsOf(checker, variable))
      .flatMap((use) => explicitReadOf(migration, outline, use));
    changes.splice(0, changes.length, ...attempt.changes, ...explicit);
    const wrappings = [...attempt.casts, ...changes.map((change) => write(migration, draftEdits, change))];
    const validated = outline.validations.flatMap((validation) => validation.wrappings);
    const wrapped = new Set([...wrappings, ...validated].map(({ expression }) => expression));

    const units = new Map([...rescaled].map(({ declaration, unit }) => [declaration, unit]));
    for (const variable of [...units.keys(), ...renamed]) {
      const name = names.get(variable);
      if (name !== undefined) rename(draftEdits, spellingsOf(checker, variable), name, wrapped);
      draftEdits.add(variable, docEditsFor(variable, name, units.get(variable)));
    }
    for (const { node, typing } of [...rescaled].map(({ slot }) => slot)) {
      if (typing === 'written')
        draftEdits.add(node, [{ start: node.getStart(), end: node.end, text: typeModule.type }]);
    }
    return { wrappings, hasWork: rescaled.size + changes.length > 0 };
  }

  function repairOwnErrors(errors: readonly NewError[]): readonly NewError[] {
    const { checker } = migration.project;
    const isAround = ({ file, span }: NewError, node: ts.Node): boolean => {
      const { pos, end } =
        ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isClassElement(one)) ?? node;
      return pathOf(node.getSourceFile()) === file && pos <= span.pos && span.pos <= end;
    };
    const [holders, variables] = [[...rescaled], renamed];
    return errors.filter((error) => {
      const text = ts.flattenDiagnosticMessageText(error.diagnostic.messageText, ' ');
      const names = ({ name }: Variable): boolean => text.includes(`'${name.getText()}'`);
      const blamed = holders.filter(
        ({ declaration, given, reads }) =>
          names(declaration) || [...given, ...reads].some((node) => isAround(error, node)),
      );
      for (const holder of blamed)
        holdBack(holder, wouldNotCompile(`converting it would not compile: ${error.text}`));
      const isNameError = NAME_ERRORS.includes(error.diagnostic.code);
      const misnamed = variables.filter(
        (one) =>
          isNameError && (names(one) || spellingsOf(checker, one).some((node) => isAround(error, node))),
      );
      for (const variable of misnamed) keepsName.add(variable);
      return blamed.length + misnamed.length === 0;
    });
  }

  function render(): string {
    const { project, typeModule } = migration;
    return renderModule(project, {
      file: typeModule.file,
      spec: { type: typeModule.type, kind: 'duration', style: 'brand', trustsCounts: true },
    });
  }

  return {
    rescaled,
    heldBack,
    changes,
    candidateCount: wanted.length,
    renderModule: render,
    rewrite,
    repairOwnErrors,
  };
}
