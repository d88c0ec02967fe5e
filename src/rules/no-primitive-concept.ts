import type { JSONSchema } from '@typescript-eslint/utils';
import type { Concept } from '../kinds/concept.js';
import { declarationVisitors, SHARED_MESSAGES, type SharedMessageId } from './declarations/visitors.js';
import { createRule } from './setup/create-rule.js';
import {
  COMMON_OPTIONS,
  namesByTypeSchema,
  optionsSchema,
  type CommonOptions,
  type NamesByType,
} from './setup/options.js';

type Switch = (typeof SWITCHES)[number];
type MessageId = Switch | SharedMessageId;

interface ConceptOptions extends Omit<CommonOptions, 'names'>, Partial<Record<Switch, boolean>> {
  readonly names?: NamesByType;
}

const SWITCHES = ['email', 'phone', 'path', 'money', 'angle', 'code', 'html', 'custom'] as const;

/** A family that has neither a rule nor a switch of its own is reported as a project's own concept is. */
const HAVE_OWN_RULES = /^(id|duration|instant|url)$/;

const reports = (what: string): JSONSchema.JSONSchema4 => ({
  type: 'boolean',
  description: `Report ${what}.`,
});

const message = (what: string, hazard: string): string =>
  `{{subject}} holds ${what} as a plain {{primitive}}, so ${hazard}. Use the {{type}} type.`;

export const noPrimitiveConcept = createRule<MessageId, [ConceptOptions]>({
  name: 'no-primitive-concept',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow emails, file paths, money and other concepts held in plain strings and numbers',
      recommended: 'warn',
    },
    hasSuggestions: true,
    schema: optionsSchema({
      email: reports('email addresses'),
      phone: reports('phone numbers'),
      path: reports('file paths'),
      money: reports('amounts of money'),
      angle: reports('angles'),
      code: reports('domain codes such as `organisationCode`'),
      html: reports('HTML'),
      custom: reports("the project's own concepts"),
      ...COMMON_OPTIONS,
      names: namesByTypeSchema(
        'Your own concepts, and further names for any type: `{ "Slug": ["handle"] }`.',
      ),
    }),
    defaultOptions: [Object.fromEntries(SWITCHES.map((name) => [name, true]))],
    messages: {
      email: message('an email address', 'it may be unchecked, or differ from itself by letter case'),
      phone: message('a phone number', 'it may be unchecked, or in any of its many formats'),
      path: message('a file path', 'relative, absolute and unchecked paths all look alike'),
      money: message('money', 'cents, whole units and currencies mix unnoticed'),
      angle: message('an angle', 'degrees and radians mix unnoticed'),
      code: message('a code', 'any text passes for it, in any letter case'),
      html: message('HTML', 'unescaped text passes for markup'),
      custom: message('a concept of this project', 'any other {{primitive}} can take its place unnoticed'),
      ...SHARED_MESSAGES,
    },
  },
  create(context, [options]) {
    const messageFor = ({ family }: Concept): Switch | undefined =>
      [SWITCHES.find((name) => name === family) ?? ('custom' as const)].find(
        (name) => !HAVE_OWN_RULES.test(family) && options[name] !== false,
      );
    const added = Object.entries(options.names ?? {}).map(([type, names]) => ({ type, names }));
    return declarationVisitors(context, { options, added, messageFor });
  },
});
