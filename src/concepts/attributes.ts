import { phraseOf } from './phrases.js';
import { wordSet } from './words.js';

/** What an entity has beside its id. Unlike `value` or `text`, these names say that a string is something else. */
const ATTRIBUTES = wordSet('email name username title description slug token password secret phone url');

/** `email` for `email` and `contactEmails`, but nothing for `idOrEmail`. */
export function attributeNamedBy(name: string): string | undefined {
  const head = phraseOf(name)?.head;
  return head !== undefined && ATTRIBUTES.has(head) ? head : undefined;
}
