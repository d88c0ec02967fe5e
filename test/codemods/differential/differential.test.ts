// DIFFERENTIAL_CASES=5000 DIFFERENTIAL_SEED=2 npx vitest run test/codemods/differential
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { planExtract } from '../../../src/codemods/extract/index.js';
import { planGenerate } from '../../../src/codemods/generate/index.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { temporaryFolder } from '../../files/temporary-folder.js';
import { clusterCases, filesOfClusterCase } from './cluster-cases.js';
import { filesOfTimeCase, INPUTS, timeCases, UNTRUE_CASES } from './time-cases.js';

const cases = Number(process.env.DIFFERENTIAL_CASES ?? 160);
const seed = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const clusterCount = Math.ceil(cases / 16);
/** Cases share a project, and with it the cost of loading and checking. */
const CASES_PER_PROJECT = 50;

const compilerOptions = {
  target: 'es2022',
  module: 'preserve',
  lib: ['es5', 'es2015.core'],
  types: [],
  skipLibCheck: true,
};

/** Each case gets a folder, and its own name for `use`: a script that names a function holds back all of that name. */
function projectOf(all: Record<string, string>[], strict: boolean) {
  const files = all.flatMap((one, at) =>
    Object.entries(one).map(([name, text]) => [
      `src/case${at}/${name}`,
      text.replace(/\b(use|se)\b/g, `$1${at}`),
    ]),
  );
  const tsconfig = JSON.stringify({ compilerOptions: { ...compilerOptions, strict }, include: ['src'] });
  return temporaryFolder({
    'tsconfig.json': tsconfig,
    'src/inputs.ts': INPUTS,
    ...Object.fromEntries(files),
  });
}

function apply(root: string, plan) {
  for (const { file, hash, edits } of plan.changes) {
    const full = path.join(root, file);
    fs.mkdirSync(path.dirname(full), { recursive: true });
    fs.writeFileSync(full, applyEdits(hash ? fs.readFileSync(full, 'utf8') : '', edits));
  }
  return plan.report;
}

const compiled = new Map();

/** What each case's module and script export. */
function resultsIn(root: string, count: number) {
  const modules = new Map();
  function load(file: string) {
    if (modules.has(file)) return modules.get(file);
    modules.set(file, {});
    const text = fs.readFileSync(file, 'utf8');
    const options = { compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 } };
    if (!compiled.has(text))
      compiled.set(text, new Function('exports', 'require', ts.transpileModule(text, options).outputText));
    compiled.get(text)(modules.get(file), (name) =>
      load(path.resolve(file, '..', `${name.replace(/\.js$/, '')}.ts`)),
    );
    return modules.get(file);
  }
  return Array.from({ length: count }, (_, at) =>
    ['main.ts', 'script.js']
      .map((name) => `${root}/src/case${at}/${name}`)
      .filter(fs.existsSync)
      .map((file) => load(file).result),
  );
}

/** Runs the cases, migrates them and runs them again. */
async function compare(all: Record<string, string>[], strict: boolean, migrate: (root: string) => void) {
  // A long run must let the test runner's messages through.
  await new Promise(setImmediate);
  const root = projectOf(all, strict);
  const before = resultsIn(root, all.length);
  migrate(root);
  resultsIn(root, all.length).forEach((after, at) => {
    const texts = Object.keys(all[at]).map((name) =>
      fs.readFileSync(`${root}/src/case${at}/${name}`, 'utf8'),
    );
    expect.soft(after, [...Object.values(all[at]), 'became', ...texts].join('\n')).toStrictEqual(before[at]);
  });
}

test(
  `${cases - clusterCount} programs with times give the same results (seed ${seed})`,
  { timeout: 0 },
  async () => {
    const all = fc
      .sample(timeCases, { seed, numRuns: cases - clusterCount, unbiased: true })
      .map(filesOfTimeCase);
    const counts = { milliseconds: { retyped: 0, heldBack: 0 }, other: { retyped: 0, heldBack: 0 } };
    for (let batch = 0; batch * CASES_PER_PROJECT < all.length; batch++) {
      const some = all.slice(batch * CASES_PER_PROJECT, (batch + 1) * CASES_PER_PROJECT);
      await compare(some, batch % 4 !== 2, (cwd) => {
        if (batch % 3 === 1) apply(cwd, planGenerate({ cwd, type: 'Instant' }));
        for (const type of ['Duration', 'Instant']) {
          const report = apply(cwd, planBrand({ cwd, type }));
          for (const outcome of ['retyped', 'heldBack'])
            for (const { name } of report[outcome])
              counts[/Ms\b/.test(name) ? 'milliseconds' : 'other'][outcome]++;
        }
      });
    }
    if (process.env.DIFFERENTIAL_CASES) console.log(counts);
    // A migration that converted nothing would give the same results too.
    expect(counts.other.retyped).toBeGreaterThan(counts.other.heldBack / 4);
    expect(counts.milliseconds.retyped).toBeGreaterThan(counts.milliseconds.heldBack);
  },
);

test(
  `${clusterCount} programs with clusters give the same results (seed ${seed})`,
  { timeout: 0 },
  async () => {
    const counts = { functions: 3 * clusterCount, moved: 0 };
    for (const one of fc.sample(clusterCases, { seed, numRuns: clusterCount, unbiased: true })) {
      await compare([filesOfClusterCase(one)], true, (cwd) => {
        try {
          const plan = planExtract({ cwd, type: 'SeriesId' });
          apply(cwd, plan);
          const module = fs.readFileSync(`${cwd}/${plan.module}`, 'utf8');
          counts.moved += new Set(
            module.match(/(?<=(?:function|const) )(?:validate|isValid|canonical|compare)SeriesIds?\b/g),
          ).size;
        } catch (error) {
          if (!error.message.startsWith('None of the functions')) throw error;
        }
      });
    }
    if (process.env.DIFFERENTIAL_CASES) console.log(counts);
    expect(counts.moved).toBeGreaterThan(clusterCount);
  },
);

test('values that their types lie about give the same results', async () => {
  await compare(UNTRUE_CASES.map(filesOfTimeCase), true, (cwd) =>
    apply(cwd, planBrand({ cwd, type: 'Duration' })),
  );
});
