import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { globalNameOf } from '../../../ast/names.js';
import { pascalCase } from '../../../concepts/words.js';
import { mayImport, specifierFor } from '../../../edits/project-specifiers.js';
import type { Migration } from '../../../planner/migration.js';
import type { BrandRequest } from '../../../planner/request.js';
import { findNamesakes } from '../../../planner/type-module/index.js';
import { pathOf } from '../../../project/project.js';
import { DURATION, prepareTime } from '../../duration/migration/index.js';
import { whereIs } from '../../duration/migration/reasons.js';
import { constructorsOf, type Construction, type TimeType } from '../../duration/migration/time-type.js';
import type { TypeOptions } from '../../kind.js';

function constructionOf(checker: ts.TypeChecker, value: ts.Expression): Construction | undefined {
  if (!ts.isCallExpression(value) || ts.isOptionalChain(value)) return undefined;
  const { expression: callee } = value;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const owner = checker.getSymbolAtLocation(callee)?.valueDeclaration?.parent;
  const ownerName = owner && ts.isInterfaceDeclaration(owner) ? owner.name.text : '';
  if (ownerName === 'DateConstructor' && globalNameOf(callee) === 'Date.now')
    return { member: 'now', argument: undefined, cannotThrow: true };
  const isTimeOfDate = ownerName === 'Date' && callee.name.text === 'getTime';
  return isTimeOfDate && callee.expression.kind !== ts.SyntaxKind.SuperKeyword
    ? { member: 'fromDate', argument: callee.expression, cannotThrow: false }
    : undefined;
}

/** These count milliseconds too, but from the start of the page or the process. */
const OTHER_CLOCK = /^(?!.*timeOrigin).*?(performance\.now\(\)|process\.(?:hrtime|uptime)\b|\.timeStamp$)/;

function objectionTo(graph: FlowGraph, slot: Slot): Reason | undefined {
  const reached = new Set([slot]);
  for (const target of reached) {
    for (const { from, site } of graph.flowsInto(target)) {
      if (from.kind === 'slot') reached.add(from);
      if (site && OTHER_CLOCK.test(site.getText())) {
        const cause = 'it comes from a clock that does not count from 1970';
        return { text: `${cause}, at ${whereIs(graph.project, site)}`, cause, wayOut: 'None is needed.' };
      }
    }
  }
  return undefined;
}

/** A new instant adds and subtracts the project's duration type, if there is one that it can import. */
function optionsFor({ project, request, typeModule }: Migration): Partial<TypeOptions> {
  const type = project.record?.concepts.find(({ kind }) => kind === 'duration')?.type;
  const file = project.sourceFiles.find(({ text }) => text.includes(`export const ${type} = {`));
  const isNewFile = !project.program.getSourceFile(typeModule.file);
  if (type === undefined || !file || !isNewFile || !mayImport(project, typeModule.file, pathOf(file)))
    return {};
  const namesakes = findNamesakes(project, { type, cwd: request.cwd, out: pathOf(file) });
  return namesakes.brand && constructorsOf(project, DURATION, namesakes) !== 'none'
    ? { duration: { type, specifier: specifierFor(project, typeModule.file, pathOf(file)) } }
    : {};
}

export const INSTANT: TimeType = {
  kind: 'instant',
  description: 'a point in time, as createdAtMs or expiresAt would be',
  otherName: 'Moment',
  units: ['seconds', 'milliseconds'],
  nameOf: (unit) => pascalCase(['epoch', unit]),
  countIn: (unit, milliseconds) => (unit === 'seconds' ? Math.floor(milliseconds / 1000) : milliseconds),
  prefersLargeUnits: false,
  constructionOf,
  objectionTo,
  optionsFor,
};

/** Turns points in time, in seconds or milliseconds since 1970, into one type that counts milliseconds. */
export const prepareInstants = (graph: FlowGraph, request: BrandRequest): Migration =>
  prepareTime(graph, request, INSTANT);
