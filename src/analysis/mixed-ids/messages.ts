// The words for a mix-up, which the rule and `scan` share.
import type ts from '#typescript';
import type { MixedId } from './judge.js';

export const MIXED_ID_MESSAGES = {
  passed: '`{{value}}` holds {{actual}} id, but `{{place}}` takes {{expected}} id.',
  assigned: '`{{value}}` holds {{actual}} id, but `{{place}}` is for {{expected}} id.',
  returned: '`{{value}}` holds {{actual}} id, but `{{place}}` should return {{expected}} id.',
  compared: '`{{value}}` holds {{actual}} id, but is compared with {{expected}} id in `{{place}}`.',
  swapped: '`{{value}}` and `{{other}}` look swapped: they are passed as `{{place}}` and `{{otherPlace}}`.',
} as const satisfies Record<MixedId['kind'], string>;

const MAX_QUOTE_LENGTH = 60;

/** What goes into the holes of the mix-up's message. */
export function describeMixedId(mixUp: MixedId): Record<string, string> {
  const value = (mixUp.kind !== 'swapped' && mixUp.label) || quote(mixUp.node);
  if (mixUp.kind === 'swapped') {
    const [first, second] = mixUp.parameters;
    return { value, other: quote(mixUp.other), place: first.name, otherPlace: second.name };
  }
  const [actual, expected] = [withArticle(mixUp.actual), withArticle(mixUp.expected)];
  return { value, actual, expected, place: shorten(mixUp.place) };
}

function quote(node: ts.Node): string {
  return shorten(node.getText());
}

function shorten(code: string): string {
  const line = code.replace(/\s*\n\s*/g, '');
  return line.length > MAX_QUOTE_LENGTH ? `…${line.slice(1 - MAX_QUOTE_LENGTH)}` : line;
}

function withArticle(noun: string): string {
  return `${/^([aeio]|u(?!s[ae]|ni))/.test(noun) ? 'an' : 'a'} ${noun}`;
}
