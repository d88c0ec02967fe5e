import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect } from 'vitest';
import { entityModelOf } from '../../../src/analysis/entities/index.js';
import { typeColumns } from '../../../src/codemods/columns/index.js';
import { FilePath } from '../../../src/files/file-path.js';
import { loadProject } from '../../../src/project/project.js';
import { javaScriptTreeOf } from '../../same-javascript.js';
import { code, project } from '../brand/project.js';

/** A project with real packages, whose ids are in `src/ids.ts`. */
export function application(packages: string[], files: Record<string, string>, options = {}) {
  const app = project(files, options);
  app.install(...packages);
  const load = () => loadProject({ cwd: app.root });
  const module = FilePath.resolve(app.root, 'src/ids.ts');
  const write = (file: string, text: string) => fs.writeFileSync(path.resolve(app.root, file), text);

  /** Types the columns on disk. The code that runs must stay the same, and a second run must change nothing. */
  function type(only?: string[], { changesCode = false } = {}) {
    const before = load();
    const { entities } = entityModelOf(before);
    const types = (only ?? entities.map(({ type }) => type)).map((type) => ({ type, module }));
    const result = typeColumns(before, types);
    const treeOf = (file: string, text: string) =>
      javaScriptTreeOf(file, text.replace(/\s*\.\$type<.*?>\(\)/g, ''));
    for (const [file, text] of result.texts) {
      const old = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
      if (/(?<!\.d)\.ts$/.test(file) && !changesCode) expect(treeOf(file, text)).toBe(treeOf(file, old));
      write(file, text);
    }
    const brands = entities.map(
      ({ type, primitive }) => `export type ${type} = ${primitive} & { readonly __brand: '${type}' };\n`,
    );
    write(module, brands.join(''));
    expect(typeColumns(load(), types).changes, 'a second run').toEqual([]);
    return result;
  }

  /** The project and a further file must compile, but for the lines that end in `// wrong`. */
  function expectRefusals(probes: string) {
    const text = code(probes);
    write('src/probes.ts', text);
    const { program, sourceFiles } = load();
    const errors = sourceFiles
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(({ file, start, messageText }) => ({
        line: file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line],
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }));
    const wrong = text.split('\n').filter((line) => line.endsWith('// wrong'));
    expect(errors.filter(({ line }) => !wrong.includes(line))).toEqual([]);
    expect([...new Set(errors.map(({ line }) => line))]).toEqual(wrong);
    fs.rmSync(path.join(app.root, 'src/probes.ts'));
  }

  return { ...app, load, write, type, expectRefusals, model: () => entityModelOf(load()) };
}

/** The type of each column that may hold an id, or why it has none. */
export function typesOf({ columns }) {
  return Object.fromEntries(
    columns
      .filter(({ isIdLike }) => isIdLike)
      .map(({ table, name, type, isList, reason }) => [
        `${table.name}.${name}`,
        type ? type + (isList ? '[]' : '') : reason.text,
      ]),
  );
}
