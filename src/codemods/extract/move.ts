import ts from '#typescript';
import { namesIn } from '../../ast/declarations.js';
import { pathOf } from '../../project/project.js';
import { oncePer } from '../../concepts/memo.js';
import { placeOf } from '../../planner/report/places.js';
import type { ExplainedPlace } from '../../planner/plan/index.js';
import { mayImport } from '../../edits/project-specifiers.js';
import { filesLoadedBy, importedFileOf, isTypeImport, specifierOf } from './dependencies.js';
import { obstacleTo } from './obstacles.js';
import { overrideObstacleTo } from './overrides.js';
import {
  importBindingsOf,
  outermost,
  pieceOf,
  targetOf,
  usesIn,
  type ImportBinding,
  type Piece,
  type Use,
} from './pieces.js';
import type { Member, Subject } from './subject.js';

/** The code that goes into the type's module. */
export interface Move {
  readonly members: readonly Member[];
  /** The members and all that they need from their own files, in an order in which it can run. */
  readonly pieces: readonly Piece[];
  /** Every mention of the pieces and members in the project. */
  readonly mentions: readonly Use[];
  readonly heldBack: readonly ExplainedPlace[];
}

/** A function's declarations: several where it has overloads. */
export function piecesOfMember({ project: { checker } }: Subject, { signature }: Member): Piece[] {
  const declarations = checker.getSymbolAtLocation(signature.identifier)?.declarations ?? [];
  return declarations.flatMap((declaration) => pieceOf(declaration) ?? []);
}

export const isWithin = (pieces: ReadonlySet<ts.Node>, node: ts.Node): boolean =>
  ts.findAncestor(node, (ancestor) => pieces.has(ancestor)) !== undefined;

/** Whether a use names the type itself, or a plain alias that gives way to it. */
export function namesTheType({ namesakes: { brand, aliases } }: Subject, { pieces }: Use): boolean {
  return pieces.some((piece) => piece === brand || aliases.some((alias) => alias === piece));
}

/**
 * Where the type's module can import something from without a cycle: as its old file did, or from the file that
 * declares it where a barrel leads back. Undefined if neither will do.
 */
export function safeOriginOf(
  subject: Subject,
  binding: ImportBinding,
): 'as-written' | ts.SourceFile | undefined {
  const { project, sources, existingModule, module } = subject;
  const leadsBack = (file: ts.SourceFile): boolean =>
    [...sources, ...(existingModule ? [existingModule] : [])].some((source) =>
      filesLoadedBy(project, file).has(source),
    );
  const imported = importedFileOf(project, binding);
  if (!imported || isTypeImport(project, binding) || !leadsBack(imported)) return 'as-written';
  if (!ts.isImportSpecifier(binding)) return undefined;

  const { checker } = project;
  const target = targetOf(checker, checker.getSymbolAtLocation(binding.name));
  const declaring = target?.declarations?.[0]?.getSourceFile();
  const moduleSymbol = declaring && checker.getSymbolAtLocation(declaring);
  const exported =
    moduleSymbol &&
    checker.tryGetMemberInModuleExports((binding.propertyName ?? binding.name).text, moduleSymbol);
  const isDirect =
    declaring &&
    exported &&
    targetOf(checker, exported) === target &&
    project.ownershipOf(declaring) !== 'dependency';
  return isDirect && !leadsBack(declaring) && mayImport(project, module, pathOf(declaring))
    ? declaring
    : undefined;
}

function mentionsOf({ project }: Subject, pieces: ReadonlySet<Piece>): Use[] {
  const { checker } = project;
  const declared = [...pieces].flatMap(namesIn).map(({ text }) => text);
  const isWanted = (declarations: readonly ts.Node[] = []): boolean =>
    declarations.some((node) => pieces.has(pieceOf(node) as Piece));
  return project.sourceFiles.flatMap((sourceFile) => {
    const imported = sourceFile.statements
      .filter(ts.isImportDeclaration)
      .flatMap(importBindingsOf)
      .flatMap(({ name }) =>
        name && isWanted(targetOf(checker, checker.getSymbolAtLocation(name))?.declarations)
          ? [name.text]
          : [],
      );
    const names = [...imported, ...declared.filter((name) => sourceFile.text.includes(name))];
    const uses = names.length > 0 ? usesIn(checker, sourceFile, new Set(names)) : [];
    return uses.filter((use) => use.pieces.some((piece) => pieces.has(piece)));
  });
}

export function planMove(subject: Subject): Move {
  const { project, sources, existingModule } = subject;
  const memberPieces = new Set(subject.members.flatMap((member) => piecesOfMember(subject, member)));
  const isLocal = (use: Use): boolean =>
    !namesTheType(subject, use) && use.pieces.some((piece) => sources.has(piece.getSourceFile()));
  const usesOf = oncePer((piece: Piece): Use[] =>
    outermost(usesIn(project.checker, piece), (use) => !!use.binding || isLocal(use)),
  );
  function closureOf(member: Member): Set<Piece> {
    const closure = new Set(
      member.signature.sourceFile === existingModule ? [] : piecesOfMember(subject, member),
    );
    for (const piece of closure)
      for (const use of usesOf(piece).filter(isLocal)) use.pieces.forEach((one) => closure.add(one));
    return closure;
  }

  const closures = new Map(subject.members.map((member) => [member, closureOf(member)]));
  const allPieces = (): Set<Piece> => new Set([...closures.values()].flatMap((closure) => [...closure]));
  const mentions = mentionsOf(subject, new Set([...allPieces(), ...memberPieces]));

  function obstacleOf(piece: Piece, moving: ReadonlySet<Piece>): string | undefined {
    const cyclic = usesOf(piece).find((use) => {
      const isInExistingModule =
        use.pieces[0]?.getSourceFile() === existingModule && existingModule !== undefined;
      return (
        use.binding &&
        !isLocal(use) &&
        !isInExistingModule &&
        !namesTheType(subject, use) &&
        !safeOriginOf(subject, use.binding)
      );
    })?.binding;
    if (cyclic) return `imports '${specifierOf(cyclic)}', which would import ${subject.type} back in a cycle`;
    if (existingModule && filesLoadedBy(project, existingModule).has(piece.getSourceFile()))
      return `is in a file that ${subject.type}'s module imports, which would make a cycle`;
    if (!mayImport(project, pathOf(piece.getSourceFile()), subject.module))
      return `is in a package that does not depend on ${subject.type}'s`;
    if ([...memberPieces].some((member) => member !== piece && isWithin(new Set([piece]), member)))
      return 'is the class or namespace around it';
    const errors = project.program.getSemanticDiagnostics(piece.getSourceFile());
    if (errors.some(({ start = 0 }) => piece.pos <= start && start < piece.end))
      return 'has a compiler error';
    const override = overrideObstacleTo(project, piece, mentions);
    if (override) return override;
    const own = mentions.filter((use) => use.pieces.includes(piece));
    const outside = own.filter(({ expression }) => !isWithin(moving, expression));
    return obstacleTo(piece, {
      uses: usesOf(piece),
      mentions: own,
      outside,
      isMember: memberPieces.has(piece),
    });
  }

  // A member that stays makes its helpers shared, which can hold back another.
  const heldBack: ExplainedPlace[] = [];
  for (let count = Infinity; closures.size < count;) {
    count = closures.size;
    const moving = allPieces();
    const obstacles = new Map([...moving].map((piece) => [piece, obstacleOf(piece, moving)]));
    for (const [member, closure] of closures) {
      const { identifier } = member.signature;
      const blocked = [...closure].find((piece) => obstacles.get(piece));
      if (!blocked) continue;
      const name = namesIn(blocked)[0]?.text ?? 'a declaration';
      const culprit = name === identifier.text ? 'it' : `it needs ${name}, which`;
      heldBack.push({
        ...placeOf(project, identifier),
        reason: `not moved: ${culprit} ${obstacles.get(blocked)}`,
      });
      closures.delete(member);
    }
  }

  const rankOf = (piece: Piece): number =>
    [...sources].filter((source) => filesLoadedBy(project, piece.getSourceFile()).has(source)).length;
  const pieces = [...allPieces()].sort(
    (a, b) =>
      rankOf(a) - rankOf(b) ||
      [...sources].indexOf(a.getSourceFile()) - [...sources].indexOf(b.getSourceFile()) ||
      a.pos - b.pos,
  );
  return { members: [...closures.keys()], pieces, mentions, heldBack };
}
