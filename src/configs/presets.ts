import type { ESLint, Linter } from 'eslint';
import type { PresetName } from '../plugin.js';

export const NAMESPACE = 'primitive-obsession';

// Listed here, and not read from the rules, so that naming a preset loads none of them.
const RECOMMENDED: Linter.RulesRecord = {
  'no-composite-string': 'warn',
  'no-primitive-concept': 'warn',
  'no-primitive-id': 'warn',
  'no-primitive-time': 'warn',
  'no-repeated-validation': 'warn',
  'no-string-url': 'warn',
  'no-stringly-errors': 'warn',
  'no-text-comparison': 'warn',
  'no-url-string-ops': 'warn',
  'no-utility-cluster': 'warn',
};

const TYPE_CHECKED: Linter.RulesRecord = {
  'no-mixed-ids': 'error',
  'no-mixed-units': 'error',
  'prefer-type-operations': 'warn',
};

const STRICT_ONLY = ['no-brand-cast', 'no-swappable-parameters'];

/** Rules that report more with the option `strict`. */
const WITH_STRICT_OPTION = ['no-mixed-units', 'no-url-string-ops'];

export const RULE_NAMES = [...Object.keys({ ...RECOMMENDED, ...TYPE_CHECKED }), ...STRICT_ONLY].sort();

export function createPresets(plugin: ESLint.Plugin): Record<PresetName, Linter.Config> {
  const preset = (name: PresetName, levels: Linter.RulesRecord): Linter.Config => ({
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(Object.entries(levels).map(([rule, level]) => [`${NAMESPACE}/${rule}`, level])),
  });

  return {
    recommended: preset('recommended', RECOMMENDED),
    'recommended-type-checked': preset('recommended-type-checked', { ...RECOMMENDED, ...TYPE_CHECKED }),
    strict: preset(
      'strict',
      Object.fromEntries(
        RULE_NAMES.map((rule) => [
          rule,
          WITH_STRICT_OPTION.includes(rule) ? ['error', { strict: true }] : 'error',
        ]),
      ),
    ),
  };
}
