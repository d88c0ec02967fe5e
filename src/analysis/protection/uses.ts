// Finds where ids are passed, stored or compared, from syntax and names alone.
import ts from '#typescript';
import { isWrapper, operatorOf } from '../../ast/expressions.js';
import { lastIdentifierOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { oncePerName } from '../../concepts/memo.js';
import { wordsOf } from '../../concepts/words.js';
import { idTypeOf } from '../../kinds/id/names.js';
import type { EntityModel } from '../entities/index.js';

export interface IdUse {
  /** A name, or a chain of properties that starts at one: `userId`, `session.user.id`. */
  readonly node: ts.Expression;
  readonly root: ts.Identifier;
  /** `UserId` */
  readonly type: string;
}

/** Gives the id type that a name stands for. */
export type IdReader = (name: string) => string | undefined;

/** `otherTypes` are ids that the model need not know. Where it has no entity, every name such as `orderId` counts. */
export function createIdReader(model: EntityModel, otherTypes: readonly string[]): IdReader {
  const known = new Set([...model.entities.map(({ type }) => type), ...otherTypes]);
  return oncePerName((name) => {
    const answer = model.typeOfName(name);
    if (answer.kind === 'id') return answer.type;
    const named = idTypeOf(name);
    return named !== undefined && (known.has(named) || model.entities.length === 0) ? named : undefined;
  });
}

const rootOf = (node: ts.Expression): ts.Expression =>
  ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;

/** The name of an id in full: `userId` for `session.user.id`. */
function fullNameOf(node: ts.Expression): string | undefined {
  const name = lastIdentifierOf(node)?.text ?? '';
  if (!/(id|by)$/i.test(name)) return undefined;
  if (wordsOf(name).length > 1 || name.length > 3) return name;
  const owner = ts.isPropertyAccessExpression(node) ? lastIdentifierOf(node.expression) : undefined;
  return owner && /^_?id$/i.test(name) ? `${owner.text}Id` : undefined;
}

/** Whether a value is an argument, a property of an object, a JSX attribute, or a side of a comparison. */
function isHandedOver(node: ts.Expression): boolean {
  const { parent } = node;
  if (isWrapper(parent)) return isHandedOver(parent);
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name === node;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node;
  if (ts.isJsxExpression(parent))
    return ts.isJsxAttribute(parent.parent) && parent.parent.name.getText() !== 'key';
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  return /^[=!]==?$/.test(operatorOf(parent));
}

/** In source order. The file must have been bound, which gives its nodes their parents. */
export function idUsesIn(file: ts.SourceFile, readId: IdReader): IdUse[] {
  const uses: IdUse[] = [];
  walk(file, (node) => {
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return;
    const name = fullNameOf(node);
    const type = name !== undefined && isHandedOver(node) ? readId(name) : undefined;
    const root = rootOf(node);
    if (type !== undefined && ts.isIdentifier(root)) uses.push({ node, root, type });
  });
  return uses;
}
