import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import { isSelected } from '../../../analysis/propagation/joining.js';
import { wouldNotCompile, type Reason } from '../../../analysis/propagation/reason.js';
import { knownArgument } from '../../../analysis/units/known.js';
import { nameOfValue } from '../../../ast/names.js';
import { withoutUnit } from '../../../concepts/units.js';
import { castTo, wrap, type Wrapping } from '../../../edits/expression-edits.js';
import type { DraftEdits } from '../../../planner/draft/draft-edits.js';
import type { Outline, Rewrite, Rewriter } from '../../../planner/draft/rewriter.js';
import { renderModule } from '../../../planner/type-module/render.js';
import type { NewError } from '../../../planner/verify/index.js';
import { pathOf } from '../../../project/project.js';
import { canCallAt } from './call-sites.js';
import { changesFor, enterMilliseconds, needlessConversions, readerOf, type Change } from './conversions.js';
import { proveAll, type Proof } from './proof.js';
import { docEditsFor, newNameFor, rename, spellingsOf, type TakenNames } from './renames.js';
import { hasHiddenUses, isField, isShared, isVariable, type Rescaled, type Variable } from './rescaled.js';
import type { TimeMigration } from './time-type.js';

/** What the latest draft does beyond retyping. */
export interface TimeRewriter extends Rewriter {
  /** The declarations to rescale in this step. One that turns out not to work moves to `heldBack`. */
  readonly rescaled: ReadonlySet<Rescaled>;
  readonly heldBack: ReadonlyMap<Slot, Reason>;
  readonly changes: readonly Change[];
}

/** Duplicate and unknown names, and uses before a declaration. */
const NAME_ERRORS = [1225, 2300, 2304, 2448, 2451, 2552];

interface Converted {
  readonly changes: readonly Change[];
  /** The outline's casts that stay casts. */
  readonly casts: readonly Wrapping[];
}

function convertAll(migration: TimeMigration, outline: Outline, proofs: readonly Proof[]): Converted {
  const { graph, typeModule } = migration;
  const isTyped = (expression: ts.Expression): boolean => {
    const sources = graph.sourcesOf(expression);
    return (
      sources.length > 0 &&
      sources.every((source) => source.brand === typeModule.type || isSelected(outline.typed, source))
    );
  };
  const open = new Set(outline.casts.map(({ expression }) => expression));
  const changes = proofs.flatMap((proof) => changesFor(migration, proof, open));
  const reads = new Set(proofs.flatMap(({ readings }) => readings.map(({ value }) => value)));
  const casts: Wrapping[] = [];
  for (const { expression, type } of outline.casts.filter((cast) => open.has(cast.expression))) {
    const change =
      type === typeModule.type && canCallAt(migration, expression)
        ? enterMilliseconds(migration, expression, reads)
        : undefined;
    if (change) changes.push(change);
    else casts.push(castTo(expression, type));
  }
  return { changes: [...changes, ...needlessConversions(migration, isTyped)], casts };
}

/** Variables and parameters in milliseconds that this draft gives the type. Other files know exports and fields by name. */
function retypedVariables(checker: ts.TypeChecker, { casts, retyped, step }: Outline): Variable[] {
  const converted = casts
    .flatMap(({ flows }) => flows)
    .filter(({ kind, to }) => kind === 'initial' && step.chosen.has(to));
  const holders = [...retyped, ...converted.map(({ to }) => to)].map(({ holder }) => holder);
  const variables = holders.flatMap(({ node, position }) =>
    position === 'value' && isVariable(node) ? node : [],
  );
  return [...new Set(variables)].filter(
    (one) => !isField(one) && !isShared(one) && !hasHiddenUses(checker, one),
  );
}

/** Once its name has no unit, a value says so where it goes to a timer or another API in milliseconds. */
function explicitReadOf(migration: TimeMigration, { typed }: Outline, use: ts.Node): Change[] {
  const { checker } = migration.project;
  const call = use.parent;
  if (!ts.isIdentifier(use) || !ts.isCallOrNewExpression(call) || !canCallAt(migration, use)) return [];
  const takesMilliseconds =
    knownArgument(checker, call, call.arguments?.indexOf(use) ?? -1)?.unit === 'milliseconds';
  const before = `${readerOf(migration, 'milliseconds')}(`;
  const isNumber = takesMilliseconds && checker.getTypeAtLocation(use).flags & ts.TypeFlags.NumberLike;
  const staysDuration = (): boolean =>
    migration.graph
      .slotsAround(use, new Set())
      .some((slot) => typed.has(slot) && slot.holder.functionName === nameOfValue(call.expression));
  return isNumber && !staysDuration() ? [{ expression: use, kept: use, before, after: ')' }] : [];
}

/** Writes what a change removes or replaces, and returns what it puts around its expression. */
function write(
  { typeModule }: TimeMigration,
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

export function createRewriter(migration: TimeMigration, wanted: readonly Rescaled[]): TimeRewriter {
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
    const { project, typeModule, time } = migration;
    const { checker } = project;
    const names: TakenNames = new Map();
    for (const holder of rescaled) {
      const name = newNameFor(checker, holder.declaration, names, time.kind);
      names.set(holder.declaration, name);
      if (name === undefined && holder.slot.holder.name !== withoutUnit(holder.slot.holder.name ?? '')) {
        holdBack(holder, {
          text: 'every name without the unit is taken',
          wayOut: 'Rename it, or what has its name without the unit, and run again.',
        });
      }
    }
    const converted = convertAll(migration, outline, proveAll(migration, [...rescaled], holdBack));

    const inMilliseconds = retypedVariables(checker, outline).filter((variable) => !keepsName.has(variable));
    for (const variable of inMilliseconds)
      names.set(variable, newNameFor(checker, variable, names, time.kind));
    renamed = inMilliseconds.filter((variable) => names.get(variable) !== undefined);
    const explicit = renamed
      .flatMap((variable) => spellingsOf(checker, variable))
      .flatMap((use) => explicitReadOf(migration, outline, use));
    changes.splice(0, changes.length, ...converted.changes, ...explicit);
    const wrappings = [...changes.map((change) => write(migration, draftEdits, change)), ...converted.casts];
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
    const { project, typeModule, time } = migration;
    return renderModule(project, {
      file: typeModule.file,
      spec: {
        type: typeModule.type,
        kind: time.kind,
        style: 'brand',
        trustsCounts: true,
        ...time.optionsFor?.(migration),
      },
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
