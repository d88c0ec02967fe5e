// Brands the ids in a copy of the example, and shows that a wrong query compiles before and not after.
// With --copy-only, it only makes the copy.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { BIN, copyExample, ESLINT, TSC } from './copy.mjs';

const copy = mkdtempSync(path.join(tmpdir(), 'primitive-obsession-demo-'));
copyExample(copy);
if (process.argv.includes('--copy-only')) {
  console.log(copy);
  process.exit(0);
}

function spawn(name, script, args, stdout) {
  console.log(`\n$ npx ${[name, ...args].join(' ')}`);
  const stdio = ['ignore', stdout, 'inherit'];
  return spawnSync(process.execPath, [script, ...args], { cwd: copy, stdio, encoding: 'utf8' });
}

function run(name, script, ...args) {
  const { status } = spawn(name, script, args, 'inherit');
  if (status !== 0) process.exit(status ?? 1);
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** The compiler explains each overload of Drizzle's `eq` at length, and the first is the one that was meant. */
function shorten(errors) {
  return errors.replace(/^ +Overload 2 of.*(\n .*)*/gm, '  …').replace(/^(.{130}).+/gm, '$1…');
}

/** Adds the wrong query for one run of the compiler, so that the migration never sees it. */
function compileWithWrongQuery() {
  const query = readFileSync(path.join(import.meta.dirname, 'wrong-query.ts'), 'utf8');
  const file = path.join(copy, 'src/wrong-query.ts');
  writeFileSync(file, query);
  console.log(`\n$ cat src/wrong-query.ts\n${query.trimEnd()}`);
  const { status, stdout } = spawn('tsc', TSC, ['--noEmit'], 'pipe');
  process.stdout.write(shorten(stdout));
  rmSync(file);
  return { compiles: status === 0, errors: stdout.match(/^\S.*/gm) ?? [] };
}

run('eslint', ESLINT, 'src/users');
run('primitive-obsession', BIN, 'scan');

console.log("\nThis query looks for an author by a post's id, and so finds nothing.");
if (!compileWithWrongQuery().compiles) fail('The example should compile before the migration.');
console.log('No errors: both ids are strings.');

run('primitive-obsession', BIN, 'brand', '--ids', '--dry-run');
run('primitive-obsession', BIN, 'brand', '--ids');

console.log(`\nThe migrated copy is in ${copy}. Add the same query again:`);
const { errors } = compileWithWrongQuery();
if (errors.length !== 1 || !errors[0].startsWith('src/wrong-query.ts'))
  fail('The wrong query should be the only error.');
console.log('\nThe wrong query no longer compiles: a PostId is not a UserId.');
