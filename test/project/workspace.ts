import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { temporaryFolder } from '../files/temporary-folder.js';

export const OPTIONS = {
  strict: true,
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  module: 'esnext',
  moduleResolution: 'bundler',
  skipLibCheck: true,
};

export const config = (options = {}, rest: object = { include: ['src'] }) => ({
  compilerOptions: { ...OPTIONS, ...options },
  ...rest,
});

export const SHIP = 'export const ship = (orderId: string) => orderId.length;\n';

/** The files of a package that is named after its folder. */
export const packageAt = (folder: string, manifest = {}, source = SHIP) => ({
  [`${folder}/package.json`]: {
    name: path.basename(folder),
    private: true,
    main: 'src/index.ts',
    ...manifest,
  },
  [`${folder}/tsconfig.json`]: config(),
  [`${folder}/src/index.ts`]: source,
});

/** A project on disk. An object is written as JSON, and `links` are the packages that a package manager would link. */
export function workspace(files: Record<string, string | object>, links: Record<string, string> = {}) {
  const texts = Object.entries(files).map(([file, content]) => [
    file,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
  const root = temporaryFolder(Object.fromEntries(texts));
  for (const [name, folder] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(`${root}/node_modules/${name}`), { recursive: true });
    fs.symlinkSync(`${root}/${folder}`, `${root}/node_modules/${name}`, 'junction');
  }
  const run = (args: string, folder = '.') => runCli(path.join(root, folder), args);
  async function json(args: string, folder = '.') {
    const { stdout, stderr } = await run(`${args} --json`, folder);
    expect(stderr).not.toContain('error:');
    return JSON.parse(stdout);
  }
  const read = (file: string) => fs.readFileSync(`${root}/${file}`, 'utf8');
  return { root, run, json, read };
}

export const foldersOf = (packages: { folder: string }[]) => packages.map(({ folder }) => folder);
export const filesOf = (places: { file: string }[]) => [...new Set(places.map(({ file }) => file))];
