import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { wordsOf } from '../../concepts/words.js';
import { builtTextOf, HOLE } from '../syntax/built-text.js';
import {
  unwrap,
  callSupplying,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  variableOf,
  type Source,
} from '../syntax/expressions.js';

type Node = TSESTree.Node;

const CODE = String.raw`[A-Z][A-Z\d]*(?:_[A-Z\d]+)+|[A-Z]{1,5}-?\d{2,}`;
const LEADING_CODE = new RegExp(String.raw`^(?:\[(${CODE})\]|(${CODE})(?:\s?[:|;]|\s-\s|$))`);
const LABELLED = /(?:^|[[(;,|&\s])(code|field|property)=|^(code|field|property):/i;
/** Pieces with separators and no prose: `email:required`, `§|§`. */
const RECORD = new RegExp(`^[\\w.${HOLE}-]+(?:[:|;]{1,2}[\\w.${HOLE}-]+)+$`);
const LEADING_HOLE = new RegExp(`^(?:\\[${HOLE}\\]|${HOLE}\\s?[:|;])`);

const isErrorName = (name: string): boolean =>
  /^(e|ex|err|error|exception|cause|failure|issue|violation)$/.test(wordsOf(name).at(-1) ?? '');

export const isErrorListName = (name: string): boolean =>
  /(errors|issues|violations|problems|failures|(error|validation)_?messages)$/i.test(name);

function isCodeOrField(hole: Node | undefined): boolean {
  const node = hole && unwrap(hole);
  const owner = node?.type === T.MemberExpression ? (lastNameOf(node.object) ?? '') : '';
  const words = wordsOf(lastNameOf(node) ?? '').join(' ');
  return (
    /(^| )(code|(field|property|prop)( name)?)$/.test(words) || /^(Error|Validation\w*)Codes?$/.test(owner)
  );
}

/** The code or field that a message carries in a form meant for a program, if it does. */
export function codeOrFieldIn(message: Node, source: Source): string | undefined {
  const node = resolveVariable(message, source);
  if (node.type === T.CallExpression && source.getText(node.callee) === 'JSON.stringify') {
    const [fields] = node.arguments;
    if (fields?.type !== T.ObjectExpression) return undefined;
    const keys = fields.properties.flatMap((property) =>
      property.type === T.Property ? [property.key] : [],
    );
    return lastNameOf(keys.find(isCodeOrField));
  }
  const { template, holes } = builtTextOf(node);
  if (template === HOLE) return undefined;
  const fixed = LEADING_CODE.exec(template) ?? LABELLED.exec(template);
  if (fixed) return fixed[1] ?? fixed[2];
  const isRecord = RECORD.test(template);
  const packed = (isRecord ? holes : holes.slice(0, LEADING_HOLE.test(template) ? 1 : 0)).find(isCodeOrField);
  if (packed) return source.getText(packed);
  return isRecord && /required|invalid|missing|too_|min|max/i.test(template)
    ? template.replaceAll(HOLE, '…')
    : undefined;
}

function isError(expression: Node, source: Source): boolean {
  const node = unwrap(expression);
  const definition = variableOf(node, source)?.defs[0];
  if (definition?.node.type === T.CatchClause) return true;
  if (node.type === T.MemberExpression && node.computed)
    return isErrorListName(lastNameOf(node.object) ?? '');
  const name = lastNameOf(node) ?? '';
  if (name !== 'e') return isErrorName(name);
  // An `e` is as often an event or an element.
  const type = definition?.name.type === T.Identifier ? definition.name.typeAnnotation : undefined;
  return type ? /Error|unknown/.test(source.getText(type)) : isGivenErrors(node, source);
}

/** Whether this is the parameter of a callback to `catch`, or to a method of a list of errors. */
function isGivenErrors(node: Node, source: Source): boolean {
  const call = callSupplying(node, source);
  return !!call && (call.method === 'catch' || isErrorListName(lastNameOf(call.receiver) ?? ''));
}

/** Whether an expression is the text of an error, however it was reached. */
export function isErrorText(expression: Node, source: Source, hops = MAX_HOPS): boolean {
  const node = resolveVariable(expression, source);
  const is = (inner: Node | undefined): boolean =>
    !!inner && hops > 0 && isErrorText(inner, source, hops - 1);
  switch (node.type) {
    case T.MemberExpression:
      if (lastNameOf(node) === 'message') return isError(node.object, source);
      return /^err(or)?_?(message|msg)$/i.test(lastNameOf(node) ?? '');
    case T.Identifier: {
      const declarator = variableOf(node, source)?.defs[0]?.node;
      const owner = declarator?.type === T.VariableDeclarator && node.name === 'message' && declarator.init;
      if (owner) return isError(owner, source);
      return /^(err(or)?|validation)_?(message|msg)$/i.test(node.name) || isGivenErrors(node, source);
    }
    case T.LogicalExpression:
      return is(node.left);
    case T.ConditionalExpression:
      return is(node.consequent) || is(node.alternate);
    case T.CallExpression: {
      const name = lastNameOf(node.callee) ?? '';
      const subject = name === 'String' ? node.arguments[0] : methodCallOf(node)?.receiver;
      if (/^(String|toString)$/.test(name) && subject && isError(subject, source)) return true;
      return /^(String|toString|trim|to(Lower|Upper)Case)$/.test(name) && is(subject);
    }
    default:
      return false;
  }
}
