// An id that has found one entity is that entity's, whatever it is called.
import ts from '#typescript';
import { handedOn } from '../../ast/expressions.js';
import { textOfName } from '../../ast/names.js';

/** `if (!episode) throw …` or `return …` */
function leavesWithout(statement: ts.Statement | undefined, variable: string | undefined): boolean {
  if (!statement || !ts.isIfStatement(statement) || statement.expression.getText() !== `!${variable}`)
    return false;
  const { thenStatement: branch } = statement;
  const last = ts.isBlock(branch) ? branch.statements.at(-1) : branch;
  return last !== undefined && (ts.isThrowStatement(last) || ts.isReturnStatement(last));
}

/** The earlier call of the same function that was given only this name, and whose result is known to exist by now. */
export function successfulLookupOf(id: ts.Identifier): ts.CallExpression | undefined {
  for (let scope = id.parent; scope && !ts.isFunctionLike(scope); scope = scope.parent) {
    const statements = ts.isBlock(scope) ? scope.statements.filter(({ end }) => end <= id.pos) : [];
    for (const [index, statement] of statements.entries()) {
      const [variable] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
      const call = variable?.initializer && handedOn(variable.initializer);
      if (!call || !ts.isCallExpression(call) || call.arguments.length !== 1) continue;
      const isOfId = call.arguments.every((one) => ts.isIdentifier(one) && one.text === id.text);
      if (isOfId && leavesWithout(statements[index + 1], textOfName(variable.name))) return call;
    }
  }
  return undefined;
}
