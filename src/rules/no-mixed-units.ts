import type ts from '#typescript';
import { convertedText } from '../analysis/units/conversion.js';
import {
  describeMismatch,
  namesBehind,
  type UnitMismatch,
  unitMismatchesIn,
} from '../analysis/units/mismatches.js';
import { quote } from '../analysis/units/measure.js';
import { amountsAsTextIn, type AmountAsText } from '../analysis/units/options.js';
import { nameOfValue } from '../ast/names.js';
import { createRule } from './setup/create-rule.js';
import { COMMON_OPTIONS, type CommonOptions, exemptionsOf, optionsSchema } from './setup/options.js';
import { typedOf } from './setup/typed.js';

type MessageId = 'mixed' | 'amountAsText' | 'convert';
type Options = [Pick<CommonOptions, 'ignoreNames'> & { readonly strict?: boolean }];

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
      amountAsText:
        '{{value}} {{is}} text. `{{key}}` reads "3600" as {{unitOfText}}, but 3600 as {{unit}}. ' +
        'Convert it with `Number()`, or give the text a unit.',
      convert: 'Convert to {{unit}}: `{{text}}`.',
    },
    schema: optionsSchema({
      ignoreNames: COMMON_OPTIONS.ignoreNames,
      strict: {
        type: 'boolean',
        description: 'Also report a value of type `any` where a number and its text have different units.',
      },
    }),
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

    function reportText({ value, key, option: { unit, unitOfText }, isCertain }: AmountAsText): void {
      if (!(isCertain || options.strict) || exemptions.ignoresName(nameOfValue(value) ?? '')) return;
      const data = { value: quote(value), is: isCertain ? 'is' : 'may be', key, unit, unitOfText };
      context.report({ loc: locOf(value), messageId: 'amountAsText', data });
    }

    return {
      'Program:exit'(): void {
        unitMismatchesIn(checker, sourceFile).forEach(report);
        amountsAsTextIn(checker, sourceFile).forEach(reportText);
      },
    };
  },
});
