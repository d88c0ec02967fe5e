// TypeScript 7 brings a `tsc` of its own, so it cannot be a dependency of this repository. This installs it apart.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';

const BIN = path.resolve(import.meta.dirname, '../../dist/cli/bin.js');
const root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-native-')));
after(() => fs.rmSync(root, { recursive: true, force: true }));

const packageOf = (name, more) => ({
  [`packages/${name}/package.json`]: { name: `@shop/${name}`, version: '1.0.0', ...more },
  [`packages/${name}/tsconfig.json`]: {
    compilerOptions: {
      strict: true,
      module: 'node16',
      rootDir: 'src',
      outDir: 'dist',
      composite: true,
      types: [],
    },
  },
});

// `core` is not built, and only the compiler can tell that `Note.userId` must stay a string.
const FILES = {
  'package.json': { private: true, workspaces: ['packages/*'] },
  ...packageOf('core', { types: 'dist/index.d.ts' }),
  'packages/core/src/index.ts': `export interface Note { userId: string }
export const ban = (userId: string): number => userId.length;
`,
  ...packageOf('app', { dependencies: { '@shop/core': '1.0.0' } }),
  'packages/app/src/main.ts': `import { ban, type Note } from '@shop/core';
// Ünïcödé 😀 comes first, where bytes and characters are counted differently.
type Same<A, B> = [A, B] extends [B, A] ? true : false;
export const check: Same<Note['userId'], string> = true;
export const run = (userId: string) => ban(userId);
`,
};

function planned() {
  const { stdout, stderr } = spawnSync(process.execPath, [BIN, 'brand', 'UserId', '--dry-run', '--json'], {
    cwd: root,
    encoding: 'utf8',
  });
  assert.ok(stdout.startsWith('{'), stderr);
  return { usesNative: stderr.includes('with TypeScript 7'), plan: JSON.parse(stdout) };
}

test('the native compiler leads to the same plan', () => {
  for (const [file, content] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), typeof content === 'string' ? content : JSON.stringify(content));
  }
  const install = (...packages) =>
    execFileSync('npm', ['install', '--save-dev', '--ignore-scripts', '--prefer-offline', ...packages], {
      cwd: root,
      stdio: 'ignore',
    });
  install();
  const { usesNative, plan } = planned();
  assert.equal(usesNative, false);
  assert.deepEqual(
    plan.report.heldBack.map(({ name }) => name),
    ['Note.userId'],
  );
  assert.match(plan.report.heldBack[0].reason, /main\.ts:4 TS2322/);

  install('typescript@^7.1');
  assert.deepEqual(planned(), { usesNative: true, plan });
  install('typescript@5.9', '@typescript/native@npm:typescript@^7.1');
  assert.deepEqual(planned(), { usesNative: true, plan });
});
