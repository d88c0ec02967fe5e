// How a project's validator shows that a value is bad: by throwing, or by one of many sorts of result.
import ts from '#typescript';
import { presentPartsOf, primitiveOf, unionPartsOf } from '../../ast/brands.js';
import { branchesOf, isAccess, isNullish, isText, receiverOf, unwrapped } from '../../ast/expressions.js';
import { bodyOf, returnedExpressionsOf } from '../../ast/functions.js';
import { lastNameOf, nameOfValue } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { wordsOf } from '../../concepts/words.js';

/** Turns the code of a call into a condition. */
type Test = (call: string) => string;

export interface Rejection {
  /** One that `converts` throws, or else returns the value. A `result` is a message, a list, an object or the like. */
  readonly by: 'throwing' | 'converting' | 'false' | 'result';
  /** Absent where it only throws. */
  readonly refuses?: Test;
  readonly accepts?: Test;
}

const GOOD = /^(is)?(ok|valid|success(ful)?|passed|right)$/i;
const BAD = /^(is|has)?(invalid|failed|failure|err|errors?|left)$/i;
const PROBLEMS = /^(errors?|issues?|problems?|violations?|reason|message)$/i;

const RESPELLS_ARGUMENT = /^(exec|parse\w*|String|Number|BigInt|normali[sz]e\w+|canonical\w*)$/;
const RESPELLS_RECEIVER = /^(trim\w*|to\w+Case|replace\w*|normalize|pad\w+|slice|match)$/;

const whenFalsy = (path = ''): Rejection => ({
  by: 'result',
  refuses: (call) => `!${call}${path}`,
  accepts: (call) => call + path,
});

const whenTruthy = (path = ''): Rejection => ({
  by: 'result',
  refuses: (call) => call + path,
  accepts: (call) => `!${call}${path}`,
});

const unless = (good: string, path = ''): Rejection => ({
  by: 'result',
  refuses: (call) => `${call}${path} !== ${good}`,
  accepts: (call) => `${call}${path} === ${good}`,
});

const isBoolean = (type: ts.Type): boolean =>
  presentPartsOf(type).every(({ flags }) => flags & ts.TypeFlags.BooleanLike);

export function hasThrow(validator: ts.Node): boolean {
  let found = false;
  walk(validator, (node) => void (found ||= ts.isThrowStatement(node)));
  return found;
}

/** Whether a result is the value that was checked, perhaps respelled or matched: `code`, `code.trim()`, `RE.exec(code)`. */
function isMadeOfInput(checker: ts.TypeChecker, result: ts.Expression, depth = 0): boolean {
  const node = unwrapped(result);
  if (isAccess(node)) return isMadeOfInput(checker, node.expression, depth);
  if (ts.isCallExpression(node)) {
    const { expression: callee, arguments: given } = node;
    const name = lastNameOf(callee) ?? '';
    const operand = RESPELLS_ARGUMENT.test(name)
      ? given[0]
      : RESPELLS_RECEIVER.test(name)
        ? receiverOf(callee)
        : undefined;
    return operand !== undefined && isMadeOfInput(checker, operand, depth);
  }
  const declaration = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  if (!declaration || depth > 4) return false;
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  if (ts.isParameter(declaration)) return declaration.parent.parameters[0] === declaration;
  return value !== undefined && isMadeOfInput(checker, value, depth + 1);
}

const isNothing = (node: ts.Node): boolean => isNullish(node) || /^(''|""|false)$/.test(node.getText());

/** Whether a result evidently says what is wrong: a text, an error, or an object with a message or a code. */
function isProblem(checker: ts.TypeChecker, result: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(result).getNonNullableType();
  const words = wordsOf(nameOfValue(result) ?? '');
  return (
    isText(unwrapped(result)) ||
    type.isStringLiteral() ||
    words.some((word) => PROBLEMS.test(word) || word === 't') ||
    type.getProperties().some(({ name }) => PROBLEMS.test(name) || name === 'code')
  );
}

/** Without `strictNullChecks`, no type shows that a function can end without a result. */
function fallsThrough(validator: ts.Node): boolean {
  const body = bodyOf(validator);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  return last !== undefined && ts.isIfStatement(last) && !last.elseStatement;
}

/** `'ok'` among `'ok' | 'too-short'`, or `true` in `true | string`. */
function successAmong(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  const parts = unionPartsOf(type);
  if (parts.some((part) => part.flags & ts.TypeFlags.BooleanLiteral && checker.typeToString(part) === 'true'))
    return 'true';
  const word = parts.find(
    (part) => part.isStringLiteral() && !(part.flags & ts.TypeFlags.EnumLiteral) && GOOD.test(part.value),
  );
  return word && checker.typeToString(word).replaceAll('"', "'");
}

/** `{ valid: false }`, `result.isErr()`, `{ status: 'ok' }`, `{ errors: [] }` or `{ error?: string }`. */
function rejectionByMember(checker: ts.TypeChecker, result: ts.Type): Rejection | undefined {
  const members = checker.getPropertiesOfType(result).map((symbol) => {
    const own = checker.getTypeOfSymbol(symbol);
    const [method] = own.getCallSignatures();
    const { name } = symbol;
    return { name, path: method ? `.${name}()` : `.${name}`, type: method?.getReturnType() ?? own };
  });
  for (const { name, path, type } of members) {
    if (isBoolean(type) && (GOOD.test(name) || BAD.test(name)))
      return GOOD.test(name) ? whenFalsy(path) : whenTruthy(path);
    const success = /^(status|kind|type|_?tag|result)$/.test(name) && successAmong(checker, type);
    if (success) return unless(success, path);
  }
  const problems = members.find(({ name }) => PROBLEMS.test(name));
  if (!problems) return undefined;
  const mayBeAbsent = problems.type.getNonNullableType() !== problems.type;
  const isList = checker.isArrayLikeType(problems.type.getNonNullableType());
  if (isList)
    return mayBeAbsent ? whenTruthy(`${problems.path}?.length`) : unless('0', `${problems.path}.length`);
  return whenTruthy(problems.path);
}

/** Undefined where neither its type nor its code shows how it rejects. */
export function rejectionOf(
  checker: ts.TypeChecker,
  validator: ts.SignatureDeclaration,
  name: string,
): Rejection | undefined {
  const type = checker.getSignatureFromDeclaration(validator)?.getReturnType();
  if (!type || type.getProperty('then')) return undefined;
  if (unionPartsOf(type).every(({ flags }) => flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Never)))
    return { by: 'throwing' };
  if (isBoolean(type))
    return wordsOf(name).includes('invalid') ? whenTruthy() : { ...whenFalsy(), by: 'false' };

  const results = returnedExpressionsOf(validator).flatMap(branchesOf);
  const given = results.filter((result) => !isNothing(result));
  const present = type.getNonNullableType();
  const mayBeNothing = present !== type || given.length < results.length || fallsThrough(validator);
  const yieldsValue = given.some((result) => isMadeOfInput(checker, result));
  const isList = checker.isArrayLikeType(present);
  // A list that is made of the value is a match, which is `null` where there is none.
  if (yieldsValue && (mayBeNothing || isList)) return whenFalsy();
  if (yieldsValue && primitiveOf(type)) return { by: 'converting' };

  if (isList && present === type) return mayBeNothing ? undefined : unless('0', '.length');
  if (isList) return whenTruthy('?.length');
  const onlyProblems = given.length > 0 && given.every((result) => isProblem(checker, result));
  if (mayBeNothing && onlyProblems) return whenTruthy();
  const success = successAmong(checker, type);
  if (success !== undefined) return unless(success);
  if (mayBeNothing) return undefined;
  const byMember = primitiveOf(type) ? undefined : rejectionByMember(checker, type);
  if (byMember || !hasThrow(validator)) return byMember;
  return { by: primitiveOf(type) ? 'converting' : 'throwing' };
}
