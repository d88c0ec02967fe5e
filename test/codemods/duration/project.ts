import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { afterAll } from 'vitest';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { planGenerate } from '../../../src/codemods/generate/index.js';

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    target: 'es2022',
    lib: ['es5', 'es2015.core'],
    types: [],
    module: 'preserve',
  },
  include: ['src'],
});
const GLOBALS = 'declare function setTimeout(run: () => void, delay?: number): number;\n';

/** Call at the top of a test file: the projects are removed when it ends. */
export function useProjects() {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'durations-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (files: Record<string, string>) => createProject(mkdtempSync(path.join(folder, 'project-')), files);
}

function createProject(root: string, files: Record<string, string>) {
  const read = (file) => readFileSync(path.join(root, file), 'utf8');
  function write(file, text) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  const all = { 'tsconfig.json': TSCONFIG, 'src/globals.d.ts': GLOBALS, ...files };
  for (const [file, text] of Object.entries(all)) write(file, text);

  function apply(plan) {
    for (const { file, hash, edits } of plan.changes) write(file, applyEdits(hash ? read(file) : '', edits));
    return plan;
  }

  /** A module's exports. `dist` stands for `src`. Its `setTimeout` returns the delay, so that tests can see it. */
  function load(file) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const exports = {};
    const require = (name) =>
      load(`${path.join(path.dirname(file), name.replace(/\.js$/, '').replace('/dist', '/src'))}.ts`);
    const { outputText } = ts.transpileModule(read(file), { compilerOptions });
    new Function('exports', 'require', 'setTimeout', outputText)(exports, require, (_run, delay) => delay);
    return exports;
  }

  const request = { type: 'Duration', cwd: root };
  const brand = (flags = {}) => apply(planBrand({ ...request, ...flags }));
  return { read, load, brand, generate: (flags = {}) => apply(planGenerate({ ...request, ...flags })) };
}
