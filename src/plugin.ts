import { readFileSync } from 'node:fs';
import type { Linter, Rule } from 'eslint';
import { loadSettings } from './configs/load-settings.js';
import { createPresets, NAMESPACE, RULE_NAMES } from './configs/presets.js';
import { loadRule } from './rules/load-rule.js';

export type PresetName = 'recommended' | 'recommended-type-checked' | 'strict';

export interface Plugin {
  readonly meta: { readonly name: string; readonly version: string; readonly namespace: string };
  readonly rules: Record<string, Rule.RuleModule>;
  readonly configs: Record<PresetName, Linter.Config>;
  readonly loadSettings: typeof loadSettings;
}

const { name, version } = JSON.parse(readFileSync(`${__dirname}/../package.json`, 'utf8')) as Plugin['meta'];

export const plugin: Plugin = {
  meta: { name, version, namespace: NAMESPACE },
  rules: {},
  configs: {} as Plugin['configs'],
  loadSettings,
};

for (const ruleName of RULE_NAMES) {
  let rule: unknown;
  Object.defineProperty(plugin.rules, ruleName, {
    enumerable: true,
    get: () => (rule ??= loadRule(ruleName)),
  });
}

Object.assign(plugin.configs, createPresets(plugin));
