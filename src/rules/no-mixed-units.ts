import type ts from '#typescript';
import { convertedText } from '../analysis/units/conversion.js';
import {
  describeMismatch,
  namesBehind,
  type UnitMismatch,
  unitMismatchesIn,
} from '../analysis/units/mismatches.js';
import { createRule } from './setup/create-rule.js';
import { COMMON_OPTIONS, type CommonOptions, exemptionsOf, optionsSchema } from './setup/options.js';
import { typedOf } from './setup/typed.js';

type MessageId = 'mixed' | 'convert';
type Options = [Pick<CommonOptions, 'ignoreNames'>];

export const noMixedUnits = createRule<MessageId, Options>({
  name: 'no-mixed-units',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow using a number in one unit where another unit belongs',
      recommended: 'error',
      requiresTypeChecking: true,
    },
    hasSuggestions: true,
    messages: {
      mixed: '{{description}}',
      convert: 'Convert to {{unit}}: `{{text}}`.',
    },
    schema: optionsSchema({ ignoreNames: COMMON_OPTIONS.ignoreNames }),
    defaultOptions: [{}],
  },
  create(context, [options]) {
    const typed = typedOf(context);
    const { checker, sourceFile, locOf } = typed;
    const exemptions = exemptionsOf(context, options);
    const rangeOf = (node: ts.Node): [number, number] => [node.getStart(), node.getEnd()];

    function report(mismatch: UnitMismatch): void {
      if (namesBehind(mismatch).some((name) => exemptions.ignoresName(name))) return;
      const { value, expected } = mismatch;
      const text = convertedText(checker, mismatch);
      context.report({
        loc: locOf(value),
        messageId: 'mixed',
        data: { description: describeMismatch(mismatch) },
        suggest:
          text === undefined
            ? []
            : [
                {
                  messageId: 'convert',
                  data: { unit: expected?.unit, text },
                  fix: (fixer) => fixer.replaceTextRange(rangeOf(value), text),
                },
              ],
      });
    }

    return { 'Program:exit': () => unitMismatchesIn(checker, sourceFile).forEach(report) };
  },
});
