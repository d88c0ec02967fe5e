// Measures recall: seeds faults into corpus code in memory, and counts how many the rules report.
// Each file in faults/ is one kind of fault. It picks its sites without any code from the plugin.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import plugin from '../dist/index.mjs';
import { projectsIn } from './corpus/programs.mjs';

const KINDS = readdirSync(new URL('faults', import.meta.url)).map((file) => path.parse(file).name);
const USAGE = `Usage: node bench/seeded-faults.mjs <folder> [options]

The folder is the corpus, or one application with any number of packages.

  --kinds <a,b>     of ${KINDS.join(', ')} (all)
  --projects <a,b>  only these projects, or these folders of the application
  --misses          print each fault that went unreported
  --reports         print what the rules report on the unchanged code`;

/**
 * @typedef {{ start: number, end: number }} Range
 * @typedef {object} Fault
 * @property {(Range & { text: string })[]} edits
 * @property {Range} site A new report that starts in this range of the unchanged text counts as found.
 * @property {string} [holder] The name that the faulty value is stored under. A new report that quotes it counts too.
 * @property {string} [group] Groups are also counted apart.
 *
 * @typedef {object} FaultKind What a file in faults/ exports.
 * @property {string} rule
 * @property {(file: import('typescript').SourceFile, checker: import('typescript').TypeChecker) => Fault[]} faultsIn
 */

process.env.PRIMITIVE_OBSESSION_DEBUG = '1';

/** The reports of one rule in one file, each with its offset. */
function lint({ root }, program, name, rule) {
  const file = program.getSourceFile(name);
  const config = {
    files: ['**/*.{ts,tsx,mts,cts}'],
    languageOptions: { parser, parserOptions: { programs: [program] } },
    linterOptions: { noInlineConfig: true },
    plugins: { po: plugin },
    rules: { [`po/${rule}`]: 'error' },
  };
  return new Linter({ cwd: root }).verify(file.text, config, name).flatMap((report) => {
    if (report.fatal) throw new Error(`${name}: ${report.message}`);
    if (!report.ruleId) return [];
    return { ...report, offset: file.getPositionOfLineAndCharacter(report.line - 1, report.column - 1) };
  });
}

/** Faults are seeded together, so each needs a site of its own. */
function withoutOverlaps(faults) {
  const kept = [];
  for (const fault of faults.toSorted((a, b) => a.site.end - b.site.end)) {
    if (kept.length === 0 || kept.at(-1).site.end <= fault.site.start) kept.push(fault);
  }
  return kept;
}

function seed(text, faults) {
  const edits = faults.flatMap((fault) => fault.edits).sort((a, b) => b.start - a.start);
  const moved = (offset) =>
    edits.reduce(
      (sum, { start, end, text }) => sum + (end <= offset ? text.length - (end - start) : 0),
      offset,
    );
  return {
    text: edits.reduce(
      (result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end),
      text,
    ),
    moved: ({ start, end }) => ({ start: moved(start), end: moved(end) }),
  };
}

function measure(project, kind) {
  const checker = project.original.getTypeChecker();
  const seeded = project.files
    .map((file) => ({ file, faults: withoutOverlaps(kind.faultsIn(file, checker)) }))
    .filter(({ faults }) => faults.length > 0)
    .map(({ file, faults }) => ({ file, faults, ...seed(file.text, faults) }));
  if (seeded.length === 0) return [];
  const faulty = project.compile(new Map(seeded.map(({ file, text }) => [file.fileName, text])));
  const countIn = (reports, { start, end }) =>
    reports.filter(({ offset }) => offset >= start && offset < end).length;

  const isReportedAtUse = (holder, home) =>
    project.files
      .filter((file) => file === home || (file.text.includes(holder) && /^[A-Z_]+$/.test(holder)))
      .some(({ fileName }) => {
        const quoted = new RegExp(`^\`[^\`]*\\b${holder}\\b`);
        const [before, after] = [project.original, faulty].map(
          (program) =>
            lint(project, program, fileName, kind.rule).filter(({ message }) => quoted.test(message)).length,
        );
        return after > before;
      });

  return seeded.flatMap(({ file, faults, text, moved }) => {
    const [before, after] = [project.original, faulty].map((program) =>
      lint(project, program, file.fileName, kind.rule),
    );
    return faults.map(({ site, holder, group }) => ({
      group,
      found:
        countIn(after, moved(site)) > countIn(before, site) || (!!holder && isReportedAtUse(holder, file)),
      place: `${path.relative(project.root, file.fileName)}:${file.getLineAndCharacterOfPosition(site.start).line + 1}`,
      code: text.slice(moved(site).start, moved(site).end).replace(/\s+/g, ' ').slice(0, 140),
    }));
  });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    kinds: { type: 'string', default: KINDS.join() },
    projects: { type: 'string' },
    misses: { type: 'boolean' },
    reports: { type: 'boolean' },
  },
});
const kindNames = values.kinds.split(',');
if (
  positionals.length !== 1 ||
  !existsSync(positionals[0]) ||
  kindNames.some((name) => !KINDS.includes(name))
) {
  console.error(USAGE);
  process.exit(2);
}

const totals = new Map(kindNames.map((name) => [name, []]));
const share = (results) => `${results.filter(({ found }) => found).length} of ${results.length}`;

for (const project of projectsIn(path.resolve(positionals[0]), values.projects?.split(','))) {
  for (const [kindName, total] of totals) {
    const kind = await import(`./faults/${kindName}.mjs`);
    const results = measure(project, kind);
    total.push(...results);
    console.log(`${project.name}, ${kindName}: ${share(results)}`);
    for (const { found, place, code } of values.misses ? results : []) {
      if (!found) console.log(`  missed ${place}  ${code}`);
    }
    for (const { fileName } of values.reports ? project.files : []) {
      for (const { line, message } of lint(project, project.original, fileName, kind.rule)) {
        console.log(`  report ${path.relative(project.root, fileName)}:${line}  ${message}`);
      }
    }
  }
}
for (const [kindName, total] of totals) {
  const percent = (100 * total.filter(({ found }) => found).length) / (total.length || 1);
  console.log(`${kindName}: ${share(total)} reported (${percent.toFixed(1)}%)`);
  for (const name of new Set(total.flatMap(({ group }) => group ?? []))) {
    console.log(`  ${name}: ${share(total.filter(({ group }) => group === name))}`);
  }
}
