import type { ESLint, Linter } from 'eslint';
import type { PresetName } from '../plugin.js';
import type { Rule, RuleDocs } from '../rules/shared/create-rule.js';

export const NAMESPACE = 'primitive-obsession';

export function createPresets(
  plugin: ESLint.Plugin,
  rules: readonly Rule[],
): Record<PresetName, Linter.Config> {
  function preset(
    name: PresetName,
    levelOf: (docs: RuleDocs) => Linter.RuleSeverity | undefined,
  ): Linter.Config {
    const levels: Linter.RulesRecord = {};
    for (const rule of rules) {
      const level = levelOf(rule.meta.docs ?? {});
      if (level) levels[`${NAMESPACE}/${rule.name}`] = level;
    }
    return { name: `${NAMESPACE}/${name}`, plugins: { [NAMESPACE]: plugin }, rules: levels };
  }

  return {
    recommended: preset('recommended', (docs) => (docs.requiresTypeChecking ? undefined : docs.recommended)),
    'recommended-type-checked': preset('recommended-type-checked', (docs) => docs.recommended),
    strict: preset('strict', () => 'error'),
  };
}
