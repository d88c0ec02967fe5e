import type { JSONSchema } from '@typescript-eslint/utils';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import type { AnyContext } from './create-rule.js';
import { settingsOf } from './settings.js';

/** The options that rules share. Each adds to the built-in vocabulary and to the project's settings. */
export interface CommonOptions {
  readonly names?: readonly string[];
  readonly ignoreNames?: readonly string[];
  readonly onlyExistingTypes?: boolean;
}

export function nameListSchema(description: string): JSONSchema.JSONSchema4 {
  return { type: 'array', items: { type: 'string', minLength: 1 }, uniqueItems: true, description };
}

/** The schemas of the options that `exemptionsOf` reads. */
export const EXEMPTION_OPTIONS = {
  ignoreNames: nameListSchema('Names to leave alone, in any spelling; `*` stands for any text.'),
  onlyExistingTypes: {
    type: 'boolean',
    description: 'Report only concepts that already have a type in `primitive-obsession.json`.',
  },
} satisfies Record<string, JSONSchema.JSONSchema4>;

export const COMMON_OPTIONS = {
  names: nameListSchema('Further names that hold the concept, in any spelling; `*` stands for any text.'),
  ...EXEMPTION_OPTIONS,
};

/** The `meta.schema` of a rule with one object of options. */
export function optionsSchema(properties: Record<string, JSONSchema.JSONSchema4>): JSONSchema.JSONSchema4[] {
  return [{ type: 'object', properties, additionalProperties: false }];
}

export interface Exemptions {
  /** Whether the options or the settings say to leave this name alone. */
  ignoresName(name: string): boolean;
  /** Whether a report that recommends this type is unwanted here, or for this name. */
  ignoresType(type: string, name?: string): boolean;
}

export function exemptionsOf(context: AnyContext, options: CommonOptions = {}): Exemptions {
  const settings = settingsOf(context);
  const onlyExistingTypes = options.onlyExistingTypes ?? settings.onlyExistingTypes;
  return {
    ignoresName: (name) =>
      matchesAnyName(name, options.ignoreNames) || matchesAnyName(name, settings.ignoreNames),
    ignoresType(type, name) {
      const recorded = settings.concepts.find((concept) => concept.type === type);
      if (onlyExistingTypes && !recorded?.module) return true;
      if (settings.ignoredTypes.includes(type)) return true;
      return name !== undefined && matchesAnyName(name, recorded?.ignoreNames);
    },
  };
}

/** Further names, by the type that should hold them. */
export type NamesByType = Readonly<Record<string, readonly string[]>>;

export function namesByTypeSchema(description: string): JSONSchema.JSONSchema4 {
  return { type: 'object', additionalProperties: nameListSchema('Names that hold the type.'), description };
}
