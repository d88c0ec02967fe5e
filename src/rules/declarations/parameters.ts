import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import type { ParameterSignature } from '../../kinds/clusters.js';
import { declarationIn, type Source } from '../syntax/expressions.js';
import { aliasesIn, heldBy, type Aliases } from './annotations.js';
import { bindingOf } from './declaration.js';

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
  const identifier = bindingOf(parameter);
  if (identifier.type !== T.Identifier) return undefined;
  const annotation = identifier.typeAnnotation?.typeAnnotation;
  const held = annotation && heldBy(annotation, aliases);
  const isUnknown = annotation?.type === T.TSUnknownKeyword;
  const type = held?.isDirect ? held.primitive : isUnknown ? 'unknown' : undefined;
  const canBeAbsent = identifier.optional || annotation?.type === T.TSUnionType;
  return { identifier, type, alias: held?.alias, canBeAbsent };
}
