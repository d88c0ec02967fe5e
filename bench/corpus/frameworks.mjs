import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { REPOSITORY } from '../projects.mjs';

const TESTS = 'test/analysis/boundaries';
const INSTALL =
  'install --ignore-scripts --legacy-peer-deps --omit=optional --no-package-lock --no-audit --no-fund';

// Generating a client uses no native engine; naming any file as one keeps Prisma from downloading it.
const PRISMA_OFFLINE = {
  CHECKPOINT_DISABLE: '1',
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  PRISMA_QUERY_ENGINE_LIBRARY: process.execPath,
};

function run(cwd, commandLine, env) {
  const [command, ...args] = commandLine.split(' ');
  const { status } = spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error(`${commandLine} ended with ${status}`);
}

/** Runs the boundary tests against the frameworks that are too heavy to be dev dependencies. */
export function testFrameworks(corpus) {
  // A dot keeps it from being taken for a corpus project.
  const folder = path.join(corpus, '.frameworks');
  rmSync(path.join(folder, 'src'), { recursive: true, force: true });
  cpSync(path.join(REPOSITORY, TESTS, 'fixtures/heavy'), folder, { recursive: true });
  run(folder, `npm ${INSTALL}`);
  run(folder, 'npx prisma generate --no-hints', PRISMA_OFFLINE);
  run(REPOSITORY, `npx vitest run ${TESTS}/index.test.ts`, { HEAVY_FIXTURE: folder });
}
