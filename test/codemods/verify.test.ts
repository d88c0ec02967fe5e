import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProject, pathOf } from '../../src/project/project.js';
import { startTrial } from '../../src/planner/verify/index.js';
import { temporaryFolder } from '../files/temporary-folder.js';
import { tsconfig } from './brand/project.js';

const JSX = `declare namespace JSX { interface Element { tag: string } interface IntrinsicElements { p: object } }`;
const BYSTANDER = { 'bystander.ts': `export const alone = 1;` };

/** In `files`, `§` is a `string` that the change turns into `number`. */
function load(files: Record<string, string>, options = {}) {
  const entries = Object.entries({ ...files, ...BYSTANDER });
  const cwd = temporaryFolder({
    'tsconfig.json': tsconfig({ noUnusedLocals: false, jsx: 'preserve', lib: ['es5', 'es2015'], ...options }),
    ...Object.fromEntries(entries.map(([name, text]) => [`src/${name}`, text.replaceAll('§', 'string')])),
  });
  const changeOf = (name: string, type = 'number') => {
    const start = files[name].indexOf('§');
    return { file: `src/${name}`, hash: '', edits: [{ start, end: start + 'string'.length, text: type }] };
  };
  const changes = entries.filter(([, text]) => text.includes('§')).map(([name]) => changeOf(name));
  return { project: loadProject({ cwd }), changes, changeOf };
}

const namesOf = (files: string[]) => [...new Set(files.map((file) => path.parse(file).name))].sort();

/** The files that a change is said to reach, and those in which a check of every file finds a new error. */
function tryChange(files: Record<string, string>, options = {}) {
  const { project, changes } = load(files, options);
  const trial = startTrial(project, changes);
  const own = project.program.getSourceFiles().filter((file) => project.ownershipOf(file) !== 'dependency');
  const broken = trial.newErrorsIn(own.map(pathOf)).map(({ file }) => file);
  return { reached: namesOf(trial.reachedFiles()), broken: namesOf(broken) };
}

const SOURCE = { 'a.ts': `export declare const id: §; export declare const other: boolean;` };
const use = (head: string, value = 'id') => `${head}\nconst text: string = ${value};\nexport {};`;

describe('a change reaches the file that it breaks', () => {
  test.each([
    ['a renaming barrel', `export { id as key } from './a';`, use(`import { key } from './b';`, 'key')],
    ['export *', `export * from './a';`, use(`import { id } from './b';`)],
    ['export * as', `export * as all from './a';`, use(`import { all } from './b';`, 'all.id')],
    ['a namespace import', `export * from './a';`, use(`import * as b from './b';`, 'b.id')],
    ['an import, exported', `import { id } from './a'; export { id };`, use(`import { id } from './b';`)],
    ['a default export', `import { id } from './a'; export default id;`, use(`import id from './b';`)],
    ['a dynamic import', `export * from './a';`, use('', `(await import('./b')).id`)],
    ['an import type', `export * from './a';`, use(`declare const id: typeof import('./b').id;`)],
    [
      'a dynamic import in an annotated function',
      `export * from './a';`,
      `export async function f(): Promise<string> { return (await import('./b')).id; }`,
    ],
    [
      'an inferred result',
      `import { id } from './a'; const inner = () => id; export function get() { return inner(); }`,
      use(`import { get } from './b';`, 'get()'),
    ],
    [
      'a destructured constant',
      `import { id } from './a'; export const { list: [first] } = { list: [id] };`,
      use(`import { first } from './b';`, 'first'),
    ],
    [
      'a property that its constructor types',
      `import { id } from './a'; export class B { id; constructor() { this.id = id; } }`,
      use(`import { B } from './b';`, 'new B().id'),
    ],
    [
      'a property assigned to a function',
      `import { id } from './a'; export function f(): void {} f.id = id;`,
      use(`import { f } from './b';`, 'f.id'),
    ],
    [
      'a merged interface',
      `import { id } from './a'; export interface B { x: 1 } export interface B { id: typeof id }`,
      use(`import type { B } from './b'; declare const b: B;`, 'b.id'),
    ],
    [
      'a global declaration',
      `import { id } from './a'; declare global { const shared: typeof id }`,
      use('', 'shared'),
    ],
  ])('through %s', (_way, b, c) => {
    const { reached, broken } = tryChange({ ...SOURCE, 'b.ts': b, 'c.ts': c });
    expect(broken).toEqual(['c']);
    expect(reached).toContain('c');
  });

  test.each([
    ['a script', { 'a.ts': `declare const id: §;`, 'c.ts': use('') }, {}],
    [
      'a module augmentation',
      {
        'a.ts': `export {}; declare module './b' { interface B { id: § } }`,
        'b.ts': `export interface B { x: 1 }`,
        'c.ts': use(`import type { B } from './b'; declare const b: B;`, 'b.id'),
      },
      {},
    ],
    [
      'export =',
      {
        'a.ts': `declare const all: { id: § }; export = all;`,
        'c.ts': use(`import a = require('./a');`, 'a.id'),
      },
      { module: 'commonjs' },
    ],
    [
      'a JavaScript file',
      {
        ...SOURCE,
        'b.js': `import { id } from './a'; export const key = id;`,
        'c.ts': use(`import { key } from './b';`, 'key'),
      },
      { allowJs: true },
    ],
    [
      'a component that can return a value',
      {
        ...SOURCE,
        'jsx.d.ts': JSX,
        'b.tsx': `import { id, other } from './a'; export const B = () => (other ? <p /> : id);`,
        'c.ts': `import { B } from './b'; export const shown: string | JSX.Element = B();`,
      },
      {},
    ],
  ])('through %s', (_way, files, options) => {
    const { reached, broken } = tryChange(files, options);
    expect(broken).toEqual(['c']);
    expect(reached).toContain('c');
  });
});

describe('a change does not reach', () => {
  test.each([
    ['another export of a barrel', `export * from './a';`, `import { other } from './b'; export { other };`],
    [
      'the callers of a function with a written result',
      `import { id } from './a'; export function get(): boolean { return !id; }`,
      `import { get } from './b'; get();`,
    ],
    [
      'the users of a class that only reads it in a constructor',
      `import { id } from './a'; export class B { empty: boolean; constructor() { this.empty = !id; } }`,
      `import { B } from './b'; new B();`,
    ],
    [
      'the users of a component that returns markup',
      `import { id } from './a'; export const B = () => (id ? <p /> : null);`,
      `import { B } from './b'; B();`,
    ],
  ])('%s', (_place, b, c) => {
    expect(tryChange({ ...SOURCE, 'jsx.d.ts': JSX, 'b.tsx': b, 'c.ts': c })).toEqual({
      reached: ['a', 'b'],
      broken: [],
    });
  });
});

test('a file that one trial cleared is checked again when the next differs in what it uses', () => {
  const { project, changeOf } = load({ ...SOURCE, 'c.ts': use(`import { id } from './a';`) });
  const all = project.sourceFiles.map(pathOf);
  const first = startTrial(project, [changeOf('a.ts', `'narrow'`)]);
  expect(first.newErrorsIn(all)).toEqual([]);

  const second = startTrial(project, [changeOf('a.ts')], first.clearance);
  expect(namesOf([...second.clearance.passed.keys()])).toEqual(['bystander']);
  expect(namesOf(second.newErrorsIn(all).map(({ file }) => file))).toEqual(['c']);
});
