import type { TSESLint } from '@typescript-eslint/utils';
import { isGenerated } from '../../concepts/generated.js';
import { oncePer } from '../../concepts/memo.js';
import { guarded, warnOnce } from './guard.js';
import { settingsOf } from './settings.js';

export interface RuleDocs {
  /** The level in the `recommended` presets; absent for a rule that is only in `strict`. */
  readonly recommended?: 'warn' | 'error';
  readonly requiresTypeChecking?: boolean;
}

export type Rule<
  MessageId extends string = string,
  Options extends readonly unknown[] = readonly unknown[],
> = TSESLint.RuleModule<MessageId, Options, RuleDocs> & { readonly name: string };

export type AnyContext = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

interface RuleDefinition<MessageId extends string, Options extends readonly unknown[]> {
  readonly name: string;
  readonly meta: TSESLint.RuleMetaData<MessageId, RuleDocs, Options> & { readonly docs: RuleDocs };
  create(this: void, context: Readonly<TSESLint.RuleContext<MessageId, Options>>): TSESLint.RuleListener;
}

const isGeneratedSource = oncePer((_ast: object, { sourceCode, filename, cwd }: AnyContext): boolean => {
  // Folders above the project say nothing about the file.
  const inProject = filename.startsWith(cwd) ? filename.slice(cwd.length) : filename;
  return isGenerated(inProject, sourceCode.text);
});

function isSkipped(context: AnyContext): boolean {
  return isGeneratedSource(context.sourceCode.ast, context) || settingsOf(context).ignoresFile;
}

function warnOfMissingTypes(ruleName: string, { filename }: AnyContext): void {
  // A preset without `files` also matches scripts such as the ESLint config, where no one expects types.
  if (!/\.[cm]?tsx?$/.test(filename)) return;
  warnOnce(
    'untyped',
    `${ruleName} and the other typed rules skipped ${filename}, which has no type information. ` +
      'Set languageOptions.parserOptions.projectService to true, or use the "recommended" preset.',
  );
}

/**
 * Stands in for typescript-eslint's `RuleCreator`, whose import loads all of ESLint. The rule skips generated
 * and ignored files and cannot crash the run; a typed rule is only started where there is a program.
 */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: RuleDefinition<MessageId, Options>): Rule<MessageId, Options> {
  const url = `https://unpkg.com/eslint-plugin-primitive-obsession/docs/rules/${encodeURIComponent(name)}.md`;
  return {
    name,
    meta: { ...meta, docs: { ...meta.docs, url } },
    create: (context) =>
      guarded(name, context, () => {
        const lacksTypes = meta.docs.requiresTypeChecking && !context.sourceCode.parserServices?.program;
        if (isSkipped(context)) return {};
        if (lacksTypes) warnOfMissingTypes(name, context);
        return lacksTypes ? {} : create(context);
      }),
  };
}
