import ts from '#typescript';
import { addTo } from '../../concepts/group-by.js';
import type { Project } from '../../project/project.js';
import { walk } from '../../ast/walk.js';
import { keywordPrimitive } from './slots.js';

type Defaulted = ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement;

/** What one pass over the project's syntax finds. A unit is a top-level statement or a member of a class or interface. */
export interface NameIndex {
  /** The units in which a name occurs. */
  readonly units: ReadonlyMap<string, ReadonlySet<ts.Node>>;
  /** Those in which it can be a member's: after a dot, as a key or as a string. */
  readonly memberUnits: ReadonlyMap<string, ReadonlySet<ts.Node>>;
  /** The other names that imports and exports give to a name. */
  readonly renames: ReadonlyMap<string, ReadonlySet<string>>;
  /** `string`, `number` and `bigint` as types, and references to type aliases that may stand for one. */
  readonly primitiveTypes: readonly ts.TypeNode[];

  /** Parameters and fields that have a primitive type by their default alone. */
  readonly defaulted: readonly Defaulted[];
}

function isSplit(node: ts.Node): boolean {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isModuleDeclaration(node)) return true;
  return (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) && isSplit(node.parent);
}

export function unitOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, (ancestor) => ts.isSourceFile(ancestor) || isSplit(ancestor.parent)) ?? node;
}

/** A parameter, a member of a destructured one, or a field that is no constant, without a written type. */
function isUntypedInput(node: ts.Node): node is Defaulted {
  if (ts.isBindingElement(node)) return ts.isParameter(node.parent.parent) && !node.parent.parent.type;
  if (ts.isPropertyDeclaration(node))
    return !node.type && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
  return ts.isParameter(node) && !node.type;
}

function isTypedByLiteral(node: ts.Node): node is Defaulted {
  const initializer = isUntypedInput(node) ? node.initializer : undefined;
  const value = initializer && ts.isAsExpression(initializer) ? initializer.expression : initializer;
  return value !== undefined && ts.isLiteralExpression(value);
}

/** `'default'` is a common value, as in `tone="default"`, and hardly ever the name of an export. */
const isOnlyText = (node: ts.Node): boolean =>
  ts.isStringLiteral(node) && node.text === 'default' && !ts.isElementAccessExpression(node.parent);

function canNameMember(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isIdentifier(node) || ts.isQualifiedName(parent)) return true;
  if (ts.isParameter(parent)) return ts.isParameterPropertyDeclaration(parent, parent.parent);
  const { name, propertyName } = parent as Partial<ts.BindingElement>;
  return (propertyName ?? name) === node && !ts.isVariableDeclaration(parent);
}

export function indexNames(project: Project): NameIndex {
  const units = new Map<string, Set<ts.Node>>();
  const memberUnits = new Map<string, Set<ts.Node>>();
  const renames = new Map<string, Set<string>>();
  const primitiveTypes: ts.TypeNode[] = [];

  const defaulted: Defaulted[] = [];

  function indexUnit(unit: ts.Node): void {
    if (isSplit(unit)) return void ts.forEachChild(unit, indexUnit);
    const isImport = ts.isImportDeclaration(unit) || ts.isExportDeclaration(unit);
    // A subclass meets its base in every member, though only the heritage clause names it.
    const mentioner = ts.isHeritageClause(unit) ? unit.parent : unit;
    walk(unit, (node) => {
      if (ts.isMemberName(node) || ts.isStringLiteral(node)) {
        if (isImport || isOnlyText(node)) return;
        addTo(units, node.text, mentioner);
        if (canNameMember(node)) addTo(memberUnits, node.text, mentioner);
      } else if (ts.isImportOrExportSpecifier(node) && node.propertyName)
        addTo(renames, node.propertyName.text, node.name.text);
      else if (ts.isImportClause(node) && node.name) addTo(renames, 'default', node.name.text);
      else if (isTypedByLiteral(node)) defaulted.push(node);
      else if (
        keywordPrimitive(node) ||
        ts.isImportTypeNode(node) ||
        (ts.isTypeReferenceNode(node) && !node.typeArguments)
      ) {
        primitiveTypes.push(node as ts.TypeNode);
      }
    });
  }

  project.sourceFiles.forEach(indexUnit);
  return { units, memberUnits, renames, primitiveTypes, defaulted };
}
