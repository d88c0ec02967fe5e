// Each case is a module `lib` that declares a time, and callers that reach it in one way with a few values.
import fc from 'fast-check';

const NAMES = {
  ttlSeconds: [' * 1000', ' / 60'],
  delayMinutes: [' * 60 * 1000', ' * 60000', ' * 60'],
  leaseHours: [' * 60 * 60 * 1000', ' * (3600 * 1000)', ' * 60 * 60'],
  retentionDays: [' * 24 * 60 * 60 * 1000', ' * 24'],
  timeoutMs: [' / 1000', ''],
  expiresAtSeconds: [' * 1000'],
  sentAtMs: [' / 1000', ''],
};

/** `x` reads the time, and `scaled` converts it. */
const USES = [
  ({ scaled }) => scaled,
  ({ scaled }) => `1 + ${scaled}`,
  ({ scaled }) => `Math.round(${scaled})`,
  ({ x, scaled }) => `${x} > 0 ? ${scaled} : 'never'`,
  ({ x }) => `\`\${${x}}\``,
  ({ x }) => `${x} % 7`,
  ({ x }) => `typeof ${x}`,
  ({ x }) => `${x} || 'none'`,
  ({ x, name }) => `JSON.stringify({ ${x === name ? x : `${name}: ${x}`} })`,
  ({ x }) => `pass(${x})`,
  ({ x, toMilliseconds }) => `wait(${x}${toMilliseconds})`,
  ({ x }) => `inner(${x})`,
];

const CONSTANTS = [
  '0',
  '1',
  '30',
  '-1',
  '90',
  '5 * 60',
  '0.5',
  '1.1',
  '4.35',
  '16.1',
  '1 / 3',
  '0.0001',
  '1e21',
  'FIXED',
  'LIMITS.short',
];
const COMPUTED = [
  'input.odd',
  'input.odd + 1',
  'input.whole',
  'Math.ceil(input.odd)',
  'input.odd * 3',
  'Infinity',
  'NaN',
  'input.whole > 1 ? 2 : 4.35',
  'input.none ?? 1.005',
];
const UNTRUE = [
  'loose.text',
  'loose.missing',
  'loose.nothing',
  'table.missing',
  "table['a']",
  'typed.text',
  'typed.missing',
  'input.none!',
  'loose.text as number',
];

/** Each exports a function `use`, and runs `body` where it sees the time. */
const HOLDERS = {
  function: ({ parameter, body }) => `export function use(${parameter}) { ${body()} }`,
  arrow: ({ parameter, body }) => `export const use = (${parameter}) => { ${body()} };`,
  local: ({ name, body }) =>
    `export function use(given: number) { const ${name}: number = given; ${body()} }`,
  reassigned: ({ name, body }) =>
    `export function use(given: number) { let ${name} = 2; if (given > 1) ${name} = given; ${body()} }`,
  constant: ({ name, body, first }) =>
    `const ${name} = ${first};\nexport function use(_: unknown) { ${body()} }`,
  hiddenMethod: ({ parameter, body, first }) =>
    `class Box { #run(${parameter}) { ${body()} } run() { return this.#run(${first}); } }\nexport const use = (_: unknown) => new Box().run();`,
  hiddenField: ({ name, body, first }) =>
    `class Box { #${name} = ${first}; run() { ${body(`this.#${name}`)} } }\nexport const use = (_: unknown) => [new Box().run(), JSON.stringify(new Box())];`,
  serialisedField: ({ name, body }) =>
    `class Box { constructor(private ${name}: number) {} run() { ${body(`this.${name}`)} } }\nexport const use = (given: number) => [new Box(given).run(), JSON.stringify(new Box(given))];`,
  options: ({ name, body }) =>
    `interface Options { ${name}: number }\nfunction run({ ${name} }: Options) { ${body()} }\nexport const use = (given: number) => run(JSON.parse(JSON.stringify({ ${name}: given })) as Options);`,
  twin: ({ parameter, body }) =>
    `class Box { run(${parameter}) { ${body()} } }\nclass Twin { run(count?: number) { return [count] as any; } }\nconst boxes: Box[] = [new Box(), new Twin()];\nexport const use = (given: number) => boxes.map((box) => box.run(given));`,
  interface: ({ name, parameter, body }) =>
    `interface Runner { run(${name}: number): unknown }\nclass Box implements Runner { run(${parameter}) { ${body()} } }\nconst runner: Runner = new Box();\nexport const use = (given: number) => [runner.run(given), (runner as any)['ru' + 'n'](given)];`,
};

/** Further ways to `use`, besides the plain calls. `script` is JavaScript that the compiler never sees. */
const ROUTES = {
  none: {},
  callback: { main: '[2.5].map(use)' },
  applied: { main: 'use.apply(null, [2.5])' },
  spread: { main: 'use(...([2.5] as [number]))' },
  table: { main: "({ use } as any)['u' + 'se'](2.5)" },
  namespace: { imports: "import * as lib from './lib';", main: 'lib.use(2.5)' },
  computed: { imports: "import * as lib from './lib';", main: "(lib as any)['u' + 'se'](2.5)" },
  renamed: { imports: "import { use as other } from './lib';", main: 'other(2.5)' },
  barrel: { imports: "import * as all from './index';", main: '(({ use }) => use(2.5))(all)' },
  script: { script: "require('./lib').use(2.5)" },
  computedScript: { script: "require('./index')['u' + 'se'](2.5)" },
};

const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, values]) => ({ weight, arbitrary: fc.constantFrom(...values) })));
const few = (arbitrary) => fc.array(arbitrary, { minLength: 1, maxLength: 3 });

export const timeCases = fc.record({
  name: fc.constantFrom(...Object.keys(NAMES)),
  factor: fc.nat(2),
  holder: weighted([1, ['function', 'arrow']], [1, Object.keys(HOLDERS)]),
  form: weighted([3, ['required']], [2, ['default', 'guarded', 'fallback', 'nullable']]),
  uses: few(weighted([1, [0, 1, 2, 10]], [1, [...USES.keys()]])),
  first: fc.constantFrom(...CONSTANTS.slice(0, -2)),
  values: fc.oneof(
    few(fc.constantFrom(...CONSTANTS)),
    few(weighted([3, CONSTANTS], [4, COMPUTED], [2, UNTRUE])),
  ),
  route: weighted([2, ['none']], [1, Object.keys(ROUTES)]),
});

/** Each value that its type lies about, where nothing else holds the parameter back. Random cases seldom get there. */
export const UNTRUE_CASES = ['required', 'default', 'guarded'].flatMap((form) =>
  UNTRUE.map((value) => ({
    name: 'ttlSeconds',
    factor: 0,
    holder: 'function',
    form,
    uses: [0, 3, 6],
    first: '30',
    values: [value],
    route: 'none',
  })),
);

export function filesOfTimeCase({ name, factor, holder, form, uses, first, values, route }) {
  const isFunction = holder === 'function' || holder === 'arrow';
  const parameter =
    {
      default: `${name} = ${first}`,
      guarded: `${name}?: number`,
      fallback: `${name}?: number`,
      nullable: `${name}: number | null`,
    }[isFunction && form] ?? `${name}: number`;
  const conversion = NAMES[name][factor % NAMES[name].length];
  const toMilliseconds = name.endsWith('Ms') ? '' : NAMES[name][0];
  function body(read = name) {
    const x = isFunction && form === 'fallback' ? `(${read} ?? ${first})` : read;
    const guard = isFunction && /guarded|nullable/.test(form) ? `if (${x} == null) return 'absent'; ` : '';
    return `${guard}return [${uses.map((use) => USES[use]({ x, name, scaled: x + conversion, toMilliseconds })).join(', ')}];`;
  }
  const absent =
    { default: [''], guarded: ['', 'undefined'], fallback: [''], nullable: ['null'] }[isFunction && form] ??
    [];
  const { imports = '', main, script } = ROUTES[route];
  const calls = [...[...values, ...absent].map((value) => `use(${value})`), ...(main ? [main] : [])];
  const helpers = [
    'const pass = (size: number) => size;',
    `const wait = (${name.includes('At') ? 'dueAtMs' : 'waitMs'}: number) => [${name.includes('At') ? 'dueAtMs' : 'waitMs'}];`,
    `function inner(${name}: number) { return ${name}${toMilliseconds}; }`,
  ].filter((_, at) => uses.includes(9 + at));
  const lib = HOLDERS[holder]({ name, parameter, body, first });
  return {
    'lib.ts': `${[...helpers, lib].join('\n')}\n`,
    ...(/barrel|computedScript/.test(route) && { 'index.ts': "export * from './lib';\n" }),
    'main.ts': `import { input, loose, table, typed, FIXED, LIMITS } from '../inputs';
import { use } from './lib';
${imports}
export const result = [${calls.join(', ')}];\n`,
    ...(script && { 'script.js': `exports.result = ${script};\n` }),
  };
}

export const INPUTS = `export const input: { odd: number; whole: number; none?: number } = { odd: 0.1 + 16, whole: 3 };
export const loose = JSON.parse('{ "text": "0", "nothing": null }');
export const typed: { text: number; missing: number } = loose;
export const table: Record<string, number> = { a: 1 / 7 };
export const FIXED = 2.2;
export const LIMITS = { short: 45 } as const;
`;
