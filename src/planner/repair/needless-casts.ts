import ts from '#typescript';
import { withoutParentheses } from '../../ast/expressions.js';
import { globalNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import { offsetBefore } from '../../edits/changes.js';
import { pathOf } from '../../project/project.js';
import type { Draft, Drafted } from '../draft/index.js';
import type { Migration } from '../migration.js';
import type { Trial } from '../verify/index.js';

interface Converted {
  readonly operand: ts.Expression;
  readonly result: ts.Node;
}

const castAt = (cast: ts.AsExpression): Converted => ({ operand: cast.expression, result: cast.type });

/** A cast, or the constructor that a duration has in its place. */
function conversionAt(node: ts.Node, type: string): Converted | undefined {
  if (ts.isAsExpression(node)) return castAt(node);
  const operand =
    ts.isCallExpression(node) &&
    globalNameOf(node.expression) === `${type}.fromMilliseconds` &&
    node.arguments[0];
  return operand ? { operand, result: node } : undefined;
}

const changesNothing = (checker: ts.TypeChecker, cast: Converted, isExact: boolean): boolean => {
  const [operand, asserted] = [
    checker.getTypeAtLocation(cast.operand),
    checker.getTypeAtLocation(cast.result),
  ];
  const isUntyped =
    (operand.flags | asserted.flags) & ts.TypeFlags.Any || /\bany\b/.test(checker.typeToString(operand));
  return (
    !isUntyped &&
    checker.isTypeAssignableTo(operand, asserted) &&
    (!isExact || checker.isTypeAssignableTo(asserted, operand))
  );
};

/** Casts to the type that are in the source already, or that this draft makes out of casts to the primitive. */
function writtenCasts({ project }: Migration, { step, retyped }: Draft): ts.AsExpression[] {
  const castAround = (node: ts.Node): ts.Node | undefined =>
    ts.findAncestor(node, (parent) => !ts.isTypeNode(parent) && !ts.isTypeElement(parent));
  const castsOf = (slots: Iterable<{ node: ts.Node }>): ts.AsExpression[] =>
    [...slots]
      .flatMap(({ node }) => (ts.isTypeNode(node) ? (castAround(node) ?? []) : []))
      .filter(ts.isAsExpression);
  const made = new Set(castsOf(retyped));
  // One that did nothing before this run is its author's business, and may steer type inference. Once
  // this run has typed the sources, such a cast is more likely one that an earlier run needed.
  return [...new Set(castsOf(step.chosen))].filter((cast) =>
    made.has(cast)
      ? !ts.isCallOrNewExpression(withoutParentheses(cast.expression)) &&
        !ts.isAwaitExpression(withoutParentheses(cast.expression))
      : project.groundwork !== undefined || !changesNothing(project.checker, castAt(cast), false),
  );
}

/** Learns which casts the compiler finds nothing for to do. Returns whether there were any. */
export function findNeedlessCasts({ migration, repairState, draft }: Drafted, trial: Trial): boolean {
  const candidates = [
    ...draft.casts.map(({ expression }) => ({ lesson: expression, operand: expression, isWritten: false })),
    ...writtenCasts(migration, draft).map((cast) => ({
      lesson: cast,
      operand: cast.expression,
      isWritten: true,
    })),
  ].filter(({ lesson }) => !repairState.needless.has(lesson) && !repairState.needed.has(lesson));
  const known = repairState.needless.size;

  for (const [original, inFile] of groupBy(candidates, ({ operand }) => operand.getSourceFile())) {
    const file = pathOf(original);
    const program = trial.programFor(file);
    const checker = program.getTypeChecker();

    const bySpan = new Map(
      inFile.map((candidate) => [
        `${withoutParentheses(candidate.operand).getStart()} ${withoutParentheses(candidate.operand).end}`,
        candidate,
      ]),
    );
    walk(program.getSourceFile(file) ?? original, (node) => {
      const conversion = conversionAt(node, migration.typeModule.type);
      if (!conversion) return;
      const operand = withoutParentheses(conversion.operand);
      const candidate = bySpan.get(
        `${offsetBefore(trial.editsOf(file), operand.getStart(), 'start')} ${offsetBefore(trial.editsOf(file), operand.end, 'end')}`,
      );
      if (candidate && changesNothing(checker, conversion, candidate.isWritten))
        repairState.needless.add(candidate.lesson);
    });
  }
  return repairState.needless.size > known;
}
