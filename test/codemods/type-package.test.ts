import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BIN_FILE, runCli } from '../cli/run-cli.js';
import { project } from './brand/project.js';
import { workspace } from './workspace.js';

const bill = 'export const bill = (orderId: string) => orderId;\n';

const twoApps = () =>
  workspace({
    'libs/maths': {
      manifest: {
        exports: { '.': './src/node.ts', './node': './src/node.ts', './browser': './src/browser.ts' },
      },
      files: { 'src/node.ts': 'export const twice = 2;\n', 'src/browser.ts': 'export const half = 0.5;\n' },
    },
    'apps/api': { uses: ['maths'], files: { 'src/bill.ts': `import '@x/maths/node';\n${bill}` } },
    'apps/web': { uses: ['maths'], files: { 'src/show.ts': `import '@x/maths/browser';\n${bill}` } },
  });

const commandsIn = (text: string) =>
  [...text.matchAll(/npx primitive-obsession (.*)/g)].map(([, words]) => words!);

test.each(['.', 'apps/web'])(
  'from %s, packages that share nothing related are migrated by the commands that the error gives',
  async (folder) => {
    const app = twoApps();
    const cwd = `${app.root}/${folder}`;
    const { exitCode, stderr } = await runCli(cwd, 'brand OrderId --names order');
    expect(exitCode).not.toBe(0);
    expect(stderr).toContain('apps/api, apps/web, and they share no package that has to do with it');
    expect(fs.existsSync(`${app.root}/primitive-obsession.json`)).toBe(false);

    const [first, second] = commandsIn(stderr);
    for (const command of [first!, second!]) expect((await runCli(cwd, command)).exitCode).toBe(0);
    for (const file of ['apps/api/src/bill.ts', 'apps/web/src/show.ts'])
      expect(app.read(file)).toMatch(
        /import type \{ OrderId \} from '.\/types\/order-id';\n.*orderId: OrderId/,
      );
    expect(JSON.parse(app.read('primitive-obsession.json')).concepts).toEqual([
      {
        type: 'OrderId',
        kind: 'id',
        module: 'apps/api/src/types/order-id.ts',
        names: ['order'],
        otherModules: ['apps/web/src/types/order-id.ts'],
      },
    ]);

    for (const command of [first!, second!, 'brand OrderId']) {
      const { changes, report } = JSON.parse((await runCli(cwd, `${command} --dry-run --json`)).stdout);
      expect([changes ?? [], report.heldBack]).toEqual([[], []]);
    }
  },
);

test('--out can choose the unrelated package, which each importer enters as it already does', async () => {
  const app = twoApps();
  const command = commandsIn((await runCli(app.root, 'brand OrderId')).stderr).at(-1)!;
  expect(command).toBe('brand OrderId --out libs/maths');
  expect((await runCli(app.root, command)).exitCode).toBe(0);
  expect(app.read('apps/api/src/bill.ts')).toContain("import type { OrderId } from '@x/maths/node';");
  expect(app.read('apps/web/src/show.ts')).toContain("import type { OrderId } from '@x/maths/browser';");
  expect(app.read('libs/maths/src/browser.ts')).toContain("export type { OrderId } from './types/order-id';");
});

test('scan suggests a command that runs where the packages share nothing related', async () => {
  const app = twoApps();
  const [{ command }] = JSON.parse((await runCli(app.root, 'scan --all --json')).stdout).concepts;
  expect((await runCli(app.root, commandsIn(command)[0]!)).exitCode).toBe(0);
  expect(app.read('apps/api/src/bill.ts')).toContain('orderId: OrderId');
});

const withShared = () =>
  workspace({
    'libs/shared': {
      manifest: { main: 'index.ts' },
      files: { 'index.ts': 'export {};\n', 'types/orders.ts': 'export const LIMIT = 1;\n' },
    },
    'apps/api': { uses: ['shared'], files: { 'bill.ts': `import '@x/shared/types/orders';\n${bill}` } },
    'apps/web': { uses: ['shared'], files: { 'show.ts': bill } },
    'apps/landing': { files: { 'page.ts': bill } },
  });

test('a package for shared code takes the type, and one that does not depend on it is held back by name', () => {
  const app = withShared();
  expect(app.brand('OrderId').heldBack).toMatchObject([
    { file: 'apps/landing/page.ts', reason: expect.stringContaining('its package, apps/landing,') },
  ]);
  for (const file of ['apps/api/bill.ts', 'apps/web/show.ts'])
    expect(app.read(file)).toContain("import type { OrderId } from '@x/shared/types/order-id';");
  expect(app.read('libs/shared/index.ts')).toBe('export {};\n');

  app.brand('OrderId', { scope: ['apps/landing'] });
  expect(app.read('apps/landing/page.ts')).toContain("from './types/order-id';");
});

test('a step within --scope puts the type where later steps can reach it', () => {
  const app = withShared();
  app.brand('OrderId', { scope: ['apps/web'] });
  expect(app.read('apps/web/show.ts')).toContain("from '@x/shared/types/order-id';");
});

test('generate takes the shared package or the one where it runs, and otherwise asks', async () => {
  const shared = withShared();
  await runCli(shared.root, 'generate Email');
  expect(shared.read('libs/shared/types/email.ts')).toContain('export type Email');

  const app = twoApps();
  expect(commandsIn((await runCli(app.root, 'generate Email')).stderr)).toContain(
    'generate Email --out apps/api',
  );
  await runCli(`${app.root}/apps/web`, 'generate Email');
  expect((await runCli(app.root, 'generate Email --out apps/api')).exitCode).toBe(0);
  expect(JSON.parse(app.read('primitive-obsession.json')).concepts).toMatchObject([
    { module: 'apps/web/src/types/email.ts', otherModules: ['apps/api/src/types/email.ts'] },
  ]);
});

test.each(['src/domain', 'src/domain/', 'src/lib.v2'])('--out takes the folder %s', async (folder) => {
  const app = project({ 'src/billOrder.ts': bill, 'src/lib.v2/one.ts': 'export {};\n' });
  for (const run of [1, 2])
    expect((await runCli(app.root, `brand OrderId --out ${folder}`)).exitCode, `run ${run}`).toBe(0);
  expect(app.read(`${folder}/orderId.ts`)).toContain('export type OrderId');
});

test('the built command spells an import from another package', () => {
  const app = withShared();
  execFileSync(process.execPath, [BIN_FILE, 'brand', 'OrderId'], { cwd: app.root, stdio: 'pipe' });
  expect(app.read('apps/web/show.ts')).toContain("from '@x/shared/types/order-id';");
});
