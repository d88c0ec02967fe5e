import path from 'node:path';
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import type {
  FunctionSignature,
  ModuleSignature,
  ParameterSignature,
  ParameterUse,
} from '../../concepts/clusters.js';
import { meaningOf, scrutinyOfCallee, scrutinyOfMember } from '../../concepts/utility-names.js';
import { aliasesIn, heldBy, type Aliases } from '../declarations/annotations.js';
import type { AnyContext } from './create-rule.js';
import { isFunctionNode, lastNameOf, type Source } from './text-values.js';

type Node = TSESTree.Node;

/** The types that a file declares at its top level. */
export interface LocalTypes {
  readonly aliases: Aliases;
  /** Those that are more than a plain alias such as `type UserId = string`. */
  readonly types: ReadonlySet<string>;
}

export interface NamedParameter {
  readonly identifier: TSESTree.Identifier;
  readonly type: ParameterSignature['type'];
  /** The plain alias that it is declared with. */
  readonly alias: string | undefined;
  readonly canBeAbsent: boolean;
}

export interface FileFunction extends FunctionSignature {
  readonly identifier: TSESTree.Identifier;
}

function declarationIn(statement: Node): Node {
  const isExport =
    statement.type === T.ExportNamedDeclaration || statement.type === T.ExportDefaultDeclaration;
  return (isExport && statement.declaration) || statement;
}

function referenceIn(type: Node | undefined): string {
  return (type?.type === T.TSTypeReference && lastNameOf(type.typeName)) || '';
}

function isInstanceState(member: TSESTree.ClassElement): boolean {
  if (member.type === T.MethodDefinition)
    return member.kind === 'constructor' && member.value.params.length > 0;
  return member.type === T.PropertyDefinition && !member.static;
}

export function localTypesOf({ ast }: Source): LocalTypes {
  const aliases = aliasesIn(ast);
  const types = new Set<string>();
  for (const node of ast.body.map(declarationIn)) {
    if (node.type === T.TSTypeAliasDeclaration) {
      if (!heldBy(node.typeAnnotation, aliases)) types.add(node.id.name);
    } else if (node.type === T.ClassDeclaration && node.id && node.body.body.some(isInstanceState)) {
      types.add(node.id.name);
    }
  }
  return { aliases, types };
}

/** Undefined for a pattern or a rest parameter. */
export function namedParameterOf(parameter: Node, { aliases }: LocalTypes): NamedParameter | undefined {
  const declared = parameter.type === T.TSParameterProperty ? parameter.parameter : parameter;
  const identifier = declared.type === T.AssignmentPattern ? declared.left : declared;
  if (identifier.type !== T.Identifier) return undefined;
  const annotation = identifier.typeAnnotation?.typeAnnotation;
  const held = annotation && heldBy(annotation, aliases);
  const isUnknown = annotation?.type === T.TSUnknownKeyword;
  const type = held && !held.collection ? held.primitive : isUnknown ? 'unknown' : undefined;
  const canBeAbsent = identifier.optional || annotation?.type === T.TSUnionType;
  return { identifier, type, alias: held?.alias, canBeAbsent };
}

function useOf(value: Node): ParameterUse | undefined {
  const { parent } = value;
  switch (parent?.type) {
    case T.MemberExpression: {
      if (parent.object !== value) return undefined;
      const scrutiny = parent.computed ? 'parts' : scrutinyOfMember(parent.property.name);
      const isCalled = parent.parent.type === T.CallExpression && parent.parent.callee === parent;
      return scrutiny === 'whole' && isCalled && useOf(parent.parent) === 'parts' ? 'parts' : scrutiny;
    }
    case T.TemplateLiteral:
      return parent.parent.type === T.ReturnStatement || isFunctionNode(parent.parent) ? 'whole' : undefined;
    case T.BinaryExpression:
      return /^([-+*/%<>]|[<>]=)$/.test(parent.operator) ? 'whole' : undefined;
    case T.CallExpression:
    case T.NewExpression: {
      const position = parent.arguments.findIndex((argument) => argument === value);
      const callee = lastNameOf(parent.callee);
      return position < 0 || callee === undefined
        ? undefined
        : (scrutinyOfCallee(callee) ?? { callee, position });
    }
    default:
      return undefined;
  }
}

/** A file's synchronous free functions and static methods, as cluster detection reads them. */
export function utilityFunctionsOf({ sourceCode, filename }: AnyContext): FileFunction[] {
  const local = localTypesOf(sourceCode);
  const module: ModuleSignature = { stem: path.parse(filename).name, types: local.types };
  const functions: FileFunction[] = [];

  function signatureOf(node: TSESTree.FunctionLike, parameter: Node): ParameterSignature {
    const { identifier, type, alias = '' } = namedParameterOf(parameter, local) ?? {};
    const name = identifier?.name ?? '';
    const references = (): readonly { identifier: Node }[] =>
      sourceCode.getScope(node).set.get(name)?.references ?? [];
    return {
      name: alias && meaningOf(alias).length > 0 ? alias : name,
      type,
      uses: () => references().flatMap((reference) => useOf(reference.identifier) ?? []),
    };
  }

  function visit(statement: Node, owner?: string): void {
    const add = (identifier: Node | null, node: Node | null): void => {
      if (identifier?.type !== T.Identifier || !node || !isFunctionNode(node) || node.async) return;
      if (/^(Promise|Observable)$/.test(referenceIn(node.returnType?.typeAnnotation))) return;
      if (sourceCode.getCommentsBefore(statement).some(({ value }) => value.includes('@deprecated'))) return;
      const parameters = node.params.map((parameter) => signatureOf(node, parameter));
      functions.push({ name: identifier.name, identifier, owner, module, parameters });
    };
    const node = declarationIn(statement);
    if (node.type === T.FunctionDeclaration) add(node.id, node);
    else if (node.type === T.VariableDeclaration) for (const { id, init } of node.declarations) add(id, init);
    else if (node.type === T.ClassDeclaration)
      for (const member of node.body.body) visit(member, node.id?.name);
    else if ((node.type === T.MethodDefinition || node.type === T.PropertyDefinition) && node.static) {
      add(node.key, node.value);
    } else if (node.type === T.TSModuleDeclaration) {
      for (const inner of node.body?.body ?? []) visit(inner, lastNameOf(node.id));
    }
  }

  for (const statement of sourceCode.ast.body) visit(statement);
  return functions;
}

/** Names for a message: "`a`, `b` and `c`". */
export function listOf(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return [quoted.slice(0, -1).join(', '), quoted.at(-1)].filter(Boolean).join(' and ');
}
