import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from '#typescript';
import { brandCastIn, brandForcedOn, launderingIn } from '../analysis/types/brand-casts.js';
import { type Brand, brandOf } from '../ast/brands.js';
import { aliasOf, operationOf } from '../analysis/types/companions.js';
import { matchesAnyName } from '../concepts/name-patterns.js';
import { type AnyContext, createRule } from './setup/create-rule.js';
import { exemptionsOf, nameListSchema, optionsSchema } from './setup/options.js';
import { typedOf } from './setup/typed.js';
import { valueNameOf } from './imports/value-import.js';

type MessageId = 'cast' | 'any' | 'laundered' | 'parse';
type Options = [{ readonly ignoreTypes?: readonly string[] }];

/** The kinds of expression that can have the type `any`. */
const CAN_BE_ANY = new Set<string>([
  AST_NODE_TYPES.AwaitExpression,
  AST_NODE_TYPES.CallExpression,
  AST_NODE_TYPES.ChainExpression,
  AST_NODE_TYPES.ConditionalExpression,
  AST_NODE_TYPES.Identifier,
  AST_NODE_TYPES.LogicalExpression,
  AST_NODE_TYPES.MemberExpression,
  AST_NODE_TYPES.TSAsExpression,
  AST_NODE_TYPES.TSNonNullExpression,
  AST_NODE_TYPES.TSTypeAssertion,
]);

export const noBrandCast = createRule<MessageId, Options>({
  name: 'no-brand-cast',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow giving a value a brand without checking it',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      cast: 'This casts an unchecked value to `{{type}}`. Parse it, or give its source the type.',
      any: 'A value of type `any` is taken as `{{type}}` here without a check. Parse it first.',
      laundered:
        'This parses a value of type `{{from}}` as `{{type}}`, which hides a mix-up. Pass the right value.',
      parse: 'Check the value with `{{parser}}`, which throws if it is not valid.',
    },
    schema: optionsSchema({ ignoreTypes: nameListSchema('Brands to leave alone; `*` stands for any text.') }),
    defaultOptions: [{}],
  },
  create(context, [options]) {
    const typed = typedOf(context);
    const { checker, tsNodeOf, locOf } = typed;
    const exemptions = exemptionsOf(context, { onlyExistingTypes: false });
    const nameOf = (brand: Brand): string => brand.name ?? checker.typeToString(brand.type);
    const isWanted = (type: string): boolean =>
      !matchesAnyName(type, options.ignoreTypes) && !exemptions.ignoresType(type);

    const checkCast = (node: TSESTree.TSAsExpression | TSESTree.TSTypeAssertion): void => {
      const cast = tsNodeOf(node) as ts.AssertionExpression;
      const found = brandCastIn(checker, cast);
      const type = found && (found.alias?.name ?? nameOf(found.brand));
      if (!found || !type || !isWanted(type)) return;
      const suggest = suggestParsing(context, cast, checker.getTypeFromTypeNode(cast.type), found.alias);
      context.report({ node: node.typeAnnotation, messageId: 'cast', data: { type }, suggest });
    };

    const checkValue = (node: TSESTree.Node | null): void => {
      if (!node || !CAN_BE_ANY.has(node.type)) return;
      const value = tsNodeOf(node) as ts.Expression;
      const brand = brandForcedOn(checker, value);
      if (!brand || !isWanted(nameOf(brand))) return;
      const suggest = suggestParsing(context, value, checker.getContextualType(value), aliasOf(brand));
      context.report({ node, messageId: 'any', data: { type: nameOf(brand) }, suggest });
    };

    return {
      TSAsExpression: checkCast,
      TSTypeAssertion: checkCast,
      CallExpression(node): void {
        node.arguments.forEach(checkValue);
        const found = launderingIn(checker, tsNodeOf(node) as ts.CallExpression);
        if (!found || !isWanted(nameOf(found.to))) return;
        const data = { from: nameOf(found.from), type: nameOf(found.to) };
        context.report({ loc: locOf(found.input), messageId: 'laundered', data });
      },
      NewExpression: (node) => node.arguments.forEach(checkValue),
      ArrayExpression: (node) => node.elements.forEach(checkValue),
      ArrowFunctionExpression: (node) => checkValue(node.body),
      AssignmentExpression: (node) => checkValue(node.right),
      AssignmentPattern: (node) => checkValue(node.right),
      'JSXAttribute > JSXExpressionContainer': (node: TSESTree.JSXExpressionContainer) =>
        checkValue(node.expression),
      'ObjectExpression > Property': (node: TSESTree.Property) => checkValue(node.value),
      PropertyDefinition: (node) => checkValue(node.typeAnnotation ? node.value : null),
      ReturnStatement: (node) => checkValue(node.argument),
      VariableDeclarator: (node) => checkValue(node.id.typeAnnotation ? node.init : null),
    };
  },
});

/** Replaces a cast, or wraps a value, with the brand's own parser, if the parser's types fit. */
function suggestParsing(
  context: AnyContext,
  node: ts.Expression,
  expected: ts.Type | undefined,
  alias: ts.Symbol | undefined,
): TSESLint.SuggestionReportDescriptor<MessageId>[] {
  const { checker } = typedOf(context);
  if (!alias || !expected || !brandOf(checker, expected)) return [];
  const method = expected.isUnion() ? 'parseOptional' : 'parse';
  const operation = operationOf(checker, alias, method);
  const parameter = operation?.signature.parameters[0];
  const companion = valueNameOf(context, alias, node);
  if (!parameter || !companion) return [];

  let value = node;
  while (ts.isAssertionExpression(value) || ts.isParenthesizedExpression(value)) value = value.expression;
  const accepted = checker.getTypeOfSymbol(parameter);
  const given = checker.getTypeAtLocation(value);
  const isAccepted = accepted.isTypeParameter() || checker.isTypeAssignableTo(given, accepted);
  const isSequence = ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.CommaToken;
  if (!isAccepted || isSequence || brandOf(checker, given)) return [];
  if (method === 'parse' && operation.signature.getReturnType().isUnion()) return [];

  const parser = `${companion.name}.${method}`;
  const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : '';
  const call = `${key}${parser}(${value.getText()})`;
  return [
    {
      messageId: 'parse',
      data: { parser },
      fix: (fixer) => [...companion.fix(fixer), fixer.replaceTextRange([node.getStart(), node.end], call)],
    },
  ];
}
