import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { conceptOf } from '../../kinds/concept.js';
import { typeNamedBy } from '../../concepts/utility-names.js';
import {
  localTypesOf,
  namedParameterOf,
  type LocalTypes,
  type NamedParameter,
} from '../declarations/parameters.js';
import { createRule } from '../setup/create-rule.js';
import { EXEMPTION_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from '../setup/options.js';
import { settingsOf } from '../setup/settings.js';
import { functionNameOf, lastNameOf } from '../syntax/expressions.js';
import { excerptOf, firstLineOf, listOf } from '../syntax/quoting.js';
import { type Precondition, preconditionsOf, keyOfCheck } from './preconditions.js';

interface Options extends Omit<CommonOptions, 'names'> {
  readonly minFunctions?: number;
}

interface RepeatedCheck {
  readonly type: string;
  readonly test: TSESTree.Node;
  readonly functions: Set<TSESTree.FunctionLike>;
}

const MIN_FUNCTIONS = 2;

function classNameOf({ parent }: TSESTree.FunctionLike): string | undefined {
  const body = parent.parent;
  return body?.type === T.ClassBody ? lastNameOf(body.parent.id) : undefined;
}

export const noRepeatedValidation = createRule<'repeated', [Options]>({
  name: 'no-repeated-validation',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow the same precondition on the same concept in several functions',
      recommended: 'warn',
    },
    messages: {
      repeated:
        '{{functions}} each check `{{check}}`, and the next function may forget to. Check it once, in the parser of the type `{{type}}`, and take that type as the parameter.',
    },
    defaultOptions: [{ minFunctions: MIN_FUNCTIONS }],
    schema: optionsSchema({
      minFunctions: { type: 'integer', minimum: 2, description: 'How many functions must share a check.' },
      ...EXEMPTION_OPTIONS,
    }),
  },
  create(context, [options]) {
    const { sourceCode: source } = context;
    const exemptions = exemptionsOf(context, options);
    const checks = new Map<string, RepeatedCheck>();
    let local: LocalTypes | undefined;

    function typeOf(
      { identifier, type, alias }: NamedParameter,
      node: TSESTree.FunctionLike,
    ): string | undefined {
      const { name } = identifier;
      if (!type || type === 'unknown' || exemptions.ignoresName(name)) return undefined;
      const owner = { functionName: functionNameOf(node), typeName: classNameOf(node) };
      const concept = conceptOf({ name, primitive: type, owner }, settingsOf(context).concepts);
      const found = concept?.type ?? (alias && typeNamedBy(alias) && alias) ?? typeNamedBy(name);
      return found && !exemptions.ignoresType(found, name) && !local?.types.has(found) ? found : undefined;
    }

    function collect(node: TSESTree.FunctionLike): void {
      if (node.params.length === 0 || node.body?.type !== T.BlockStatement) return;
      let preconditions: Precondition[] | undefined;
      for (const declared of node.params) {
        const parameter = namedParameterOf(declared, (local ??= localTypesOf(source)));
        if (!parameter?.type) continue;
        preconditions ??= preconditionsOf(node.body);
        const type = preconditions.length > 0 && typeOf(parameter, node);
        if (!type) continue;
        for (const precondition of preconditions) {
          const checkKey = keyOfCheck(precondition, parameter, source);
          if (checkKey === undefined) continue;
          const key = `${type} ${checkKey}`;
          const check = checks.get(key) ?? {
            type,
            test: shownFormOf(precondition.test),
            functions: new Set(),
          };
          checks.set(key, check);
          check.functions.add(node);
        }
      }
    }

    return {
      FunctionDeclaration: collect,
      FunctionExpression: collect,
      ArrowFunctionExpression: collect,
      'Program:exit'(): void {
        // One report for a concept: its most repeated check.
        const reported = new Set<string>();
        for (const { type, test, functions } of [...checks.values()].sort(
          (a, b) => b.functions.size - a.functions.size,
        )) {
          if (functions.size < (options.minFunctions ?? MIN_FUNCTIONS) || reported.has(type)) continue;
          reported.add(type);
          const names = [...functions].map((node) => functionNameOf(node) ?? `line ${node.loc.start.line}`);
          const data = { type, check: excerptOf(test, source), functions: listOf(names) };
          context.report({ loc: firstLineOf(test, source), messageId: 'repeated', data });
        }
      },
    };
  },
});

function shownFormOf(test: TSESTree.Node): TSESTree.Node {
  return test.parent?.type === T.UnaryExpression ? test.parent : test;
}
