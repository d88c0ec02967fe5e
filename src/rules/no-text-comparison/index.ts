import type { TSESTree } from '@typescript-eslint/utils';
import { createRule } from '../setup/create-rule.js';
import { COMMON_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { lastNameOf } from '../syntax/expressions.js';
import { excerptOf, firstLineOf } from '../syntax/quoting.js';
import { folderTestedAsPrefix } from './paths.js';
import { versionComparedAsText, versionSortedAsText } from './versions.js';

type MessageId = 'pathPrefix' | 'versionOrder';

export const noTextComparison = createRule<MessageId, [Pick<CommonOptions, 'ignoreNames'>]>({
  name: 'no-text-comparison',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow comparing file paths and versions as text', recommended: 'warn' },
    messages: {
      pathPrefix:
        'A path that starts with `{{value}}` need not be inside it: "/data-old" starts with "/data". ' +
        'Test for `{{value}} + path.sep`, or use `path.relative()`.',
      versionOrder:
        'Ordering `{{value}}` as text puts "1.10" before "1.9". Compare its numbers, with `semver` for example.',
    },
    defaultOptions: [{}],
    schema: optionsSchema({ ignoreNames: COMMON_OPTIONS.ignoreNames }),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const exemptions = exemptionsOf(context, options);

    function report(node: TSESTree.Node, messageId: MessageId, value: TSESTree.Node | undefined): void {
      if (!value || exemptions.ignoresName(lastNameOf(value) ?? '')) return;
      context.report({
        loc: firstLineOf(node, source),
        messageId,
        data: { value: excerptOf(value, source) },
      });
    }

    return {
      BinaryExpression: (node) => report(node, 'versionOrder', versionComparedAsText(node, source)),
      CallExpression(node): void {
        report(node, 'pathPrefix', folderTestedAsPrefix(node, source));
        report(node, 'versionOrder', versionSortedAsText(node, source));
      },
    };
  },
});
