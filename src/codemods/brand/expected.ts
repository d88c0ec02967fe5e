// Finds the plain values that typed columns and schemas refuse, from the errors that typing them brings.
import ts from '#typescript';
import { brandsExpectedIn, type ExpectedBrand } from '../../analysis/flow/expected-brands.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import type { Slot } from '../../analysis/flow/model.js';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { branchesOf } from '../../ast/expressions.js';
import { contains, nodeCovering } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import type { Primitive } from '../../concepts/primitive.js';
import { errorsOfGroundwork, filesReachedByGroundwork } from '../../planner/verify/index.js';
import type { Project } from '../../project/project.js';

const NO_OVERLOAD_FITS = 2769;

interface LocatedError {
  readonly diagnostic: ts.Diagnostic;
  readonly node: ts.Node;
}

function errorsOfSources(project: Project): LocatedError[] {
  const files = filesReachedByGroundwork(project).filter((file) => {
    const sourceFile = project.program.getSourceFile(file);
    return sourceFile && project.ownershipOf(sourceFile) === 'own';
  });
  return errorsOfGroundwork(project, files).flatMap(({ diagnostic, file, span }) => {
    const sourceFile = project.program.getSourceFile(file);
    return sourceFile ? { diagnostic, node: nodeCovering(sourceFile, span) } : [];
  });
}

/** The compiler reads a call that no overload fits by one of them. For `inArray(users.id, ids)` only the message names the id. */
function expectedOfOverloads(
  checker: ts.TypeChecker,
  { diagnostic, node }: LocatedError,
  types: ReadonlyMap<string, Primitive>,
): ExpectedBrand[] {
  const call = ts.findAncestor(node, ts.isCallExpression);
  // TypeScript 7 points at the argument that the last overload refuses, and earlier versions at the function.
  const isAboutCall = call && (contains(call.expression, node) || node.parent === call);
  const value = diagnostic.code === NO_OVERLOAD_FITS && isAboutCall ? call.arguments.at(-1) : undefined;
  const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n');
  const [brand, ...others] = new Set(message.match(/[\w$]+/g)?.filter((word) => types.has(word)));
  const primitive = types.get(brand ?? '');
  if (!value || brand === undefined || !primitive || others.length > 0) return [];
  const items = ts.isArrayLiteralExpression(value)
    ? value.elements.map((item) => (ts.isSpreadElement(item) ? item.expression : item))
    : [value];
  return items.flatMap(branchesOf).flatMap((item) => {
    const type = checker.getTypeAtLocation(item).getNonNullableType();
    const element = checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined;
    const isPlain =
      primitiveOf(element ?? type) === primitive && brandOf(checker, element ?? type)?.name !== brand;
    return isPlain ? { value: item, steps: element ? [0] : [], brand, primitive } : [];
  });
}

/** For each type, the values that must get it, as slots. The planner retypes their declarations or casts them. */
export function expectedBySources(
  graph: FlowGraph,
  types: ReadonlyMap<string, Primitive>,
): Map<string | undefined, Slot[]> {
  const { checker } = graph.project;
  const errors = errorsOfSources(graph.project);
  // The compiler stops at a call's first wrong argument, so the whole statement is searched.
  const statements = new Set<ts.Node>(
    errors.flatMap(
      ({ node }) => ts.findAncestor(node, (outer) => ts.isStatement(outer) || ts.isClassElement(outer)) ?? [],
    ),
  );
  const outermost = [...statements].filter(
    (statement) => !ts.findAncestor(statement.parent, (node) => statements.has(node)),
  );
  const exact = outermost.flatMap((statement) => brandsExpectedIn(checker, statement));
  const known = new Set(exact.map(({ value }) => value));
  const guessed = errors
    .flatMap((error) => expectedOfOverloads(checker, error, types))
    .filter(({ value }) => !known.has(value));
  return groupBy(
    [...exact, ...guessed].map((expected) => graph.expect(expected)),
    ({ brand }) => brand,
  );
}
