// Runs rules over a corpus, counts reports and crashes, and prints a seeded sample to judge.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../dist/index.mjs';

const USAGE = `Usage: node bench/sample-reports.mjs <corpus folder> <rule>... [options]

  --seed <n>        which sample to draw (1)
  --size <n>        reports to print for each rule (50)
  --context <n>     lines to print around each report (2)
  --projects <a,b>  only these projects
  --save <file>     keep every report, as JSON
  --load <file>     sample from a saved run instead of linting`;

process.env.PRIMITIVE_OBSESSION_DEBUG = '1';

function sourceFilesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.name === 'node_modules' || entry.name.startsWith('.')) return [];
      if (entry.isDirectory()) return sourceFilesIn(file);
      return /\.[cm]?tsx?$/.test(entry.name) ? [file] : [];
    });
}

function lintCorpus(corpus, projects, rules) {
  const linter = new Linter({ cwd: corpus });
  const config = {
    files: ['**/*.{ts,tsx,mts,cts}'],
    linterOptions: { noInlineConfig: true },
    plugins: { po: plugin },
    rules: Object.fromEntries(rules.map((rule) => [`po/${rule}`, 'warn'])),
  };
  const needsTypes = rules.some((rule) => plugin.rules[rule].meta.docs.requiresTypeChecking);
  const run = { files: 0, unparsed: [], crashes: [], reports: [] };
  for (const project of projects) {
    const root = path.join(corpus, project);
    // The program picks the files for every rule, so that a rule's count does not depend on the others.
    const program = parser.createProgram('tsconfig.json', root);
    config.languageOptions = { parser, parserOptions: needsTypes ? { programs: [program] } : {} };
    for (const absolute of sourceFilesIn(root).filter((file) => program.getSourceFile(file))) {
      const file = path.relative(corpus, absolute);
      run.files++;
      try {
        for (const found of linter.verify(readFileSync(absolute, 'utf8'), config, absolute)) {
          const { ruleId, line, column, message } = found;
          if (found.fatal) run.unparsed.push(file);
          else if (ruleId) run.reports.push({ rule: ruleId.slice(3), project, file, line, column, message });
        }
      } catch (error) {
        run.crashes.push(`${file}: ${error.stack}`);
      }
    }
  }
  return run;
}

/** A partial Fisher-Yates shuffle, driven by the Park-Miller generator. */
function sampleOf(items, size, seed) {
  const pool = [...items];
  const modulus = 2 ** 31 - 1;
  let state = ((seed * 2_654_435) % (modulus - 1)) + 1;
  for (let index = 0; index < Math.min(size, pool.length); index++) {
    state = (state * 48_271) % modulus;
    const other = index + (state % (pool.length - index));
    [pool[index], pool[other]] = [pool[other], pool[index]];
  }
  return pool.slice(0, size);
}

function show(corpus, { file, line, column, message }, number, context) {
  console.log(`\n${number}. ${file}:${line}:${column}\n   ${message}`);
  const lines = readFileSync(path.join(corpus, file), 'utf8').split(/\r?\n/);
  for (let at = Math.max(1, line - context); at <= Math.min(lines.length, line + context); at++) {
    console.log(`   ${at === line ? '>' : '|'} ${lines[at - 1].slice(0, 160)}`);
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    size: { type: 'string', default: '50' },
    context: { type: 'string', default: '2' },
    projects: { type: 'string' },
    save: { type: 'string' },
    load: { type: 'string' },
  },
});
const [folder, ...rules] = positionals;
const unknown = rules.filter((rule) => !plugin.rules[rule]);
if (rules.length === 0 || unknown.length > 0) {
  console.error(unknown.length > 0 ? `No such rule: ${unknown.join(', ')}` : USAGE);
  process.exit(2);
}

const corpus = path.resolve(folder);
const projects =
  values.projects?.split(',') ??
  readdirSync(corpus, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map((entry) => entry.name)
    .sort();
const run = values.load ? JSON.parse(readFileSync(values.load, 'utf8')) : lintCorpus(corpus, projects, rules);
if (values.save) writeFileSync(values.save, JSON.stringify(run));

console.log(`${run.files} files, ${run.unparsed.length} not parsed, ${run.crashes.length} crashes`);
for (const crash of run.crashes) console.log(crash);
for (const rule of rules) {
  const reports = run.reports.filter((report) => report.rule === rule && projects.includes(report.project));
  const counts = projects.map(
    (name) => `${name} ${reports.filter(({ project }) => project === name).length}`,
  );
  console.log(`\n== ${rule}: ${reports.length} reports (${counts.join(', ')})`);
  sampleOf(reports, Number(values.size), Number(values.seed)).forEach((report, index) =>
    show(corpus, report, index + 1, Number(values.context)),
  );
}
process.exitCode = run.crashes.length > 0 ? 1 : 0;
