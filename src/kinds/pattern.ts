import ts from '#typescript';
import { UserError } from '../user-error.js';

/** A piece of a pattern: a group's opening, an escape, a character class or one character. */
const TOKEN =
  /\(\?<(?![=!])[^>]+>|\(\?<?[^<]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^])|\[(?:\\[^]|[^\]\\])*\]|[^]/gu;
const LITERAL = /^\/(.+)\/([dgimsuy]*)$/s;

/** A token outside all groups, or a whole group. */
export interface Term {
  readonly text: string;
  /** The numbers of the capturing groups in it, outermost first. */
  readonly captures: readonly number[];
}

export function termsOf(source: string): Term[] {
  const terms: { text: string; captures: number[] }[] = [];
  let [depth, captures] = [0, 0];
  for (const token of source.match(TOKEN) ?? []) {
    const term = (depth > 0 && terms.pop()) || { text: '', captures: [] };
    term.text += token;
    if (token === '(' || /^\(\?<.+>$/.test(token)) term.captures.push(++captures);
    if (token.startsWith('(')) depth++;
    if (token === ')') depth--;
    terms.push(term);
  }
  return terms;
}

function anchored(source: string): string {
  const terms = termsOf(source).map(({ text }) => text);
  if (terms.includes('|')) return `^(?:${source})$`;
  return (terms[0] === '^' ? '' : '^') + source + (terms.at(-1) === '$' ? '' : '$');
}

/** Reads a user's pattern, bare or as `/.../i`, into one that matches whole values and keeps no state. */
export function readPattern(pattern: string, addedFlags: readonly string[] = []): RegExp {
  if (pattern === '') throw new UserError('The pattern is empty. Give one, or leave it out.');
  const [, source = pattern, written = ''] = LITERAL.exec(pattern) ?? [];
  const needsUnicode = /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(source);
  const flags = ['i', 's', 'u'].filter(
    (flag) => written.includes(flag) || addedFlags.includes(flag) || (flag === 'u' && needsUnicode),
  );
  try {
    return new RegExp(anchored(new RegExp(source, flags.join('')).source), flags.join(''));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new UserError(
      `The pattern cannot be used. ${error.message}. Give one such as '[A-Z]{3}-\\d+', in quotes.`,
    );
  }
}

/** Whether the compiler, which checks literals more strictly than engines do and by target, is sure to take it. */
function suitsLiteral({ source, flags }: RegExp, target: ts.ScriptTarget): boolean {
  if (target < ts.ScriptTarget.ES2018 && (/\(\?<|\\[pP]/.test(source) || /[su]/.test(flags))) return false;
  if (/\(\?[ims-]/.test(source)) return false;
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

/** The piece of a template that declares a pattern's constant, and what takes its place. */
export function patternPiece(
  pattern: RegExp | undefined,
  target = ts.ScriptTarget.ES2015,
): Record<string, string> {
  if (!pattern) return {};
  const placeholder = 'const PATTERN = /^pattern$/';
  if (suitsLiteral(pattern, target)) return { [placeholder]: `const PATTERN = ${String(pattern)}` };
  // Given the text itself, linters would ask for the literal that the compiler refuses.
  const source = `const PATTERN_SOURCE = ${JSON.stringify(pattern.source)};`;
  const flags = pattern.flags && `, '${pattern.flags}'`;
  return { [placeholder]: `${source}\nconst PATTERN = new RegExp(PATTERN_SOURCE${flags})` };
}
