import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { beforeEach, describe, expect, test } from 'vitest';
import { asHtml } from '../../src/cli/scan/html.js';
import { asMarkdown } from '../../src/cli/scan/markdown.js';
import { lineHashOf } from '../../src/cli/scan/line-hashes.js';
import { asSarif } from '../../src/cli/scan/sarif.js';
import { asText } from '../../src/cli/scan/text.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { runCli, TSCONFIG } from './run-cli.js';

const SHOP = {
  'tsconfig.json': TSCONFIG,
  'src/users.ts': `
    export interface User { id: string }
    export function ban(userId: string) { audit(userId); }
    function audit(user_id: string) {}
    export function credit(authorId: string, orderId: string) {}`,
  'src/orders.ts': `
    import { ban, credit } from './users';
    export function cancel(orderId: string, orgId: string, organizationId: string) { ban(orderId); }
    export function handle(text: string) { const { userId } = JSON.parse(text); ban(userId); }`,
  'src/wait.ts': `
    declare function pause(delayMs: number): void;
    export const wait = (delaySeconds: number) => pause(delaySeconds);`,
  'src/series.ts': `
    export function validateSeriesId(seriesId: string) { if (!/^\\w+-\\d$/.test(seriesId)) throw new Error('bad'); }
    export function canonicalSeriesId(seriesId: string) { return seriesId.toUpperCase(); }`,
  'src/sort order.ts': `export function compareSeriesIds(left: string, right: string) { return left.localeCompare(right); }`,
  'src/api.generated.ts': `export declare function f(invoiceId: string, invoiceIds: string[], userId: string): void;`,
};

async function scanned(root: string, more: string[] = []) {
  return JSON.parse((await runCli(root, ['scan', '--format', 'json', ...more])).stdout);
}

const conceptIn = (report, type: string) => report.concepts.find((concept) => concept.type === type);
const wordsOf = (command: string) => command.split(' ').slice(2);

describe('the analysis', () => {
  test('finds bugs, ranks concepts and joins clusters across files, and writes nothing', async () => {
    const root = temporaryFolder(SHOP);
    const before = contentsOf(root);
    const { stdout, exitCode } = await runCli(root, 'scan --format json');
    const report = JSON.parse(stdout);

    expect([exitCode, report.version, report.files]).toEqual([1, 1, 5]);
    expect(report.suspectedBugs).toMatchObject([
      { rule: 'no-mixed-ids', file: 'src/orders.ts', line: 3, name: 'orderId' },
      { rule: 'no-mixed-units', file: 'src/wait.ts', line: 3, name: 'delaySeconds' },
    ]);
    expect(report.concepts[0].type).toBe('OrderId');
    expect(report.concepts.map(({ type }) => type).sort()).toEqual([
      'Duration',
      'OrderId',
      'OrgId',
      'SeriesId',
      'UserId',
    ]);
    expect(conceptIn(report, 'UserId')).toMatchObject({
      names: expect.arrayContaining(['id', 'userId', 'user_id', 'authorId']),
      command: 'npx primitive-obsession brand UserId --names authorId',
    });
    expect(report.clusters).toMatchObject([
      {
        type: 'SeriesId',
        command: "npx primitive-obsession extract SeriesId --from src/series.ts --from 'src/sort order.ts'",
      },
    ]);
    expect(contentsOf(root)).toEqual(before);
  });

  test('suggests a first step that works as printed, and then shows the progress', async () => {
    const deeper = Array.from(
      { length: 30 },
      (_, n) => `export function f${n}(userId: string) { f${n + 1}(userId); }`,
    );
    const root = temporaryFolder({
      'app/tsconfig.json': TSCONFIG,
      'app/src/legacy.ts': 'export interface UserId { server: string }',
      'app/src/main.ts': `${deeper.join('\n')}\nfunction f30(userId: string) {}
        export const start = (text: string) => f0(JSON.parse(text).userId as string);`,
    });
    const before = conceptIn(await scanned(root, ['-p', 'app', '--flow']), 'UserId');
    expect(before.command).toMatch(/brand UserId --depth 1 --out app\/src\/\S+\.ts -p app$/);
    expect(before.boundaries).toEqual([{ description: 'parsed JSON', places: 1 }]);
    expect(before.flow.declarations.slice(0, 2)).toMatchObject([
      { depth: 1, from: null },
      { depth: 2, from: 0 },
    ]);

    expect((await runCli(root, wordsOf(before.command))).exitCode).toBe(0);

    const after = conceptIn(await scanned(root, ['-p', 'app']), 'UserId');
    expect([after.branded, after.casts.length]).toEqual([before.flow.steps[0].declarations, 1]);
    expect(after.command).toBe('npx primitive-obsession brand UserId --depth 2 -p app');
  });

  test('follows the record and ESLint comments', async () => {
    const root = temporaryFolder({
      ...SHOP,
      'primitive-obsession.json': JSON.stringify({
        version: 1,
        concepts: [],
        synonyms: [['org', 'order']],
        ignoreNames: ['delay*'],
      }),
      'src/orders.ts': SHOP['src/orders.ts'].replace(
        'ban(orderId); }',
        '$& // eslint-disable-line primitive-obsession/no-mixed-ids',
      ),
    });
    const report = await scanned(root);
    expect(report.suspectedBugs).toEqual([]);
    expect(report.concepts.map(({ type }) => type)).not.toContain('Duration');
    expect(conceptIn(report, 'OrderId').names).toContain('orgId');
  });

  test('gives the output that docs/scan.md shows', async () => {
    const { stdout } = await runCli(temporaryFolder(SHOP), 'scan');
    expect(readFileSync('docs/scan.md', 'utf8')).toContain(stdout);
  });

  test('finds mixed units that only a local, a known API or a helper shows', async () => {
    const root = temporaryFolder({
      'tsconfig.json': TSCONFIG,
      'src/a.ts': `
        declare function pause(delayMs: number): void;
        const current = () => Math.floor(Date.now() / 1000);
        export function a(ttlSeconds: number) { const amount = ttlSeconds; pause(amount); }
        export function b(token: { exp: number }) { return token.exp < Date.now(); }
        export function c() { pause(current()); }`,
    });
    expect((await scanned(root)).suspectedBugs.map(({ line }) => line)).toEqual([4, 5, 6]);
  });

  test('says so when there is nothing to find', async () => {
    const root = temporaryFolder({ 'tsconfig.json': TSCONFIG, 'src/a.ts': 'export const one: number = 1;' });
    expect(await runCli(root, 'scan')).toMatchObject({
      exitCode: 0,
      stdout: '1 file scanned: 0 suspected bugs, 0 concepts, 0 utility clusters.\n',
    });
  });
});

describe('the reporters', () => {
  const ODD_TEXT = '<img src=x> | *a* [b](c) \u001b[2J';
  let [report, view] = [];

  beforeEach(async () => {
    report ??= await scanned(temporaryFolder(SHOP), ['--flow']);
    Object.assign(report.suspectedBugs[0], { file: `src/${ODD_TEXT}.ts`, message: `\`id\` ${ODD_TEXT}` });
    report.concepts[0].flow.declarations[0].file = ODD_TEXT;
    view = { cwd: report.root, paint: (_, text) => text, showsAll: false, toolVersion: '1.2.3' };
  });

  test('text fits one screen unless all is asked for', () => {
    const many = (items) => Array.from({ length: 20 }, () => items[0]);
    const large = {
      ...report,
      suspectedBugs: many(report.suspectedBugs).map((bug, index) => ({
        ...bug,
        cause: `cause ${index % 5}`,
      })),
      concepts: many(report.concepts),
      clusters: many(report.clusters),
    };
    const text = asText(large, view);
    expect(text.split('\n').length).toBeLessThanOrEqual(24);
    expect(text).toMatch(/Suspected bugs[^]*Concepts, by payoff {2}\(6 of 20; --all[^]*Utility clusters/);
    expect(text).toMatch(/5 suspected bugs in 20 places[^]*and 3 more places with this cause/);
    expect(asText(large, { ...view, showsAll: true }).match(/In 4 places, cause \d:/g)).toHaveLength(5);
    expect(text).not.toContain('\u001b');
    expect(asText(large, { ...view, showsAll: true }).match(/brand OrderId/g)).toHaveLength(20);
  });

  test('Markdown keeps text as text', () => {
    const markdown = asMarkdown(report, view);
    expect(markdown).toContain('`id` \\<img src=x\\> \\| \\*a\\* \\[b\\](c)');
    expect(markdown).toContain(
      '| `OrderId` | 2 | 2 | 0 | 0% | 0 | `npx primitive-obsession brand OrderId` |',
    );
  });

  test('SARIF validates against the 2.1.0 schema', () => {
    const schemaFile = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
    const ajv = new Ajv({ schemaId: 'auto', logger: false });
    ajv.addMetaSchema(
      JSON.parse(readFileSync('node_modules/ajv/lib/refs/json-schema-draft-04.json', 'utf8')),
    );
    const validate = ajv.compile(JSON.parse(readFileSync(schemaFile, 'utf8')));
    const log = JSON.parse(asSarif(report, view));

    expect(validate(log), ajv.errorsText(validate.errors)).toBe(true);
    expect(log.runs[0].results.map(({ level }) => level)).toEqual([
      'error',
      'error',
      ...Array(6).fill('note'),
    ]);
    log.runs[0].results[0].level = 'grave';
    expect(validate(log)).toBe(false);
  });

  test('SARIF has what GitHub requires, and its fingerprints outlive a move', async () => {
    const runOf = async (files) =>
      JSON.parse((await runCli(temporaryFolder(files), 'scan --format sarif')).stdout).runs[0];
    const fingerprintsOf = ({ results }) =>
      results.map(({ ruleId, partialFingerprints }) => ruleId + partialFingerprints.primaryLocationLineHash);
    const run = await runOf(SHOP);
    for (const rule of run.tool.driver.rules) {
      expect(rule).toMatchObject({
        fullDescription: { text: expect.any(String) },
        help: { text: expect.stringContaining(rule.helpUri) },
      });
    }
    const marked = run.results
      .flatMap(({ locations, relatedLocations }) => [...locations, ...relatedLocations])
      .map(({ physicalLocation: { artifactLocation, region } }) => {
        const lines = SHOP[decodeURIComponent(artifactLocation.uri)].split('\n');
        return lines[region.endLine - 1].slice(region.startColumn - 1, region.endColumn - 1);
      });
    expect(marked).toEqual(expect.arrayContaining(['delaySeconds', 'orderId', 'string', 'validateSeriesId']));
    expect(marked.filter((text) => !/^\w{2,}$/.test(text))).toEqual([]);
    expect(new Set(fingerprintsOf(run)).size).toBe(run.results.length);
    const moved = await runOf({ ...SHOP, 'src/orders.ts': `// A new line.\n${SHOP['src/orders.ts']}` });
    expect(fingerprintsOf(moved)).toEqual(fingerprintsOf(run));
  });

  test("a line's hash is the one that GitHub's upload action computes", () => {
    expect(lineHashOf('', 1)).toBe('c129715d7a2bc9a3:1');
    expect([1, 4].map((line) => lineHashOf(' a\r\nb\n  \t\tc\r d', line))).toEqual([
      '271789c17abda88f:1',
      'a23a3dc5e078b07b:1',
    ]);
    expect(lineHashOf('again\n'.repeat(50), 3)).toMatch(/:3$/);
  });

  test('the HTML page loads nothing, keeps text as text, and offers each step', () => {
    const page = asHtml(report, view);
    expect(page).not.toMatch(/<img|<link|<script src|https?:|url\(/);
    expect(page).toContain('&#60;img src=x&#62;');
    expect(page.match(/aria-label="How /g)).toHaveLength(report.concepts.length);
    expect(page).toContain('aria-label="The entities and their references"');
    for (const { command } of report.concepts.flatMap(({ flow }) => flow.steps))
      expect(page).toContain(`data-command="${command}"`);
  });

  test('docs/scan.md describes every key of the JSON', () => {
    const keys = new Set<string>();
    JSON.stringify(report, (key, value) => (/^[a-z]/.test(key) && keys.add(key), value));
    const page = readFileSync('docs/scan.md', 'utf8');
    expect([...keys].filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
  });
});
