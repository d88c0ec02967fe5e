// Judges a migration of a generated program. Of the product it uses only the planner and the plan's writer.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import { expect } from 'vitest';
import { planBrand } from '../../../../src/codemods/brand/index.js';
import { writesOf } from '../../../../src/planner/plan/writes.js';
import type { Plan } from '../../../../src/planner/plan/index.js';
import type { FilePath } from '../../../../src/files/file-path.js';
import { contentsOf } from '../../../files/temporary-folder.js';
import { javaScriptTreeOf } from '../../../same-javascript.js';
import { filesOf, MIX_UP, type Recipe } from './programs.js';

type Files = Record<string, string>;

const libraries = new Map<string, ts.SourceFile | undefined>();

function write(root: string, files: Record<string, string | Buffer>) {
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
}

function reset(root: string, files: Files) {
  for (const entry of fs.readdirSync(root)) fs.rmSync(path.join(root, entry), { recursive: true });
  write(root, files);
}

function read(root: string): Files {
  const files = Object.entries(contentsOf(root)).filter(([, content]) => content !== '/');
  return Object.fromEntries(files.map(([file, bytes]) => [file, Buffer.from(bytes, 'latin1').toString()]));
}

function configOf(root: string) {
  const json = JSON.parse(fs.readFileSync(path.join(root, 'tsconfig.json'), 'utf8'));
  return ts.parseJsonConfigFileContent(json, ts.sys, root);
}

function errorsIn(root: string) {
  const { fileNames, options } = configOf(root);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, target) => {
    if (name.startsWith(root)) return parse(name, target);
    if (!libraries.has(name)) libraries.set(name, parse(name, target));
    return libraries.get(name);
  };
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options, host));
  return diagnostics.map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;
const formOf = (text: string) =>
  [/^\uFEFF/, /\r\n/, /(?<!\r)\n/, /\n$/, /'/, /"/, /;\r?$/m, /^\t/m, /^ /m].map((pattern) =>
    pattern.test(text),
  );
const linesOf = (text: string) => text.replace(/^\uFEFF/, '').split(/\r?\n/);

function expectSameCodeAndForm(root: string, before: Files, after: Files) {
  const { options } = configOf(root);
  for (const [file, was] of Object.entries(before)) {
    const now = after[file];
    if (now === was) continue;
    expect(file, 'touches only hand-written sources').toMatch(/^src\/(part\d|index)\./);
    expect(javaScriptTreeOf(file, now, options), `runs the same: ${file}`).toBe(
      javaScriptTreeOf(file, was, options),
    );
    expect(count(now, /\b(any|unknown|never)\b|@ts-|[\w)\]]!(?!=)/g), `adds no escape hatch: ${file}`).toBe(
      0,
    );
    expect(now, `brands no post's id: ${file}`).not.toMatch(
      /[pP]ostIds?\??(:| as) (readonly |Set<|Promise<)?UserId/,
    );
    expect(now, `leaves a holder of other things alone: ${file}`).not.toMatch(/message: UserId/);
    const kept = new Set(linesOf(was));
    expect(
      linesOf(now).filter((line) => line && !kept.has(line) && !line.includes('UserId')),
      `touches only what it must: ${file}`,
    ).toEqual([]);
    expect(now.match(/\/\/.*|\/\*.*/g), `keeps comments: ${file}`).toEqual(was.match(/\/\/.*|\/\*.*/g));
    // A file with no quotes yet gains the project's kind.
    const compared = (form: boolean[]) => (/['"]/.test(was) ? form : form.toSpliced(4, 2));
    expect(compared(formOf(now)), `keeps the file's form: ${file}`).toEqual(compared(formOf(was)));
    if (was.includes('use client'))
      expect(linesOf(now).slice(0, 2), `keeps the header: ${file}`).toEqual(linesOf(was).slice(0, 2));
  }
}

/** Every `userId` that is annotated with the primitive must be retyped or listed with a reason. */
function expectNothingLeftUnsaid(before: Files, { report }: Plan) {
  expect(
    report.heldBack.filter(({ reason }) => !reason),
    'gives reasons',
  ).toEqual([]);
  const said = new Set([...report.retyped, ...report.heldBack].map(({ file, line }) => `${file}:${line}`));
  const unsaid = Object.entries(before)
    .filter(([file]) => file.startsWith('src/part'))
    .flatMap(([file, text]) => linesOf(text).map((line, index) => ({ line, place: `${file}:${index + 1}` })))
    .filter(({ line, place }) => /[uU]serIds?\??: (string|number)\b/.test(line) && !said.has(place));
  expect(unsaid, 'says what it left').toEqual([]);
}

/** `judged` holds the states that have passed already: most steps of a small program end in one of them. */
function migrate(root: FilePath, recipe: Recipe, judged: Files[], depth?: number) {
  const before = read(root);
  const plan = planBrand({ type: 'UserId', cwd: root, depth });
  expect(read(root), 'planning writes nothing').toEqual(before);
  write(root, Object.fromEntries(writesOf(root, plan.changes).map(({ file, after }) => [file, after])));
  const after = read(root);
  if (!judged.some((state) => isDeepStrictEqual(state, after))) {
    expect(errorsIn(root), `compiles (depth ${depth})`).toEqual([]);
    expectSameCodeAndForm(root, judged[0], after);
    judged.push(after);
  }
  if (recipe.mixUp) expect(Object.values(after).join(), 'casts no bug away').toContain(MIX_UP);
  else expect(plan.report.suspectedBugs, 'suspects no correct code').toEqual([]);
  return { plan, after };
}

/** Throws unless branding the recipe's program keeps the six promises, in one run and by steps alike. */
export function expectPromisesKept(root: FilePath, recipe: Recipe) {
  const original = filesOf(recipe);
  reset(root, original);
  expect(errorsIn(root), 'the generated program compiles').toEqual([]);

  const judged = [original];
  const { plan, after } = migrate(root, recipe, judged);
  expect(plan.report.retyped.length + plan.report.heldBack.length, 'finds the concept').toBeGreaterThan(0);
  if (recipe.mixUp)
    expect(
      plan.report.suspectedBugs.map(({ path }) => path.length > 0),
      'reports the bug with its path',
    ).toEqual([true]);
  expectNothingLeftUnsaid(original, plan);
  expect(planBrand({ type: 'UserId', cwd: root }).changes, 'a second run changes nothing').toEqual([]);

  reset(root, original);
  for (const depth of recipe.depths) migrate(root, recipe, judged, depth);
  expect(migrate(root, recipe, judged).after, 'steps end as one run does').toEqual(after);
}
