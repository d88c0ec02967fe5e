// A parameter can change its scale only if every value that it will ever get is in sight. The compiler cannot check
// that, since a caller that was missed still passes a number.
import ts from '#typescript';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { declarationOf, nodesIn } from '../../../analysis/units/references.js';
import { isExported } from '../../../ast/declarations.js';
import { symbolAt, throughAliases } from '../../../ast/symbols.js';
import { walk } from '../../../ast/walk.js';
import { pathOf, type Project } from '../../../project/project.js';
import { fileLoading, uncheckedFileNaming } from './module-loads.js';
import { METHOD, unseenCallers, whereIs } from './reasons.js';

type Holder = ts.NamedDeclaration & { readonly name: ts.MemberName };

/** Every name with this text in the files. */
export function mentionsIn(files: readonly ts.SourceFile[], text: string): ts.Node[] {
  const mentions: ts.Node[] = [];
  for (const file of files.filter((one) => one.text.includes(text)))
    walk(file, (node) => void (ts.isMemberName(node) && node.text === text && mentions.push(node)));
  return mentions;
}

/** The declaration whose name is the only way to a function, unless the function is passed on. */
function holderOf(owner: ts.SignatureDeclaration): Holder | undefined {
  const { parent } = owner;
  const isLiteral = ts.isArrowFunction(owner) || (ts.isFunctionExpression(owner) && !owner.name);
  const isHeld = (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) && !parent.type;
  const isNamed = ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner);
  const holder = isLiteral && isHeld ? parent : isNamed ? owner : undefined;
  return holder?.name && ts.isMemberName(holder.name) ? (holder as Holder) : undefined;
}

/** The modules that export a declaration under its own name. */
function exportersOf({ sourceFiles, checker }: Project, holder: Holder): ts.SourceFile[] {
  return sourceFiles.filter((file) => {
    const isPossible = file === holder.getSourceFile() || file.statements.some(ts.isExportDeclaration);
    const module = isPossible ? checker.getSymbolAtLocation(file) : undefined;
    const exported = module && checker.tryGetMemberInModuleExports(holder.name.text, module);
    return exported && throughAliases(checker, exported).valueDeclaration === holder;
  });
}

function reasonOpenToOthers(
  project: Project,
  name: string,
  exporters: readonly ts.SourceFile[],
): Reason | undefined {
  const outsider = uncheckedFileNaming(project, name);
  if (outsider) return unseenCallers(`${outsider}, which the compiler does not check, may call ${name}`);
  const loader = fileLoading(project, exporters.map(pathOf));
  return loader && unseenCallers(`${loader} takes the whole module, and may call or replace ${name}`);
}

function callsOf(project: Project, holder: Holder): ts.CallExpression[] | Reason {
  const name = holder.name.text;
  const exporters = ts.isIdentifier(holder.name) ? exportersOf(project, holder) : [];
  const isShared = exporters.length > 0;
  if (!isShared && isExported(holder))
    return unseenCallers(`${name} is a default export or a member of a namespace`);
  const calls: ts.CallExpression[] = [];
  for (const mention of mentionsIn(isShared ? project.sourceFiles : [holder.getSourceFile()], name)) {
    const { parent } = mention;
    const declaration = declarationOf(symbolAt(project.checker, mention));
    const isAccess = ts.isPropertyAccessExpression(parent) && parent.name === mention;
    const isUntyped = isAccess && !declaration && (isShared || ts.isPrivateIdentifier(mention));
    if (mention === holder.name || (declaration !== holder && !isUntyped)) continue;
    if ((ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) && !parent.propertyName) continue;
    const callee = isAccess ? parent : mention;
    const call = callee.parent;
    const isMember = isAccess && !ts.isPrivateIdentifier(mention);
    const receiver = isMember ? project.checker.getSymbolAtLocation(parent.expression) : undefined;
    const isDirect = !isMember || receiver?.declarations?.some(ts.isNamespaceImport);
    if (isUntyped || !isDirect || !ts.isCallExpression(call) || call.expression !== callee)
      return unseenCallers(
        `${name} may be called in a way that cannot be followed, through ${whereIs(project, mention)}`,
      );
    calls.push(call);
  }
  if (!isShared) return calls;
  return (
    reasonOpenToOthers(project, name, exporters) ??
    (calls.length > 0 ? calls : unseenCallers(`${name} is exported, and nothing in the project calls it`))
  );
}

/** The arguments that a parameter is given, or why they cannot all be known. */
export function argumentsFor(project: Project, parameter: ts.ParameterDeclaration): ts.Expression[] | Reason {
  const owner = parameter.parent;
  const holder = holderOf(owner);
  const member = holder ?? owner;
  const isMember = ts.isClassElement(member) || ts.isObjectLiteralElement(member);
  if (isMember && !(holder && ts.isPrivateIdentifier(holder.name))) return METHOD;
  const isOverloaded =
    (holder && project.checker.getSymbolAtLocation(holder.name)?.declarations?.length) !== 1;
  const readsAll = nodesIn(owner).some((node) => ts.isIdentifier(node) && node.text === 'arguments');
  if (!holder || !('body' in owner && owner.body) || isOverloaded || readsAll || parameter.dotDotDotToken)
    return unseenCallers();

  const calls = callsOf(project, holder);
  if (!Array.isArray(calls)) return calls;
  const position = owner.parameters.filter((other) => other.name.getText() !== 'this').indexOf(parameter);
  const spread = calls.find((call) => call.arguments.slice(0, position + 1).some(ts.isSpreadElement));
  return spread
    ? unseenCallers(`it is given a spread argument at ${whereIs(project, spread)}`)
    : calls.flatMap((call) => call.arguments[position] ?? []);
}
