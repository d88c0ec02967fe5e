import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/edits/changes.js';
import { editImports, type ImportChanges } from '../../src/edits/import-editor.js';
import { bindingsOf, readImports, skimImports } from '../../src/edits/import-syntax.js';
import { temporaryFolder } from '../files/temporary-folder.js';

const style = { quote: "'", semicolon: ';', lineEnd: '\n', bracePadding: ' ' } as const;
const parse = (text: string) => ts.createSourceFile('a.ts', text, ts.ScriptTarget.Latest, true);

function importsIn(text: string) {
  const statements = parse(text).statements.filter(ts.isImportDeclaration);
  return readImports(
    text,
    statements.map((node) => ({ start: node.getStart(), end: node.end })),
  );
}

function edited(
  text: string,
  changes: ImportChanges,
  others: string[] = [],
  examples = [text, ...others].map(skimImports),
) {
  const file = {
    ...importsIn(text),
    codeStart: 0,
    commentsAbove: [],
    style,
    examples,
    keepsEmptyImports: false,
  };
  return applyEdits(text, editImports(file, changes));
}

const id = (specifier: string, isType = true) => ({ add: [{ exported: 'Id', specifier, isType }] });

/** `|` is a blank line, `T:` marks an `import type`, `!` an import without names, and `+` the new one. */
function lines(short: string, withNew = true) {
  const statements = short.split(' ').flatMap((word, index) => {
    const [, isNew, isBare, isType, specifier] = /^(\+)?(!)?(T:)?(.*)/.exec(word)!;
    if (word === '|') return '';
    if (isNew && !withNew) return [];
    const clause = isBare ? '' : `${isType ? 'type ' : ''}{ ${isNew ? 'Id' : `a${index}`} } from `;
    return `import ${clause}'${specifier}';`;
  });
  return `${statements
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()}\n\nrun();\n`;
}

describe('a new line goes where the order has it', () => {
  test.each([
    ['packages, then aliases', 'zod @/components/box +T:@/domain/id @/lib/limits', []],
    ['an alias after the packages', 'node:fs zod +T:@/types/id ./a', []],
    ['a package after those of Node', 'node:fs +T:@acme/ids zod', []],
    ['the farthest folder first', '../../a +T:../types/id ../z ./a', []],
    ['first of all', '+T:./a ./b', []],
    ['numbers by their value', './v2 +T:./v9 ./v10', []],
    ['capitals first, where the others have them so', './Z ./a +T:./b', []],
    ['at the start of its group', 'zod | +T:@/a @/b | ./a', []],
    ['at the end of its group', 'zod | @/a +T:@/b | ./a', []],
    ['in a group of its own', 'zod | +T:@/types/id | ./a', []],
    ['in a new last group', 'zod | +T:./id', ['react | ./a']],
    ['in no new group where the package has none', 'zod +T:./id', ['react ./a']],
    ['below an import that must run first', '!reflect-metadata +T:./a ./b', []],
    ['above the styles', './a +T:./b !./a.css', []],
    ['import/order with types last', 'zod ./z | +T:./id', ['react ./b | T:./a']],
    ['import/order with siblings before parents', './a +T:./id ../a', ['./b ../b']],
    ['types first in each group', 'zod | +T:@x/z @x/a | ./a', ['T:zod react | T:@x/c @x/b | T:./b ./a']],
    ['aliases among the packages', 'react +T:@/id clsx', ['react @/a @radix/b zod', 'react @/b clsx']],
    ['a scope after the other packages', 'jsdom zod | +T:@x/id', ['react | @x/a', 'vite | @x/b']],
    ['beside its like in a file that is not sorted', './z ./a +T:./zz zod react', []],
  ])('%s', (_, short, others) => {
    const [, isType, specifier] = /\+(T:)?(\S+)/.exec(short)!;
    const examples = others.map((other) => lines(other));
    expect(edited(lines(short, false), id(specifier!, Boolean(isType)), examples)).toBe(lines(short));
  });

  test('not between an import and its directive, nor above a header', () => {
    const added = "import type { Id } from './a';\n";
    const rest = "// @ts-expect-error\nimport b from './b'; // why\n";
    expect(edited(`// Utilities\n${rest}`, id('./a'))).toBe(`// Utilities\n${added}${rest}`);
    expect(edited(rest, id('./c'))).toBe(rest + added.replace('./a', './c'));
  });
});

test.each([
  ['{ a, z }', '{ a, type Id, z }', ''],
  ['{ A, Z, a }', '{ A, type Id, Z, a }', ''],
  ['{ z, a }', '{ z, a, type Id }', ''],
  ['{ a, z }', '{ a, z, type Id }', "import { y, type B } from 'b';"],
  ['{ a, z }', '{ type Id, a, z }', "import { type Y, b } from 'b';"],
  ['type { A, Z }', 'type { A, Id, Z }', ''],
  ['d, {\n  a, // one, }\n  z,\n}', 'd, {\n  a, // one, }\n  type Id,\n  z,\n}', ''],
  ['{ a }', "type { Id } from './m';\nimport { a }", "import type { B } from 'b';\nimport { b } from 'b';"],
])('a type joins %j as %j', (before, after, other) => {
  expect(edited(`import ${before} from './m';`, id('./m'), [other])).toBe(`import ${after} from './m';`);
});

test.each([
  ['{ type Id }', '{ Id }'],
  ['type { Id }', '{ Id }'],
  ['type { A, Id }', '{ type A, Id }'],
  ["type { Id } from './m';\nimport { a }", '{ a, Id }'],
])('%j becomes %j when the value is needed', (before, after) => {
  const mixed = "import { a, type B } from 'b';";
  expect(edited(`import ${before} from './m';`, id('./m', false), [mixed])).toBe(
    `import ${after} from './m';`,
  );
});

test('whatever is removed and added, the result parses and has just the names that it should', () => {
  const text =
    "import 'first';\nimport a, { b, type c as d, e } from './a';\n\nimport f, * as g from './b' // why\n" +
    "import type {\n  h,\n  i,\n} from './c';\nimport type from './d';\n\nrun();\n";
  const names = [...'abdefghi', 'type'];
  const additions = fc.uniqueArray(
    fc.record({
      exported: fc.constantFrom('A', 'X', 'Y', 'h'),
      specifier: fc.constantFrom('./a', './b', './c', 'zod', './z'),
      isType: fc.boolean(),
    }),
    { selector: ({ exported }) => exported },
  );
  fc.assert(
    fc.property(fc.subarray(names), additions, (remove, add) => {
      const result = edited(text, { remove, add });
      expect((parse(result) as unknown as { parseDiagnostics: [] }).parseDiagnostics).toEqual([]);
      const wanted = new Set([
        ...names.filter((name) => !remove.includes(name)),
        ...add.map((one) => one.exported),
      ]);
      const found = importsIn(result).statements.flatMap(bindingsOf);
      expect(found.map(({ local }) => local).sort()).toEqual([...wanted].sort());
      expect(result).toMatch(/^import 'first';\n[^]*(?<!\n)\n\nrun\(\);\n$|^import 'first';\n\nrun/);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('imports that Biome has sorted stay as Biome would have them', () => {
  const roots = ['', 'node:', '@acme/', '@/', '@/lib/', '../', '../../', './', './lib/', '~/', '#'];
  const words = ['a', 'Box', 'box', 'box-list', 'boxes', 'box.item', 'v2', 'v10', 'types', 'Zed', 'use_it'];
  const specifier = fc
    .tuple(fc.constantFrom(...roots), fc.constantFrom(...words))
    .map((parts) => parts.join('').replace(/^(node:|@acme\/)?\w+/, (name) => name.toLowerCase()));
  const files = fc.sample(fc.uniqueArray(specifier, { minLength: 8, maxLength: 12 }), {
    seed: 1,
    numRuns: 60,
  });
  const root = temporaryFolder({
    'biome.json': '{ "formatter": { "enabled": false }, "linter": { "enabled": false } }',
    ...Object.fromEntries(files.map((all, index) => [`${index}.ts`, lines(`+T:${all.join(' ')}`)])),
  });
  const biome = path.resolve('node_modules/@biomejs/biome/bin/biome');
  execFileSync(process.execPath, [biome, 'check', '--write', '.'], { cwd: root, stdio: 'pipe' });

  const sorted = files.map((_, index) => fs.readFileSync(`${root}/${index}.ts`, 'utf8'));
  const without = sorted.map((text) => text.replace(/^import type .*\n/m, ''));
  const examples = without.map(skimImports);
  expect(without.map((text, index) => edited(text, id(files[index]![0]!), [], examples))).toEqual(sorted);
});
