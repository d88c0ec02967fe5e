import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { copyExample } from '../../examples/copy.mjs';
import { runCli } from '../cli/run-cli.js';
import { temporaryFolder } from '../files/temporary-folder.js';

const readme = readFileSync('README.md', 'utf8');
const block = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, 'm').exec(readme)![1]!;

function example() {
  const root = temporaryFolder();
  copyExample(root);
  return root;
}

test('its diff is part of the patch for the example', async () => {
  const { stdout } = await runCli(example(), 'brand --ids --dry-run');
  const shown = block('diff').split('\n').filter(Boolean);
  expect(shown).not.toEqual([]);
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(shown));
});

test('its ESLint config reports on the example', async () => {
  const cwd = example();
  symlinkSync(path.resolve('node_modules/eslint'), path.join(cwd, 'node_modules/eslint'), 'junction');
  writeFileSync(path.join(cwd, 'eslint.config.mjs'), block('js'));
  const results = await new ESLint({ cwd }).lintFiles('src');
  expect(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId))).toContain(
    'primitive-obsession/no-primitive-id',
  );
});

test('every link between pages leads somewhere', () => {
  const pages = readdirSync('docs', { recursive: true }).map((file) => `docs/${file}`);
  const broken = ['README.md', 'CONTRIBUTING.md', ...pages.filter((page) => page.endsWith('.md'))].flatMap(
    (page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
        .map(([, target]) => path.join(path.dirname(page), target))
        .filter((target) => !existsSync(target)),
  );
  expect(broken).toEqual([]);
});
