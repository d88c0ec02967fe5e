import { expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const IMPORTS = "import path from 'node:path'; import fs from 'node:fs'; import pkg from '../package.json';";
const lint = (code, options?) =>
  reportsOf('no-text-comparison', IMPORTS + code, options).map(({ messageId }) => messageId);

test.each([
  'const full = path.resolve(root, name); full.startsWith(root);',
  'path.join(base, name).indexOf(base) !== 0;',
  'const real = await fs.promises.realpath(name); real.startsWith(this.home);',
  'target.startsWith(path.resolve(uploads));',
  'filePath.startsWith(outDir);',
  'fileName.startsWith(process.cwd());',
])('a folder as a prefix: %s', (code) => expect(lint(code)).toEqual(['pathPrefix']));

test.each([
  "process.version < 'v18.0';",
  'process.versions.node >= minVersion;',
  "server.version >= '4.2';",
  "release < '1.10.0';",
  'pkg.version < latestVersion;',
  'function isNewer(version: string, oldVersion: string) { return version > oldVersion; }',
  "const have = tag.version.replace('v', ''); have < wantedVersion;",
  'list.sort((a, b) => a.version.localeCompare(b.version));',
  'versions.sort().at(-1);',
])('versions as text: %s', (code) => expect(lint(code)).toEqual(['versionOrder']));

test.each([
  'path.resolve(root, name).startsWith(root + path.sep);',
  'const inside = `${root}/`; path.resolve(name).startsWith(inside);',
  "path.normalize(name).startsWith('..');",
  'path.resolve(name).startsWith(path.join(root, path.sep));',
  'function f(root) { if (!root.endsWith(path.sep)) root += path.sep; return path.resolve(name).startsWith(root); }',
  "function f(filePath, dir) { return filePath.startsWith(dir) && filePath[dir.length] === '/'; }",
  'function f(path) { return path.resolve(name).startsWith(root); }',
  'location.pathname.startsWith(basePath);',
  'filePath.indexOf(outDir) > 3;',
  'row.version < newVersion;',
  'function f(version: number) { return version < MIN_VERSION; }',
  'function f(version: string) { return version.length > 3 || Number(version) > 2; }',
  "function f(version: string) { return version >= '2024-06-20'; }",
  'function f(apiVersion: string) { return apiVersion >= minApiVersion; }',
  "price < '1.5';",
  'a.version.localeCompare(b.version, undefined, { numeric: true });',
  "versions.sort().join(', ');",
])('accepts %s', (code) => expect(lint(code)).toEqual([]));

test('ignoreNames exempts a value', () => {
  expect(lint('filePath.startsWith(outDir);', { ignoreNames: ['out*'] })).toEqual([]);
});
