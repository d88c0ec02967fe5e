import path from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { createBoundaryFinder, type BoundaryFinder } from '../../../src/analysis/boundaries/index.js';
import { loadProject, type Project } from '../../../src/project/project.js';
import { walk } from '../../../src/ast/walk.js';
import { FilePath } from '../../../src/files/file-path.js';
import { temporaryFolder } from '../../files/temporary-folder.js';

const light = FilePath.resolve(import.meta.dirname, 'fixtures/light');
/** `npm run corpus` installs the heavy fixture and says here where it is. */
const heavy = process.env.HEAVY_FIXTURE;

function nodesOf(project: Project) {
  const nodes: ts.Node[] = [];
  for (const sourceFile of project.sourceFiles) walk(sourceFile, (node) => void nodes.push(node));
  return nodes;
}

describe.for([['light', light], ...(heavy ? [['heavy', heavy]] : [])])('the %s fixture', ([, folder]) => {
  let project: Project;
  let finder: BoundaryFinder;
  beforeAll(() => {
    project = loadProject({ cwd: FilePath.resolve(folder) });
    finder = createBoundaryFinder(project);
  });

  test('gives each entering type its boundary, and no other type one', () => {
    const types = nodesOf(project).filter(
      (node) =>
        ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node),
    );
    const marked = (node: ts.Node) =>
      /^ \/\/ enters: (.*)/.exec(node.getSourceFile().text.slice(node.end))?.[1];
    expect(types.filter(marked).length).toBeGreaterThan(3);
    expect(
      types.map((type) => `${type.name?.text}: ${finder.enteringTypes().get(type)?.description}`),
    ).toEqual(types.map((type) => `${type.name?.text}: ${marked(type)}`));
  });

  test('traces each marked value to its source', () => {
    const marks = nodesOf(project)
      .filter(ts.isCallExpression)
      .filter((call) => ['from', 'inside'].includes(call.expression.getText()));
    const label = (call: ts.CallExpression) =>
      `${path.basename(call.getSourceFile().fileName)} ${call.arguments.at(-1)!.getText()}`;
    const expected = ({ arguments: [first, second] }: ts.CallExpression) =>
      second && (first as ts.StringLiteral).text;
    expect(marks.length).toBeGreaterThan(20);
    expect(
      marks.map((call) => `${label(call)}: ${finder.ofExpression(call.arguments.at(-1)!)?.description}`),
    ).toEqual(marks.map((call) => `${label(call)}: ${expected(call)}`));
  });

  test('compiles against the real packages', () => {
    const errors = project.sourceFiles.flatMap((file) => project.program.getSemanticDiagnostics(file));
    expect(errors.map((error) => ts.flattenDiagnosticMessageText(error.messageText, ' '))).toEqual([]);
  });

  test.runIf(folder === light)('answers for parameters, binding elements and properties', () => {
    const kindOf = (text: string) =>
      finder.ofDeclaration(nodesOf(project).find((node) => node.getText() === text) as ts.Declaration)?.kind;
    expect(kindOf('task: Task')).toBe('message');
    expect(kindOf('userId: renamed')).toBe('http');
    expect(kindOf('order_id: string')).toBe('database');
    expect(kindOf('cityId: string')).toBe('json');
    expect(kindOf('local: Local')).toBeUndefined();
  });
});

test('a very long chain of variables is followed only so far, and overflows nothing', () => {
  const links = Array.from({ length: 5000 }, (_, index) => `const link${index + 1} = link${index};`);
  const root = temporaryFolder({
    'tsconfig.json': JSON.stringify({ compilerOptions: { lib: ['es2022'], types: [] } }),
    'chain.ts': `const link0 = JSON.parse('');\n${links.join('\n')}`,
  });
  const project = loadProject({ cwd: root });
  const variables = nodesOf(project).filter(ts.isVariableDeclaration);
  const finder = createBoundaryFinder(project);
  expect(finder.ofDeclaration(variables[5000])).toBeUndefined();
  expect(finder.ofDeclaration(variables[50])?.kind).toBe('json');
});
