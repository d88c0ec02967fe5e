import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    lib: ['es2022'],
    module: 'preserve',
    types: [],
    noEmit: true,
  },
  include: ['src'],
};

/** The script behind one of a package's commands. */
export function binOf(folder: string, command: string) {
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin[command]);
}

export const installed = (name: string) => path.join(REPOSITORY, 'node_modules', name);

/** A project in a temporary folder, with the built plugin and its peers linked into `node_modules`. */
export function createUserProject(files: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'primitive-obsession-')));
  const write = (name: string, text: string) => {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  };
  const all = { 'package.json': '{ "private": true }', 'tsconfig.json': JSON.stringify(TSCONFIG), ...files };
  for (const [name, text] of Object.entries(all)) write(name, text);

  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(REPOSITORY, path.join(folder, 'node_modules/eslint-plugin-primitive-obsession'), 'junction');
  for (const name of ['eslint', 'typescript', '@typescript-eslint']) {
    symlinkSync(installed(name), path.join(folder, 'node_modules', name), 'junction');
  }

  return {
    folder,
    write,
    read: (name: string) => readFileSync(path.join(folder, name), 'utf8'),
    run: (script: string, ...args: string[]) =>
      spawnSync(process.execPath, [script, ...args], { cwd: folder, encoding: 'utf8' }),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** A config file as docs/ci.md prints it, under a comment with its name. */
export function documentedConfig(name: string) {
  const page = readFileSync(path.join(REPOSITORY, 'docs/ci.md'), 'utf8');
  const start = page.indexOf(`// ${name}`);
  return page.slice(start, page.indexOf('```', start));
}
