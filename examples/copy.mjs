import { chmodSync, cpSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';

const repository = path.dirname(import.meta.dirname);
const PACKAGES = ['@types', '@typescript-eslint', 'drizzle-orm', 'express', 'sql.js', 'typescript'];

export const BIN = path.join(repository, 'dist/cli/bin.js');
export const ESLINT = path.join(repository, 'node_modules/eslint/bin/eslint.js');
export const TSC = path.join(repository, 'node_modules/typescript/bin/tsc');

/** Makes a folder a standalone copy of the example, with this checkout's packages linked in. */
export function copyExample(folder) {
  const filter = (source) => !['dist', 'node_modules'].includes(path.basename(source));
  cpSync(path.join(import.meta.dirname, 'blog'), folder, { recursive: true, filter });
  // Under its real name, ESLint would use it for the example inside this repository too.
  cpSync(path.join(import.meta.dirname, 'eslint-config.mjs'), path.join(folder, 'eslint.config.mjs'));
  const link = (target, name) => symlinkSync(target, path.join(folder, 'node_modules', name), 'junction');
  mkdirSync(path.join(folder, 'node_modules'));
  for (const name of PACKAGES) link(path.join(repository, 'node_modules', name), name);
  link(repository, 'eslint-plugin-primitive-obsession');
  mkdirSync(path.join(folder, 'node_modules/.bin'));
  // Links to files need privileges on Windows, and only npx needs these.
  if (process.platform === 'win32') return;
  chmodSync(BIN, 0o755);
  for (const [name, script] of Object.entries({ 'primitive-obsession': BIN, eslint: ESLINT, tsc: TSC }))
    link(script, `.bin/${name}`);
}
