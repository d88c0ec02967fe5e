import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { reservationsIn } from '../../frameworks/reservations.js';
import type { Declaration } from './declaration.js';
import { declaredName } from './owners.js';

function namesDeclaredBy(statement: TSESTree.Node): (string | undefined)[] {
  if (statement.type === T.ExportDefaultDeclaration) return ['default'];
  const declaration = statement.type === T.ExportNamedDeclaration ? statement.declaration : statement;
  if (declaration?.type === T.VariableDeclaration)
    return declaration.declarations.map(({ id }) => declaredName(id));
  return declaration && 'id' in declaration && declaration.id ? [declaredName(declaration.id)] : [];
}

/** Whether a framework's build checks the declaration against its own types, as Next does a route's `params`. */
export function isReserved({ node }: Declaration, file: string, sourceCode: TSESLint.SourceCode): boolean {
  const ancestors = sourceCode.getAncestors(node);
  const [, statement] = ancestors;
  if (!statement || ancestors.some(({ type }) => type === T.BlockStatement)) return false;
  const members = ancestors.flatMap((one) => (one.type === T.TSPropertySignature ? declaredName(one) : []));
  const [name] = namesDeclaredBy(statement);
  // A handler may take the type of its parameter from an interface beside it.
  const isUsedBy = (handler: TSESTree.Node): boolean =>
    handler === statement || sourceCode.getTokens(handler).some(({ value }) => value === name);
  return reservationsIn(file.replaceAll('\\', '/')).some(
    ({ functions = {}, checkedMembers = [] }) =>
      checkedMembers.some((member) => members.includes(member)) &&
      sourceCode.ast.body
        .filter((one) => namesDeclaredBy(one).some((declared = '') => Object.hasOwn(functions, declared)))
        .some(isUsedBy),
  );
}
