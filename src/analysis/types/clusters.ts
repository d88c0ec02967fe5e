import path from 'node:path';
import ts from '#typescript';
import { heldByType } from '../../ast/held.js';
import type { Primitive } from '../../concepts/primitive.js';
import {
  mayBeUtility,
  scrutinyOfCallee,
  scrutinyOfMember,
  scrutinyOfOperator,
  tellingNameOf,
} from '../../concepts/utility-names.js';
import {
  findClusters,
  type Cluster,
  type FunctionSignature,
  type ModuleSignature,
  type ParameterSignature,
  type ParameterUse,
} from '../../kinds/clusters.js';

export type UtilityNode =
  ts.FunctionDeclaration | ts.MethodDeclaration | ts.ArrowFunction | ts.FunctionExpression;

export interface UtilityFunction extends FunctionSignature {
  readonly sourceFile: ts.SourceFile;
  readonly node: UtilityNode;
  /** The declared name, which for an arrow function is its variable's or property's. */
  readonly identifier: ts.Identifier;
}

export type UtilityCluster = Cluster<UtilityFunction>;

/** A brand or alias to read as its primitive, for gathering the functions of a type that exists already. */
export interface ExistingType {
  readonly type: string;
  readonly primitive: Primitive;
}

/**
 * The utility clusters in these files, within one file or across several, largest first. It reads syntax only,
 * but needs parent pointers: take the files from a program whose checker exists, or parse with `setParentNodes`.
 */
export function findUtilityClusters(
  sourceFiles: readonly ts.SourceFile[],
  minSize?: number,
  existing?: ExistingType,
): UtilityCluster[] {
  const functions = sourceFiles
    .filter((file) => !file.isDeclarationFile)
    .flatMap((file) => utilityFunctionsOf(file, existing));
  return findClusters(functions, minSize).sort((a, b) => b.members.length - a.members.length);
}

function utilityFunctionsOf(
  sourceFile: ts.SourceFile,
  existing: ExistingType | undefined,
): UtilityFunction[] {
  const aliases = sourceFile.statements.filter(ts.isTypeAliasDeclaration);
  const types = new Set(aliases.filter(({ type }) => !heldByType(type)).map(({ name }) => name.text));
  if (existing) types.delete(existing.type);
  const module: ModuleSignature = { stem: path.parse(sourceFile.fileName).name, types };

  const functions: UtilityFunction[] = [];
  const add = (
    identifier: ts.Node | undefined,
    node: ts.Node | undefined,
    owner: string | undefined,
  ): void => {
    if (!identifier || !ts.isIdentifier(identifier) || !node || !isUtility(node)) return;
    const parameters = node.parameters.map((parameter) => signatureOf(parameter, node, existing));
    functions.push({ name: identifier.text, owner, module, parameters, sourceFile, node, identifier });
  };
  const visit = (statement: ts.Statement, owner?: string): void => {
    if (ts.isFunctionDeclaration(statement)) add(statement.name, statement, owner);
    else if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations)
        add(name, initializer, owner);
    } else if (ts.isClassDeclaration(statement)) {
      const statics = statement.members.filter(
        (one) => ts.getCombinedModifierFlags(one) & ts.ModifierFlags.Static,
      );
      if (statement.name && statement.members.some(isInstanceState)) types.add(statement.name.text);
      for (const member of statics) {
        add(
          member.name,
          ts.isPropertyDeclaration(member) ? member.initializer : member,
          statement.name?.text,
        );
      }
    } else if (ts.isModuleDeclaration(statement) && statement.body && ts.isModuleBlock(statement.body)) {
      for (const inner of statement.body.statements) visit(inner, statement.name.text);
    }
  };
  for (const statement of sourceFile.statements) visit(statement);
  return functions;
}

function isInstanceState(member: ts.ClassElement): boolean {
  if (ts.isConstructorDeclaration(member)) return member.parameters.length > 0;
  return ts.isPropertyDeclaration(member) && !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static);
}

function isUtility(node: ts.Node): node is UtilityNode {
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    ts.isMethodDeclaration(node) ||
    ts.isArrowFunction(node) ||
    ts.isFunctionExpression(node);
  if (!isFunction || !node.body) return false;
  const documented = ts.findAncestor(node, (one) => ts.isStatement(one) || ts.isClassElement(one)) ?? node;
  return mayBeUtility({
    isAsync: (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0,
    returnType: node.type?.getText() ?? '',
    comments: node.getSourceFile().text.slice(documented.pos, documented.getStart()),
  });
}

function signatureOf(
  parameter: ts.ParameterDeclaration,
  owner: UtilityNode,
  existing: ExistingType | undefined,
): ParameterSignature {
  const name = ts.isIdentifier(parameter.name) ? parameter.name.text : '';
  const written = name ? parameter.type : undefined;
  const held = written && heldByType(written, existing);
  const isUnknown = written?.kind === ts.SyntaxKind.UnknownKeyword;
  let uses: ParameterUse[] | undefined;
  return {
    name: tellingNameOf(name, written && heldByType(written)?.alias),
    type: held?.isDirect ? held.primitive : isUnknown ? 'unknown' : undefined,
    uses: () => (uses ??= usesIn(owner, name)),
  };
}

function usesIn({ body }: UtilityNode, name: string): ParameterUse[] {
  const uses: ParameterUse[] = [];
  const pending: ts.Node[] = body ? [body] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const use = ts.isIdentifier(node) && node.text === name ? useOf(node) : undefined;
    if (use) uses.push(use);
    node.forEachChild((child) => void pending.push(child));
  }
  return uses;
}

function useOf(value: ts.Expression): ParameterUse | undefined {
  const { parent } = value;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === value) {
    const scrutiny = scrutinyOfMember(parent.name.text);
    const isCalled = ts.isCallExpression(parent.parent) && parent.parent.expression === parent;
    return scrutiny === 'whole' && isCalled && useOf(parent.parent) === 'parts' ? 'parts' : scrutiny;
  }
  if (ts.isElementAccessExpression(parent)) return parent.expression === value ? 'parts' : undefined;
  if (ts.isTemplateSpan(parent)) return isResult(parent.parent) ? 'whole' : undefined;
  if (ts.isBinaryExpression(parent)) return scrutinyOfOperator(parent.operatorToken.getText());
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return undefined;
  const position = parent.arguments?.indexOf(value) ?? -1;
  const callee = ts.isPropertyAccessExpression(parent.expression)
    ? parent.expression.name
    : parent.expression;
  if (position < 0 || !ts.isIdentifier(callee)) return undefined;
  return scrutinyOfCallee(callee.text) ?? { callee: callee.text, position };
}

function isResult({ parent }: ts.Node): boolean {
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
}
