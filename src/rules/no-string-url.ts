import {
  declarationVisitors,
  namesForKind,
  SHARED_MESSAGES,
  type SharedMessageId,
} from './declarations/visitors.js';
import { createRule } from './setup/create-rule.js';
import { COMMON_OPTIONS, optionsSchema, type CommonOptions } from './setup/options.js';

export const noStringUrl = createRule<'stringUrl' | SharedMessageId, [CommonOptions]>({
  name: 'no-string-url',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow URLs held in plain strings', recommended: 'warn' },
    hasSuggestions: true,
    schema: optionsSchema(COMMON_OPTIONS),
    defaultOptions: [{}],
    messages: {
      stringUrl:
        '{{subject}} holds a URL as a plain string, so nothing checks it and it gets edited as text. ' +
        'Use the standard URL type, or {{type}} for a web address.',
      ...SHARED_MESSAGES,
    },
  },
  create(context, [options]) {
    return declarationVisitors(context, {
      options,
      added: namesForKind(context, { kind: 'url', type: 'HttpUrl', names: options.names }),
      messageFor: ({ family }) => (family === 'url' ? 'stringUrl' : undefined),
    });
  },
});
