// What the benchmark and the corpus run share: where things are, and how to pick among them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

export const REPOSITORY = path.dirname(import.meta.dirname);
export const BIN = path.join(REPOSITORY, 'dist/cli/bin.js');
export const LINT = path.join(import.meta.dirname, 'lint-project.mjs');

/** Room for the compiler and ESLint on the largest project. Our own commands get no such flag. */
export const LARGE_HEAP = '--max-old-space-size=8192';

const MANIFEST = path.join(import.meta.dirname, 'corpus.json');
export const PROJECTS = JSON.parse(readFileSync(MANIFEST, 'utf8')).map(({ name }) => name);

export function refuse(message) {
  console.error(message);
  process.exit(2);
}

export function readFlags(usage, options) {
  const common = {
    corpus: { type: 'string', default: path.join(REPOSITORY, '.corpus') },
    help: { type: 'boolean' },
  };
  try {
    const { values } = parseArgs({ options: { ...common, ...options } });
    if (!values.help) return { ...values, corpus: path.resolve(process.env.INIT_CWD ?? '', values.corpus) };
  } catch (error) {
    refuse(`${error.message}\n\n${usage}`);
  }
  console.log(usage);
  process.exit(0);
}

/** The names in a comma-separated flag, which must all be known. */
export function pick(list, known, fallback = known) {
  const names = list?.split(',') ?? fallback;
  const unknown = names.filter((name) => !known.includes(name));
  if (unknown.length > 0) refuse(`Unknown: ${unknown.join(', ')}. Choose from ${known.join(', ')}.`);
  return names;
}

/** A corpus project's folder, downloaded and installed if it is not there yet. */
export function prepared(corpus, name) {
  const script = path.join(import.meta.dirname, 'prepare.mjs');
  execFileSync(process.execPath, [script, MANIFEST, corpus, name], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return path.join(corpus, name);
}
