import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { plugin } from '../../src/plugin.js';
import { rules } from '../rules/load-rule.js';
import { lintInMemory } from '../rules/lint-in-memory.js';
import { examplesIn, pageOf, RULE_DOCS } from './rule-pages.js';

function optionNamesIn(schema: unknown): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const own = 'properties' in schema ? Object.keys(schema.properties as object) : [];
  return [...own, ...Object.values(schema).flatMap(optionNamesIn)];
}

test('there is one page for each rule, and a row in the table', () => {
  const pages = readdirSync(RULE_DOCS).filter((name) => name !== 'README.md');
  expect(pages.sort()).toEqual(rules.map(({ name }) => `${name}.md`).sort());
  for (const { name } of rules) expect(pageOf('README')).toContain(`[${name}](${name}.md)`);
});

describe.each(rules.map((rule) => [rule.name, rule] as const))('%s', (name, rule) => {
  const page = pageOf(name);

  test('its examples lint as they claim', () => {
    const examples = examplesIn(page);
    expect(new Set(examples.map(({ verdict }) => verdict))).toEqual(new Set(['correct', 'incorrect']));
    lintInMemory(examples.map((example) => ({ ...example, rules: [name] }))).forEach((messages, index) => {
      const { verdict, code } = examples[index];
      const others = messages.filter(({ ruleId }) => ruleId !== `primitive-obsession/${name}`);
      expect(others, code).toEqual([]);
      if (verdict === 'correct') expect(messages, code).toEqual([]);
      else expect(messages, code).not.toEqual([]);
    });
  });

  test('its page ends by saying when not to use it', () => {
    expect(page.split(/^## /m).at(-1)).toMatch(/^When not to use it\n\n\S/);
  });

  test('every option is documented', () => {
    for (const option of optionNamesIn(rule.meta.schema)) expect(page).toContain(`\`${option}\``);
  });

  test('its reports link to its page', () => {
    expect(rule.meta.docs?.url).toMatch(new RegExp(`^https://.*/docs/rules/${name}\\.md$`));
  });

  test('the presets set it as its metadata says', () => {
    const { recommended, requiresTypeChecking } = rule.meta.docs ?? {};
    const levelIn = (preset) => plugin.configs[preset].rules[`primitive-obsession/${name}`];
    expect(levelIn('recommended')).toBe(requiresTypeChecking ? undefined : recommended);
    expect(levelIn('recommended-type-checked')).toBe(recommended);
    const hasStrictOption = optionNamesIn(rule.meta.schema).includes('strict');
    expect(levelIn('strict')).toEqual(hasStrictOption ? ['error', { strict: true }] : 'error');
  });
});
