import path from 'node:path';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import ts from 'typescript';
import { plugin } from '../../src/plugin.js';

/** The files are never written. They sit in the repository so that they can import its packages. */
const FOLDER = path.resolve(import.meta.dirname, 'in-memory').replaceAll(path.sep, '/');

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.Preserve,
  types: [],
};

const libraries = new Map<string, ts.SourceFile | undefined>();

function programOf(files: Map<string, string>) {
  const host = ts.createCompilerHost(OPTIONS, true);
  const { getSourceFile } = host;
  host.fileExists = (name) => files.has(name) || ts.sys.fileExists(name);
  host.directoryExists = (name) => name === FOLDER || ts.sys.directoryExists(name);
  host.getSourceFile = (name, version) => {
    const text = files.get(name);
    if (text !== undefined) return ts.createSourceFile(name, text, version, true);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  return ts.createProgram([...files.keys()], OPTIONS, host);
}

export interface Source {
  readonly code: string;
  /** For other sources to import it by, as `./name`. */
  readonly name?: string;
  readonly extension?: string;
  readonly rules: readonly string[];
  readonly record?: object;
}

/** Lints each source with its rules, with type information from one program for all. */
export function lintInMemory(sources: readonly Source[]) {
  const names = sources.map(
    ({ name, extension = 'ts' }, index) => `${FOLDER}/${name ?? `file${index}`}.${extension}`,
  );
  const programs = [programOf(new Map(sources.map(({ code }, index) => [names[index], code])))];
  const linter = new Linter({ cwd: FOLDER });
  return sources.map(({ code, rules, record = {} }, index) =>
    linter.verify(
      code,
      {
        files: ['**/*.{ts,tsx}'],
        languageOptions: { parser, parserOptions: { programs } },
        plugins: { 'primitive-obsession': plugin },
        settings: { 'primitive-obsession': record },
        rules: Object.fromEntries(rules.map((rule) => [`primitive-obsession/${rule}`, 'error'])),
      },
      names[index],
    ),
  );
}

export function programInMemory(code: string) {
  const name = `${FOLDER}/file.ts`;
  const program = programOf(new Map([[name, code]]));
  return { program, file: program.getSourceFile(name) };
}
