import ts from '#typescript';
import { unitOf } from '../../analysis/flow/name-index.js';
import { branchesOf, isAssignment } from '../../analysis/flow/syntax.js';
import { nodeCovering } from '../../analysis/walk.js';
import type { NewError } from '../verify.js';
import { blame } from './blame.js';
import { pinnedTypeOf, typeOfCast } from './conversions.js';
import type { Draft } from './draft.js';
import type { Lessons, Migration } from './migration.js';

const CONVERSION_MAY_BE_A_MISTAKE = 2352;
const CANNOT_FIND_NAME = [2304, 2552, 2693, 2749];
const NOT_ASSIGNABLE = [2322, 2345, 2769];

/** The value that an error is about. The compiler points at the name, the keyword or the target that receives it. */
function valueAt(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (!parent) return undefined;
  if (isAssignment(parent) && parent.left === node) return parent.right;
  if ((parent as ts.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(parent))
    return ts.isExpression(node) ? node : undefined;
  if (ts.isPropertyAccessExpression(parent))
    return ts.isCallExpression(parent.parent) ? parent.parent : parent;
  const { initializer } = parent as Partial<ts.VariableDeclaration>;
  return initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
}

/** The variable that a value is put into: `ids` in `ids.push(value)` and in `ids[0] = value`. */
function receiverOf({ project: { checker } }: Migration, value: ts.Expression): ts.Declaration | undefined {
  const { parent } = ts.isSpreadElement(value.parent) ? value.parent : value;
  let target: ts.Expression | undefined = ts.isCallExpression(parent)
    ? parent.expression
    : isAssignment(parent)
      ? parent.left
      : undefined;
  if (target && ts.isIdentifier(target) && ts.isCallExpression(parent)) return undefined;
  while (target && (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)))
    target = target.expression;
  return target && ts.isIdentifier(target)
    ? checker.getSymbolAtLocation(target)?.valueDeclaration
    : undefined;
}

/** A cast must not carry another concept, or what a suspected bug has reached, into the type. */
function isSafeToCast(migration: Migration, { step }: Draft, value: ts.Expression): boolean {
  const { graph, concept } = migration;
  const sources = branchesOf(value).flatMap((branch) => graph.sourcesOf(branch));
  const slots = graph.slotsAround(value, new Set());
  const isTainted = slots.some((slot) => step.selection.heldBack.get(slot)?.kind === 'mix-up');
  return (
    !concept.refuses &&
    !isTainted &&
    [...sources, ...slots].every((source) => concept.read(source).kind !== 'other')
  );
}

function mendValue(migration: Migration, lessons: Lessons, draft: Draft, value: ts.Expression): boolean {
  const receiver = receiverOf(migration, value);
  if (
    receiver &&
    !lessons.pinned.has(receiver) &&
    !lessons.needed.has(receiver) &&
    pinnedTypeOf(migration, receiver) !== undefined
  ) {
    return Boolean(lessons.pinned.add(receiver));
  }
  const wasTried =
    lessons.extraCasts.has(value) ||
    lessons.uncastable.has(value) ||
    draft.casts.some(({ expression }) => expression === value);
  const isLiteral = ts.isObjectLiteralExpression(value) || ts.isFunctionLike(value);
  if (
    wasTried ||
    isLiteral ||
    !isSafeToCast(migration, draft, value) ||
    !typeOfCast(migration, value, [])?.includes(migration.home.type)
  )
    return false;
  return Boolean(lessons.extraCasts.add(value));
}

/** Undoes a guess of an earlier round that this error shows to be wrong. */
function retract(lessons: Lessons, draft: Draft, { diagnostic }: NewError, node: ts.Node): boolean {
  const overlaps = (other: ts.Node, around: ts.Node): boolean =>
    other.getSourceFile() === around.getSourceFile() && other.pos <= around.end && around.pos <= other.end;
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const isAboutType =
    diagnostic.code === CONVERSION_MAY_BE_A_MISTAKE || CANNOT_FIND_NAME.includes(diagnostic.code);
  const failed = draft.casts
    .filter(({ expression }) => isAboutType && overlaps(expression, node))
    .flatMap(({ expression }) => [expression, ...branchesOf(expression)]);
  for (const expression of failed) lessons.uncastable.add(expression);
  const pins = [...lessons.pinned].filter((pin) => isAboutType && overlaps(pin, node));
  const omitted = [...lessons.needless].filter((cast) => overlaps(cast, statement));
  for (const guess of [...pins, ...omitted]) {
    lessons.pinned.delete(guess);
    lessons.needless.delete(guess);
    lessons.needed.add(guess);
  }
  const parsed = draft.validations.filter(({ at }) => overlaps(at, statement));
  for (const { at } of parsed) lessons.unparsable.add(at);
  return failed.length + pins.length + omitted.length + parsed.length > 0;
}

/** Turns a draft's errors into lessons: see more of the graph, mend the place, or hold a declaration back. */
export function learnFrom(
  migration: Migration,
  lessons: Lessons,
  draft: Draft,
  errors: readonly NewError[],
): void {
  const { project, graph, home } = migration;
  const located = errors.map((error) => {
    const sourceFile = project.program.getSourceFile(error.file);
    if (!sourceFile) return { error, node: undefined };
    return { error, node: nodeCovering(sourceFile, error.span) };
  });
  const explained = new Set<ts.Node>();
  const mended = new Set<ts.Node>();
  for (const { error, node } of located) {
    if (!node) continue;
    const unit = unitOf(node);
    const knownFlows = graph.size;
    if (graph.traceAround(node) && graph.size > knownFlows) explained.add(unit);
    const statement = ts.findAncestor(node, ts.isStatement) ?? node;
    if (explained.has(unit) || mended.has(statement)) continue;
    if (retract(lessons, draft, error, node)) {
      mended.add(statement);
      continue;
    }
    const isOwn = project.ownershipOf(node.getSourceFile()) === 'own';
    const value = valueAt(node);
    const wantsType =
      NOT_ASSIGNABLE.includes(error.diagnostic.code) &&
      ts.flattenDiagnosticMessageText(error.diagnostic.messageText, ' ').includes(home.type);
    const receiver = value && receiverOf(migration, value);
    if (receiver && mended.has(receiver)) continue;
    if (isOwn && value && wantsType && mendValue(migration, lessons, draft, value)) {
      if (receiver && lessons.pinned.has(receiver)) mended.add(receiver);
      continue;
    }
    if (value && lessons.extraCasts.delete(value)) lessons.uncastable.add(value);
    for (const slot of blame(migration, draft, error, [node, value])) {
      if (!lessons.heldBack.has(slot))
        lessons.heldBack.set(slot, `retyping it would not compile: ${error.text}`);
    }
  }
}
