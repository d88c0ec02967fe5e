import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from '#typescript';
import { brandOf } from '../ast/brands.js';
import {
  aliasOf,
  isPartOf,
  type Operation,
  operationOf,
  outlineOf,
  type SemanticType,
  semanticTypeOf,
  validationIn,
} from '../analysis/types/companions.js';
import { createRule } from './setup/create-rule.js';
import { typedOf } from './setup/typed.js';
import { valueNameOf } from './imports/value-import.js';

type MessageId = 'equals' | 'compare' | 'sort' | 'validated' | 'use' | 'unwrap';

// An `equals` or `compare` that does no more than `===` or `<`, as `outlineOf` abbreviates its source.
const PLAIN_EQUALS = /^(a===?b|b===?a|Object\.isa,b)$/;
const PLAIN_ORDER =
  /^(a-b|Math\.signa-b|(a===?b\?0:|ifa===?b0;)?(a<b\?-1:|ifa<b-1;|a>b\?1:|ifa>b1;){1,2}-?[01]|Numbera>b-Numbera<b)$/;
const LOCALE_ORDER = /^a\.localeCompareb$/;

const EQUALITY = new Set(['===', '!==', '==', '!=']);
const ORDER = new Set(['<', '<=', '>', '>=']);

export const preferTypeOperations = createRule<MessageId>({
  name: 'prefer-type-operations',
  meta: {
    type: 'problem',
    docs: {
      description: "Require a semantic type's own equality and order, and disallow validating it again",
      recommended: 'warn',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      equals: '`{{type}}` has its own equality, which `{{used}}` ignores. Use `{{operation}}`.',
      compare: '`{{type}}` has its own order, which `{{used}}` ignores. Use `{{operation}}`.',
      sort: 'Without a comparator, `{{used}}` orders `{{type}}` values as text. Pass `{{operation}}`.',
      validated: 'This value has the type `{{type}}` already, so checking it again adds nothing.',
      use: 'Use `{{operation}}`.',
      unwrap: 'Use the value as it is.',
    },
    schema: [],
  },
  create(context) {
    const typed = typedOf(context);
    const { checker, tsNodeOf } = typed;
    const typeOf = (node: TSESTree.Node): ts.Type => checker.getTypeAtLocation(tsNodeOf(node));
    const textOf = (node: TSESTree.Node): string => context.sourceCode.getText(node);

    const typeUsedAt = (node: TSESTree.Node, type: ts.Type | undefined): SemanticType | undefined => {
      const semantic = type && semanticTypeOf(checker, type);
      return semantic && !isPartOf(checker, semantic.symbol, tsNodeOf(node)) ? semantic : undefined;
    };

    const ownOperationOf = (type: SemanticType, name: string, ...plain: RegExp[]): Operation | undefined => {
      const operation = operationOf(checker, type.symbol, name);
      if (!operation || !type.primitive) return operation;
      const outline = outlineOf(operation);
      return outline === undefined || plain.some((form) => form.test(outline)) ? undefined : operation;
    };

    const suggestionsFor = (
      node: TSESTree.Node,
      type: SemanticType,
      member: string,
      edit: (fixer: TSESLint.RuleFixer, operation: string) => TSESLint.RuleFix,
    ): TSESLint.SuggestionReportDescriptor<MessageId>[] => {
      const companion = valueNameOf(context, type.symbol, tsNodeOf(node));
      if (!companion) return [];
      const operation = `${companion.name}.${member}`;
      return [
        {
          messageId: 'use',
          data: { operation },
          fix: (fixer) => [...companion.fix(fixer), edit(fixer, operation)],
        },
      ];
    };

    const checkPair = (
      node: TSESTree.Node,
      [left, right]: readonly [TSESTree.Node, TSESTree.Node],
      used: string,
    ): void => {
      if (!canBeSemantic(left) || !canBeSemantic(right)) return;
      const type = typeUsedAt(node, typeOf(left));
      if (!type || typeUsedAt(node, typeOf(right))?.symbol !== type.symbol) return;
      const member = EQUALITY.has(used) ? 'equals' : 'compare';
      const plain =
        member === 'equals' ? [PLAIN_EQUALS] : [PLAIN_ORDER, ...(ORDER.has(used) ? [] : [LOCALE_ORDER])];
      const operation = ownOperationOf(type, member, ...plain);
      if (!operation || isShortcutFor(node, member)) return;

      const [before, after] = used.startsWith('!') ? ['!', ''] : ['', ORDER.has(used) ? ` ${used} 0` : ''];
      const canCall = operation.isStatic && !typeOf(left).isUnion() && !typeOf(right).isUnion();
      const edit = (fixer: TSESLint.RuleFixer, name: string): TSESLint.RuleFix =>
        fixer.replaceText(node, `${before}${name}(${textOf(left)}, ${textOf(right)})${after}`);
      context.report({
        node,
        messageId: member,
        data: { type: type.name, used, operation: operation.isStatic ? `${type.name}.${member}` : member },
        suggest: canCall ? suggestionsFor(node, type, member, edit) : [],
      });
    };

    /** `a === b || UserId.equals(a, b)` */
    const isShortcutFor = ({ parent }: TSESTree.Node, member: string): boolean =>
      parent?.type === AST_NODE_TYPES.LogicalExpression && textOf(parent).includes(`.${member}(`);

    const checkSort = (
      call: TSESTree.CallExpression,
      list: TSESTree.Node,
      method: TSESTree.Identifier,
    ): void => {
      const type = typeUsedAt(call, checker.getNonNullableType(typeOf(list)).getNumberIndexType());
      // `sort()` orders numbers as text, so every `compare` of a number differs from it.
      const operation =
        type && ownOperationOf(type, 'compare', ...(type.primitive === 'string' ? [PLAIN_ORDER] : []));
      if (!type || !operation?.isStatic) return;
      const end = call.range[1] - 1;
      context.report({
        node: method,
        messageId: 'sort',
        data: { type: type.name, used: method.name, operation: `${type.name}.compare` },
        suggest: suggestionsFor(call, type, 'compare', (fixer, name) =>
          fixer.insertTextAfterRange([end, end], name),
        ),
      });
    };

    const checkValidation = (node: TSESTree.CallExpression): void => {
      const [last] = node.arguments.slice(-1);
      // A cast in the argument is what is being checked.
      if (!last || !canBeSemantic(last) || last.type === AST_NODE_TYPES.TSAsExpression) return;
      const validation = validationIn(checker, tsNodeOf(node) as ts.CallExpression);
      if (!validation) return;
      const { brand, returnsValue } = validation;
      const given = typeOf(last);
      if (brand.isFlavour || brandOf(checker, given)?.isFlavour) return;
      const alias = aliasOf(brand);
      if (alias && isPartOf(checker, alias, tsNodeOf(node))) return;
      if (!checker.isTypeAssignableTo(given, returnsValue ? typeOf(node) : brand.type)) return;
      const isSimple =
        last.type === AST_NODE_TYPES.Identifier || last.type === AST_NODE_TYPES.MemberExpression;
      const canUnwrap = returnsValue && isSimple && node.parent.type !== AST_NODE_TYPES.ExpressionStatement;
      context.report({
        node: node.callee,
        messageId: 'validated',
        data: { type: brand.name ?? checker.typeToString(brand.type) },
        suggest: canUnwrap
          ? [{ messageId: 'unwrap', fix: (fixer) => fixer.replaceText(node, textOf(last)) }]
          : [],
      });
    };

    return {
      BinaryExpression(node): void {
        if (EQUALITY.has(node.operator) || ORDER.has(node.operator))
          checkPair(node, [node.left, node.right], node.operator);
      },
      CallExpression(node): void {
        checkValidation(node);
        const { callee } = node;
        if (
          callee.type !== AST_NODE_TYPES.MemberExpression ||
          callee.property.type !== AST_NODE_TYPES.Identifier
        )
          return;
        const [other] = node.arguments;
        const { name } = callee.property;
        if (name === 'localeCompare' && other) checkPair(node, [callee.object, other], name);
        else if ((name === 'sort' || name === 'toSorted') && !other)
          checkSort(node, callee.object, callee.property);
      },
    };
  },
});

/** A literal or the result of an operator has no brand, so the checker need not be asked. */
function canBeSemantic(node: TSESTree.Node): boolean {
  if (node.type === AST_NODE_TYPES.Identifier) return node.name !== 'undefined';
  if (node.type === AST_NODE_TYPES.MemberExpression) {
    return node.property.type !== AST_NODE_TYPES.Identifier || node.property.name !== 'length';
  }
  return /^(Call|Chain|Await|New|TSAs|TSNonNull)Expression$/.test(node.type);
}
