import type ts from '#typescript';
import { readDatabaseModel, type EntityModel } from '../analysis/entities/index.js';
import { findMixedIds } from '../analysis/mixed-ids/index.js';
import { describeMixedId, MIXED_ID_MESSAGES } from '../analysis/mixed-ids/messages.js';
import type { Synonyms } from '../concepts/entities.js';
import { oncePerPair } from '../concepts/memo.js';
import { RECORD_VERSION } from '../configs/record.js';
import { SETTINGS_KEY, type Settings } from '../configs/settings.js';
import type { FilePath } from '../files/file-path.js';
import { createRule } from './setup/create-rule.js';
import { COMMON_OPTIONS, exemptionsOf, optionsSchema } from './setup/options.js';
import { settingsOf } from './setup/settings.js';
import { typedOf } from './setup/typed.js';

type MessageId = keyof typeof MIXED_ID_MESSAGES | 'swap';
type Options = [{ readonly synonyms?: Synonyms; readonly ignoreNames?: readonly string[] }];

/** The settings come as JSON, so that files with equal settings share one model. */
const databaseOf = oncePerPair((program: ts.Program, json: string): EntityModel | undefined => {
  const { root, ...settings } = JSON.parse(json) as Settings & { readonly root: FilePath };
  return readDatabaseModel({ program, root, record: { concepts: [], ...settings, version: RECORD_VERSION } });
});

export const noMixedIds = createRule<MessageId, Options>({
  name: 'no-mixed-ids',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow one entity's id where another's belongs, and swapped arguments",
      recommended: 'error',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: { ...MIXED_ID_MESSAGES, swap: 'Swap the two values.' },
    schema: optionsSchema({
      synonyms: {
        type: 'array',
        items: { type: 'array', items: { type: 'string', minLength: 1 }, minItems: 2 },
        description: 'Groups of words that name one entity.',
      },
      ignoreNames: COMMON_OPTIONS.ignoreNames,
    }),
    defaultOptions: [{}],
  },
  create(context, [options]) {
    const typed = typedOf(context);
    const { synonyms, concepts, root } = settingsOf(context);
    const settings = JSON.stringify({ ...(context.settings[SETTINGS_KEY] as Settings | undefined), root });
    const exemptions = exemptionsOf(context, options);

    return {
      Program(): void {
        const mixUps = findMixedIds(typed.program, typed.sourceFile, {
          synonyms: [...synonyms, ...(options.synonyms ?? [])],
          concepts,
          database: () => databaseOf(typed.program, settings),
          ignoresName: (name) => exemptions.ignoresName(name),
        });
        for (const mixUp of mixUps) {
          const { node } = mixUp;
          const other = mixUp.kind === 'swapped' ? mixUp.other : undefined;
          context.report({
            loc: typed.locOf(node),
            messageId: mixUp.kind,
            data: describeMixedId(mixUp),
            suggest: !other
              ? []
              : [
                  {
                    messageId: 'swap',
                    fix: (fixer) => [
                      fixer.replaceTextRange([node.getStart(), node.end], other.getText()),
                      fixer.replaceTextRange([other.getStart(), other.end], node.getText()),
                    ],
                  },
                ],
          });
        }
      },
    };
  },
});
