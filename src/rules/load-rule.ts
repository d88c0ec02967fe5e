import { createRequire } from 'node:module';
import type { Rule } from './shared/create-rule.js';

/** Loads the rule that the file of the same name exports. A config pays only for the rules that it turns on. */
export function loadRule(name: string): Rule {
  const [rule] = Object.values(createRequire(__filename)(`./${name}.js`) as Record<string, Rule>);
  if (rule?.name !== name) throw new Error(`${name}.js must export its rule and nothing else.`);
  return rule;
}
