import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { BIN, LARGE_HEAP, REPOSITORY } from '../projects.mjs';
import { countPrimitives, wordsIn } from './census.mjs';

const CHECKER = path.join(REPOSITORY, 'bench/check-migration.mjs');

/** What a script prints as JSON. Throws with its error output if it prints none. */
export function jsonFrom(cwd, ...args) {
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (stdout.startsWith('{')) return JSON.parse(stdout);
  throw new Error(`ended with ${status ?? signal}: ${stderr.trim().split('\n').slice(-12).join('\n')}`);
}

const rounded = (number) => Math.round(number * 1000) / 1000;

/** Runs one migration on a working copy, judges it and commits it. */
export function runStep(copy, step, { generatedFolders = [], builtWithTsc = false }) {
  const args = step.command.split(' ');
  const type = args[1];
  const isGenerated = (file) => generatedFolders.some((folder) => file.startsWith(folder));
  const sources = copy.sources().filter((file) => !isGenerated(file));
  const countMatching = () => countPrimitives(copy.root, sources, step.names ?? wordsIn(type));

  const matching = countMatching();
  const { report } = jsonFrom(copy.root, BIN, ...args, '--json');
  const retyped = matching - countMatching();
  const mode = step.changesCode ? ['--runtime-changes'] : builtWithTsc ? ['--built-with-tsc'] : [];
  const { ok, examples, filesChanged, annotations, casts, escapes } = jsonFrom(
    REPOSITORY,
    LARGE_HEAP,
    CHECKER,
    copy.root,
    type,
    ...mode,
  );
  const touchedGenerated = copy.changedBetween('HEAD').filter(isGenerated);
  const commit = copy.commit(step.command);
  const repeated = jsonFrom(copy.root, BIN, ...args, '--json', '--dry-run').changes.map(({ file }) => file);

  const [share, castsPerAnnotation] = [retyped / (matching || 1), casts / (annotations || 1)];
  const faults = [
    !ok &&
      `the checker fails (${filesChanged} files changed, ${escapes} escape hatches): ${examples.join('; ')}`,
    touchedGenerated.length > 0 && `generated files changed: ${touchedGenerated.join(', ')}`,
    repeated.length > 0 && `a second run changes ${repeated.join(', ')}`,
    share < (step.minShare ?? 0) && `${retyped} of ${matching} retyped, under ${step.minShare * 100}%`,
    castsPerAnnotation > (step.maxCastsPerAnnotation ?? Infinity) &&
      `too many casts: ${casts} for ${annotations} annotations`,
  ];
  const summary = {
    command: step.command,
    filesChanged,
    matching,
    retyped,
    share: rounded(share),
    annotations,
    casts,
    castsPerAnnotation: rounded(castsPerAnnotation),
    heldBack: report.heldBack.length,
    suspectedBugs: report.suspectedBugs.map(({ file, line }) => `${file}:${line}`),
  };
  return { summary, commit, faults: faults.filter(Boolean) };
}
