import ts from '#typescript';
import type { Project } from '../project.js';
import { walk } from '../walk.js';
import { keywordPrimitive } from './slots.js';

/** What one pass over the project's syntax finds. A unit is a top-level statement or a member of a class or interface. */
export interface NameIndex {
  /** The units in which a name occurs. */
  readonly units: ReadonlyMap<string, ReadonlySet<ts.Node>>;
  /** The other names that imports and exports give to a name. */
  readonly renames: ReadonlyMap<string, readonly string[]>;
  /** `string`, `number` and `bigint` as types, and references to type aliases that may stand for one. */
  readonly primitiveTypes: readonly ts.TypeNode[];
  readonly typeAliases: readonly ts.TypeAliasDeclaration[];
  /** Parameters that have a primitive type by their default alone. */
  readonly defaulted: readonly ts.ParameterDeclaration[];
}

function isSplit(node: ts.Node): boolean {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isModuleDeclaration(node)) return true;
  return (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) && isSplit(node.parent);
}

export function unitOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, (ancestor) => ts.isSourceFile(ancestor) || isSplit(ancestor.parent)) ?? node;
}

function isTypedByLiteral({ type, initializer }: ts.ParameterDeclaration): boolean {
  const value = initializer && ts.isAsExpression(initializer) ? initializer.expression : initializer;
  return !type && value !== undefined && ts.isLiteralExpression(value);
}

export function indexNames(project: Project): NameIndex {
  const units = new Map<string, Set<ts.Node>>();
  const renames = new Map<string, string[]>();
  const primitiveTypes: ts.TypeNode[] = [];
  const typeAliases: ts.TypeAliasDeclaration[] = [];
  const defaulted: ts.ParameterDeclaration[] = [];
  const rename = (original: string, other: string): void =>
    void renames.set(original, [...(renames.get(original) ?? []), other]);

  function indexUnit(unit: ts.Node): void {
    if (isSplit(unit)) return void ts.forEachChild(unit, indexUnit);
    const isImport = ts.isImportDeclaration(unit) || ts.isExportDeclaration(unit);
    // A subclass meets its base in every member, though only the heritage clause names it.
    const mentioner = ts.isHeritageClause(unit) ? unit.parent : unit;
    walk(unit, (node) => {
      if (ts.isMemberName(node) || (ts.isStringLiteral(node) && !isImport)) {
        if (!isImport) units.set(node.text, (units.get(node.text) ?? new Set<ts.Node>()).add(mentioner));
      } else if (ts.isImportOrExportSpecifier(node) && node.propertyName)
        rename(node.propertyName.text, node.name.text);
      else if (ts.isImportClause(node) && node.name) rename('default', node.name.text);
      else if (ts.isTypeAliasDeclaration(node)) typeAliases.push(node);
      else if (ts.isParameter(node) && isTypedByLiteral(node)) defaulted.push(node);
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
  return { units, renames, primitiveTypes, typeAliases, defaulted };
}
