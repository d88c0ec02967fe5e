// Declarations in a unit other than milliseconds. Their numbers change, so every read and write must be converted.
import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { initializerOf, referencesIn } from '../../../analysis/units/references.js';
import { rescales } from '../../../analysis/units/values.js';
import { isExported } from '../../../ast/declarations.js';
import { walk } from '../../../ast/walk.js';
import { unitOfName, unitOfWord, unitWordsOf, withoutUnit, type TimeUnit } from '../../../concepts/units.js';
import { changeToFile } from '../../../edits/changes.js';
import { mayImport } from '../../../edits/project-specifiers.js';
import type { Migration } from '../../../planner/migration.js';
import { isNameTakenAt } from '../../../planner/type-module/index.js';
import { findUncheckedImporters } from '../../../planner/verify/unchecked-files.js';
import { pathOf, type Project } from '../../../project/project.js';
import { callersOf, mentionsOf, whereIs } from './callers.js';
import { keepsUnit, needsHand } from './reasons.js';

export type Variable = ts.ParameterDeclaration | ts.VariableDeclaration | ts.PropertyDeclaration;

export interface Rescaled {
  readonly slot: Slot;
  readonly declaration: Variable;
  readonly unit: TimeUnit;
  /** Its initializer, the values assigned to it and the arguments passed to it. */
  readonly given: readonly ts.Expression[];
  readonly reads: readonly ts.Expression[];
  /** The left sides of the assignments to it. */
  readonly targets: readonly ts.Expression[];
}

const UNSEEN_CALLERS = 'its callers cannot all be seen';
const PROPERTY = keepsUnit(
  'a property keeps its name and unit, since it may be serialised or read from outside',
);

export function isVariable(node: ts.Node): node is Variable {
  const isForm = ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node);
  return isForm && ts.isMemberName(node.name);
}

export const isField = (node: Variable): boolean =>
  ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);

/** Whether code at a place can call the type's companion by its name. */
export function canCallAt({ project, typeModule }: Migration, node: ts.Node): boolean {
  const file = node.getSourceFile();
  const canImport = ts.isExternalModule(file) && mayImport(project, pathOf(file), typeModule.file);
  return canImport && project.ownershipOf(file) === 'own' && !isNameTakenAt(project, typeModule, node);
}

function holdsInstance(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  owner: ts.Node,
  depth = 2,
): boolean {
  if (!type) return false;
  if (type.isUnionOrIntersection())
    return type.types.some((part) => holdsInstance(checker, part, owner, depth));
  if (type.getSymbol()?.valueDeclaration === owner) return type.getConstructSignatures().length === 0;
  if (depth === 0 || !(type.flags & ts.TypeFlags.Object)) return false;
  const parts = checker.isArrayLikeType(type)
    ? [type.getNumberIndexType()]
    : type.getProperties().map((property) => checker.getTypeOfSymbol(property));
  return parts.some((part) => holdsInstance(checker, part, owner, depth - 1));
}

/** Where an instance is spread, or handed to code that does not know its class and so may serialise it. */
function escapeOf(project: Project, owner: ts.ClassLikeDeclaration): ts.Node | undefined {
  const { checker } = project;
  let escape: ts.Node | undefined;
  for (const file of project.sourceFiles.filter(({ text }) => text.includes(owner.name?.text ?? ''))) {
    walk(file, (node) => {
      const values = ts.isCallOrNewExpression(node)
        ? node.arguments
        : ts.isSpreadAssignment(node)
          ? [node.expression]
          : [];
      escape ??= values?.find(
        (value) =>
          holdsInstance(checker, checker.getTypeAtLocation(value), owner) &&
          (ts.isSpreadAssignment(node) || !holdsInstance(checker, checker.getContextualType(value), owner)),
      );
      return !escape;
    });
  }
  return escape;
}

function fieldObstacle(project: Project, field: Variable): Reason | undefined {
  const owner = ts.findAncestor(field, ts.isClassLike);
  const name = field.name.getText();
  if (ts.isPrivateIdentifier(field.name)) return undefined;
  // Only a field that loses its name is sure to leave no reader behind.
  if (!owner || !(ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Private) || !unitOfName(name)) {
    return PROPERTY;
  }
  const escape =
    [owner, field].find((node) => ts.getDecorators(node as ts.HasDecorators)?.length) ??
    mentionsOf(project, name).find(ts.isStringLiteralLike) ??
    escapeOf(project, owner);
  return escape && keepsUnit(`its object may be serialised or inspected at ${whereIs(project, escape)}`);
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

function isSeenFromUncheckedFile({ project }: Migration, { holder, node }: Slot): boolean {
  const file = node.getSourceFile();
  const name = holder.functionName ?? holder.typeName ?? '';
  return findUncheckedImporters(project, [changeToFile(project.relativePathOf(file), file.text, [])]).some(
    (importer) => ts.sys.readFile(`${project.root}/${importer}`)?.includes(name),
  );
}

function obstacleTo(migration: Migration, slot: Slot, declaration: Variable): Reason | undefined {
  const { project, edges } = migration;
  if (ts.isVariableDeclaration(declaration)) {
    if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient)
      return keepsUnit('it is set outside the project');
    if (!ts.isVariableStatement(declaration.parent.parent)) return needsHand('a loop sets it');
    const isListed = mentionsOf(project, declaration.name.getText()).some(
      ({ parent }) => ts.isExportSpecifier(parent) || ts.isExportAssignment(parent),
    );
    return isExported(declaration) || isListed ? keepsUnit('an export keeps its name and unit') : undefined;
  }
  if (edges.publicApi.has(declaration)) return keepsUnit('callers outside the package pass it in that unit');
  if (isAboutUnit(slot, declaration))
    return { text: 'its function is about that unit', wayOut: 'None is needed.' };
  if (
    ts.isParameter(declaration) &&
    [
      declaration,
      ts.isConstructorDeclaration(declaration.parent) ? declaration.parent.parent : declaration.parent,
    ].some((node) => ts.canHaveDecorators(node) && ts.getDecorators(node))
  ) {
    return keepsUnit('a decorator may supply it');
  }
  return isField(declaration) ? fieldObstacle(project, declaration) : undefined;
}

/** Whether a read is also a write: `n++`, `[n] = list`, `n %= 60`. */
function isChangedInPlace(read: ts.Expression): boolean {
  let target: ts.Node = read;
  const isPattern = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isParenthesizedExpression(node);
  while (isPattern(target.parent)) target = target.parent;
  const { parent } = target;
  if (ts.isPostfixUnaryExpression(parent)) return true;
  if (ts.isPrefixUnaryExpression(parent)) return /^(\+\+|--)/.test(parent.getText());
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === target;
  if (!ts.isBinaryExpression(parent) || parent.left !== target) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** All the places that give and take the value of a slot in `unit`, or why it must stay a number. */
export function examine(migration: Migration, slot: Slot, unit: TimeUnit): Rescaled | Reason {
  const { project, graph } = migration;
  const { checker } = project;
  const { node: declaration, role, position } = slot.holder;
  if (role === 'return') return keepsUnit('a function keeps the unit of its result');
  if (position !== 'value') return keepsUnit('the items of a collection keep their unit');
  if (!isVariable(declaration)) return PROPERTY;
  const obstacle = obstacleTo(migration, slot, declaration);
  if (obstacle !== undefined) return obstacle;

  const callers = ts.isParameter(declaration) ? callersOf(project, declaration) : { given: [] };
  if ('obstacle' in callers) return needsHand(callers.obstacle, UNSEEN_CALLERS);
  if (ts.isParameter(declaration)) {
    const agreement = graph.flowsInto(slot).find(({ steps }) => steps.includes('signature'));
    if (agreement)
      return needsHand(
        `its function stands in for another signature at ${whereIs(project, agreement.at)}`,
        UNSEEN_CALLERS,
      );
    if (isSeenFromUncheckedFile(migration, slot))
      return needsHand('a file that the compiler does not check may call it', UNSEEN_CALLERS);
  }
  const { reads, writes } = referencesIn(checker, declaration, declaration.getSourceFile());
  const computed =
    writes.find((write) => !/^(\?\?|\|\|)?=$/.test(write.operator) || rescales(checker, write))?.node ??
    reads.find(isChangedInPlace);
  if (computed)
    return {
      text: `it is computed in place at ${whereIs(project, computed)}`,
      cause: 'it is computed in place',
      wayOut: 'Assign the result to a new variable, and run again.',
    };

  const initializer = initializerOf(declaration);
  const given = [
    ...(initializer ? [initializer] : []),
    ...writes.map(({ value }) => value),
    ...callers.given,
  ];
  const closed = [declaration, ...given, ...reads].find((node) => !canCallAt(migration, node));
  if (closed) return needsHand(`${migration.typeModule.type} cannot be used at ${whereIs(project, closed)}`);
  const targets = writes.flatMap(({ node }) => (ts.isBinaryExpression(node) ? node.left : []));
  return { slot, declaration, unit, given, reads, targets };
}
