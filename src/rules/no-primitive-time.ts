import type { Concept } from '../kinds/concept.js';
import {
  declarationVisitors,
  namesForKind,
  SHARED_MESSAGES,
  type SharedMessageId,
} from './declarations/visitors.js';
import { createRule } from './setup/create-rule.js';
import { EXEMPTION_OPTIONS, nameListSchema, optionsSchema, type CommonOptions } from './setup/options.js';

type MessageId = 'unitInName' | 'noUnit' | 'instant' | SharedMessageId;

interface TimeOptions extends Omit<CommonOptions, 'names'> {
  readonly durationNames?: readonly string[];
  readonly instantNames?: readonly string[];
}

function messageFor({ family, unit }: Concept): MessageId | undefined {
  if (family === 'duration') return unit ? 'unitInName' : 'noUnit';
  return family === 'instant' ? 'instant' : undefined;
}

export const noPrimitiveTime = createRule<MessageId, [TimeOptions]>({
  name: 'no-primitive-time',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow durations and instants held in plain numbers', recommended: 'warn' },
    hasSuggestions: true,
    schema: optionsSchema({
      durationNames: nameListSchema('Further names that hold a length of time.'),
      instantNames: nameListSchema('Further names that hold a point in time.'),
      ...EXEMPTION_OPTIONS,
    }),
    defaultOptions: [{}],
    messages: {
      unitInName:
        '{{subject}} holds {{unit}} as a plain {{primitive}}, so a value in any other unit passes unnoticed. ' +
        'Use one {{type}} type for every unit.',
      noUnit:
        '{{subject}} holds a length of time as a plain {{primitive}}, so callers must guess its unit. ' +
        'Use one {{type}} type for every unit.',
      instant:
        '{{subject}} holds a point in time as a plain {{primitive}}, so seconds, milliseconds and lengths of time ' +
        'all pass for it. Use the {{type}} type.',
      ...SHARED_MESSAGES,
    },
  },
  create(context, [options]) {
    const added = [
      ...namesForKind(context, { kind: 'duration', type: 'Duration', names: options.durationNames }),
      ...namesForKind(context, { kind: 'instant', type: 'Instant', names: options.instantNames }),
    ];
    return declarationVisitors(context, { options, added, messageFor });
  },
});
