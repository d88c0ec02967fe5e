// What each release wrote and offered must keep working: see docs/stability.md.
// The fixtures come from record-release.mjs. Never edit them to make a test pass.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { plugin } from '../../src/plugin.js';
import { runCli } from '../cli/run-cli.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { lint } from '../rules/declaration-rules.js';
import { publicNamesOf } from './public-names.mjs';

const FIXTURES = path.join(import.meta.dirname, 'fixtures');

describe.each(fs.readdirSync(FIXTURES).filter((name) => /^\d/.test(name)))('release %s', (version) => {
  const fixture = (name: string) => path.join(FIXTURES, version, name);

  function migratedProject() {
    const root = temporaryFolder();
    fs.cpSync(fixture('before'), root, { recursive: true });
    return root;
  }

  test('every public name is still there', async () => {
    const project = migratedProject();
    const run = (args: string) => runCli(project, args);
    const today = new Set(await publicNamesOf({ folder: path.resolve('.'), project, run }));
    const released = fs.readFileSync(fixture('public-names.txt'), 'utf8').trim().split('\n');
    expect(released.filter((name) => !today.has(name))).toEqual([]);
  });

  test('its saved plan gives the same files, once', async () => {
    const root = migratedProject();
    for (const outcome of ['written', 'unchanged']) {
      const { stdout, stderr } = await runCli(root, ['apply', fixture('plan.json'), '--json']);
      expect(stderr).toBe('');
      expect(JSON.parse(stdout).outcome).toBe(outcome);
      expect(contentsOf(root)).toEqual(contentsOf(fixture('after')));
    }
  });

  test('the rules follow its record', () => {
    const settings = plugin.loadSettings({ from: fixture('before') })['primitive-obsession'];
    const reports = lint('function notify(sender: string) {}', {
      rules: { 'no-primitive-id': {} },
      settings,
    });
    expect(reports).toMatchObject([{ message: expect.stringContaining('UserId') }]);
  });

  test('brand continues from its record and its type', async () => {
    const root = migratedProject();
    fs.writeFileSync(`${root}/src/notify.ts`, 'export const notify = (sender: string) => sender;\n');
    const { module, changes } = JSON.parse((await runCli(root, 'brand UserId --json')).stdout);
    expect(module).toBe('src/types/user-id.ts');
    expect(changes.map(({ file }) => file)).toContain('src/notify.ts');
    expect(fs.readFileSync(`${root}/src/notify.ts`, 'utf8')).toContain('sender: UserId');
  });

  test('adding a concept to its record keeps the others', async () => {
    const root = migratedProject();
    const concepts = () => JSON.parse(fs.readFileSync(`${root}/primitive-obsession.json`, 'utf8')).concepts;
    // This release recorded `Instant` with the kind "id", which a later one may correct.
    const before = concepts().map((concept) =>
      concept.type === 'Instant' ? { ...concept, kind: expect.stringMatching(/^(id|instant)$/) } : concept,
    );
    expect((await runCli(root, 'generate Email')).exitCode).toBe(0);
    expect(concepts()).toEqual(
      expect.arrayContaining([...before, expect.objectContaining({ type: 'Email' })]),
    );
  });
});
