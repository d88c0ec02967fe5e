import fc from 'fast-check';
import { HOPS, SOURCES, type Vocabulary } from './shapes.js';

const FILE_COUNT = 4;
const oneOf = <Key extends string>(table: Record<Key, unknown>) =>
  fc.constantFrom(...(Object.keys(table) as Key[]));
const anyFile = fc.nat(FILE_COUNT - 1);

const MODULE_STYLES = {
  bundler: { options: { module: 'preserve' }, specifier: (file: string) => `./${file}` },
  nodeNext: { options: { module: 'nodenext' }, specifier: (file: string) => `./${file}.js` },
  verbatim: {
    options: { module: 'preserve', verbatimModuleSyntax: true },
    specifier: (file: string) => `./${file}`,
  },
  paths: {
    options: { module: 'preserve', paths: { '@/*': ['./src/*'] } },
    specifier: (file: string) => `@/${file}`,
  },
  barrel: { options: { module: 'preserve' }, specifier: () => './index' },
};

const anyFlow = fc.record(
  {
    source: oneOf(SOURCES),
    file: anyFile,
    hops: fc.array(
      fc.record(
        { shape: oneOf(HOPS), name: fc.constantFrom('own', 'own', 'role', 'id', 'value'), file: anyFile },
        { noNullPrototype: true },
      ),
      { maxLength: 4 },
    ),
    /** An earlier hop of the same entity to end in, counted round. */
    joins: fc.option(fc.nat(8), { freq: 2 }),
    entity: fc.constantFrom('user', 'user', 'user', 'post'),
  },
  { noNullPrototype: true },
);

export const anyRecipe = fc.record(
  {
    flows: fc.array(anyFlow, { minLength: 1, maxLength: 3 }),
    /** Whether a post's id is also passed where a user's belongs. */
    mixUp: fc.constantFrom(false, false, false, true),
    type: fc.constantFrom('string', 'string', 'number'),
    modules: oneOf(MODULE_STYLES),
    strict: fc.constantFrom(true, true, true, false),
    form: fc.subarray(['crlf', 'bom', 'doubleQuotes', 'noSemicolons', 'tabs', 'noFinalNewline', 'header']),
    /** The depths to go by before the unlimited run. */
    depths: fc.constantFrom([1], [2], [1, 2], [1, 3]),
  },
  { noNullPrototype: true },
);

export type Recipe = typeof anyRecipe extends fc.Arbitrary<infer Value> ? Value : never;

/** In these shapes a bare `id` would be the id of its class, interface or component. */
const HAS_OWNER = /^(property|pick|partial|indexed|spread|field|accessor|props)$/;

export const MIX_UP = 'mixedUp(postId)';

const DEPENDENCY = `export interface Listener<T> { notify(value: T): void }
export function onRequest(handler: (request: { params: Record<string, string> }) => void): void;
export function readSetting(name: string): string | undefined;
export function readList(): string[];
export function useState<T>(initial: T): [T, (value: T) => void];
export function render(element: unknown): void;
export function route(target: object, key: string): void;
`;

/** Each file's statements, without imports. */
function piecesOf({ flows, mixUp, type }: Recipe) {
  const pieces = Array.from({ length: FILE_COUNT }, (): string[] => []);
  const entries: Record<string, ((value: string) => string)[]> = { user: [], post: [] };
  pieces[0].push(
    'export function log(message: string | number): void {\nvoid message;\n}',
    `export function keepUser(userId: ${type}): void {\nvoid userId;\n}`,
    `export function keepPost(postId: ${type}): void {\nvoid postId;\n}`,
  );
  flows.forEach(({ source, file, hops, joins, entity }, flow) => {
    const [id, capitalised] = entity === 'user' ? ['userId', 'User'] : ['postId', 'Post'];
    const earlier = entries[entity];
    let next =
      (joins !== null && earlier[joins % earlier.length]) ||
      ((value: string) => `keep${capitalised}(${value});`);
    const wordsFor = (n: string, name: string): Vocabulary => ({
      n,
      name: { own: id, role: `target${capitalised}Id` }[name] ?? name,
      id,
      type,
      literal: type === 'string' ? "'a1'" : '7',
      convert: (text) => (type === 'string' ? text : `Number(${text})`),
      next,
    });
    for (const [index, hop] of [...hops.entries()].reverse()) {
      const name = hop.name === 'id' && HAS_OWNER.test(hop.shape) ? 'key' : hop.name;
      const [code, enter] = HOPS[hop.shape](wordsFor(`${flow}${index}`, name));
      pieces[hop.file].push(code);
      earlier.push((next = enter));
    }
    pieces[file].push(SOURCES[source](wordsFor(`${flow}`, 'own')));
  });
  if (mixUp) {
    pieces[0].push(`export function mixedUp(userId: ${type}): void {\nkeepUser(userId);\n}`);
    pieces[1].push(`export function openPost(postId: ${type}): void {\n${MIX_UP};\n}`);
  }
  return pieces;
}

function indented(code: string, unit: string) {
  let depth = 0;
  const lines = code.split('\n').map((untrimmed) => {
    const line = untrimmed.trim();
    if (line.startsWith('}')) depth--;
    const result = line && unit.repeat(depth) + line;
    if (line.endsWith('{')) depth++;
    return result;
  });
  return lines.join('\n');
}

function inForm(code: string, form: Recipe['form']) {
  let text = indented(code, form.includes('tabs') ? '\t' : '  ');
  if (form.includes('header')) text = `/* Licence: é 🙂 */\n'use client';\n\n${text}`;
  if (form.includes('doubleQuotes')) text = text.replaceAll("'", '"');
  if (form.includes('noSemicolons')) text = text.replace(/;(?=$| \/\/)/gm, '');
  if (!form.includes('noFinalNewline')) text += '\n';
  if (form.includes('crlf')) text = text.replaceAll('\n', '\r\n');
  return form.includes('bom') ? `\uFEFF${text}` : text;
}

/** A whole project, by path. */
export function filesOf(recipe: Recipe): Record<string, string> {
  const { options, specifier } = MODULE_STYLES[recipe.modules];
  const modules = piecesOf(recipe)
    .map((pieces, index) => ({
      file: `part${index}`,
      code: pieces.map((piece) => piece.trim()).join('\n\n'),
    }))
    .filter(({ code }) => code);
  const wire = `// Code generated by a schema compiler. DO NOT EDIT.\nexport interface Wire { userId: ${recipe.type}; postId: ${recipe.type} }\n`;
  const providers = [
    { from: 'transport', code: DEPENDENCY },
    { from: specifier('wire'), code: wire },
    ...modules.map(({ file, code }) => ({ from: specifier(file), code })),
  ];

  const files: Record<string, string> = {
    'package.json': JSON.stringify({ private: true, type: 'module', dependencies: { transport: '1' } }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: {
        ...options,
        strict: recipe.strict,
        target: 'es2022',
        lib: ['es2022'],
        types: [],
        jsx: 'preserve',
        declaration: true,
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        skipLibCheck: true,
      },
      include: ['src'],
    }),
    'node_modules/transport/package.json': JSON.stringify({ name: 'transport', types: 'index.d.ts' }),
    'node_modules/transport/index.d.ts': DEPENDENCY,
    'src/wire.ts': wire,
  };
  for (const { file, code } of modules) {
    const imports = providers
      .filter((provider) => provider.code !== code)
      .flatMap((provider) => {
        const used = [...provider.code.matchAll(/export (\w+) (\w+)/g)].filter(([, , name]) =>
          new RegExp(`\\b${name}\\b`).test(code),
        );
        return ['type ', ''].flatMap((modifier) => {
          const names = used
            .filter(([, kind]) => /interface|type/.test(kind) === Boolean(modifier))
            .map(([, , name]) => name);
          return names.length > 0
            ? [`import ${modifier}{ ${[...new Set(names)].join(', ')} } from '${provider.from}';\n`]
            : [];
        });
      });
    const extension = code.includes('/>') ? 'tsx' : 'ts';
    files[`src/${file}.${extension}`] = inForm(`${imports.join('')}\n${code}`.trim(), recipe.form);
  }
  if (recipe.modules === 'barrel') {
    const exports = ['wire', ...modules.map(({ file }) => file)].map((file) => `export * from './${file}';`);
    files['src/index.ts'] = inForm(exports.join('\n'), recipe.form);
  }
  return files;
}
