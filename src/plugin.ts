import { readFileSync } from 'node:fs';
import type { Linter, Rule } from 'eslint';
import { loadSettings } from './configs/load-settings.js';
import { createPresets, NAMESPACE } from './configs/presets.js';
import { rules } from './rules/index.js';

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
  // typescript-eslint's rule type and ESLint's own describe the same objects, but neither accepts the other.
  rules: Object.fromEntries(rules.map((rule) => [rule.name, rule as unknown as Rule.RuleModule])),
  configs: {} as Plugin['configs'],
  loadSettings,
};

Object.assign(plugin.configs, createPresets(plugin, rules));
