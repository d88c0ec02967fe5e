import { UserError } from '../../user-error.js';
import type { Recipe } from '../kind.js';
import { termsOf, type Term } from '../pattern.js';

const EXAMPLE = `such as --pattern '(?<hexa>[0-9A-F]{8})-(?<version>\\d+)'`;

const nameOf = ({ text }: Term): string | undefined => /^\(\?<(?![=!])([^>]+)>/.exec(text)?.[1];

export const hasNamedGroups = ({ source }: RegExp): boolean =>
  termsOf(source).some(({ text }) => /\(\?<(?![=!])/.test(text));

/** What a term between two parts puts into a template literal. */
function separatorOf({ text }: Term): string {
  if (/^\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|[tnr\\$])$/.test(text)) return text;
  const character = /^(?:\\(\W|_)|\[([^\\^])\]|([^.*+?{}|()[\]^$]))$/u.exec(text)?.slice(1).join('');
  if (character) return character.replace(/[`$]/, '\\$&');
  throw new UserError(
    `A composite id cannot be put together from its parts, because ${text} in the pattern is neither a named group nor fixed text. ` +
      `Move it into a named group, ${EXAMPLE}.`,
  );
}

/** A run of decimal digits whose length varies: `\d+` or `[0-9]{1,3}`, but not `\d{4}` or `[\dA-F]+`. */
const hasNumber = ({ text }: Term): boolean => /(?:\\d|\[(?:\\d|[01]-9)\])(?:[+*?]|\{\d+,)/.test(text);

const OWN_ORDER = {
  'left < right ? -1 : left > right ? 1 : 0': 'order(left, right)',
  'left.value < right.value ? -1 : left.value > right.value ? 1 : 0': 'order(left.value, right.value)',
};

/** What the composite template needs to know of the pattern's groups. */
export function compositeRecipe(pattern: RegExp | undefined): Recipe {
  if (!pattern || !hasNamedGroups(pattern)) {
    throw new UserError(`A composite id needs a pattern with a named group for each part, ${EXAMPLE}.`);
  }
  const terms = termsOf(pattern.source).slice(1, -1);
  const format = terms.map((term) => (nameOf(term) ? `\${parts.${nameOf(term) ?? ''}}` : separatorOf(term)));
  const parts = terms.flatMap((term) => {
    const name = nameOf(term);
    return name ? [{ name, capture: term.captures[0] ?? 0, isNumber: hasNumber(term) }] : [];
  });
  const isNumbered = parts.some(({ isNumber }) => isNumber);
  const pieces = {
    '  readonly part: string;': parts.map(({ name }) => `  readonly ${name}: string;`).join('\n'),
    "    part: match?.[1] ?? '',": parts
      .map(({ name, capture }) => `    ${name}: match?.[${capture}] ?? '',`)
      .join('\n'),
    'parts.part;': terms.length === 1 ? `parts.${parts[0]?.name ?? ''};` : `\`${format.join('')}\`;`,
    'padded(parts.part)': parts
      .map(({ name, isNumber }) => (isNumber ? `padded(parts.${name})` : `parts.${name}`))
      .join(', '),
    ...(isNumbered && OWN_ORDER),
  };
  return { primitive: 'string', sections: isNumbered ? ['numbered'] : [], pieces };
}
