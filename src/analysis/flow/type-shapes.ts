import ts from '#typescript';
import { brandOf, presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { symbolAt } from '../../ast/symbols.js';
import { shapeOfSymbol } from './declared-shapes.js';
import { propertyShape } from './members.js';
import type { Holder } from './model.js';
import {
  awaited,
  lazy,
  NO_BINDINGS,
  NOTHING,
  objectsIn,
  remember,
  UNKNOWN,
  type Bindings,
  type Container,
  type Lazy,
  type ObjectPart,
  type Shape,
  type Tracer,
} from './shape.js';
import { writtenSource } from './slots.js';

const LISTS =
  /^(Readonly)?(Array|Set)$|^(ArrayLike|ConcatArray)$|^(Async)?(Iterable|IterableIterator|Iterator|IteratorObject|Generator)$|^(Array|Set|Map)Iterator$/;
const KEEPS_MEMBERS = /^(Partial|Required|Readonly|NonNullable|NoInfer)$/;

const isStandard = ({ project }: Tracer, symbol: ts.Symbol): boolean =>
  symbol.declarations?.some((declaration) =>
    project.program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
  ) ?? false;

function containerOf(tracer: Tracer, symbol: ts.Symbol): Container | undefined {
  const { name } = symbol;
  const container = LISTS.test(name)
    ? 'list'
    : /^(Readonly)?Map$/.test(name)
      ? 'map'
      : /^Promise(Like)?$/.test(name)
        ? 'promise'
        : undefined;
  return container && isStandard(tracer, symbol) ? container : undefined;
}

function bindInherited(
  tracer: Tracer,
  symbol: ts.Symbol,
  bindings: Map<ts.Symbol | 'this', Lazy>,
  seen: Set<ts.Symbol>,
): void {
  const clauses = (symbol.declarations ?? []).flatMap((declaration) =>
    ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration)
      ? (declaration.heritageClauses ?? [])
      : [],
  );
  for (const base of clauses
    .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => types)) {
    const baseSymbol = symbolAt(tracer.checker, base.expression);
    if (!baseSymbol || seen.has(baseSymbol)) continue;
    seen.add(baseSymbol);
    typeParametersOf(tracer, baseSymbol).forEach((parameter, index) => {
      const argument = base.typeArguments?.[index];
      if (argument)
        bindings.set(
          parameter,
          lazy(() => shapeOfTypeNode(tracer, argument, bindings)),
        );
    });
    bindInherited(tracer, baseSymbol, bindings, seen);
  }
}

export function typeParametersOf({ checker }: Tracer, symbol: ts.Symbol): ts.Symbol[] {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return [];
  const declared = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
  return (declared.localTypeParameters ?? []).map((parameter) => parameter.symbol);
}

/** An instance of a class or interface. */
export function instanceOf(
  tracer: Tracer,
  symbol: ts.Symbol,
  typeArguments: readonly Lazy[],
  items?: readonly Lazy[],
): ObjectPart {
  let bindings: Map<ts.Symbol | 'this', Lazy> | undefined;
  const part: ObjectPart = {
    kind: 'object',
    type: () => tracer.checker.getDeclaredTypeOfSymbol(symbol),
    generic: symbol,
    container: containerOf(tracer, symbol),
    typeArguments,
    items,
    // Most instances are never looked into.
    get bindings() {
      if (bindings) return bindings;
      bindings = new Map([['this', () => [part]]]);
      for (const [index, parameter] of typeParametersOf(tracer, symbol).entries()) {
        bindings.set(parameter, typeArguments[index] ?? (() => UNKNOWN));
      }
      bindInherited(tracer, symbol, bindings, new Set([symbol]));
      return bindings;
    },
  };
  return part;
}

export function standardInstance(
  tracer: Tracer,
  name: 'Array' | 'ReadonlyArray' | 'Promise',
  content: Lazy,
  items?: readonly Lazy[],
): Shape {
  const symbol = tracer.checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
  return symbol ? [instanceOf(tracer, symbol, [lazy(content)], items)] : UNKNOWN;
}

export const tupleOf = (tracer: Tracer, items: readonly Lazy[]): Shape =>
  standardInstance(tracer, 'Array', () => items.flatMap((item) => item()), items);

/** The methods of a read-only list are declared apart, with a type parameter of their own. */
function asReadonly(tracer: Tracer, shape: Shape): Shape {
  return shape.flatMap((part) => {
    const [element] = part.kind === 'object' ? part.typeArguments : [];
    return element && part.kind === 'object'
      ? standardInstance(tracer, 'ReadonlyArray', element, part.items)
      : part;
  });
}

/** What iterating gives. */
export function elementShape(tracer: Tracer, shape: Shape): Shape {
  return shape.flatMap((part) => {
    if (part.kind !== 'object') return part.kind === 'plain' && part.origin === 'untyped' ? [part] : UNKNOWN;
    if (part.container === 'map') return tupleOf(tracer, part.typeArguments);
    return part.container === 'list' ? (part.typeArguments[0]?.() ?? UNKNOWN) : UNKNOWN;
  });
}

function shapeOfAlias(
  tracer: Tracer,
  node: ts.NodeWithTypeArguments,
  symbol: ts.Symbol,
  outer: Bindings,
): Shape {
  const { checker } = tracer;
  const typeArguments = (node.typeArguments ?? []).map((argument) =>
    lazy(() => shapeOfTypeNode(tracer, argument, outer)),
  );
  const type = (): ts.Type => checker.getTypeFromTypeNode(node);
  const [first, second] = typeArguments;
  if (first && isStandard(tracer, symbol)) {
    if (symbol.name === 'Awaited') return awaited(first());
    if (symbol.name === 'Record' && second)
      return [
        { kind: 'object', type, bindings: outer, container: 'dictionary', typeArguments: [first, second] },
      ];
    if (/^(Pick|Omit)$/.test(symbol.name)) {
      return [
        { kind: 'object', type, bindings: objectsIn(first())[0]?.bindings ?? outer, typeArguments: [] },
      ];
    }
    if (KEEPS_MEMBERS.test(symbol.name)) return first();
  }
  const declaration = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!declaration) return UNKNOWN;
  const bindings = new Map<ts.Symbol | 'this', Lazy>();
  declaration.typeParameters?.forEach((parameter, index) => {
    const fallback = lazy(() =>
      parameter.default ? shapeOfTypeNode(tracer, parameter.default, bindings) : UNKNOWN,
    );
    const parameterSymbol = checker.getSymbolAtLocation(parameter.name);
    if (parameterSymbol) bindings.set(parameterSymbol, typeArguments[index] ?? fallback);
  });
  if (isComputed(declaration.type)) return computedShape(tracer, node, outer);
  return shapeOfTypeNode(tracer, declaration.type, bindings);
}

const isComputed = (node: ts.TypeNode): boolean =>
  ts.isMappedTypeNode(node) || ts.isConditionalTypeNode(node);

/** Only the compiler can evaluate such a type. Its properties still lead back to their declarations. */
function computedShape(tracer: Tracer, node: ts.TypeNode, bindings: Bindings): Shape {
  const type = tracer.checker.getTypeFromTypeNode(node);
  const dependsOnBindings = bindings.size > 1 || (bindings.size === 1 && !bindings.has('this'));
  return dependsOnBindings && type.flags & ts.TypeFlags.Object && type.getProperties().length === 0
    ? UNKNOWN
    : shapeOfType(tracer, type, node);
}

function shapeOfReference(
  tracer: Tracer,
  node: ts.NodeWithTypeArguments,
  name: ts.Node,
  bindings: Bindings,
): Shape {
  const symbol = symbolAt(tracer.checker, name);
  if (!symbol) return UNKNOWN;
  if (symbol.flags & ts.SymbolFlags.TypeParameter) return bindings.get(symbol)?.() ?? UNKNOWN;
  if (symbol.flags & ts.SymbolFlags.TypeAlias) return shapeOfAlias(tracer, node, symbol, bindings);
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)))
    return computedShape(tracer, node, bindings);
  return [
    instanceOf(
      tracer,
      symbol,
      (node.typeArguments ?? []).map((argument) => lazy(() => shapeOfTypeNode(tracer, argument, bindings))),
    ),
  ];
}

function evaluate(tracer: Tracer, node: ts.TypeNode, bindings: Bindings): Shape {
  const inner = (child: ts.TypeNode): Shape => shapeOfTypeNode(tracer, child, bindings);
  const written = writtenSource(tracer, node);
  if (written) return [written];
  if (ts.isTypeReferenceNode(node)) return shapeOfReference(tracer, node, node.typeName, bindings);
  if (ts.isExpressionWithTypeArguments(node))
    return shapeOfReference(tracer, node, node.expression, bindings);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(inner);
  if (ts.isArrayTypeNode(node)) return standardInstance(tracer, 'Array', () => inner(node.elementType));
  if (ts.isTupleTypeNode(node))
    return tupleOf(
      tracer,
      node.elements.map((element) => lazy(() => inner(element))),
    );
  if (ts.isRestTypeNode(node) || (ts.isNamedTupleMember(node) && node.dotDotDotToken))
    return elementShape(tracer, inner(node.type));
  if (ts.isParenthesizedTypeNode(node) || ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node))
    return inner(node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return asReadonly(tracer, inner(node.type));
  if (ts.isFunctionOrConstructorTypeNode(node)) return [{ kind: 'function', declaration: node, bindings }];
  if (ts.isThisTypeNode(node)) return bindings.get('this')?.() ?? UNKNOWN;
  if (
    ts.isTypeLiteralNode(node) ||
    (ts.isIntersectionTypeNode(node) && !primitiveOf(tracer.checker.getTypeFromTypeNode(node)))
  ) {
    const ofMembers = ts.isIntersectionTypeNode(node)
      ? objectsIn(node.types.flatMap(inner)).flatMap((part) => [...part.bindings])
      : [];
    const type = (): ts.Type => tracer.checker.getTypeFromTypeNode(node);
    return [{ kind: 'object', type, bindings: new Map([...bindings, ...ofMembers]), typeArguments: [] }];
  }
  if (
    ts.isIndexedAccessTypeNode(node) &&
    ts.isLiteralTypeNode(node.indexType) &&
    ts.isStringLiteral(node.indexType.literal)
  ) {
    return propertyShape(tracer, inner(node.objectType), node.indexType.literal.text);
  }
  const queried = ts.isTypeQueryNode(node) ? symbolAt(tracer.checker, node.exprName) : undefined;
  if (queried) return shapeOfSymbol(tracer, queried, NO_BINDINGS);
  return node.kind === ts.SyntaxKind.AnyKeyword || !ts.isToken(node)
    ? computedShape(tracer, node, bindings)
    : NOTHING;
}

export function shapeOfTypeNode(tracer: Tracer, node: ts.TypeNode, bindings: Bindings): Shape {
  const isBound = bindings.size > (bindings.has('this') && !ts.isThisTypeNode(node) ? 1 : 0);
  const cache = isBound ? new Map<ts.Node, Shape>() : tracer.types;
  return remember(tracer, cache, node, () => evaluate(tracer, node, isBound ? bindings : NO_BINDINGS));
}

function shapeOfObjectType(tracer: Tracer, type: ts.Type, at: ts.Node): Shape {
  const { checker } = tracer;
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (isReference) {
    const reference = type as ts.TupleTypeReference;
    const typeArguments = checker.getTypeArguments(reference).map((argument, index) =>
      lazy(() => {
        // `Parameters<F>` keeps the declarations of the parameters that it was made from.
        const label = reference.target.labeledElementDeclarations?.[index];
        const declared =
          label?.type && !label.dotDotDotToken ? shapeOfTypeNode(tracer, label.type, NO_BINDINGS) : UNKNOWN;
        return declared.some((part) => part.kind === 'unknown')
          ? shapeOfType(tracer, argument, at)
          : declared;
      }),
    );
    if (checker.isTupleType(type)) return tupleOf(tracer, typeArguments);
    if (reference.symbol)
      return [
        instanceOf(
          tracer,
          reference.symbol,
          typeArguments.slice(0, typeParametersOf(tracer, reference.symbol).length),
        ),
      ];
  }
  const declaration = type.getCallSignatures()[0]?.declaration;
  if (declaration && !ts.isJSDocSignature(declaration))
    return [{ kind: 'function', declaration, bindings: NO_BINDINGS }];
  return [{ kind: 'object', type: () => type, bindings: NO_BINDINGS, typeArguments: [] }];
}

/** The fallback: the compiler's type, whose primitives cannot be traced to slots. */
export function shapeOfType(tracer: Tracer, type: ts.Type, at: ts.Node, holder?: Holder): Shape {
  if (type.flags & ts.TypeFlags.Any)
    return [{ kind: 'plain', origin: 'untyped', node: at, holder, primitive: undefined }];
  const primitives = new Set<string | undefined>();
  return presentPartsOf(type).flatMap((part): Shape => {
    if (part.flags & ts.TypeFlags.Instantiable && !(part.flags & ts.TypeFlags.StringLike)) return UNKNOWN;
    const primitive = primitiveOf(part);
    if (!primitive)
      return part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)
        ? shapeOfObjectType(tracer, part, at)
        : NOTHING;
    if (primitives.has(primitive)) return NOTHING;
    primitives.add(primitive);
    const origin = part.isLiteral() ? 'literal' : 'opaque';
    return [
      { kind: 'plain', origin, node: at, holder, primitive, brand: brandOf(tracer.checker, part)?.name },
    ];
  });
}
