import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { createRule } from '../setup/create-rule.js';
import { optionsSchema } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import {
  callTaking,
  enclosingFunctionOf,
  fixedTextOf,
  functionNameOf,
  lastNameOf,
  methodCallOf,
  resolveVariable,
  targetNameOf,
} from '../syntax/expressions.js';
import { excerptOf, firstLineOf } from '../syntax/quoting.js';
import { codeOrFieldIn, isErrorListName, isErrorText } from './error-messages.js';

type Node = TSESTree.Node;

interface Options {
  readonly allowMatching?: boolean;
}

const MATCHES = /^(includes|startsWith|endsWith|indexOf|search)$/;
const PARSES = /^(split|match|matchAll)$/;

/** Tests assert on wording on purpose. */
function isAsserted(node: Node): boolean {
  const callee = callTaking(node)?.callee;
  const root = callee?.type === T.MemberExpression ? callee.object : callee;
  return /^(expect|assert|t)$/.test(lastNameOf(root) ?? '');
}

export const noStringlyErrors = createRule<'packed' | 'parsed' | 'matched', [Options]>({
  name: 'no-stringly-errors',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow packing codes and field names into error messages, and reading them back out',
      recommended: 'warn',
    },
    messages: {
      packed:
        '`{{packed}}` is packed into the message, so a caller has to parse text to act on it. Carry it as a property of the error or of a `ValidationResult`.',
      parsed:
        '`{{text}}` is parsed for data, which breaks silently when the message is reworded. Read a property of the error or of a `ValidationResult`.',
      matched:
        "This depends on the wording of `{{text}}`, and stops matching silently when that changes. Test the error's class or `code`.",
    },
    defaultOptions: [{ allowMatching: false }],
    schema: optionsSchema({
      allowMatching: {
        type: 'boolean',
        description: 'Allow recognising an error by its wording, as long as nothing is extracted from it.',
      },
    }),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const { onlyExistingTypes, concepts } = settingsOf(context);
    if (onlyExistingTypes && !concepts.some(({ kind, module }) => kind === 'validation-result' && module))
      return {};
    let lastReportedLine = 0;

    function checkMessage(message: Node | null | undefined): void {
      const packed = message && codeOrFieldIn(message, source);
      if (packed)
        context.report({ loc: firstLineOf(message, source), messageId: 'packed', data: { packed } });
    }

    function checkReading(node: Node, text: Node | undefined, messageId: 'parsed' | 'matched'): void {
      if (
        !text ||
        (messageId === 'matched' && options.allowMatching) ||
        node.loc.start.line === lastReportedLine
      )
        return;
      if (!isErrorText(text, source) || isAsserted(node)) return;
      lastReportedLine = node.loc.start.line;
      context.report({ loc: firstLineOf(node, source), messageId, data: { text: excerptOf(text, source) } });
    }

    function checkCall(node: TSESTree.CallExpression): void {
      const { receiver, method = '' } = methodCallOf(node) ?? {};
      const [first] = node.arguments;
      if (!receiver || !first) return;
      if (method === 'push' && isErrorListName(lastNameOf(receiver) ?? '')) checkMessage(first);
      else if (method === 'test') checkReading(node, first, 'matched');
      else if (method === 'exec' || (method === 'parse' && lastNameOf(receiver) === 'JSON'))
        checkReading(node, first, 'parsed');
      else if (MATCHES.test(method) || PARSES.test(method)) {
        // Splitting at a line break or a full stop formats a message, and reads no data from it.
        const sought = fixedTextOf(first) ?? source.getText(first);
        if (/^[\s.]*$|\\n/.test(sought)) return;
        const extracts =
          method === 'split' ||
          (PARSES.test(method) && /\((?!\?:)/.test(source.getText(resolveVariable(first, source))));
        checkReading(node, receiver, extracts ? 'parsed' : 'matched');
      }
    }

    return {
      CallExpression: checkCall,
      NewExpression(node): void {
        const name = lastNameOf(node.callee) ?? '';
        if (!/(Error|Exception)$/.test(name)) return;
        // A project's own error class may well take a bare code first.
        const takesCode =
          !/^(Type|Range)?Error$/.test(name) &&
          !!node.arguments[0] &&
          /^\w+$/.test(fixedTextOf(resolveVariable(node.arguments[0], source)) ?? '');
        if (!takesCode) checkMessage(node.arguments[0]);
      },
      Property({ key, value, parent }): void {
        if (key.type !== T.Identifier || key.name !== 'message' || parent.type !== T.ObjectExpression) return;
        const holder = targetNameOf(parent) ?? lastNameOf(callTaking(parent)?.callee) ?? '';
        const list = lastNameOf(methodCallOf(parent.parent)?.receiver) ?? '';
        if (/error|failure|issue|validat|refine/i.test(holder) || isErrorListName(list)) checkMessage(value);
      },
      ReturnStatement({ argument }): void {
        const isText =
          argument?.type === T.TemplateLiteral ||
          argument?.type === T.BinaryExpression ||
          argument?.type === T.Literal;
        if (!isText || !/[:|;\]]/.test(source.getText(argument))) return;
        if (/^validate/i.test(functionNameOf(enclosingFunctionOf(argument)) ?? '')) checkMessage(argument);
      },
      BinaryExpression(node): void {
        if (!/^[!=]==?$/.test(node.operator)) return;
        if (fixedTextOf(node.right)) checkReading(node, node.left, 'matched');
        else if (fixedTextOf(node.left)) checkReading(node, node.right, 'matched');
      },
      SwitchStatement({ discriminant }): void {
        checkReading(discriminant, discriminant, 'matched');
      },
    };
  },
});
