import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../../src/user-error.js';
import { temporaryFolder } from '../../files/temporary-folder.js';
import { errorsIn, extract, load, outcomeOf, projectWith } from './extracting.js';

const VALIDATE = `export function validateSeriesId(seriesId: string): void {
  if (seriesId.length < 3) throw new RangeError('Too short');
}
`;
const EQUALS = `export function equalSeriesIds(left: string, right: string): boolean {
  return left.toUpperCase() === right.toUpperCase();
}
`;

/** Extracts, and checks what must hold of every extraction. */
function extracted(files, request = {}, options = {}) {
  const root = projectWith(files, options);
  const absolute = { ...request, from: request.from?.map((file) => `${root}/${file}`) };
  const result = extract(root, absolute);
  expect(errorsIn(root)).toEqual([]);
  expect(extract(root, absolute).changes).toEqual([]);
  return { ...result, root, code: result.files[result.module] };
}

const reasonsIn = ({ report }) => report.heldBack.map(({ name, reason }) => `${name}: ${reason}`);

describe('moving', () => {
  test('gathers several files, with their imports and with helpers of the same name', () => {
    const { code, files, root } = extracted(
      {
        'src/text/case.ts': `export default (text: string) => text.toUpperCase();\nexport type Order = number;\n`,
        'src/checks.ts': `const LIMIT = 3;\nexport const WIDTH = LIMIT * 2;\n\nfunction isValidSeriesId(value: string) {\n  return value.length >= LIMIT;\n}\n\nexport { isValidSeriesId };\n`,
        'src/text/order.ts': `import upper, { type Order } from './case.js';
import { isValidSeriesId } from '../checks.js';

export const LIMIT = 2; // Letters that count.

export default function compareSeriesIds(a: string, b: string): Order {
  return isValidSeriesId(a) ? upper(a).slice(0, LIMIT).localeCompare(upper(b).slice(0, LIMIT)) : NaN;
}
`,
        'src/main.ts': `import order, { LIMIT } from './text/order.js';\n\nexport const results = [order('abc', 'ABd'), order('a', 'b'), LIMIT];\n`,
      },
      {},
      { verbatimModuleSyntax: true },
    );
    expect(load(root, 'main').results).toEqual([0, NaN, 2]);
    expect(load(root, 'checks').WIDTH).toBe(6);
    expect(code).toContain(
      `import type { Order } from './text/case.js';\nimport upper from './text/case.js';`,
    );
    expect(code).toContain('export const LIMIT2 = 2; // Letters that count.');
    expect(files['src/text/order.ts']).toContain(`export { LIMIT2 as LIMIT } from '../series-id.js';`);
    expect(outcomeOf(() => load(root, 'series-id').SeriesId.parse('a')).thrown).toBe('TypeError');
  });

  test('turns static methods and namespace functions into functions', () => {
    const { code, files, root } = extracted({
      'src/tools.ts': `export class SeriesIdUtils {
  private static readonly SHORTEST = 3;

  /** Refuses short ones. */
  static validate(id: string): void {
    if (id.length < this.SHORTEST) throw new Error(\`Too
  short\`);
  }

  static normalize(id: string): string {
    const validate = id.trim();
    SeriesIdUtils.validate(validate);
    return validate;
  }

  static today(): number {
    return 1;
  }
}

namespace Ordering {
  export function compareSeriesIds(a: string, b: string): number {
    return a.localeCompare(b);
  }
}

export const sorted = (texts: string[]) => texts.map(SeriesIdUtils.normalize).sort(Ordering.compareSeriesIds);
`,
    });
    const { sorted, SeriesIdUtils } = load(root, 'tools');
    expect(sorted([' bcd', 'abc '])).toEqual(['abc', 'bcd']);
    expect(outcomeOf(() => SeriesIdUtils.validate('a')).message).toBe('Too\n  short');
    expect(code).toContain('/** Refuses short ones. */\nfunction validate');
    expect(files['src/tools.ts']).not.toMatch(/SHORTEST|Ordering/);
  });

  test('keeps assertions, overloads and defaults working', () => {
    const { root } = extracted({
      'src/ids.ts': `export function assertSeriesId(value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new Error('No text');
}

export function normalizeSeriesId(seriesId: string): string;
export function normalizeSeriesId(seriesId: string | undefined): string | undefined;
export function normalizeSeriesId(seriesId: string | undefined): string | undefined {
  return seriesId?.trim();
}

const DASH = '-';
export function formatSeriesId(seriesId: string, { separator }: { separator: string } = { separator: DASH }) {
  return seriesId.split('').join(separator);
}
`,
      'src/main.ts': `import { assertSeriesId, normalizeSeriesId } from './ids';

export function lengthOf(value: unknown): number {
  assertSeriesId(value);
  return normalizeSeriesId(value).length;
}
`,
    });
    expect(load(root, 'main').lengthOf(' ab ')).toBe(2);
    expect(load(root, 'ids').formatSeriesId('ab')).toBe('a-b');
  });

  test('under stripInternal, only the forward stays internal', () => {
    const root = projectWith(
      { 'src/ids.ts': `${VALIDATE}\n/** @internal */\n${EQUALS}` },
      { stripInternal: true },
    );
    const { files, module } = extract(root);
    expect(files[module]).not.toContain('@internal');
    expect(files['src/ids.ts']).toContain(' * @internal\n * @deprecated Use `SeriesId.equals`.');
  });

  test("follows the file's line ends, quotes and semicolons, and leaves its header", () => {
    const style = (code) =>
      code.replaceAll(';', '').replaceAll("'", '"').replaceAll('  ', '\t').replaceAll('\n', '\r\n');
    const { code, files } = extracted({ 'src/ids.ts': style(`// Copyright notice\n${VALIDATE}\n${EQUALS}`) });
    expect(files['src/ids.ts']).toMatch(/^\/\/ Copyright notice\r\n/);
    expect(files['src/ids.ts'] + code).not.toMatch(/[^\r]\n|;\r|'|^ {2}/m);
  });
});

describe('holding back', () => {
  test('imports past a barrel that leads back, and leaves what would still make a cycle', () => {
    const result = extracted({
      'src/index.ts': `export * from './trim';\nexport * from './ids';\n`,
      'src/trim.ts': 'export const trim = (text: string) => text.trim();\n',
      'src/store.ts': `import { size } from './ids';\n\nexport const rank = (text: string) => text.length + size;\n`,
      'src/ids.ts': `import { trim } from './index';
import { rank } from './store';

export const size = 1;
${VALIDATE}
export const canonicalSeriesId = (seriesId: string) => trim(seriesId);
export const compareSeriesIds = (a: string, b: string) => rank(a) - rank(b);
`,
    });
    expect(result.code).toContain(`import { trim } from './trim';`);
    expect(reasonsIn(result)).toEqual([
      "compareSeriesIds: not moved: it imports './store', which would import SeriesId back in a cycle",
    ]);
  });

  test('leaves functions whose state is set elsewhere, and keeps loading a file that has effects', () => {
    const result = extracted({
      'src/ids.ts': `let locale = 'en';
export const setLocale = (name: string) => void (locale = name);
const aliases = new Map<string, string>();
aliases.set('old', 'new');

export const compareSeriesIds = (a: string, b: string) => a.localeCompare(b, locale);
export const canonicalSeriesId = (seriesId: string) => aliases.get(seriesId) ?? seriesId;
${VALIDATE}`,
      'src/main.ts': `import { validateSeriesId } from './ids';\n\nvalidateSeriesId('abc');\n`,
    });
    expect(reasonsIn(result)).toEqual([
      'compareSeriesIds: not moved: it needs locale, which is assigned to by other code',
      'canonicalSeriesId: not moved: it needs aliases, which may depend on statements that run when its file loads',
    ]);
    expect(result.files['src/main.ts']).toMatch(/^import '\.\/ids';/);
  });

  test("leaves a call on its forward where the type's name is taken", () => {
    const result = extracted({
      'src/ids.ts': `${VALIDATE}\n${EQUALS}`,
      'src/main.ts': `import { validateSeriesId } from './ids';\n\nexport const check = (SeriesId: unknown) => validateSeriesId(String(SeriesId));\n`,
    });
    expect(result.files['src/main.ts']).toContain('=> validateSeriesId(');
    expect(result.report.heldBack).toMatchObject([{ file: 'src/main.ts', line: 3 }]);
  });
});

describe('errors', () => {
  test('old ones are tolerated, and a function that has one stays', () => {
    const root = projectWith({
      'src/ids.ts': `${VALIDATE}\n${EQUALS}\nexport const canonicalId = (seriesId: string): string => seriesId.upper();\n`,
      'src/index.ts': `export * from './ids';\nexport const count: number = 'none';\n`,
    });
    expect(reasonsIn(extract(root))).toEqual(['canonicalId: not moved: it has a compiler error']);
    expect(errorsIn(root)).toHaveLength(2);
  });

  test('one that the move causes in a file that it does not change is refused', () => {
    const root = projectWith({
      'src/ids.ts': `export type SeriesId = string;\n${VALIDATE}\n${EQUALS}`,
      'src/main.ts': `import type * as ids from './ids';

export const known: Record<keyof typeof ids, true> = { validateSeriesId: true, equalSeriesIds: true };
`,
    });
    expect(() => extract(root)).toThrow(/would not compile[^]*src\/main\.ts:3/);
  });
});

describe('a type that exists', () => {
  test('a plain alias becomes the brand', () => {
    const { code, files } = extracted({
      'src/ids.ts': `export type SeriesId = string;\n\n${VALIDATE}\n${EQUALS.replaceAll('string', 'SeriesId')}`,
      'src/main.ts': `import { equalSeriesIds, type SeriesId } from './ids';\n\nexport const isOwn = (id: SeriesId) => equalSeriesIds(id, id);\n`,
    });
    expect(code).toContain('export type SeriesId = string & {');
    expect(files['src/ids.ts']).toContain(`export { SeriesId } from './series-id';`);
    expect(files['src/main.ts']).toMatch(/^import \{ SeriesId \} from '\.\/series-id';\n\nexport/);
  });

  test("a brand's companion gains the functions", () => {
    const { module, code, root } = extracted({
      'src/brands.ts': `export type SeriesId = string & { readonly brand: 'SeriesId' };

export const SeriesId = {
  parse: (text: string) => text as SeriesId,
};
`,
      'src/ids.ts': `import type { SeriesId } from './brands';\n\n${EQUALS.replaceAll('string', 'SeriesId')}`,
    });
    expect(module).toBe('src/brands.ts');
    expect(code).toContain('as SeriesId,\n  equals: equalSeriesIds,\n};');
    expect(load(root, 'ids').equalSeriesIds('a', 'A')).toBe(true);
  });
});

describe('spreading', () => {
  const SERVER = {
    'src/ids.ts': `${VALIDATE}\n${EQUALS}`,
    'src/service.ts': `import { validateSeriesId } from './ids';

export function open(seriesId: string): string {
  validateSeriesId(seriesId);
  return seriesId;
}

export function close(seriesId: string): string {
  validateSeriesId(seriesId);
  return seriesId;
}
`,
    'src/main.ts': `import { close, open } from './service';

export function handle(body: string): string {
  const seriesId: string = JSON.parse(body).seriesId;
  return open(seriesId);
}

export const closeDefault = () => close('x');
`,
  };

  test('--validate parses at the boundary, and drops only the checks that cannot fail', () => {
    const { files, report, root } = extracted(SERVER, { validate: true });
    expect(files['src/main.ts']).toContain('SeriesId.parse(JSON.parse(body).seriesId)');
    expect(files['src/service.ts'].match(/SeriesId\.validate/g)).toHaveLength(1);
    expect(report.canThrow).toMatchObject([{ file: 'src/main.ts', line: 4 }]);
    expect(report.notes.join('\n')).toMatch(/removed.*service\.ts:4\.\n.*kept.*service\.ts:9\./);
    const { handle, closeDefault } = load(root, 'main');
    expect(outcomeOf(() => handle('{"seriesId":"x"}')).thrown).toBe('RangeError');
    expect(outcomeOf(closeDefault).thrown).toBe('RangeError');
  });

  test('--scope limits the retyping, not the move', () => {
    const { files, code, report, root } = extracted(SERVER, { scope: ['src/main.ts'] });
    expect(code).toContain('__brand');
    expect(files['src/service.ts']).toContain(
      'open(seriesId: string): string {\n  SeriesId.validate(seriesId);',
    );
    expect(files['src/main.ts']).toContain('const seriesId: SeriesId');
    expect(report.progress.next).toBe('npx primitive-obsession extract SeriesId');
    const next = extract(root).files;
    expect(next['src/series-id.ts']).toContain('(left: SeriesId, right: SeriesId)');
    expect(next['src/ids.ts']).toContain('(left: string, right: string)');
  });

  test('--from takes the one cluster of a file under another name', () => {
    const files = {
      ...SERVER,
      'src/ids.ts': `${SERVER['src/ids.ts']}\nexport const canonicalId = (seriesId: string) => seriesId;\n`,
    };
    const result = extracted(files, { type: 'Serial', from: ['src/ids.ts'] });
    expect(result.files['src/service.ts']).toContain('open(seriesId: Serial)');
  });
});

test('other packages get the type through the entry of the one that declares it', () => {
  const compilerOptions = {
    composite: true,
    strict: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es2015'],
    types: [],
    outDir: 'dist',
  };
  const root = temporaryFolder({
    'package.json': JSON.stringify({ workspaces: ['shared', 'app'] }),
    'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'shared' }, { path: 'app' }] }),
    'shared/package.json': JSON.stringify({ name: 'shared', types: 'dist/index.d.ts' }),
    'shared/tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, rootDir: 'src' } }),
    'shared/src/index.ts': `export { equalSeriesIds, validateSeriesId } from './ids';\n`,
    'shared/src/ids.ts': `${VALIDATE}\n${EQUALS}`,
    'app/package.json': JSON.stringify({ name: 'app', dependencies: { shared: '*' } }),
    'app/tsconfig.json': JSON.stringify({ compilerOptions, references: [{ path: '../shared' }] }),
    'app/main.ts': `import { validateSeriesId } from 'shared';\n\nvalidateSeriesId('abc');\n`,
    'node_modules/.keep': '',
  });
  symlinkSync(`${root}/shared`, `${root}/node_modules/shared`, 'junction');
  const { files } = extract(root);
  expect(files['app/main.ts']).toBe(`import { SeriesId } from 'shared';\n\nSeriesId.validate('abc');\n`);
  expect(files['shared/src/index.ts']).toContain(`export { SeriesId } from './series-id';`);
});

test('a request that cannot be met names the way out', () => {
  const root = projectWith({
    'src/ids.ts': `${VALIDATE}\n${EQUALS}\nexport const canonicalId = (seriesId: string) => seriesId;\n`,
  });
  expect(() => extract(root, { type: 'SeriesID' })).toThrow(
    /SeriesId\?\n.*\n {2}extract SeriesId --from src\/ids\.ts/,
  );
  expect(() => extract(root, { from: [`${root}/src/missing.ts`] })).toThrow(
    '--from src/missing.ts does not exist',
  );
  expect(() => extract(root, { type: 'not a name' })).toThrow(UserError);
});
