// Fields of schemas and columns of tables that are written as code: `userId: z.string()`, `id: text('id')`.
import ts from '#typescript';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { isWrapper, unwrapped } from '../../ast/expressions.js';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { packageOf } from '../../ast/packages.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { oncePer } from '../../concepts/memo.js';
import type { Primitive } from '../../concepts/primitive.js';
import { isPlain } from '../../frameworks/schemas/helpers.js';
import { readIdName } from '../../kinds/id/names.js';
import type { Project } from '../../project/project.js';
import type { FlowGraph } from '../flow/graph.js';
import { holderOfDeclaration } from '../flow/holders.js';
import type { Holder, Slot } from '../flow/model.js';
import { isObjectSchemaPackage, schemaIn, schemaSupportOf, valueTypeIn, yieldedTypeOf } from './schemas.js';

export type FieldDeclaration = ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

/** A field of an object schema that is named for an id, and yields a primitive or a list of them. */
export interface SchemaField {
  readonly declaration: FieldDeclaration;
  readonly holder: Holder;
  /** The other keys that are written in the same object. */
  readonly siblings: readonly string[];
  readonly primitive: Primitive;
  readonly brand: string | undefined;
}

/** The properties that may be schema fields, told by syntax alone. */
export function possibleFieldsIn(sourceFile: ts.SourceFile): ts.PropertyAssignment[] {
  const fields: ts.PropertyAssignment[] = [];
  walk(sourceFile, (node) => void (ts.isPropertyAssignment(node) && mayBeField(node) && fields.push(node)));
  return fields;
}

function mayBeField(property: FieldDeclaration): boolean {
  const value = schemaIn(property);
  if (!value) return false;
  const { parent: object } = property;
  // A name as the value is a shared schema only among others: in `z.object({ id })`, or beside `name: z.string()`.
  const isCall = (node: ts.Expression | undefined): boolean =>
    Boolean(node && ts.isCallExpression(unwrapped(node)));
  return ts.isCallExpression(object.parent) || object.properties.some((other) => isCall(schemaIn(other)));
}

/** The primitive, plain or branded, that a field yields alone or in a list. */
function primitiveYieldedBy(checker: ts.TypeChecker, field: FieldDeclaration): ts.Type | undefined {
  const value = schemaIn(field);
  const type = value && valueTypeIn(checker, yieldedTypeOf(checker, value));
  return type && (isPlain(type) || brandOf(checker, type)) ? type : undefined;
}

/** The field's slot, if it yields a primitive or a list of them. It need not be read anywhere. */
export function slotOfField(graph: FlowGraph, field: FieldDeclaration): Slot | undefined {
  const type = primitiveYieldedBy(graph.project.checker, field);
  return type && graph.slotOfSchema(field, type);
}

/**
 * A field's holder, with the name of its table or schema: in `notes = table({ id })`, the id is a note's.
 * A nested object goes by its key, and the input of an RPC procedure by the procedure's name.
 */
export function holderOfField(field: FieldDeclaration): Holder {
  let isInput = false;
  let node: ts.Node = field.parent;
  for (; isPartOfSchema(node.parent); node = node.parent) {
    const call = node.parent;
    if (ts.isCallExpression(call) && call.expression !== node)
      isInput ||= /^(input|inputValidator|inputSchema)$/.test(lastNameOf(call.expression) ?? '');
  }
  const { parent: owner } = node;
  const name =
    ts.isVariableDeclaration(owner) || ts.isPropertyAssignment(owner) ? declaredNameOf(owner) : undefined;
  const names = isInput ? { functionName: name, typeName: undefined } : { typeName: name };
  return { ...holderOfDeclaration(field), ...names };
}

/** Whether a node may only pass on or wrap the schema inside it, as in `z.lazy(() => z.union([...]))`. */
function isPartOfSchema(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    isWrapper(node) ||
    (ts.isArrowFunction(node) && ts.isCallExpression(node.parent))
  );
}

function schemaFieldOf(checker: ts.TypeChecker, declaration: FieldDeclaration): SchemaField | undefined {
  if (schemaSupportOf(checker, declaration)?.noun !== 'schema field') return undefined;
  const type = primitiveYieldedBy(checker, declaration);
  const primitive = type && primitiveOf(type);
  if (!primitive) return undefined;
  const siblings = declaration.parent.properties
    .filter((other) => other !== declaration)
    .flatMap((other) => declaredNameOf(other) ?? []);
  return {
    declaration,
    holder: holderOfField(declaration),
    siblings,
    primitive,
    brand: brandOf(checker, type)?.name,
  };
}

/** Whether a value is written like a schema, or is a name that stands for one. It spares the checker `{ id: row.id }`. */
function readsAsSchema(checker: ts.TypeChecker, property: FieldDeclaration): boolean {
  let root = schemaIn(property);
  while (root && (ts.isCallExpression(root) || ts.isPropertyAccessExpression(root) || isWrapper(root)))
    root = root.expression;
  const declaration = root && ts.isIdentifier(root) ? symbolAt(checker, root)?.declarations?.[0] : undefined;
  return declaration !== undefined && !ts.isParameter(declaration) && !ts.isBindingElement(declaration);
}

/** The fields of the project's own object schemas that are named for an id. Columns are not among them. */
export const fieldsOfSchemas = oncePer(({ sourceFiles, checker, program }: Project): SchemaField[] => {
  const hasLibrary = program.getSourceFiles().some((file) => isObjectSchemaPackage(packageOf(file)));
  const fields: SchemaField[] = [];
  for (const sourceFile of hasLibrary ? sourceFiles : []) {
    walk(sourceFile, (node) => {
      if (!ts.isPropertyAssignment(node) && !ts.isShorthandPropertyAssignment(node)) return;
      if (!readIdName(declaredNameOf(node) ?? '') || !mayBeField(node) || !readsAsSchema(checker, node))
        return;
      const field = schemaFieldOf(checker, node);
      if (field) fields.push(field);
    });
  }
  return fields;
});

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
