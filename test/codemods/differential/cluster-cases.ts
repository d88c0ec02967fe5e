// Each case is a module `lib` with the functions of one kind of id, and callers that reach them in several ways.
import fc from 'fast-check';

const VALIDATORS = {
  throws: ['validate', "void { if (!FORMAT.test(ID)) throw new RangeError('Bad: ' + ID); }"],
  predicate: ['isValid', 'boolean { return FORMAT.test(ID); }'],
  message: ['validate', "string | undefined { return FORMAT.test(ID) ? undefined : 'bad'; }"],
};

/** Calls of the functions, as text. `at` spells a function, and `all` is the object that has them. */
const ROUTES = {
  direct: ({ at, canonical }) => `${at(canonical)}(value)`,
  check: ({ at, check }) => `${at(check)}(value)`,
  sorted: ({ at, compare }) => `[value, 'ab-2', 'AB-10'].sort(${at(compare)})`,
  mapped: ({ at, canonical }) => `[value].map(${at(canonical)})`,
  table: ({ at, canonical }) => `({ run: ${at(canonical)} } as any)['ru' + 'n'](value)`,
  computed: ({ all, canonical }) =>
    `(${all} as any)['${canonical.slice(0, 3)}' + '${canonical.slice(3)}'](value)`,
  untyped: ({ at, canonical }) => `${at(canonical)}(loose.missing)`,
  serialised: ({ at, canonical, id }) =>
    `JSON.stringify(new Row(${at(canonical)}(value))) + new Row(value).${id}`,
  interface: ({ id }) => `finder.find({ ${id}: value })`,
  absent: () => 'orNone(undefined) + orNone(value)',
};

export const clusterCases = fc.record({
  validator: fc.constantFrom(...Object.keys(VALIDATORS)),
  layout: fc.constantFrom('functions', 'arrows', 'statics', 'overridden'),
  checksInside: fc.boolean(),
  routes: fc.uniqueArray(fc.constantFrom(...Object.keys(ROUTES)), { minLength: 2, maxLength: 5 }),
  hasScript: fc.boolean(),
});

export function filesOfClusterCase({ validator, layout, checksInside, routes, hasScript }) {
  const id = 'seriesId';
  const isClass = layout === 'statics' || layout === 'overridden';
  const [verb, checkBody] = VALIDATORS[validator];
  const names = { check: `${verb}SeriesId`, canonical: 'canonicalSeriesId', compare: 'compareSeriesIds' };
  const at = (name) => (isClass ? `Ids.${name}` : name);
  const own = (name) => (layout === 'overridden' ? `this.${name}` : at(name));
  const functions = [
    [names.check, `${id}: string`, checkBody.replaceAll('ID', id)],
    [
      names.canonical,
      `${id}: string`,
      `string { ${checksInside ? `${own(names.check)}(${id}); ` : ''}return ${id}.toUpperCase(); }`,
    ],
    [
      names.compare,
      'left: string, right: string',
      `number { return ${at(names.canonical)}(left) < ${at(names.canonical)}(right) ? -1 : 1; }`,
    ],
  ].map(([name, parameters, rest]) => {
    if (isClass) return `  static ${name}(${parameters}): ${rest}`;
    return layout === 'arrows'
      ? `export const ${name} = (${parameters}): ${rest.replace(' {', ' => {')};`
      : `export function ${name}(${parameters}): ${rest}`;
  });
  const subclass = `export class Lenient extends Ids { static ${names.check}(_: string): any { return true; } }`;
  const calls = routes.map((route) => ROUTES[route]({ ...names, at, id, all: isClass ? 'Ids' : 'lib' }));
  if (layout === 'overridden') calls.push(`Lenient.${names.canonical}(value)`);
  const imported = isClass ? ['Ids', ...(layout === 'overridden' ? ['Lenient'] : [])] : Object.values(names);
  return {
    'lib.ts': `const FORMAT = /^[a-z]{2}-\\d+$/i;
${isClass ? `export class Ids {\n${functions.join('\n')}\n}` : functions.join('\n')}
${layout === 'overridden' ? subclass : ''}\n`,
    'main.ts': `import { loose } from '../inputs';
import { ${imported.join(', ')} } from './lib';
${routes.includes('computed') && !isClass ? "import * as lib from './lib';" : ''}
class Row { constructor(readonly ${id}: string) {} }
interface Finder { find(query: { ${id}: string }): string }
const finder: Finder = { find: (query) => ${at(names.canonical)}(query.${id}) };
const orNone = (${id}?: string) => (${id} === undefined ? 'none' : ${at(names.canonical)}(${id}));
function attempt(run: () => unknown) { try { return run(); } catch (error) { return (error as Error).name; } }
export const result = ['ab-1', 'CD-20', 'nonsense', ''].map((value) => [
${calls.map((call) => `  attempt(() => ${call}),`).join('\n')}
]);\n`,
    ...(hasScript && { 'script.js': `exports.result = require('./lib').${at(names.canonical)}('ab-3');\n` }),
  };
}
