// Plants one wrong value in a program, brands both types in either order, and then corrects the plant.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { planBrand } from '../../../../src/codemods/brand/index.js';
import { applyEdits } from '../../../../src/edits/changes.js';
import { loadProject } from '../../../../src/project/project.js';
import { project } from '../project.js';

// PROPERTY_CASES=20 PROPERTY_SEED=2 npx vitest run test/codemods/brand/property/planted
const numRuns = Number(process.env.PROPERTY_CASES ?? 1);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

/** A parameter, the statement that passes it on, and its type if that is no id. `w` and `W` are the wrong entity. */
const ROUTES: Record<string, [parameter: string, statement: string, type?: string]> = {
  name: ['«w»Id: string', 'take(«w»Id)'],
  owner: ['«w»: «W»', 'take(«w».id)'],
  key: ['row: Record<string, string>', "take(row['«w»_id'])"],
  route: ['params: Map<string, string>', "take(params.get('«w»Id')!)"],
  split: ['query: { «w»Ids: string }', "take(query.«w»Ids.split(',')[0])"],
  indexed: ['«w»Ids: string[]', 'take(«w»Ids[0])'],
  mapped: ['«w»s: «W»[]', '«w»s.map((one) => one.id).forEach((id) => take(id))'],
  keys: ['«w»sById: Record<string, object>', 'Object.keys(«w»sById).forEach((key) => take(key))'],
  entries: ['by«W»Id: Record<string, number>', 'for (const [key] of Object.entries(by«W»Id)) take(key)'],
  asserted: ['«w»Id: unknown', 'take(«w»Id as string)'],
  converted: ['«w»Id: string', 'take(`${«w»Id}`.trim())'],
  'a callback by name': ['«w»Ids: string[]', '«w»Ids.forEach(take)'],
  'a callback’s parameter': [
    'each: (visit: («w»Id: string) => void) => void',
    'each((«r»Id) => take(«r»Id))',
  ],
  column: ['row: { id: string; «w»Id: string }', 'take(row.«w»Id)'],
  comparison: ['«w»: «W»', 'take(«r»Id);\n  void («w».id === «r»Id)'],
  brand: ['email: string', 'take(email)', 'Email'],
};

/** Ways from `take` to the function that is named for the right id. */
const SINKS = [
  'const take = («r»Id: string) => load(«r»Id);',
  'const take = (id: string) => load(id);',
  'function take(who: string) { const key = who; return load(key); }',
];

const anyProgram = fc.record({
  entities: fc.shuffledSubarray(['user', 'post', 'invoice', 'kiln', 'recipe'], {
    minLength: 2,
    maxLength: 2,
  }),
  sink: fc.constantFrom(...SINKS),
  hasRightCall: fc.boolean(),
});

const capital = (word: string) => word[0].toUpperCase() + word.slice(1);

function brand(root: string, type: string) {
  const { changes, report } = planBrand({ cwd: root, type });
  for (const { file, hash, edits } of changes) {
    const target = path.join(root, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, applyEdits(hash === null ? '' : fs.readFileSync(target, 'utf8'), edits));
  }
  return report.suspectedBugs;
}

test.each(Object.keys(ROUTES).map((route, index) => [route, index] as const))(
  'a value planted by %s is reported and not cast, and correcting it compiles',
  { timeout: 0 },
  (route, index) => {
    const [parameter, statement, otherType] = ROUTES[route];
    const property = fc.property(anyProgram, ({ entities: [right, wrong], sink, hasRightCall }) => {
      const words = { r: right, R: capital(right), w: wrong, W: capital(wrong) };
      const spelled = (text: string) => text.replace(/«(.)»/g, (_, key) => words[key]);
      const source = spelled(
        [
          'export interface «R» { id: string }',
          'export interface «W» { id: string }',
          'declare function load(«r»Id: string): «R»;',
          sink,
          hasRightCall ? 'export const reload = («r»: «R») => take(«r».id);' : '',
          `export function planted(«r»Id: string, ${parameter}) {`,
          `  ${statement}; // plant`,
          '}\n',
        ].join('\n'),
      );
      const types = [`${words.R}Id`, otherType ?? `${words.W}Id`];
      for (const order of [types, types.toReversed()]) {
        const { root, read } = project({ 'src/app.ts': source });
        const bugs = order.flatMap((type) => brand(root, type));
        const text = read('src/app.ts');
        expect(bugs, `${order}\n${text}`).not.toEqual([]);
        expect(text).not.toMatch(new RegExp(`as [^;]*${types[0]}.*// plant| & `));

        const corrected = text.replace(
          /.*\/\/ plant/,
          spelled(route === 'comparison' ? 'void («w».id === «w».id);' : 'take(«r»Id);'),
        );
        fs.writeFileSync(path.join(root, 'src/app.ts'), corrected);
        const errors = ts.getPreEmitDiagnostics(loadProject({ cwd: root }).program);
        expect(
          errors.map(({ messageText }) => messageText),
          corrected,
        ).toEqual([]);
      }
    });
    fc.assert(property, {
      numRuns,
      seed: seed * 100 + index,
      endOnFailure: true,
      includeErrorInReport: true,
    });
  },
);
