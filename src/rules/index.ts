import type { Rule } from './shared/create-rule.js';

export const rules: readonly Rule[] = [];
