// Ids in URL templates, where the text before a hole names the entity that belongs in it.
import ts from '#typescript';
import { textOfName } from '../../ast/names.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { candidatesOfName, type Candidates } from './candidates.js';
import { isId } from './values.js';

export interface RouteHole {
  /** `captions/` or `userId=` */
  readonly label: string;
  readonly candidates: Candidates;
  readonly hasBetterId?: boolean;
}

/** What belongs in a hole, where the text and the code around it agree on that. */
export function holeBefore(span: ts.TemplateSpan): RouteHole | undefined {
  const { head, templateSpans } = span.parent;
  const before = (templateSpans[templateSpans.indexOf(span) - 1]?.literal ?? head).text.slice(-80);
  const [, separator = '', key] = /(\W)(\w+)=$/.exec(before) ?? [];
  if (key !== undefined && ['?', '&'].includes(separator))
    return { label: `${key}=`, candidates: candidatesOfName(key) };

  const segment = /\/([\w-]+)\/$/.exec(before)?.[1];
  if (segment === undefined || !/^($|[/?#])/.test(span.literal.text)) return undefined;
  const entity = wordsOf(segment).map(singular);
  // `/comments/${postId}` is a common way to list a post's comments, so a better id must be at hand.
  const hasBetterId = idsAtHand(span).some((name) => headOf(name) === entity.at(-1));
  return hasBetterId ? { label: `${segment}/`, candidates: [entity], hasBetterId } : undefined;
}

/** Id parameters that the function never uses, and ids in earlier or later holes that follow another's segment. */
function idsAtHand(span: ts.TemplateSpan): string[] {
  const owner = ts.findAncestor(span, ts.isFunctionLike);
  const text = owner?.getText() ?? '';
  const unused = (owner?.parameters ?? [])
    .map((parameter) => textOfName(parameter.name) ?? '')
    .filter((name) => isId({ name }) && text.indexOf(name) === text.lastIndexOf(name));

  const { head, templateSpans } = span.parent;
  const own = textOfName(span.expression);
  const ownEntity = headOf(own ?? '');
  const misplaced = templateSpans.flatMap((other, index) => {
    const before = (templateSpans[index - 1]?.literal ?? head).text;
    const followsOurSegment = before.endsWith('/') && singular(wordsOf(before).at(-1) ?? '') === ownEntity;
    return followsOurSegment ? [textOfName(other.expression) ?? ''] : [];
  });
  return [...unused, ...misplaced];
}

/** In a route, a word such as `caption` or `tab` is an entity, although elsewhere it suggests a DOM id. */
function headOf(name: string): string | undefined {
  return candidatesOfName(name)[0]?.at(-1) ?? (isId({ name }) ? wordsOf(name).at(-2) : undefined);
}
