import { UserError } from '../../user-error.js';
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

/** The pieces of the composite template that depend on the pattern's groups. */
export function compositePieces(pattern: RegExp | undefined): Record<string, string> {
  if (!pattern || !hasNamedGroups(pattern)) {
    throw new UserError(`A composite id needs a pattern with a named group for each part, ${EXAMPLE}.`);
  }
  const terms = termsOf(pattern.source).slice(1, -1);
  const format = terms.map((term) => (nameOf(term) ? `\${parts.${nameOf(term) ?? ''}}` : separatorOf(term)));
  const parts = terms.flatMap((term) => {
    const name = nameOf(term);
    return name ? [{ name, capture: term.captures[0] ?? 0 }] : [];
  });
  return {
    '  readonly part: string;': parts.map(({ name }) => `  readonly ${name}: string;`).join('\n'),
    "    part: match?.[1] ?? '',": parts
      .map(({ name, capture }) => `    ${name}: match?.[${capture}] ?? '',`)
      .join('\n'),
    'parts.part;': terms.length === 1 ? `parts.${parts[0]?.name ?? ''};` : `\`${format.join('')}\`;`,
  };
}
