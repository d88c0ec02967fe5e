import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { runCli, TSCONFIG } from '../cli/run-cli.js';
import { temporaryFolder } from '../files/temporary-folder.js';

const pageText = (page: string) => readFileSync(`docs/${page}.md`, 'utf8');

/** The code blocks that name a file. */
function filesOf(page: string) {
  const blocks = [...pageText(page).matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm)];
  return { 'tsconfig.json': TSCONFIG, ...Object.fromEntries(blocks.map(([, file, text]) => [file, text])) };
}

describe.each(['cli', 'configuration', 'migrating'])('docs/%s.md', (page) => {
  it('shows what its commands print', async () => {
    const root = temporaryFolder(filesOf(page));
    const shown = /^```console\n([^]*?)^```$/m.exec(pageText(page))![1]!;
    const printed: string[] = [];
    for (const [line, args] of shown.matchAll(/^\$ npx primitive-obsession (.*)$/gm)) {
      printed.push(`${line}\n${(await runCli(root, args!)).stdout}`);
    }
    expect(shown).toBe(printed.join('\n'));
  });
});

describe('the reference', () => {
  it.each(Object.keys(COMMANDS))('has each option of %s', (command) => {
    const sections = pageText('cli').split(/^(?=##)/m);
    const text = sections.filter((section) => new RegExp(`^#+ (Options|${command})\n`).test(section)).join();
    for (const flag of Object.keys(COMMANDS[command].flags)) expect(text).toMatch(new RegExp(`--${flag}\\b`));
  });

  it('has each key of the JSON output and of a plan', async () => {
    const root = temporaryFolder(filesOf('cli'));
    const { stdout } = await runCli(root, 'brand UserId --plan plan.json --explain src/users.ts:1 --json');
    const [output, plan] = [JSON.parse(stdout), JSON.parse(readFileSync(`${root}/plan.json`, 'utf8'))];
    for (const key of Object.keys({ ...output, ...output.report, ...plan, ...plan.changes[0] })) {
      expect(pageText('cli')).toContain(`| \`${key}\``);
    }
  });

  it('has each key and kind of the record', () => {
    const { properties } = JSON.parse(readFileSync('schema.json', 'utf8'));
    const concept = properties.concepts.items.properties;
    for (const word of [...Object.keys({ ...properties, ...concept }), ...concept.kind.enum]) {
      expect(pageText('configuration')).toContain(`\`${word}\``);
    }
  });

  it('has an ESLint config that follows the record', async () => {
    const files = filesOf('configuration');
    const config = files['eslint.config.mjs']
      .replace(
        '@typescript-eslint/parser',
        pathToFileURL(createRequire(import.meta.url).resolve('@typescript-eslint/parser')).href,
      )
      .replace('eslint-plugin-primitive-obsession', pathToFileURL(path.resolve('dist/index.mjs')).href);
    const cwd = temporaryFolder({ ...files, 'eslint.config.mjs': config });
    const [result] = await new ESLint({ cwd }).lintFiles('src');
    expect(result!.messages).toMatchObject([{ line: 2, message: expect.stringContaining('UserId') }]);
  });
});
