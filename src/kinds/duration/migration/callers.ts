// A parameter can change its scale only if every value that it will ever get is in sight.
import ts from '#typescript';
import { functionNameOf } from '../../../analysis/flow/holders.js';
import type { Project } from '../../../project/project.js';
import { symbolAt } from '../../../ast/symbols.js';
import { declarationOf } from '../../../analysis/units/references.js';
import { walk } from '../../../ast/walk.js';
import { placeOf } from '../../../planner/report/places.js';

/** The arguments that a parameter is given, or why they cannot all be known. */
export type Callers = { readonly given: readonly ts.Expression[] } | { readonly obstacle: string };

export function whereIs(project: Project, node: ts.Node): string {
  const { file, line } = placeOf(project, node);
  return `${file}:${line}`;
}

/** Every name and string with this text, in the project's own, generated and ignored files. */
export function mentionsOf(project: Project, text: string): ts.Node[] {
  const mentions: ts.Node[] = [];
  for (const file of project.program.getSourceFiles()) {
    if (project.ownershipOf(file) === 'dependency' || !file.text.includes(text)) continue;
    walk(file, (node) => {
      if ((ts.isMemberName(node) || ts.isStringLiteralLike(node)) && node.text === text) mentions.push(node);
    });
  }
  return mentions;
}

/** The declaration whose name callers use, for the forms of function that no other signature governs. */
function namedHolderOf(owner: ts.SignatureDeclaration): ts.NamedDeclaration | undefined {
  const { parent } = owner;
  if (ts.isFunctionDeclaration(owner)) return owner;
  if (ts.isConstructorDeclaration(owner)) return ts.isClassDeclaration(parent) ? parent : undefined;
  if (ts.isMethodDeclaration(owner)) return ts.isClassDeclaration(parent) ? owner : undefined;
  const isLiteral = ts.isArrowFunction(owner) || (ts.isFunctionExpression(owner) && !owner.name);
  const isHeld = ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent);
  return isLiteral && isHeld && !parent.type ? parent : undefined;
}

function sharesSignature(
  { checker }: Project,
  owner: ts.SignatureDeclaration,
  holder: ts.NamedDeclaration,
  name: string,
): boolean {
  const siblings = ts.isConstructorDeclaration(owner)
    ? owner.parent.members.filter(ts.isConstructorDeclaration)
    : ((holder.name && checker.getSymbolAtLocation(holder.name)?.declarations?.filter(ts.isFunctionLike)) ??
      []);
  const bases = ts.isClassLike(holder.parent)
    ? (holder.parent.heritageClauses ?? []).flatMap(({ types }) => types)
    : [];
  return siblings.length > 1 || bases.some((base) => checker.getTypeAtLocation(base).getProperty(name));
}

/** A mention that can never lead to a call. */
function isHarmless(reference: ts.Node, isClass: boolean): boolean {
  const { parent } = reference;
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return !parent.propertyName;
  if (!isClass) return false;
  const isTested =
    ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  return isTested || ts.isTypeReferenceNode(parent) || ts.isPropertyAccessExpression(parent);
}

/** Whether a mention that resolves elsewhere may still reach a method: through an interface, an override or `any`. */
function mayStandIn(mention: ts.Node, declaration: ts.Declaration | undefined, project: Project): boolean {
  const { parent } = mention;
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) return !declaration;
  if (ts.isBindingElement(parent) || ts.isTypeElement(parent)) return true;
  const type = ts.isClassElement(parent) && ts.isClassLike(parent.parent) ? parent.parent : undefined;
  return Boolean(type?.heritageClauses) && project.ownershipOf(mention.getSourceFile()) !== 'dependency';
}

export function callersOf(project: Project, parameter: ts.ParameterDeclaration): Callers {
  const { checker } = project;
  const owner = parameter.parent;
  const holder = namedHolderOf(owner);
  const name = ts.isConstructorDeclaration(owner) ? owner.parent.name?.text : functionNameOf(owner);
  if (!holder || name === undefined || !('body' in owner && owner.body) || parameter.dotDotDotToken) {
    return { obstacle: 'its callers cannot all be seen' };
  }
  if (sharesSignature(project, owner, holder, name))
    return { obstacle: 'its function shares a signature with another' };
  const isDefault = ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Default;
  if (isDefault || /\barguments\b\s*[[.,)]/.test(owner.body.getText()))
    return { obstacle: 'its callers cannot all be seen' };

  const position = owner.parameters.filter((other) => other.name.getText() !== 'this').indexOf(parameter);
  const isSelected = ts.isClassElement(holder);
  const given: ts.Expression[] = [];
  for (const mention of mentionsOf(project, name)) {
    if (mention === holder.name) continue;
    const declaration = declarationOf(symbolAt(checker, mention));
    const isTaken = ts.isBindingElement(mention.parent) && !isSelected;
    if (declaration !== holder && !isTaken && !(isSelected && mayStandIn(mention, declaration, project)))
      continue;
    const isAccess = ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention;
    const callee = isAccess ? mention.parent : mention;
    const call = callee.parent;
    if (declaration === holder && isHarmless(callee, ts.isClassDeclaration(holder))) continue;
    if (declaration !== holder || !ts.isCallOrNewExpression(call) || call.expression !== callee) {
      return {
        obstacle: `${name} may be called in a way that cannot be followed, through ${whereIs(project, mention)}`,
      };
    }
    const leading = call.arguments?.slice(0, position + 1) ?? [];
    if (leading.some(ts.isSpreadElement))
      return { obstacle: `it is given a spread argument at ${whereIs(project, call)}` };
    given.push(...leading.slice(position));
  }
  return { given };
}
