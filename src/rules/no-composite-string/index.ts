import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { idTypeOf, readIdName } from '../../kinds/id/names.js';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { localTypesOf, namedParameterOf, type LocalTypes } from '../declarations/parameters.js';
import { createRule } from '../setup/create-rule.js';
import { COMMON_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import { isWholeText } from '../syntax/built-text.js';
import {
  outerExpressionOf,
  enclosingFunctionOf,
  functionNameOf,
  lastNameOf,
  methodCallOf,
} from '../syntax/expressions.js';
import { firstLineOf, listOf } from '../syntax/quoting.js';
import { isIdentifierName, joinOf, splitOf, typeAt, type Composite } from './composites.js';

type MessageId = 'split' | 'join' | 'parts';

const haveSameParts = (a: Composite, b: Composite): boolean =>
  a.parts.length > 1 && a.parts.join() === b.parts.join();

export const noCompositeString = createRule<MessageId, [CommonOptions]>({
  name: 'no-composite-string',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow splitting and joining the parts of an identifier by hand',
      recommended: 'warn',
    },
    messages: {
      split:
        '`{{name}}` is taken apart at "{{separator}}" by hand: a missing part, or one that holds "{{separator}}", goes unnoticed. Parse it once into {{type}}, with named parts.',
      join: '{{parts}} are joined with "{{separator}}" by hand, so the format of this identifier is repeated wherever it is made or read. Move it into {{type}}.',
      parts:
        '{{parts}} are the parts of one identifier, but are passed separately to {{functions}}, so they can be mismatched. Pass {{type}}.',
    },
    defaultOptions: [{}],
    schema: optionsSchema(COMMON_OPTIONS),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const exemptions = exemptionsOf(context, options);
    const splits: Composite[] = [];
    const joins: Composite[] = [];
    const functions: TSESTree.FunctionLike[] = [];
    const recorded = settingsOf(context).concepts.filter(({ kind }) => kind === 'composite');
    let local: LocalTypes | undefined;
    const localTypes = (): LocalTypes => (local ??= localTypesOf(source));

    const isIdentifier = ({ name = '' }: Composite): boolean =>
      isIdentifierName(name) || matchesAnyName(name, options.names);

    /** A join makes an identifier if it has a name such as `seriesId`, or if this file splits such a string again. */
    function isIdentifierJoin(join: Composite): boolean {
      const { name = '', node, separator } = join;
      if (node.parent?.type === T.JSXExpressionContainer) return false;
      if (matchesAnyName(name, options.names) || (isIdentifier(join) && idTypeOf(name))) return true;
      const matchingSplits = splits.filter((split) => split.separator === separator);
      if (
        matchingSplits.some(
          (split) => haveSameParts(split, join) && (isIdentifier(split) || isIdentifier(join)),
        )
      )
        return true;
      if (isIdentifier(join) && matchingSplits.some(isIdentifier)) return true;
      // `const id = hexa + '-' + version`, but not an element's id made from another id.
      const isBareId = readIdName(name)?.bare === true && outerExpressionOf(node).parent?.type !== T.Property;
      return isBareId && !join.parts.some((part) => readIdName(part));
    }

    function report(
      messageId: MessageId,
      { node, name = '', separator, parts }: Composite,
      type: string | undefined,
      receivers: readonly string[] = [],
    ): void {
      if (exemptions.ignoresName(name) || exemptions.ignoresType(type ?? '', name)) return;
      if (localTypes().types.has(type ?? '')) return;
      const data = {
        name,
        separator,
        parts: listOf(parts),
        functions: listOf(receivers),
        type: type ? `one type, \`${type}\`` : 'a type of its own',
      };
      context.report({ loc: firstLineOf(node, source), messageId, data });
    }

    function reportSeparateParts(parts: readonly string[], type: string | undefined): void {
      const receivers = functions.filter((node) => {
        const named = node.params.map((parameter) => namedParameterOf(parameter, localTypes()));
        const isJoiner = joins.some(
          (join) => enclosingFunctionOf(join.node) === node && join.parts.join() === parts.join(),
        );
        return (
          !isJoiner && parts.every((part) => named.some((one) => one?.type && one.identifier.name === part))
        );
      });
      const node = receivers[0]?.params.find((parameter) => parts.includes(lastNameOf(parameter) ?? ''));
      const names = receivers.flatMap((receiver) => functionNameOf(receiver) ?? []);
      if (node && names.length > 0) report('parts', { node, name: type, separator: '', parts }, type, names);
    }

    function collectJoin(node: TSESTree.Node): void {
      const join = isWholeText(node) ? joinOf(node, source) : undefined;
      if (join) joins.push(join);
    }

    function collectFunction(node: TSESTree.FunctionLike): void {
      if (node.params.length > 1) functions.push(node);
    }

    return {
      FunctionDeclaration: collectFunction,
      FunctionExpression: collectFunction,
      ArrowFunctionExpression: collectFunction,
      TemplateLiteral(node): void {
        if (node.expressions.length > 1) collectJoin(node);
      },
      BinaryExpression(node): void {
        if (node.operator === '+') collectJoin(node);
      },
      CallExpression(node): void {
        const split = splitOf(node, source);
        if (split) splits.push(split);
        else if (methodCallOf(node)?.receiver.type === T.ArrayExpression) collectJoin(node);
      },
      'Program:exit'(): void {
        const madeHere = joins.filter(isIdentifierJoin);
        const readHere = splits.filter(
          (split) => isIdentifier(split) || madeHere.some((join) => haveSameParts(split, join)),
        );
        const all = [...readHere, ...madeHere];
        const typeOf = (place: Composite): string | undefined =>
          [place, ...all.filter((other) => haveSameParts(place, other))].map(typeAt).find(Boolean);
        for (const split of readHere) report('split', split, typeOf(split));
        for (const join of madeHere) report('join', join, typeOf(join));

        // Parts that are ids themselves, such as `roomId` and `eventId`, are rightly passed separately.
        const typeByParts = new Map<string, string | undefined>();
        for (const place of all) {
          if (place.parts.length > 1 && !place.parts.every((part) => idTypeOf(part)))
            typeByParts.set(place.parts.join(), typeOf(place));
        }
        for (const { type, pattern = '' } of recorded) {
          const groups = [...pattern.matchAll(/\(\?<(\w+)>/g)].map(([, group]) => group);
          if (groups.length > 1) typeByParts.set(groups.join(), type);
        }
        for (const [parts, type] of typeByParts) reportSeparateParts(parts.split(','), type);
      },
    };
  },
});
