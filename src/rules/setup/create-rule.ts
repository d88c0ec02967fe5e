import path from 'node:path';
import type { TSESLint } from '@typescript-eslint/utils';
import { RuleCreator, type RuleWithMetaAndName } from '@typescript-eslint/utils/eslint-utils';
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

const isGeneratedSource = oncePer((_ast: object, { sourceCode, filename, cwd }: AnyContext): boolean => {
  // Folders above the project say nothing about the file.
  const inProject = filename.startsWith(cwd + path.sep) ? filename.slice(cwd.length) : filename;
  return isGenerated(inProject, sourceCode.text);
});

function isSkipped(context: AnyContext): boolean {
  // A preset without `files` also meets other languages, such as JSON and CSS, whose trees have no `Program`.
  if ((context.sourceCode.ast.type as string) !== 'Program') return true;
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

const createDocumentedRule = RuleCreator<RuleDocs>(
  (name) => `https://unpkg.com/eslint-plugin-primitive-obsession/docs/rules/${encodeURIComponent(name)}.md`,
);

/** A rule that skips generated and ignored files and cannot crash the run. A typed rule skips files without types. */
export function createRule<MessageId extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: RuleWithMetaAndName<Options, MessageId, RuleDocs>): Rule<MessageId, Options> {
  return createDocumentedRule<Options, MessageId>({
    name,
    meta,
    create: (context, options) =>
      guarded(name, context, () => {
        const lacksTypes = meta.docs.requiresTypeChecking && !context.sourceCode.parserServices?.program;
        if (isSkipped(context)) return {};
        if (lacksTypes) warnOfMissingTypes(name, context);
        return lacksTypes ? {} : create(context, options);
      }),
  });
}
