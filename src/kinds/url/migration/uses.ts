// What code shows about a URL by the way that it uses it.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import { branchesOf } from '../../../ast/expressions.js';
import { lastNameOf } from '../../../ast/names.js';
import { walk } from '../../../ast/walk.js';
import { WEB_SCHEMES } from '../schemes.js';
import { claimOfName } from './declared.js';
import { isSum, schemeOf } from './values.js';

export interface Use {
  readonly at: ts.Node;
  /** Completes "it is ...". */
  readonly as: string;
}

export interface Uses {
  /** Given to `new URL` with no base, which throws unless they are absolute. */
  readonly parsed: ReadonlySet<Slot>;
  /** Used in a way that only makes sense if they can be something else than an absolute http(s) URL. */
  readonly doubted: ReadonlyMap<Slot, Use>;
}

/** Whether a test for this start asks what sort of URL it is. One for `https:` asks only whether it is secure. */
function tellsSorts(start: string): boolean {
  const isSchemeAlone = /^[a-z][a-z\d+.-]*:\/*$/i.test(start) && start.split(':')[0] !== 'https';
  return isSchemeAlone || WEB_SCHEMES.includes(start) || /^(?:\/|\.\.?\/|#)/.test(start);
}

const holdsUrl = (node: ts.Node): boolean => /^(web|open|related)$/.test(claimOfName(lastNameOf(node)));
const isBase = (node: ts.Node): boolean =>
  holdsUrl(node) || /(base|host|root|prefix)$/i.test(lastNameOf(node) ?? '');

/** The URLs in an assembled text that come straight after a base, or after a base and a slash. */
function appendedUrls(pieces: readonly (ts.Node | string)[]): ts.Expression[] {
  const texts = pieces.map((piece) =>
    typeof piece !== 'string' && ts.isStringLiteralLike(piece) ? piece.text : piece,
  );
  const [start, next] = texts.filter((piece) => piece !== '' && piece !== '/');
  const startsWithBase =
    typeof start === 'string' ? schemeOf(start) === 'web' && !/[\s?#]/.test(start) : start && isBase(start);
  return startsWithBase && typeof next === 'object' && ts.isExpression(next) ? [next] : [];
}

/** The block within its function whose `catch` takes what a node throws. */
function tryBlockAround(node: ts.Node): ts.Block | undefined {
  const around = ts.findAncestor(node, (one) => ts.isTryStatement(one) || ts.isFunctionLike(one));
  const isCaught =
    around && ts.isTryStatement(around) && around.catchClause && node.end <= around.tryBlock.end;
  return isCaught ? around.tryBlock : undefined;
}

/** The operand that a call tests for being absolute. */
function testedOperand({
  expression: callee,
  arguments: [first],
}: ts.CallExpression): ts.Expression | undefined {
  const name = lastNameOf(callee) ?? '';
  if (!first) return undefined;
  if (/^is(Absolute|Relative|External)(Url|URL|Uri)?$/.test(name)) return first;
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  if (name === 'canParse') return first;
  if (name === 'startsWith')
    return ts.isStringLiteralLike(first) && tellsSorts(first.text) ? callee.expression : undefined;
  if (name === 'includes')
    return ts.isStringLiteralLike(first) && first.text === '://' ? callee.expression : undefined;
  const [pattern, operand] =
    name === 'match' ? [first, callee.expression] : name === 'test' ? [callee.expression, first] : [];
  return pattern && ts.isRegularExpressionLiteral(pattern) && /^\/\^[(?:]*(http|\\\/)/.test(pattern.text)
    ? operand
    : undefined;
}

export function findUses(graph: FlowGraph): Uses {
  const parsed = new Set<Slot>();
  const doubted = new Map<Slot, Use>();
  const slotsOf = (value: ts.Expression): Slot[] =>
    graph.sourcesOf(value).filter((source) => source.kind === 'slot');
  const doubt = (value: ts.Expression | undefined, use: Use): void => {
    for (const slot of value ? branchesOf(value).filter(holdsUrl).flatMap(slotsOf) : [])
      if (!doubted.has(slot)) doubted.set(slot, use);
  };

  function visit(at: ts.Node): boolean {
    if (ts.isNewExpression(at) && lastNameOf(at.expression) === 'URL') {
      const [text, base] = at.arguments ?? [];
      if (base) doubt(text, { at, as: 'resolved against a base' });
      const tried = tryBlockAround(at);
      if (!tried && text) slotsOf(base ?? text).forEach((slot) => parsed.add(slot));
      // A `try` around little else is a test of the URL.
      else if (tried && tried.statements.length <= 2) doubt(text, { at, as: 'tested for being a URL' });
    } else if (ts.isCallExpression(at)) {
      doubt(testedOperand(at), { at, as: 'tested for how it starts' });
    } else if (ts.isTemplateExpression(at)) {
      const pieces = [
        at.head.text,
        ...at.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
      ];
      doubt(appendedUrls(pieces)[0], { at, as: 'appended to a base' });
    } else if (isSum(at)) {
      const inner = isSum(at.left) && !isSum(at.left.left) ? [at.left.left, at.left.right] : [at.left];
      doubt(appendedUrls([...inner, at.right])[0], { at, as: 'appended to a base' });
    }
    return !ts.isTypeNode(at);
  }

  for (const sourceFile of graph.project.sourceFiles)
    if (/ur[li]|href|endpoint/i.test(sourceFile.text)) walk(sourceFile, visit);
  return { parsed, doubted };
}
