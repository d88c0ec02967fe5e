import path from 'node:path';
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { isFunction } from '@typescript-eslint/utils/ast-utils';
import type {
  FunctionSignature,
  ModuleSignature,
  ParameterSignature,
  ParameterUse,
} from '../../kinds/clusters.js';
import {
  mayBeUtility,
  scrutinyOfCallee,
  scrutinyOfMember,
  scrutinyOfOperator,
  tellingNameOf,
} from '../../concepts/utility-names.js';
import { localTypesOf, namedParameterOf } from '../declarations/parameters.js';
import type { AnyContext } from '../setup/create-rule.js';
import { declarationIn, lastNameOf } from '../syntax/expressions.js';

type Node = TSESTree.Node;

export interface FileFunction extends FunctionSignature {
  readonly identifier: TSESTree.Identifier;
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
      return parent.parent.type === T.ReturnStatement || isFunction(parent.parent) ? 'whole' : undefined;
    case T.BinaryExpression:
      return scrutinyOfOperator(parent.operator);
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
    const { identifier, type, alias } = namedParameterOf(parameter, local) ?? {};
    const name = identifier?.name ?? '';
    const references = (): readonly { identifier: Node }[] =>
      sourceCode.getScope(node).set.get(name)?.references ?? [];
    return {
      name: tellingNameOf(name, alias),
      type,
      uses: () => references().flatMap((reference) => useOf(reference.identifier) ?? []),
    };
  }

  function visit(statement: Node, owner?: string): void {
    const add = (identifier: Node | null, node: Node | null): void => {
      if (identifier?.type !== T.Identifier || !node || !isFunction(node)) return;
      const returnType = node.returnType ? sourceCode.getText(node.returnType.typeAnnotation) : '';
      const comments = sourceCode
        .getCommentsBefore(statement)
        .map(({ value }) => value)
        .join();
      if (!mayBeUtility({ isAsync: node.async, returnType, comments })) return;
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
