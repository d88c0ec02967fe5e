import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { temporaryFolder } from '../../files/temporary-folder.js';
import { javaScriptTreeOf } from '../../same-javascript.js';

export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: 'es2022',
      lib: ['es2022'],
      module: 'esnext',
      moduleResolution: 'bundler',
      types: [],
      skipLibCheck: true,
      noUnusedLocals: true,
      ...options,
    },
    include: ['src'],
    ...rest,
  });

/** Takes the common indentation off a template literal. */
export function code(text: string) {
  const indent = /^\n( *)/.exec(text)?.[1];
  return indent === undefined
    ? text
    : `${text
        .slice(1)
        .replace(new RegExp(`^${indent}`, 'gm'), '')
        .trimEnd()}\n`;
}

/** A project on disk. Every migration of it is held to the promises that need no compiler of their own. */
export function project(files: Record<string, string>, options = {}) {
  const sources = Object.fromEntries(Object.entries(files).map(([file, text]) => [file, code(text)]));
  const root = temporaryFolder({ 'tsconfig.json': tsconfig(options), ...sources });
  const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');

  function brand(type = 'UserId', request = {}) {
    const plan = planBrand({ cwd: root, type, ...request });
    for (const { file, hash, edits } of plan.changes) {
      const before = hash === null ? '' : read(file);
      const after = applyEdits(before, edits);
      if (/(?<!\.d)\.[cm]?tsx?$/.test(file) && !('validate' in request))
        expect(javaScriptTreeOf(file, after)).toBe(javaScriptTreeOf(file, before));
      fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
      fs.writeFileSync(path.join(root, file), after);
    }
    expect(
      planBrand({ cwd: root, type, ...request, from: [], explain: undefined }).changes,
      'a second run',
    ).toEqual([]);
    return plan.report;
  }

  /** Makes packages that this repository has installed visible to the project. */
  function install(...names: string[]) {
    for (const name of names) {
      fs.mkdirSync(path.dirname(path.join(root, 'node_modules', name)), { recursive: true });
      fs.symlinkSync(fs.realpathSync(`node_modules/${name}`), path.join(root, 'node_modules', name));
    }
  }

  return { root, read, brand, install };
}

/** Migrates one module, and gives it back without the import that was added. */
export function migrate(source: string, request = {}, options = {}) {
  const app = project({ 'src/app.ts': source }, options);
  const report = app.brand('UserId', request);
  return { report, text: app.read('src/app.ts').replace(/^import (type )?\{ ?UserId ?\} from .*\n\n?/m, '') };
}

/** `«string→UserId»` marks text that a migration replaces, `«→ as UserId»` text that it adds, and `§` a `string` that becomes `UserId`. */
export function expectMigration(marked: string, request = {}, options = {}) {
  const side = (which: string) =>
    code(marked)
      .replace(/«(.*?)→(.*?)»/gs, which)
      .replaceAll('§', which === '$1' ? 'string' : 'UserId');
  const { report, text } = migrate(side('$1'), request, options);
  expect(text).toBe(side('$2'));
  return report;
}
