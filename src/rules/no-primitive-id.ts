import { declarationVisitors, SHARED_MESSAGES, type SharedMessageId } from './declarations/visitors.js';
import { createRule } from './setup/create-rule.js';
import {
  COMMON_OPTIONS,
  namesByTypeSchema,
  optionsSchema,
  type CommonOptions,
  type NamesByType,
} from './setup/options.js';

type MessageId = 'primitiveId' | SharedMessageId;
type Options = [Omit<CommonOptions, 'names'> & { readonly names?: NamesByType }];

export const noPrimitiveId = createRule<MessageId, Options>({
  name: 'no-primitive-id',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow ids held in plain strings and numbers', recommended: 'warn' },
    hasSuggestions: true,
    schema: optionsSchema({
      ...COMMON_OPTIONS,
      names: namesByTypeSchema('Further names that hold an id, by its type: `{ "UserId": ["sender"] }`.'),
    }),
    defaultOptions: [{}],
    messages: {
      primitiveId:
        '{{subject}} holds an id as a plain {{primitive}}, so any other id can take its place unnoticed. ' +
        'Use a branded {{type}} type.',
      ...SHARED_MESSAGES,
    },
  },
  create(context, [options]) {
    return declarationVisitors(context, {
      options,
      added: Object.entries(options.names ?? {}).map(([type, names]) => ({ type, kind: 'id', names })),
      messageFor: ({ family }) => (family === 'id' ? 'primitiveId' : undefined),
    });
  },
});
