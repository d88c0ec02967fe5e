// Fields of schemas and columns of tables that are written as code: `userId: z.string()`, `id: text('id')`.
import ts from '#typescript';
import { brandOf, presentPartsOf } from '../../ast/brands.js';
import { lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import type { FlowGraph } from '../flow/graph.js';
import { holderOfDeclaration } from '../flow/holders.js';
import type { Holder, Slot } from '../flow/model.js';
import { isPlain, schemaLibraryOf, yieldedTypeOf } from './schemas.js';

/** The properties that may be schema fields, told by syntax alone. */
export function possibleFieldsIn(sourceFile: ts.SourceFile): ts.PropertyAssignment[] {
  const fields: ts.PropertyAssignment[] = [];
  walk(sourceFile, (node) => {
    if (!ts.isPropertyAssignment(node)) return;
    const { initializer: value, parent } = node;
    if (ts.isCallExpression(value) || (ts.isCallExpression(parent.parent) && lastNameOf(value)))
      fields.push(node);
  });
  return fields;
}

/** The field's slot, if it yields a primitive or a list of them. It need not be read anywhere. */
export function slotOfField(graph: FlowGraph, field: ts.PropertyAssignment): Slot | undefined {
  const { checker } = graph.project;
  const whole = schemaLibraryOf(checker, field) && yieldedTypeOf(checker, field.initializer);
  const [present, ...others] = whole ? presentPartsOf(whole) : [];
  const type = present && checker.isArrayType(present) ? present.getNumberIndexType() : present;
  const isPrimitive = type && others.length === 0 && (isPlain(type) || brandOf(checker, type));
  return isPrimitive ? graph.slotOfSchema(field, type) : undefined;
}

/** A field's holder, with the name of its table or schema: in `notes = table({ id })`, the id is a note's. */
export function holderOfField(field: ts.PropertyAssignment): Holder {
  const owner = ts.findAncestor(
    field.parent.parent,
    (node) => !ts.isCallExpression(node) && !ts.isPropertyAccessExpression(node),
  );
  const typeName = owner && ts.isVariableDeclaration(owner) ? owner.name.getText() : undefined;
  return { ...holderOfDeclaration(field), typeName };
}

/** The column that a foreign key points to: `users.id` in `text('owner').references(() => users.id)`. */
export function referencedColumnOf(
  checker: ts.TypeChecker,
  { initializer }: ts.PropertyAssignment,
): ts.Declaration | undefined {
  let link = initializer;
  while (ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.expression)) {
    const [target] = link.arguments;
    if (link.expression.name.text === 'references' && target && ts.isArrowFunction(target))
      return checker.getSymbolAtLocation(target.body)?.declarations?.[0];
    link = link.expression.expression;
  }
  return undefined;
}
