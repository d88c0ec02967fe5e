import { execFile } from 'node:child_process';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createTransform } from '../../src/cli/jscodeshift.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { runCli, TSCONFIG } from './run-cli.js';

const FILES = {
  'tsconfig.json': TSCONFIG,
  'src/a.ts': '\uFEFFexport function load(userId: string) {\r\n\treturn userId\r\n}',
  'src/b.ts': Buffer.from('\uFEFFexport interface Post {\n  sender: string;\n}\n', 'utf16le'),
  'src/c.ts': Buffer.from('// caf\xe9\nexport const c = (userId: string) => userId;\n', 'latin1'),
  'src/d.ts': 'export const untouched = 1;\n',
};

function jscodeshift(cwd: string, args: string, codemod = 'brand') {
  const command = [
    path.resolve('node_modules/jscodeshift/bin/jscodeshift.js'),
    '-t',
    path.resolve(`codemods/${codemod}.cjs`),
    '--no-babel',
    ...args.split(' '),
  ];
  return new Promise<{ status: unknown; stdout: string }>((resolve) => {
    execFile(process.execPath, command, { cwd, env: { ...process.env, NO_COLOR: '1' } }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout }),
    );
  });
}

async function migratedByCli() {
  const root = temporaryFolder(FILES);
  await runCli(root, 'brand UserId --names sender');
  return contentsOf(root);
}

describe('under jscodeshift', () => {
  it('plans in band, in the project that the files are in', async () => {
    const root = temporaryFolder(FILES);
    const { status, stdout } = await jscodeshift(
      temporaryFolder(),
      `${root}/src --type=UserId --names=sender --run-in-band`,
    );
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/3 declarations retyped[^]*0 errors\n1 unmodified\n0 skipped\n3 ok/),
    ]);
    expect(contentsOf(root)).toEqual(await migratedByCli());
  });

  it('takes every id at once', async () => {
    const files = {
      ...FILES,
      'src/d.ts': 'export interface User { id: string }\nexport interface Team { id: string }\n',
    };
    const [root, byCli] = [temporaryFolder(files), temporaryFolder(files)];
    expect((await jscodeshift(root, 'src --ids --run-in-band')).status).toBe(0);
    await runCli(byCli, 'brand --ids');
    expect(contentsOf(root)).toEqual(contentsOf(byCli));
    expect(Object.keys(contentsOf(root))).toContain('src/types/ids.ts');
  });

  it('applies a saved plan from several processes at once, and not in a dry run', async () => {
    const root = temporaryFolder(FILES);
    const [before, planFile] = [contentsOf(root), `${temporaryFolder()}/plan.json`];
    await runCli(root, `brand UserId --names sender --plan ${planFile}`);

    const dry = await jscodeshift(root, `src --plan=${planFile} --dry --print --run-in-band`);
    expect(dry.stdout).toContain('load(userId: UserId)');
    expect(contentsOf(root)).toEqual(before);

    // jscodeshift starts one worker on a small machine, so the rivals are whole runs.
    const shares = ['src/a.ts src/b.ts', 'src/c.ts src/d.ts'];
    const runs = await Promise.all(
      shares.map((files) => jscodeshift(root, `${files} --plan=${planFile} --fail-on-error`)),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 0]);
    expect(contentsOf(root)).toEqual(await migratedByCli());
  });

  it('extracts as the command does', async () => {
    const files = {
      'tsconfig.json': TSCONFIG,
      'src/skus.ts': `export const isValidSku = (sku: string) => sku.length > 2;\nexport const normalizeSku = (sku: string) => sku.trim();\n`,
    };
    const [root, byCli] = [temporaryFolder(files), temporaryFolder(files)];
    await runCli(byCli, 'extract Sku');
    const { status } = await jscodeshift(root, 'src --type=Sku --from=src/skus.ts --run-in-band', 'extract');
    expect([status, contentsOf(root)]).toEqual([0, contentsOf(byCli)]);
    expect(contentsOf(root)['src/sku.ts']).toContain('canonical: normalizeSku');
  });

  it('refuses to plan in workers with the command to use', async () => {
    const root = temporaryFolder(FILES);
    const before = contentsOf(root);
    const { status, stdout } = await jscodeshift(root, 'src/a.ts --type=SeriesId --fail-on-error', 'extract');
    expect(stdout).toMatch(
      /--type=SeriesId --run-in-band.*primitive-obsession extract SeriesId --plan plan\.json/,
    );
    expect(stdout).not.toMatch(/^\s+at /m);
    expect([status, contentsOf(root)]).toEqual([1, before]);
  });

  it.each([
    [{ dept: 1 }, 'Did you mean --depth?'],
    [{ 'dry-run': true }, 'use --dry --print'],
    [{ explain: 'src/a.ts:1' }, 'is for "npx primitive-obsession brand"'],
    [{ plan: true }, '--plan needs a value'],
  ])('refuses the option %j, once', (option, message) => {
    onTestFinished(() => void (process.exitCode = undefined));
    const file = { path: `${temporaryFolder(FILES)}/src/a.ts`, source: 'old' };
    const [transform, options] = [createTransform('brand'), { type: 'UserId', runInBand: true, ...option }];
    expect(() => transform(file, {}, options)).toThrow(message);
    expect(transform(file, {}, options)).toBe('old');
  });
});
