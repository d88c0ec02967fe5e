import ts from '#typescript';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { symbolAt } from '../../ast/symbols.js';
import type { Primitive } from '../../concepts/primitive.js';
import { holderOfType } from './holders.js';
import type { Plain, Slot } from './model.js';
import type { Tracer } from './shape.js';

export function keywordPrimitive(node: ts.Node): Primitive | undefined {
  if (node.kind === ts.SyntaxKind.StringKeyword) return 'string';
  if (node.kind === ts.SyntaxKind.NumberKeyword) return 'number';
  return node.kind === ts.SyntaxKind.BigIntKeyword ? 'bigint' : undefined;
}

export const isOwn = ({ project }: Tracer, node: ts.Node): boolean =>
  project.ownershipOf(node.getSourceFile()) === 'own';

type Written = Pick<Slot, 'primitive' | 'brand' | 'alias'>;

/** Whether an alias could stand for a primitive, told without resolving object types. */
function mayBePrimitive({ type, typeParameters }: ts.TypeAliasDeclaration): boolean {
  if (typeParameters) return ts.isIntersectionTypeNode(type) || ts.isTypeReferenceNode(type);
  return (
    !ts.isTypeLiteralNode(type) &&
    !ts.isUnionTypeNode(type) &&
    !ts.isFunctionTypeNode(type) &&
    !ts.isIndexedAccessTypeNode(type)
  );
}

function readWritten({ checker }: Tracer, node: ts.TypeNode): Written | undefined {
  const primitive = keywordPrimitive(node);
  if (primitive) return { primitive, brand: undefined, alias: undefined };
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isImportTypeNode(node)
      ? node.qualifier
      : undefined;
  const alias = name && symbolAt(checker, name);
  const declaration = alias?.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias || !declaration || !mayBePrimitive(declaration)) return undefined;
  const type = checker.getTypeFromTypeNode(node);
  const brand = type.isIntersection() ? brandOf(checker, type) : undefined;
  if (brand)
    return {
      primitive: brand.primitive,
      brand: declaration.typeParameters ? (brand.name ?? alias.name) : alias.name,
      alias,
    };
  const isPlain =
    type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt) &&
    !declaration.typeParameters;
  return isPlain ? { primitive: primitiveOf(type), brand: undefined, alias } : undefined;
}

/** What a type node stands for if it is a primitive, a plain alias of one, or a brand. */
export function writtenSource(tracer: Tracer, node: ts.TypeNode): Slot | Plain | undefined {
  if (tracer.slots.has(node)) return tracer.slots.get(node);
  const written = readWritten(tracer, node);
  const holder = written && holderOfType(node);
  const isAliasBody = holder?.role === 'alias' && holder.node === node.parent;
  const source: Slot | Plain | undefined =
    written && holder && !isAliasBody && isOwn(tracer, node)
      ? { kind: 'slot', typing: 'written', node, holder, ...written }
      : written && {
          kind: 'plain',
          origin: 'foreign',
          node,
          holder,
          primitive: written.primitive,
          brand: written.brand,
        };
  tracer.slots.set(node, source);
  return source;
}
