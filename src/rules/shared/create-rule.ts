import type { TSESLint } from '@typescript-eslint/utils';

export interface RuleDocs {
  /** The level in the `recommended` presets; absent for a rule that is only in `strict`. */
  readonly recommended?: 'warn' | 'error';
  readonly requiresTypeChecking?: boolean;
}

export type Rule<
  MessageId extends string = string,
  Options extends readonly unknown[] = readonly unknown[],
> = TSESLint.RuleModule<MessageId, Options, RuleDocs> & { readonly name: string };

interface RuleDefinition<MessageId extends string, Options extends readonly unknown[]> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<MessageId, RuleDocs, Options> & { readonly docs: RuleDocs };
  create(this: void, context: Readonly<TSESLint.RuleContext<MessageId, Options>>): TSESLint.RuleListener;
}

/** Stands in for typescript-eslint's `RuleCreator`, whose import loads all of ESLint. */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: RuleDefinition<MessageId, Options>): Rule<MessageId, Options> {
  const url = `https://unpkg.com/eslint-plugin-primitive-obsession/docs/rules/${name}.md`;
  return { name, meta: { ...meta, docs: { ...meta.docs, url } }, create };
}
