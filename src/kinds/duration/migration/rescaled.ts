// Declarations in a unit other than milliseconds. Their numbers change, so every read and write must be in sight.
import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { referencesIn } from '../../../analysis/units/references.js';
import { rescales } from '../../../analysis/units/variables.js';
import { isExported } from '../../../ast/declarations.js';
import { isAssignment, isWrapper } from '../../../ast/expressions.js';
import { unitOfWord, unitWordsOf, withoutUnit, type TimeUnit } from '../../../concepts/units.js';
import { canCallAt } from './call-sites.js';
import { argumentsFor, mentionsIn } from './callers.js';
import { keepsUnit, needsHand, whereIs } from './reasons.js';
import type { TimeMigration } from './time-type.js';

export type Variable = ts.ParameterDeclaration | ts.VariableDeclaration | ts.PropertyDeclaration;

export interface Rescaled {
  readonly slot: Slot;
  readonly declaration: Variable;
  readonly unit: TimeUnit;
  /** Its initializer, the values assigned to it and the arguments passed to it. */
  readonly given: readonly ts.Expression[];
  readonly reads: readonly ts.Expression[];
  /** Whether a default or a `??=` steps in when it is absent. */
  readonly hasDefault: boolean;
}

const PROPERTY = keepsUnit(
  'a property keeps its name and unit, since it may be serialised or read from outside',
);

export function isVariable(node: ts.Node): node is Variable {
  const isForm = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  return isForm && ts.isMemberName(node.name);
}

export const isField = (node: Variable): boolean =>
  ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);

/** Whether other files know a variable by its name. */
export function isShared(variable: Variable): boolean {
  if (!ts.isVariableDeclaration(variable) || ts.findAncestor(variable, ts.isFunctionLike)) return false;
  const file = variable.getSourceFile();
  const isListed = mentionsIn([file], variable.name.getText()).some(
    ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
  );
  const isAmbient = (ts.getCombinedModifierFlags(variable) & ts.ModifierFlags.Ambient) !== 0;
  return isExported(variable) || isListed || isAmbient || !ts.isExternalModule(file);
}

/** Whether code may use a variable's name where the compiler does not see it: in `eval`, or by declaring it again. */
export function hasHiddenUses(checker: ts.TypeChecker, variable: Variable): boolean {
  const declarations = checker.getSymbolAtLocation(variable.name)?.declarations ?? [];
  return declarations.length > 1 || /(?<![\w$.])eval\(/.test(variable.getSourceFile().text);
}

/** `formatSeconds(seconds)` and `at(hours, minutes)` are about the unit itself. */
function isAboutUnit({ holder }: Slot, declaration: Variable): boolean {
  const isBare = (node: ts.NamedDeclaration): boolean => withoutUnit(node.name?.getText() ?? '-') === '';
  const isPart =
    ts.isParameter(declaration) &&
    isBare(declaration) &&
    declaration.parent.parameters.filter(isBare).length > 1;
  return (
    isPart ||
    unitWordsOf(holder.functionName ?? '').some(
      (word) => word.length > 1 && word !== 'min' && unitOfWord(word),
    )
  );
}

function obstacleTo(
  { project, edges }: TimeMigration,
  slot: Slot,
  declaration: Variable,
): Reason | undefined {
  if (isField(declaration) && !ts.isPrivateIdentifier(declaration.name)) return PROPERTY;
  if (isShared(declaration)) return keepsUnit('an export keeps its name and unit');
  if (edges.publicApi.has(declaration)) return keepsUnit('callers outside the package pass it in that unit');
  if (hasHiddenUses(project.checker, declaration)) return needsHand('its uses cannot all be seen');
  if (ts.isVariableDeclaration(declaration)) {
    if (!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped))
      return { text: 'a var can be read before it is set', wayOut: 'Use let or const, and run again.' };
    return ts.isVariableStatement(declaration.parent.parent) ? undefined : needsHand('a loop sets it');
  }
  if (isAboutUnit(slot, declaration))
    return { text: 'its function is about that unit', wayOut: 'None is needed.' };
  const member = ts.findAncestor(declaration, (node) => ts.isClassElement(node) || ts.isStatement(node));
  const isDecorated = [declaration, member].some(
    (node) => node && ts.canHaveDecorators(node) && ts.getDecorators(node),
  );
  return isDecorated ? keepsUnit('a decorator may supply or inspect it') : undefined;
}

/** Whether a read is also a write: `n++`, `[n] = list`, `n %= 60`. */
function isChangedInPlace(read: ts.Expression): boolean {
  let target: ts.Node = read;
  const isPattern = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isSpreadElement(node) ||
    isWrapper(node);
  while (isPattern(target.parent)) target = target.parent;
  const { parent } = target;
  if (ts.isPostfixUnaryExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return /^(\+\+|--)/.test(parent.getText());
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
  return isAssignment(parent) && parent.left === target;
}

/** All the places that give and take the value of a slot in `unit`, or why it must stay a number. */
export function examine(migration: TimeMigration, slot: Slot, unit: TimeUnit): Rescaled | Reason {
  const { project, typeModule, time } = migration;
  const { checker } = project;
  const { node: declaration, role, position } = slot.holder;
  if (role === 'return') return keepsUnit('a function keeps the unit of its result');
  if (position !== 'value') return keepsUnit('the items of a collection keep their unit');
  if (!isVariable(declaration)) return PROPERTY;
  if (!time.units.includes(unit)) return keepsUnit(`${typeModule.type} cannot give that unit back exactly`);
  const obstacle = obstacleTo(migration, slot, declaration);
  if (obstacle !== undefined) return obstacle;

  const passed = ts.isParameter(declaration) ? argumentsFor(project, declaration) : [];
  if (!Array.isArray(passed)) return passed;
  const { reads, writes } = referencesIn(checker, declaration, declaration.getSourceFile());
  const computed =
    writes.find(
      (write) =>
        !/^(\?\?|\|\|)?=$/.test(write.operator) ||
        !ts.isExpressionStatement(write.node.parent) ||
        rescales(checker, write),
    )?.node ?? reads.find(isChangedInPlace);
  if (computed)
    return {
      text: `it is computed in place at ${whereIs(project, computed)}`,
      cause: 'it is computed in place',
      wayOut: 'Assign the result to a new variable, and run again.',
    };

  const { initializer } = declaration;
  const given = [...(initializer ? [initializer] : []), ...writes.map(({ value }) => value), ...passed];
  const closed = [declaration, ...given, ...reads].find((node) => !canCallAt(migration, node));
  if (closed) {
    const cause = `the conversions of ${typeModule.type} cannot be called`;
    return needsHand(`${cause} at ${whereIs(project, closed)}`, cause);
  }
  const hasDefault =
    (ts.isParameter(declaration) && initializer !== undefined) ||
    writes.some(({ operator }) => operator !== '=');
  return { slot, declaration, unit, given, reads, hasDefault };
}
