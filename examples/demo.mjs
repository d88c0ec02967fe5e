// Lints a copy of the example, brands its user ids and shows the diff. With --copy-only, it only makes the copy.
import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { BIN, copyExample, ESLINT, TSC } from './copy.mjs';

const copy = mkdtempSync(path.join(tmpdir(), 'primitive-obsession-demo-'));
copyExample(copy);
if (process.argv.includes('--copy-only')) {
  console.log(copy);
  process.exit(0);
}

function run(name, script, ...args) {
  console.log(`\n$ npx ${[name, ...args].join(' ')}`);
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: copy, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

run('eslint', ESLINT, 'src/users');
run('primitive-obsession', BIN, 'brand', 'UserId', '--dry-run');
run('primitive-obsession', BIN, 'brand', 'UserId');
run('tsc', TSC, '--noEmit');
console.log(`No errors. The migrated copy is in ${copy}`);
