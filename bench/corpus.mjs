// Reruns the corpus migrations and lint counts, and compares them with the summaries in bench/summaries.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { testFrameworks } from './corpus/frameworks.mjs';
import { runInParallel } from './corpus/in-parallel.mjs';
import { MIGRATIONS, TRAITS } from './corpus/migrations.mjs';
import { jsonFrom, runStep } from './corpus/steps.mjs';
import { createWorkingCopy } from './corpus/working-copy.mjs';
import { BIN, LARGE_HEAP, LINT, pick, prepared, PROJECTS, readFlags, refuse } from './projects.mjs';

const FRAMEWORKS = 'frameworks';
const COMMON_PARTS = ['lint', 'scan'];
const PARTS = [...COMMON_PARTS, ...new Set(Object.values(MIGRATIONS).flatMap(Object.keys))];

const flags = readFlags(
  `Usage: npm run corpus -- [options]

  --projects <a,b>  of ${PROJECTS.join(', ')},
                    and ${FRAMEWORKS}: the boundary tests on Next.js, NestJS, Prisma and TypeORM (all)
  --parts <a,b>     of ${PARTS.join(', ')} (all)
  --update          rewrite the summaries; a broken promise or a missed target still fails
  --patches <dir>   keep each migration's diff there
  --jobs <n>        how many projects to run at once (2)
  --corpus <dir>    where the corpus is, or is to be prepared (.corpus)`,
  {
    projects: { type: 'string' },
    parts: { type: 'string' },
    update: { type: 'boolean' },
    patches: { type: 'string' },
    jobs: { type: 'string', default: '2' },
  },
);
// The manifest lists the slowest last, and those should start first.
const projects = pick(flags.projects, [...PROJECTS.toReversed(), FRAMEWORKS]);
const jobs = Number(flags.jobs);
if (!Number.isInteger(jobs) || jobs < 1) refuse('--jobs takes a positive whole number.');
const parts = pick(flags.parts, PARTS);
const failures = [];

function fail(place, message) {
  failures.push(`${place}: ${message}`);
  console.log(`FAILED ${failures.at(-1)}`);
}

function save(file, text) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

function runSteps(project, copy, part, steps) {
  copy.reset();
  return steps.map((step, index) => {
    const result = runStep(copy, step, TRAITS[project] ?? {});
    const { retyped, matching, annotations, casts, heldBack, suspectedBugs } = result.summary;
    console.log(
      `${project}: ${step.command}: ${retyped} of ${matching} retyped, ${annotations} annotations, ${casts} casts, ` +
        `${heldBack} held back, ${suspectedBugs.length} suspected bugs`,
    );
    for (const fault of result.faults) fail(`${project}: ${step.command}`, fault);
    if (flags.patches)
      save(path.join(flags.patches, `${project}-${part}-${index + 1}.patch`), copy.patchOf(result.commit));
    return result;
  });
}

/** Scans, and runs the first command that the scan suggests, as it is printed. */
function followScan(project, copy) {
  copy.reset();
  const { concepts, clusters } = jsonFrom(copy.root, BIN, 'scan', '--format', 'json');
  const [{ command, kind }] = concepts;
  const step = { command: command.replace('npx primitive-obsession ', ''), changesCode: kind === 'duration' };
  const [{ summary }] = runSteps(project, copy, 'scan', [step]);
  const typesOf = (list) => list.map(({ type }) => type);
  return { topFive: typesOf(concepts.slice(0, 5)), clusters: typesOf(clusters), firstStep: summary };
}

function compareWithOneRun(project, copy, steps, whole) {
  const differing = copy.changedBetween(steps.at(-1).commit, whole.commit);
  if (differing.length > 0)
    fail(`${project}: depths`, `the end state differs from one run's in ${differing.join(', ')}`);
  if (steps[0].summary.annotations >= whole.summary.annotations)
    fail(`${project}: depths`, 'depth 1 changes no less than the whole run');
}

function runProject(project) {
  const file = path.join(import.meta.dirname, 'summaries', `${project}.json`);
  const summaries = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  const migrations = MIGRATIONS[project];
  const copy = createWorkingCopy(prepared(flags.corpus, project));
  let firstId;

  function summaryOf(part) {
    if (part === 'lint') {
      copy.reset();
      const counts = jsonFrom(copy.root, LARGE_HEAP, LINT, 'strict');
      console.log(
        `${project}: lint: ${Object.values(counts).reduce((sum, count) => sum + count, 0)} reports`,
      );
      return counts;
    }
    if (part === 'scan') return followScan(project, copy);
    const steps = runSteps(project, copy, part, migrations[part]);
    if (part === 'ids') [firstId] = steps;
    if (part === 'depths') {
      firstId ??= runSteps(project, copy, 'ids', migrations.ids.slice(0, 1))[0];
      compareWithOneRun(project, copy, steps, firstId);
    }
    return steps.map(({ summary }) => summary);
  }

  for (const part of parts.filter((name) => COMMON_PARTS.includes(name) || name in migrations)) {
    try {
      const summary = summaryOf(part);
      if (isDeepStrictEqual(summary, summaries[part])) continue;
      if (flags.update)
        save(file, `${JSON.stringify(Object.assign(summaries, { [part]: summary }), undefined, 2)}\n`);
      else {
        const [was, now] = [summaries[part], summary].map((value) => JSON.stringify(value));
        fail(
          `${project}: ${part}`,
          `not as in its summary; if that is intended, run with --update\n  was ${was}\n  now ${now}`,
        );
      }
    } catch (error) {
      fail(`${project}: ${part}`, error.message);
    }
  }
  copy.remove();
}

if (projects.length > 1) {
  const failed = await runInParallel(projects, jobs);
  console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}. See FAILED above.` : '\nAll passed.');
  process.exitCode = failed.length > 0 ? 1 : 0;
} else {
  const [project] = projects;
  try {
    if (project === FRAMEWORKS) testFrameworks(flags.corpus);
    else runProject(project);
  } catch (error) {
    fail(project, error.message);
  }
  console.log(`${project}: ${failures.length > 0 ? `${failures.length} failed` : 'passed'}`);
  process.exitCode = failures.length > 0 ? 1 : 0;
}
