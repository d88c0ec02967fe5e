// Measures each speed target as a ratio of two commands that run side by side, and prints a Markdown table.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MIGRATIONS } from './corpus/migrations.mjs';
import { BIN, LARGE_HEAP, LINT, pick, prepared, PROJECTS, readFlags, REPOSITORY } from './projects.mjs';
import { rowsOfApplication } from './speed/application.mjs';
import { generateProject } from './speed/generated-project.mjs';
import { measure, measureSideBySide, median } from './speed/measure.mjs';

const PROJECT_ROWS = {
  // ESLint charges about a tenth for having any rule on, so that is the baseline.
  recommended: { against: 'empty-rule', targets: { seconds: 1.05 } },
  'type-checked': {
    ours: 'typescript-eslint-and-ours',
    against: 'typescript-eslint',
    targets: { seconds: 1.1 },
  },
  'no-mixed-ids': { against: 'arguments-order', targets: { seconds: 1 } },
  scan: { against: 'tsc', targets: { seconds: 1 } },
  brand: { against: 'tsc', targets: { seconds: 1.5, megabytes: 2.5 } },
};
const ROWS = [...Object.keys(PROJECT_ROWS), 'import', 'growth'];
const IMPORT_TARGET = 0.1;
/** "About linear": the most that the cost of a line may grow from the smaller generated project to the larger. */
const GROWTH_TARGET = 1.25;

const flags = readFlags(
  `Usage: npm run bench -- [options]

  --rows <a,b>      of ${ROWS.join(', ')} (all)
  --projects <a,b>  corpus projects (matrix-js-sdk, sanity)
  --app <dir>       an installed checkout of an application: its scan and brand rows, in place of the corpus.
                    Repeat it for several. --rows adds ESLint's rows, for a folder with a tsconfig.json
  --sizes <a,b>     lines of the two generated projects for growth (100000, 1000000)
  --runs <n>        runs of each command, of which the median counts (3)
  --corpus <dir>    where the corpus is, or is to be prepared (.corpus)

Exits with 1 if a target is missed.`,
  {
    rows: { type: 'string' },
    projects: { type: 'string' },
    app: { type: 'string', multiple: true },
    sizes: { type: 'string', default: '100000,1000000' },
    runs: { type: 'string', default: '3' },
  },
);
const rows = pick(flags.rows, ROWS);
const projects = pick(flags.projects, PROJECTS, ['matrix-js-sdk', 'sanity']);
const runs = Number(flags.runs);
const sizes = flags.sizes.split(',').map(Number);
if (sizes.length !== 2 || ![runs, ...sizes].every((number) => Number.isInteger(number) && number > 0)) {
  console.error('--runs takes a positive whole number, and --sizes two of them.');
  process.exit(2);
}

function commandsFor(names, brandArguments) {
  const known = {
    // Most corpus projects have a few errors of their own.
    tsc: {
      args: [LARGE_HEAP, path.join(REPOSITORY, 'node_modules/typescript/bin/tsc'), '--noEmit'],
      exitCodes: [0, 2],
    },
    scan: { args: [BIN, 'scan'], exitCodes: [0, 1] },
    brand: { args: [BIN, ...brandArguments, '--dry-run'], exitCodes: [0, 1] },
  };
  return Object.fromEntries(names.map((name) => [name, known[name] ?? { args: [LARGE_HEAP, LINT, name] }]));
}

const UNITS = {
  seconds: (value) => `${value.toFixed(value < 1 ? 3 : 1)} s`,
  megabytes: (value) => `${Math.round(value)} MB`,
};

function printRow({ work, project, ours, theirs, unit, target, scale = 1 }) {
  const ratioOf = (key) => ours[key] / theirs[key] / scale;
  const isMissed = target !== undefined && !(ratioOf(unit) <= target);
  if (isMissed) process.exitCode = 1;
  const verdict = target === undefined ? ['', ''] : [`${target}x`, isMissed ? 'MISSED' : 'met'];
  const cpu = unit === 'seconds' && ours.cpuSeconds ? `${ratioOf('cpuSeconds').toFixed(2)}x` : '';
  const figures = [UNITS[unit](ours[unit]), UNITS[unit](theirs[unit]), `${ratioOf(unit).toFixed(2)}x`, cpu];
  console.log(`| ${[work, project, ...figures, ...verdict].join(' | ')} |`);
}

function benchProject(folder, projectRows) {
  const project = path.basename(folder);
  const firstMigration = MIGRATIONS[project]?.ids?.[0].command.split(' ');
  const chosen = projectRows
    .filter((row) => row !== 'brand' || firstMigration)
    .map((row) => ({ row, ours: row, ...PROJECT_ROWS[row] }));
  const commands = commandsFor(
    chosen.flatMap(({ ours, against }) => [against, ours]),
    firstMigration ?? [],
  );
  const results = measureSideBySide(folder, commands, runs);
  for (const { row, ours, against, targets } of chosen) {
    for (const [unit, target] of Object.entries(targets)) {
      printRow({
        work: `${row} / ${against}`,
        project,
        ours: results[ours],
        theirs: results[against],
        unit,
        target,
      });
    }
  }
}

function benchImport() {
  const command = { args: [path.join(import.meta.dirname, 'speed/time-imports.mjs')] };
  const samples = Array.from({ length: runs * 5 }, () => JSON.parse(measure(REPOSITORY, command).stdout));
  const [ours, theirs] = ['plugin', 'parser'].map((key) => ({
    seconds: median(samples.map((sample) => sample[key])),
  }));
  printRow({
    work: 'import: plugin / parser',
    project: '',
    ours,
    theirs,
    unit: 'seconds',
    target: IMPORT_TARGET,
  });
}

function benchGrowth() {
  const [small, large] = sizes.map((lines) => {
    const folder = mkdtempSync(path.join(os.tmpdir(), `generated-${lines}-`));
    try {
      generateProject(folder, lines);
      return measureSideBySide(folder, commandsFor(['scan', 'brand'], ['brand', '--ids']), runs);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
  const project = `generated, ${sizes[1]} / ${sizes[0]} lines`;
  for (const name of ['scan', 'brand']) {
    for (const unit of Object.keys(UNITS)) {
      const sides = { ours: large[name], theirs: small[name], scale: sizes[1] / sizes[0] };
      printRow({ work: `${name}, ratio per line`, project, ...sides, unit, target: GROWTH_TARGET });
    }
  }
}

const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${Math.round(os.totalmem() / 2 ** 30)} GB`;
console.log(
  `Whole processes, wall clock and peak memory, median of ${runs}. Node.js ${process.versions.node}, ${machine}.\n`,
);
console.log('| Work / against | Project | Work | Against | Ratio | CPU ratio | Target | |');
console.log('| --- | --- | --- | --- | --- | --- | --- | --- |');
const projectRows = rows.filter((row) => row in PROJECT_ROWS);
if (flags.app) {
  const commands = ['brand', 'scan'].filter((name) => rows.includes(name));
  const lintRows = flags.rows ? projectRows.filter((row) => !commands.includes(row)) : [];
  for (const folder of flags.app.map((app) => path.resolve(process.env.INIT_CWD ?? '', app))) {
    if (commands.length > 0) rowsOfApplication(folder, commands, runs).forEach(printRow);
    if (lintRows.length > 0) benchProject(folder, lintRows);
  }
} else {
  if (rows.includes('import')) benchImport();
  if (projectRows.length > 0)
    for (const project of projects) benchProject(prepared(flags.corpus, project), projectRows);
  if (rows.includes('growth')) benchGrowth();
}
