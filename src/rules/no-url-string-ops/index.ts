import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { createRule } from '../setup/create-rule.js';
import { COMMON_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import { isWholeText } from '../syntax/built-text.js';
import { unwrap, lastNameOf, methodCallOf, resolveVariable } from '../syntax/expressions.js';
import { excerptOf, firstLineOf, listOf } from '../syntax/quoting.js';
import { buildingFaultsOf } from './building.js';
import { type Fault, type Hazard, MESSAGES } from './hazards.js';
import { canBePath, isRequestUrl, readingFaultOf } from './reading.js';
import { UrlValues } from './url-values.js';

interface Options extends CommonOptions {
  readonly allow?: readonly Hazard[];
  readonly strict?: boolean;
}

export const noUrlStringOps = createRule<Hazard, [Options]>({
  name: 'no-url-string-ops',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow building URLs or picking them apart as text', recommended: 'warn' },
    messages: MESSAGES,
    defaultOptions: [{}],
    schema: optionsSchema({
      ...COMMON_OPTIONS,
      allow: {
        type: 'array',
        items: { type: 'string', enum: Object.keys(MESSAGES) },
        uniqueItems: true,
        description: 'Hazards to leave unreported.',
      },
      strict: {
        type: 'boolean',
        description:
          'Also report what works in practice, such as a base URL joined to a fixed path or an id.',
      },
    }),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const exemptions = exemptionsOf(context, options);
    const recorded = settingsOf(context).concepts.find(({ kind }) => kind === 'url');
    const type = recorded?.type ?? 'HttpUrl';
    if (exemptions.ignoresType(type)) return {};
    const urls = new UrlValues(
      source,
      recorded?.names ? [...recorded.names, ...(options.names ?? [])] : options.names,
    );
    const reported = new Set<TSESTree.Node>();

    function isWanted({ value, isUnlikely }: Fault): boolean {
      const name = lastNameOf(value) ?? '';
      return (
        (options.strict || !isUnlikely) &&
        !exemptions.ignoresName(name) &&
        !exemptions.ignoresType(type, name)
      );
    }

    /** Reports the worst hazard, with all the values that it applies to. */
    function report(node: TSESTree.Node, ...found: readonly (Fault | undefined)[]): void {
      const faults = found.flatMap((fault) => (fault && isWanted(fault) ? fault : []));
      const worst = faults.find(({ isUnlikely }) => !isUnlikely) ?? faults[0];
      if (!worst || options.allow?.includes(worst.hazard)) return;
      reported.add(node);
      const values = faults.flatMap(({ hazard, value }) =>
        hazard === worst.hazard ? excerptOf(value, source) : [],
      );
      const data = { value: excerptOf(worst.value, source), values: listOf([...new Set(values)]) };
      context.report({ loc: firstLineOf(node, source), messageId: worst.hazard, data });
    }

    /** Whether the call goes on from one that is reported, as the second in `url.split('?')[0].split('#')`. */
    function continuesReported(call: TSESTree.CallExpression): boolean {
      for (
        let node: TSESTree.Node = call;
        node.type === T.CallExpression || node.type === T.MemberExpression;
      ) {
        node = unwrap(node.type === T.CallExpression ? node.callee : node.object);
        if (reported.has(node)) return true;
      }
      return false;
    }

    function checkBuilt(node: TSESTree.Node): void {
      if (isWholeText(node) && !isAppended(node)) report(node, ...buildingFaultsOf(node, [node], urls));
    }

    function checkComparison(node: TSESTree.Node, value: TSESTree.Node, other: TSESTree.Node): void {
      const isUrl = isRequestUrl(value, urls) && canBePath(other, urls);
      if (isUrl) report(node, { hazard: 'requestUrl', value });
    }

    return {
      TemplateLiteral(node): void {
        if (node.expressions.length > 0) checkBuilt(node);
      },
      BinaryExpression(node): void {
        if (node.operator === '+') checkBuilt(node);
        else if (/^[!=]==?$/.test(node.operator)) {
          checkComparison(node, node.left, node.right);
          checkComparison(node, node.right, node.left);
        }
      },
      AssignmentExpression(node): void {
        if (node.operator === '+=') report(node, ...buildingFaultsOf(node, [node.left, node.right], urls));
      },
      SwitchStatement({ discriminant, cases }): void {
        const test = cases.find((one) => one.test)?.test;
        if (test) checkComparison(discriminant, discriminant, test);
      },
      'CallExpression:exit'(node): void {
        const call = methodCallOf(node);
        if (
          call?.method === 'concat' ||
          (call?.method === 'join' && call.receiver.type === T.ArrayExpression)
        ) {
          checkBuilt(node);
        } else if (reported.size === 0 || !continuesReported(node)) report(node, readingFaultOf(node, urls));
      },
      MemberExpression(node): void {
        if (node.property.type !== T.Identifier || node.property.name !== 'pathname') return;
        const parsed = resolveVariable(node.object, source);
        const base = parsed.type === T.NewExpression ? parsed.arguments.at(-1) : undefined;
        if (base && source.getText(base) === 'import.meta.url')
          report(node, { hazard: 'fileUrl', value: base });
      },
    };
  },
});

function isAppended({ parent }: TSESTree.Node): boolean {
  return parent?.type === T.AssignmentExpression && parent.operator === '+=';
}
