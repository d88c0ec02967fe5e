// The declarations that a framework reserves by convention, such as a Next.js route handler's `params`.
import ts from '#typescript';
import { oncePer } from '../../concepts/memo.js';
import { reservationsIn, type Reservation } from '../../frameworks/reservations.js';
import { presentPartsOf } from '../../ast/brands.js';
import type { Project } from '../../project/project.js';
import { throughAliases } from '../../ast/symbols.js';

function exportOf({ checker }: Project, sourceFile: ts.SourceFile, name: string): ts.Symbol | undefined {
  const module = checker.getSymbolAtLocation(sourceFile);
  const symbol = module && checker.tryGetMemberInModuleExports(name, module);
  return symbol && throughAliases(checker, symbol);
}

function membersOf(checker: ts.TypeChecker, type: ts.Type): ts.Symbol[] {
  return presentPartsOf(checker.getAwaitedType(type) ?? type).flatMap((part) => part.getProperties());
}

/** Goes by types, so that it finds `shopId` in a shared `Context` interface or behind a wrapped handler too. */
function checkedDeclarations(
  project: Project,
  sourceFile: ts.SourceFile,
  { functions = {}, checkedMembers = [] }: Reservation,
): ts.Declaration[] {
  const { checker } = project;
  return Object.entries(checkedMembers.length > 0 ? functions : {}).flatMap(([name, position]) => {
    const handler = exportOf(project, sourceFile, name);
    return (handler ? checker.getTypeOfSymbol(handler).getCallSignatures() : [])
      .flatMap(({ parameters }) => parameters[position] ?? [])
      .flatMap((parameter) => membersOf(checker, checker.getTypeOfSymbol(parameter)))
      .filter((member) => checkedMembers.includes(member.name))
      .flatMap((member) => [member, ...membersOf(checker, checker.getTypeOfSymbol(member))])
      .flatMap(({ declarations }) => declarations ?? []);
  });
}

const reservedDeclarationsOf = oncePer((project: Project): ReadonlyMap<ts.Node, string> => {
  const reasons = new Map<ts.Node, string>();
  for (const sourceFile of project.sourceFiles) {
    for (const reservation of reservationsIn(project.relativePathOf(sourceFile))) {
      const { framework, constants = [] } = reservation;
      for (const declaration of checkedDeclarations(project, sourceFile, reservation))
        reasons.set(declaration, `${framework.name} checks this signature against its own route types`);
      for (const name of constants) {
        for (const declaration of exportOf(project, sourceFile, name)?.declarations ?? [])
          reasons.set(declaration, `${framework.name} reads this export by its name`);
      }
    }
  }
  return reasons;
});

/** Why a framework needs a declaration to stay as it is, if one does. */
export function reasonReserved(project: Project, declaration: ts.Node): string | undefined {
  const reasons = reservedDeclarationsOf(project);
  // A member of `export const config = { maxDuration: 30 }` is reserved with it.
  const whole = ts.findAncestor(
    declaration,
    (node) => !ts.isPropertyAssignment(node) && !ts.isObjectLiteralExpression(node),
  );
  return reasons.get(whole ?? declaration);
}

/** The framework that calls a function with outside data at a position, if one does. */
export function frameworkCalling(
  project: Project,
  owner: ts.SignatureDeclaration,
  position: number,
): Reservation['framework'] | undefined {
  const sourceFile = owner.getSourceFile();
  const holder = ts.findAncestor(owner, (node) => ts.isStatement(node) || ts.isVariableDeclaration(node));
  return reservationsIn(project.relativePathOf(sourceFile)).find(({ functions = {} }) =>
    Object.entries(functions).some(
      ([name, at]) =>
        at === position && exportOf(project, sourceFile, name)?.declarations?.some((one) => one === holder),
    ),
  )?.framework;
}
