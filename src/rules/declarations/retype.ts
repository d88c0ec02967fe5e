import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint } from '@typescript-eslint/utils';
import { modulesOf } from '../../configs/record.js';
import { FilePath } from '../../files/file-path.js';
import type { Concept } from '../../kinds/concept.js';
import type { AnyContext } from '../setup/create-rule.js';
import { textIn } from '../imports/package-files.js';
import { importOfType } from '../imports/type-import.js';
import { settingsOf } from '../setup/settings.js';
import type { Declaration } from './declaration.js';
import { stillCompiles } from './retyped-file.js';

/** Whether a number means the same in the type. The type for times counts milliseconds; another's unit is not recorded. */
function keepsUnit({ family, unit }: Concept): boolean {
  return family === 'duration' || family === 'instant'
    ? unit === 'milliseconds'
    : family !== 'money' && family !== 'angle';
}

/** A class is an object at run time, so a value would have to be converted to it. */
function isClass(context: AnyContext, type: string): boolean {
  const { root, concepts } = settingsOf(context);
  const modules = modulesOf(concepts.find((recorded) => recorded.type === type));
  const declaration = new RegExp(`\\bclass ${type.replaceAll('$', '\\$')}\\b`);
  return modules.some((module) => declaration.test(textIn(FilePath.resolve(root, module))));
}

/** Retypes a declaration and imports the type. Undefined unless the type exists, no value changes, and the file still compiles. */
export function retypeFix(
  context: AnyContext,
  declaration: Declaration,
  concept: Concept,
): TSESLint.ReportFixFunction | undefined {
  const { role, node, held, initialValue } = declaration;
  const { type, family } = concept;
  const { leaves } = held;
  // In `string | number`, we cannot tell which of the two the type should replace.
  const isMixed = leaves.some((leaf) => leaf.type !== leaves[0]?.type);
  if (role === 'alias' || leaves.length === 0 || isMixed || !keepsUnit(concept)) return undefined;

  const isLiteral = initialValue?.type === AST_NODE_TYPES.Literal && initialValue.value !== null;
  const isEmpty =
    !initialValue || /^(?:null|undefined|\[\]|new Set\(\))$/.test(context.sourceCode.getText(initialValue));
  // A literal id needs no more than a cast; other values need converting.
  if (!isEmpty && !(isLiteral && family === 'id')) return undefined;

  const addImport = importOfType(context, type, node);
  if (!addImport || !stillCompiles(context.sourceCode, declaration, type) || isClass(context, type))
    return undefined;
  return (fixer) => [
    ...addImport(fixer),
    ...leaves.map((leaf) => fixer.replaceText(leaf, type)),
    ...(isLiteral ? [fixer.insertTextAfter(initialValue, ` as ${type}`)] : []),
  ];
}
