import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { applyEdits, hashOf } from '../../../src/edits/changes.js';
import { planExtract } from '../../../src/codemods/extract/index.js';
import { contentsOf, temporaryFolder } from '../../files/temporary-folder.js';

export function projectWith(files: Record<string, string>, options = {}) {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    isolatedModules: true,
    declaration: true,
    target: 'es2020',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2015'],
    types: [],
    skipLibCheck: true,
    ...options,
  };
  return temporaryFolder({
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    ...files,
  });
}

/** Plans and writes an extraction, and returns the plan with the project's files as they then are. */
export function extract(root: string, request = {}) {
  const plan = planExtract({ cwd: root, type: 'SeriesId', ...request });
  for (const { file, hash, edits } of plan.changes) {
    const full = path.join(root, file);
    const before = hash === null ? '' : readFileSync(full, 'utf8');
    if (hash !== null) expect(hashOf(before)).toBe(hash);
    mkdirSync(path.dirname(full), { recursive: true });
    writeFileSync(full, applyEdits(before, edits));
  }
  return { ...plan, files: contentsOf(root) };
}

/** The compiler's own verdict, from a program that shares nothing with the planner's. */
export function errorsIn(root: string) {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  return ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}

/** Runs a module of the project as it is now. An import cycle is an error. */
export function load(root: string, name: string) {
  const modules = new Map<string, object | undefined>();
  function run(file: string) {
    if (modules.has(file)) return modules.get(file) ?? expect.fail(`${file} is in an import cycle`);
    modules.set(file, undefined);
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const { outputText } = ts.transpileModule(readFileSync(`${file}.ts`, 'utf8'), { compilerOptions });
    const exports = {};
    const require = (specifier) => run(path.resolve(file, '..', specifier.replace(/\.js$/, '')));
    new Function('exports', 'require', outputText)(exports, require);
    modules.set(file, exports);
    return exports;
  }
  return run(path.join(root, 'src', name));
}

export function outcomeOf(action: () => unknown) {
  try {
    return { value: action() };
  } catch (error) {
    return { thrown: error.constructor.name, message: error.message };
  }
}
