import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { git, runCli, TSCONFIG } from './run-cli.js';

const BODY = `export function greet(userId: string): string {
  return userId.concat('!');
}
`;
const IMPORT = "import type { UserId } from './ids';\n\n";
const BRANDED_BODY = BODY.replace('userId: string', 'userId: UserId');
const BRAND = 'brand UserId --out src/ids.ts';
const RECORD =
  '{\n  "version": 1,\n  "concepts": [\n    { "type": "UserId", "kind": "id", "names": ["sender"] }\n  ]\n}\n';

const crlf = (text) => text.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le');
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

/** Ways to save any text file. */
const ENCODINGS: [string, (text: string) => string | Buffer][] = [
  ['CRLF', crlf],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', (text) => utf16(text).swap16()],
  ['Windows-1252', (text) => Buffer.from(`${text}// caf\xe9 \x80\x85\n`, 'latin1')],
  ['Shift JIS', (text) => Buffer.from(`${text}// \x95\x5c\x8e\xa6\n`, 'latin1')],
  ['tabs', (text) => text.replaceAll('  ', '\t')],
  ['no final line end', (text) => text.trimEnd()],
];

describe('sources as people save them', () => {
  it.each([
    ...ENCODINGS,
    ['mixed line ends', (text) => text.replace("'!');\n", "'!');\r\n")],
    ['no semicolons', (text) => text.replaceAll(';', '')],
    ['double quotes', (text) => text.replaceAll("'", '"')],
    ['a shebang', (text) => `#!/usr/bin/env node\n\n${text}`],
    ['a directive', (text) => `'use client';\n\n${text}`],
    ['a licence header', (text) => `/*\n * Copyright © 2020\n */\n\n${text}`],
    ['a reference', (text) => `/// <reference lib="es2015" />\n\n${text}`],
    ['non-ASCII names and emoji', (text) => text.replace('greet(', 'grüße𝒳(/* 👩‍👩‍👧 */ ')],
  ])('keeps %s, in a write and in a patch', async (_form, save) => {
    const files = { 'tsconfig.json': TSCONFIG, 'src/my users.ts': save(BODY) };
    const [written, patched] = [temporaryFolder(files), temporaryFolder(files)];
    expect((await runCli(written, BRAND)).exitCode).toBe(0);
    expect(contentsOf(written)['src/my users.ts']).toBe(latin1(save(IMPORT + BRANDED_BODY)));

    git(patched, ['apply'], (await runCli(patched, `${BRAND} --dry-run`)).bytes);
    expect(contentsOf(patched)).toEqual(contentsOf(written));
  });

  it('works in a folder with spaces and brackets in its name, reached through a link', async () => {
    const top = temporaryFolder({ 'my [app] é/tsconfig.json': TSCONFIG, 'my [app] é/src/a.ts': BODY });
    fs.symlinkSync('my [app] é', `${top}/link`);
    expect((await runCli(`${top}/link`, BRAND)).exitCode).toBe(0);
    expect(fs.readFileSync(`${top}/link/src/a.ts`, 'utf8')).toBe(IMPORT + BRANDED_BODY);
  });

  it('keeps a source that is a link, and leaves alone one that leads out of the project', async () => {
    const top = temporaryFolder({
      'app/tsconfig.json': TSCONFIG,
      'app/src/a.ts': BODY,
      'app/src/kept/real.txt': BODY,
      'outside.ts': BODY,
    });
    fs.symlinkSync('kept/real.txt', `${top}/app/src/inner.ts`);
    fs.symlinkSync('../../outside.ts', `${top}/app/src/outer.ts`);
    expect((await runCli(`${top}/app`, BRAND)).exitCode).toBe(0);
    expect(contentsOf(top)).toMatchObject({
      'app/src/a.ts': IMPORT + BRANDED_BODY,
      'app/src/inner.ts': '-> kept/real.txt',
      'app/src/kept/real.txt': IMPORT + BRANDED_BODY,
      'outside.ts': BODY,
    });
  });

  it('changes nothing in a second run, or in a second use of a plan', async () => {
    const root = temporaryFolder({ 'tsconfig.json': TSCONFIG, 'src/a.ts': utf16(BODY) });
    await runCli(root, `${BRAND} --plan plan.json`);
    expect((await runCli(root, 'apply plan.json')).stdout).toContain('wrote 3 files');
    const once = contentsOf(root);
    for (const again of ['apply plan.json', BRAND]) {
      expect(await runCli(root, again)).toMatchObject({
        exitCode: 0,
        stdout: expect.stringContaining('nothing to change'),
      });
    }
    expect(contentsOf(root)).toEqual(once);
  });
});

describe('settings as people save them', () => {
  const pretty = `${JSON.stringify(JSON.parse(TSCONFIG), undefined, 2)}\n`;

  it.each([
    ...ENCODINGS.map(([form, save]) => [form, { 'tsconfig.json': save(pretty) }]),
    [
      'comments and trailing commas',
      { 'tsconfig.json': `// ours\n${pretty.replace('"src"', '"src", /* all */')}` },
    ],
    ['extends', { 'tsconfig.json': '{ "extends": ["./base config"] }', 'base config.json': pretty }],
    [
      'solution style',
      {
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': pretty,
      },
    ],
  ])('reads a tsconfig with %s', async (_form, files) => {
    const root = temporaryFolder({ ...files, 'src/a.ts': BODY });
    expect((await runCli(root, BRAND)).exitCode).toBe(0);
    expect(contentsOf(root)['src/a.ts']).toBe(IMPORT + BRANDED_BODY);
  });

  it.each(ENCODINGS)('reads and updates a record with %s', async (_form, save) => {
    const files = {
      'tsconfig.json': TSCONFIG,
      'primitive-obsession.json': save(RECORD),
      'src/a.ts': BODY.replaceAll('userId', 'sender'),
    };
    const root = temporaryFolder(files);
    expect((await runCli(root, BRAND)).exitCode).toBe(0);
    expect(contentsOf(root)).toMatchObject({
      'src/a.ts': expect.stringContaining('sender: UserId'),
      'primitive-obsession.json': latin1(save(RECORD.replace('"] }', '"], "module": "src/ids.ts" }'))),
    });
  });
});

describe('bad input', () => {
  const CASES = [
    ['no tsconfig', { 'tsconfig.json': undefined }, /no tsconfig\.json .* --project/],
    ['a broken tsconfig', { 'tsconfig.json': '{ "compilerOptions": {' }, /tsconfig\.json:1/],
    ['a tsconfig that is no object', { 'tsconfig.json': '[1]' }, /tsconfig\.json/],
    [
      'a wrong value in the tsconfig',
      { 'tsconfig.json': '{ "compilerOptions": { "strict": "yes" } }' },
      /strict/,
    ],
    ['a missing base tsconfig', { 'tsconfig.json': '{ "extends": "./gone.json" }' }, /gone\.json/],
    ['a circle of base tsconfigs', { 'tsconfig.json': '{ "extends": "./tsconfig.json" }' }, /Circularity/],
    ['a missing reference', { 'tsconfig.json': '{ "references": [{ "path": "./gone" }] }' }, /gone/],
    ['a broken package.json', { 'package.json': '{' }, /package\.json is not valid JSON/],
    [
      'dependencies that are not installed',
      {
        'package.json': '{ "dependencies": { "left-out": "1" } }',
        'src/b.ts': "export { x } from 'left-out';",
      },
      /left-out[^]*npm install/,
    ],
    ['a syntax error', { 'src/b.ts': '\nexport const = ;' }, /src\/b\.ts:2/],
    ['a merge conflict', { 'src/b.ts': '<<<<<<< ours\n=======\n>>>>>>> theirs\n' }, /src\/b\.ts:1/],
    ['a source in UTF-32', { 'src/b.ts': Buffer.from('fffe000061000000', 'hex') }, /b\.ts is in UTF-32/],
    [
      'code nested too deeply',
      { 'src/b.ts': `export const b = ${'['.repeat(5000)}${']'.repeat(5000)};` },
      /b\.ts nests .* limit/,
    ],
    ['a broken record', { 'primitive-obsession.json': '{ version' }, /primitive-obsession\.json:1:3/],
    [
      'a bad value in the record',
      { 'primitive-obsession.json': RECORD.replace('"id"', '"idd"') },
      /concepts\[0\]\.kind/,
    ],
    [
      'a name in a legacy encoding',
      { 'primitive-obsession.json': Buffer.from(RECORD.replace('sender', 'exp\xe9diteur'), 'latin1') },
      /names\[0\] .* UTF-8/,
    ],
    [
      'a record that Shift JIS breaks',
      { 'primitive-obsession.json': Buffer.from(RECORD.replace('sender', '\x95\x5c'), 'latin1') },
      /not valid JSON .* UTF-8/,
    ],
    ['a record from a newer version', { 'primitive-obsession.json': '{ "version": 9 }' }, /newer/],
  ] as const;

  async function expectRefusal(files, line, message) {
    const all = Object.entries({ 'tsconfig.json': TSCONFIG, 'src/a.ts': BODY, ...files });
    const root = temporaryFolder(Object.fromEntries(all.filter(([, content]) => content !== undefined)));
    const before = contentsOf(root);
    const { exitCode, stdout, stderr } = await runCli(root, line);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at |This is a fault/m);
    expect([exitCode, stdout, contentsOf(root)]).toEqual([2, '', before]);
  }

  it.each(CASES)('refuses %s', async (_what, files, message) => {
    for (const line of ['brand UserId', 'scan', 'extract UserId']) await expectRefusal(files, line, message);
  });

  it.each([
    ['brand UsreId', /Did you mean UserId\?/],
    ['brand UserId -p gone', /no tsconfig at .*gone/],
    ['brand UserId --out ../ids.ts', /outside the project/],
    ['brand UserId --out node_modules/ids.ts', /node_modules/],
    ['brand UserId --from src/gone.ts:1', /gone\.ts/],
    ['brand UserId --plan tsconfig.json', /exists and is not a plan/],
    ['brand UserId --plan src/new.ts', /cannot be saved as/],
    ['generate OrderId --out src/a.ts', /exists/],
  ])('refuses %s', (line, message) => expectRefusal({}, line, message));
});
