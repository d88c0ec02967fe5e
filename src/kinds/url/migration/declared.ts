// What a declaration's name and comment say about the URL in it.
import ts from '#typescript';
import type { Holder } from '../../../analysis/flow/model.js';
import { spokenName } from '../../../analysis/propagation/facts.js';
import { phraseOf } from '../../../concepts/phrases.js';
import { isHttpUrlName, isOtherUrlName, isUrlName } from '../names.js';
import { wordSet, wordsOf } from '../../../concepts/words.js';

/**
 * - `web`: a whole web address, unless the code shows otherwise (`webhookUrl`).
 * - `open`: a URL, but as often a relative one (`url`, `href`, `returnUrl`).
 * - `other`: another scheme, or a piece of a URL (`mongoUrl`, `path`).
 * - `related`: a name that often holds a URL (`endpoint`).
 */
export type UrlReading = 'web' | 'open' | 'other' | 'related' | 'none';

const RELATED = wordSet('endpoint link origin issuer website homepage site webhook');
const PIECES = wordSet('path pathname route slug');

/** Before `url`, these say nothing, or name a page of the same site or a native app's link as often as a web address. */
const OFTEN_RELATIVE = wordSet(`
  return redirect next previous prev back current initial original from to target source new old final full page
  request req base login logout action link raw the resolved
`);

/** A picture's URL is as often a path, a `data:` or `blob:` URL, or a stored file's name. */
const PICTURES = wordSet('avatar thumbnail thumb image img icon favicon logo photo picture');

const SAY_NOTHING_OF_AN_OWNER = wordSet('data file object blob path partial connection namespace at turn s3');

export const nameIn = (holder: Holder | undefined): string | undefined => holder && spokenName(holder);

export function claimOfName(name: string | undefined): UrlReading {
  const phrase = name === undefined ? undefined : phraseOf(name);
  if (name === undefined || !phrase) return 'none';
  if (isOtherUrlName(name) || PIECES.has(phrase.head)) return 'other';
  if (!isUrlName(name)) return RELATED.has(phrase.head) ? 'related' : 'none';
  const words = /^str/.test(phrase.head) ? phrase.modifiers.slice(0, -1) : phrase.modifiers;
  const isTelling =
    words.some((word) => !OFTEN_RELATIVE.has(word)) && !words.some((word) => PICTURES.has(word));
  return isHttpUrlName(name) && phrase.head !== 'href' && isTelling ? 'web' : 'open';
}

/** The same for every spelling of a name. */
export const sortOf = (holder: Holder): string => wordsOf(nameIn(holder) ?? '').join();

function commentOn({ node, role }: Holder): string {
  const tags = ts.isParameter(node) ? ts.getJSDocParameterTags(node) : [];
  const isDocumented = role === 'property' || role === 'variable';
  const owner = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const leading = isDocumented ? owner.getSourceFile().text.slice(owner.pos, owner.getStart()) : '';
  // A comment on the line before the break belongs to the declaration before.
  return leading.replace(/^.*/, '') + tags.map((tag) => ts.getTextOfJSDocComment(tag.comment)).join(' ');
}

/** The words of a declaration's comment that allow something other than an http(s) URL. */
export function cautionIn(holder: Holder): string | undefined {
  return /\b(?:relative|deep[- ]?links?|custom (?:URL )?schemes?|mxc|data[- ]UR[LI]s?|(?:UR[LI] or path|path or UR[LI]))\b/i.exec(
    commentOn(holder),
  )?.[0];
}

export function urlReadingOf(holder: Holder | undefined): UrlReading {
  const reading = claimOfName(nameIn(holder));
  if (!holder || (reading !== 'open' && reading !== 'related')) return reading;
  // The `url` of a `RedisStore` is a `redisUrl`.
  const owner = wordsOf(holder.typeName ?? '').filter((word) => !SAY_NOTHING_OF_AN_OWNER.has(word));
  if (reading === 'open' && isOtherUrlName([...owner, 'url'].join('_'))) return 'other';
  const comment = commentOn(holder);
  const isStated =
    /\b(?:absolute|fully[- ]qualified|https?) UR[LI]|(?:e\.g\.|example)\W+https?:/i.test(comment) ||
    (reading === 'related' && /\bURL of the\b/.test(comment));
  return isStated ? 'web' : reading;
}
