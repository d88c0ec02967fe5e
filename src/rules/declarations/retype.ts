import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint } from '@typescript-eslint/utils';
import type { Concept } from '../../kinds/concept.js';
import type { AnyContext } from '../setup/create-rule.js';
import { importOfType } from '../imports/type-import.js';
import type { Declaration } from './declaration.js';

/** Retypes a declaration and imports the type. Undefined unless the type exists and can simply take its place. */
export function retypeFix(
  context: AnyContext,
  { role, node, held, initialValue }: Declaration,
  { type, family }: Concept,
): TSESLint.ReportFixFunction | undefined {
  const { leaves } = held;
  // In `string | number`, we cannot tell which of the two the type should replace.
  const isMixed = leaves.some((leaf) => leaf.type !== leaves[0]?.type);
  if (role === 'alias' || leaves.length === 0 || isMixed) return undefined;

  const isLiteral = initialValue?.type === AST_NODE_TYPES.Literal && initialValue.value !== null;
  const isEmpty =
    !initialValue || /^(?:null|undefined|\[\]|new Set\(\))$/.test(context.sourceCode.getText(initialValue));
  // A literal id needs no more than a cast; other values need converting.
  if (!isEmpty && !(isLiteral && family === 'id')) return undefined;

  const addImport = importOfType(context, type, node);
  return (
    addImport &&
    ((fixer) => [
      ...addImport(fixer),
      ...leaves.map((leaf) => fixer.replaceText(leaf, type)),
      ...(isLiteral ? [fixer.insertTextAfter(initialValue, ` as ${type}`)] : []),
    ])
  );
}
