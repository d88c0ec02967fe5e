import ts from '#typescript';
import { createPublicApi, type PublicApi } from '../../analysis/boundaries/public-api.js';
import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import type { Source } from '../../analysis/flow/model.js';
import { isPublicInput } from '../../analysis/propagation/depth.js';
import { isInForward } from '../../analysis/propagation/keep-primitive.js';
import { rejectionOf, type Rejection } from '../../analysis/types/rejection.js';
import { walk } from '../../ast/walk.js';
import { changeToFile, type FileChange } from '../../edits/changes.js';
import { importEdits } from '../../edits/project-imports.js';
import type { PlaceMapper } from '../../planner/report/places-before.js';
import { placeOf } from '../../planner/report/places.js';
import { findNewErrors } from '../../planner/verify/index.js';
import { pathOf, type Project } from '../../project/project.js';
import { rangeWithComments, removals } from './excerpts.js';
import { isWithin } from './move.js';
import { usesIn } from './pieces.js';
import { membersIn, type Destination } from './propagate.js';

/** A statement that only checks a value: `validate(id);` or `if (!isValid(id)) throw …`. */
interface Check {
  readonly statement: ts.Statement;
  readonly call: ts.CallExpression;
}

function callCheckedBy(statement: ts.Node): ts.Expression | undefined {
  if (ts.isExpressionStatement(statement)) return statement.expression;
  if (!ts.isIfStatement(statement) || statement.elseStatement) return undefined;
  const test = statement.expression;
  return ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken
    ? test.operand
    : undefined;
}

/** The validators that `parse` runs, and that a parsed value has therefore passed. */
function validatorsOf(project: Project, destination: Destination): Map<ts.Node, Rejection | undefined> {
  const { statements = [] } = project.program.getSourceFile(destination.module) ?? {};
  const parse = statements.find((node) => ts.isFunctionDeclaration(node) && node.name?.text === 'parse');
  const called = parse ? usesIn(project.checker, parse).map(({ expression }) => expression.getText()) : [];
  const validators = membersIn(project, destination).filter(
    ({ operation, signature }) => operation === 'validate' && called.includes(signature.name),
  );
  return new Map(
    validators.map(({ signature: { node, name } }) => [node, rejectionOf(project.checker, node, name)]),
  );
}

function checksIn(project: Project, destination: Destination): Check[] {
  const { checker, sourceFiles } = project;
  const { type } = destination;
  const validators = validatorsOf(project, destination);
  const checks: Check[] = [];
  for (const sourceFile of sourceFiles.filter(({ text }) => text.includes(type))) {
    walk(sourceFile, (node) => {
      const call = callCheckedBy(node);
      if (!call || !ts.isCallExpression(call) || call.arguments.length !== 1 || !ts.isBlock(node.parent))
        return;
      const callee = checker.getResolvedSignature(call)?.declaration;
      // `!validate(id)` means that it passed, where the result is a message.
      const isCheck = !ts.isIfStatement(node) || (callee && validators.get(callee)?.by === 'false');
      if (callee && validators.has(callee) && isCheck) checks.push({ statement: node as ts.Statement, call });
    });
  }
  return checks;
}

/** Whether every value that can reach an expression has come out of `parse`. A cast proves nothing. */
function isAlwaysParsed(
  graph: FlowGraph,
  publicApi: PublicApi,
  { module }: Destination,
  value: ts.Expression,
): boolean {
  const sources = new Set<Source>(graph.sourcesOf(value));
  let parsed = 0;
  for (const source of sources) {
    const { holder, node } = source;
    const isResult = holder?.role === 'return' && pathOf(node.getSourceFile()) === module;
    if (isResult && /^parse(Optional)?$/.test(holder.functionName ?? '')) {
      parsed++;
      continue;
    }
    // A property may be filled by code that the graph does not see, such as `JSON.parse`.
    const isTraceable =
      source.kind === 'slot' && holder?.role !== 'property' && !isPublicInput(source, publicApi);
    const flows = isTraceable ? graph.flowsInto(source) : [];
    if (flows.length === 0) return false;
    for (const { from } of flows) sources.add(from);
  }
  return parsed > 0;
}

/** Removes the checks from one file, and the import of the type if nothing else there needs it. */
function withoutChecks(
  project: Project,
  sourceFile: ts.SourceFile,
  checks: readonly Check[],
  type: string,
): FileChange {
  const gone = new Set<ts.Node>(checks.map(({ statement }) => statement));
  const edits = removals(sourceFile.text, [...gone].map(rangeWithComments));
  const isUsed = usesIn(project.checker, sourceFile, new Set([type])).some(
    ({ expression }) => !isWithin(gone, expression),
  );
  if (!isUsed) edits.push(...importEdits(project, sourceFile, [], [type]));
  return changeToFile(project.relativePathOf(sourceFile), sourceFile.text, edits);
}

/** Drops the calls of the validator behind `parse` that can no longer fail, and says which still can. */
export function dropRedundantChecks(
  project: Project,
  destination: Destination,
  toOriginal: PlaceMapper,
): { readonly changes: readonly FileChange[]; readonly notes: readonly string[] } {
  const graph = createFlowGraph(project);
  const publicApi = createPublicApi(project);
  const { type } = destination;
  const checks = checksIn(project, destination);
  const redundant = checks.filter(
    ({
      call: {
        arguments: [value],
      },
    }) => {
      const isPlainName =
        value && ts.isIdentifier(value) && !project.checker.getTypeAtLocation(value).isUnion();
      return isPlainName && isAlwaysParsed(graph, publicApi, destination, value);
    },
  );
  const drafts = [...new Set(redundant.map(({ call }) => call.getSourceFile()))].map((sourceFile) => {
    const own = redundant.filter(({ call }) => call.getSourceFile() === sourceFile);
    return { sourceFile, own, change: withoutChecks(project, sourceFile, own, type) };
  });
  // A check may have been the last use of something, or the reason for a narrower type.
  const errors = findNewErrors(
    project,
    drafts.map(({ change }) => change),
  );
  const isBroken = (sourceFile: ts.SourceFile): boolean =>
    errors.some(({ file }) => file === pathOf(sourceFile));
  const isContained = errors.every(({ file }) =>
    drafts.some(({ sourceFile }) => pathOf(sourceFile) === file),
  );
  const sound = isContained ? drafts.filter(({ sourceFile }) => !isBroken(sourceFile)) : [];
  const dropped = sound.flatMap(({ own }) => own);

  const kept = checks.filter(
    (check) =>
      !dropped.includes(check) &&
      pathOf(check.call.getSourceFile()) !== destination.module &&
      !isInForward(check.call, type),
  );
  const note = (lead: string, some: readonly Check[]): string[] => {
    const places = some
      .map(({ call }) => toOriginal(placeOf(project, call)))
      .map(({ file, line }) => `${file}:${line}`);
    return places.length > 0 ? [`${lead}: ${places.join(', ')}.`] : [];
  };
  return {
    changes: sound.map(({ change }) => change),
    notes: [
      ...note('Checks removed, since only parsed values reach them', dropped),
      ...note('Checks kept, since a value that was never parsed may reach them', kept),
    ],
  };
}
