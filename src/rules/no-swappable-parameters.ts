import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { areDifferentEntities, type Synonyms } from '../concepts/entities.js';
import { wellKnownTypeOf } from '../concepts/swappable.js';
import { wordsOf } from '../concepts/words.js';
import { canBeRetyped } from './declarations/retypable.js';
import { declarationAt, locationOf, type Declaration } from './declarations/declaration.js';
import type { Signature } from './declarations/owners.js';
import { DeclarationReader } from './declarations/reader.js';
import { createRule } from './setup/create-rule.js';
import { EXEMPTION_OPTIONS, exemptionsOf, optionsSchema, type CommonOptions } from './setup/options.js';
import { settingsOf } from './setup/settings.js';

interface Parameter {
  readonly declaration: Declaration;
  readonly type: string;
  readonly isId: boolean;
}

function readParameter(node: TSESTree.Parameter, reader: DeclarationReader): Parameter | undefined {
  const plain = node.type === T.TSParameterProperty ? node.parameter : node;
  const isDefaulted = plain.type === T.AssignmentPattern;
  const site = (isDefaulted ? plain.left : plain).typeAnnotation ?? (isDefaulted ? plain : undefined);
  const declaration = site && plain.type !== T.RestElement && declarationAt(site, reader.aliases);
  if (!declaration) return undefined;
  const concept = reader.conceptFor(declaration);
  const holds = declaration.held.primitive === 'string' ? 'text' : 'number';
  const type = concept?.type ?? wellKnownTypeOf(declaration.name, holds);
  return type === undefined ? undefined : { declaration, type, isId: concept?.family === 'id' };
}

function areSwappable(left: Parameter, right: Parameter, synonyms: Synonyms): boolean {
  const [one, other] = [left.declaration.held, right.declaration.held];
  if (one.primitive !== other.primitive || one.collection !== other.collection) return false;
  if (left.type.toLowerCase() === right.type.toLowerCase()) return false;
  // An `authorId` beside a `userId` may be two values of one type.
  const entityOf = ({ type }: Parameter): readonly string[] => wordsOf(type).filter((word) => word !== 'id');
  return !(left.isId && right.isId) || areDifferentEntities(entityOf(left), entityOf(right), synonyms);
}

export const noSwappableParameters = createRule<'swappable', [Omit<CommonOptions, 'names'>]>({
  name: 'no-swappable-parameters',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow adjacent parameters of one primitive type that hold different concepts' },
    schema: optionsSchema(EXEMPTION_OPTIONS),
    defaultOptions: [{}],
    messages: {
      swappable:
        "'{{left}}' and '{{right}}' are both plain {{primitive}}s, so a call that swaps them still compiles. " +
        'Use the types {{leftType}} and {{rightType}}, or take one object.',
    },
  },
  create(context, [options]) {
    const reader = DeclarationReader.of(context);
    if (!reader) return {};
    const exemptions = exemptionsOf(context, options);
    const { synonyms } = settingsOf(context);

    const isReportedElsewhere = (declaration: Declaration): boolean => {
      const finding = reader.findingFor(declaration);
      return finding !== undefined && reader.reporterOf(finding) !== undefined;
    };

    const isExempt = (pair: readonly Parameter[]): boolean =>
      pair.some(({ declaration }) => exemptions.ignoresName(declaration.name)) ||
      pair.every(({ type, declaration }) => exemptions.ignoresType(type, declaration.name)) ||
      pair.some(({ declaration }) => !canBeRetyped(declaration, context.sourceCode.ast));

    const check = ({ params }: Signature): void => {
      if (params.length < 2) return;
      const parameters = params.map((node) => readParameter(node, reader));
      let reported: Parameter | undefined;
      for (const [index, right] of parameters.entries()) {
        const left = parameters[index - 1];
        if (!left || !right || !areSwappable(left, right, synonyms) || isExempt([left, right])) continue;
        const free = [right, left].find((one) => one !== reported && !isReportedElsewhere(one.declaration));
        if (!free) continue;
        reported = free;
        context.report({
          loc: locationOf(free.declaration),
          messageId: 'swappable',
          data: {
            left: left.declaration.name,
            right: right.declaration.name,
            leftType: left.type,
            rightType: right.type,
            primitive: left.declaration.held.primitive,
          },
        });
      }
    };

    return {
      Program: () => reader.close(),
      FunctionDeclaration: check,
      FunctionExpression: check,
      ArrowFunctionExpression: check,
      TSDeclareFunction: check,
      TSEmptyBodyFunctionExpression: check,
      TSMethodSignature: check,
      TSFunctionType: check,
      TSConstructorType: check,
      TSCallSignatureDeclaration: check,
      TSConstructSignatureDeclaration: check,
    };
  },
});
