import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN_FILE } from '../cli/run-cli.js';
import { config, packageAt, SHIP, workspace } from './workspace.js';

const REAL = JSON.stringify(createRequire(import.meta.url).resolve('typescript'));

/** A TypeScript that says when it is loaded, and is otherwise the one of this repository. */
const compilerIn = (folder: string, version: string, name = 'typescript') => ({
  [`${folder}/node_modules/${name}/package.json`]: { name, version },
  [`${folder}/node_modules/${name}/index.js`]: `require('node:fs').writeSync(2, 'compiler ${version}\\n');\nmodule.exports = require(${REAL});\n`,
});

function compilersLoaded(cwd: string, args: string[]) {
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  return [...stderr.matchAll(/^compiler (.+)$/gm)].map(([, version]) => version);
}

const SINGLE = { 'tsconfig.json': config(), 'src/ship.ts': SHIP };
const MONOREPO = {
  'package.json': { workspaces: ['packages/*'] },
  ...packageAt('packages/a'),
  ...packageAt('packages/b'),
  ...packageAt('packages/c'),
};
const MIXED = { ...MONOREPO, ...compilerIn('.', '5.8.2'), ...compilerIn('packages/a', '5.9.3') };

test.each([
  ["the project's own", { ...SINGLE, ...compilerIn('.', '5.9.3') }, '.', [], ['5.9.3']],
  [
    'that of the project which -p names',
    {
      ...packageAt('here'),
      ...packageAt('there'),
      ...compilerIn('here', '5.8.2'),
      ...compilerIn('there', '5.9.3'),
    },
    'here',
    ['-p', '../there'],
    ['5.9.3'],
  ],
  [
    'that of the only package with one',
    { ...MONOREPO, ...compilerIn('packages/b', '5.9.3') },
    '.',
    [],
    ['5.9.3'],
  ],
  ['the one that most packages have', MIXED, 'packages/a', [], ['5.8.2']],
  ['that of the package which -p names', MIXED, '.', ['-p', 'packages/a'], ['5.9.3']],
  ['ours beside TypeScript 7', { ...SINGLE, ...compilerIn('.', '7.0.2') }, '.', [], []],
  ['ours where the project has one that is too old', { ...SINGLE, ...compilerIn('.', '4.9.5') }, '.', [], []],
  [
    'the TypeScript 6 that a project keeps beside 7',
    { ...SINGLE, ...compilerIn('.', '7.0.2'), ...compilerIn('.', '6.0.1', '@typescript/typescript6') },
    '.',
    [],
    ['6.0.1'],
  ],
])('the compiler is %s', (_which, files, folder, flags, expected) => {
  const cwd = path.join(workspace(files).root, folder);
  expect(compilersLoaded(cwd, [BIN_FILE, 'scan', ...flags])).toEqual(expected);
});

test("the rules use the parser's compiler", () => {
  const { root } = workspace({
    ...compilerIn('.', '5.9.3'),
    'node_modules/@typescript-eslint/typescript-estree/index.js': '',
    'lint.cjs': `require('@typescript-eslint/typescript-estree');\nrequire(process.argv[2]).SyntaxKind;\n`,
  });
  expect(compilersLoaded(root, ['lint.cjs', path.resolve('dist/project/compiler.js')])).toEqual(['5.9.3']);
});
