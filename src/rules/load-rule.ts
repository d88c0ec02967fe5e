import { createRequire } from 'node:module';
import type { Rule } from './setup/create-rule.js';

/** Loads the rule that `<name>.ts` or `<name>/index.ts` exports. A config pays only for the rules that it turns on. */
export function loadRule(name: string): Rule {
  const [rule] = Object.values(createRequire(__filename)(`./${name}`) as Record<string, Rule>);
  if (rule?.name !== name) throw new Error(`The module ${name} must export its rule and nothing else.`);
  return rule;
}
