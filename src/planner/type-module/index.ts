import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { isExported, isNamedType } from '../../ast/declarations.js';
import { throughAliases } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import type { Primitive } from '../../concepts/primitive.js';
import { mayImport } from '../../edits/project-specifiers.js';
import { FilePath } from '../../files/file-path.js';
import { isInFocus } from '../../project/packages.js';
import { pathOf, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import { placeOf } from '../report/places.js';
import type { BrandRequest } from '../request.js';
import { fileNamedBy, placeTypeModule } from './placement.js';
import { isInReachOf, recordedModuleFor, recordedModules } from './recorded.js';

/** What the project already has under the type's name. */
export interface Namesakes {
  readonly brand: ts.TypeAliasDeclaration | undefined;
  /** `type UserId = string`: these give way to the brand. */
  readonly aliases: readonly ts.TypeAliasDeclaration[];
  readonly primitive: Primitive | undefined;
}

/** Where the type is, or will be, declared. */
export interface TypeModule extends Namesakes {
  readonly type: string;
  readonly file: FilePath;
  /** The plain alias that becomes the brand where it stands. */
  readonly upgraded: ts.TypeAliasDeclaration | undefined;
  /** Whether a symbol is the type, or an alias that will be. */
  owns(symbol: ts.Symbol | undefined): boolean;
}

/** The file that the user, or else the record, wants the type in. */
function wantedModule(project: Project, request: BrandRequest): FilePath | undefined {
  return request.out ? fileNamedBy(project, request.out, request.type) : recordedModuleFor(project, request);
}

const typesByNameIn = oncePer((project: Project) => {
  const files = project.program.getSourceFiles().filter((file) => project.ownershipOf(file) !== 'dependency');
  const types = files.flatMap(({ statements }) =>
    statements.filter((node) => isNamedType(node) || ts.isEnumDeclaration(node)),
  );
  return groupBy(types, ({ name }) => name?.text);
});

const typesNamed = (project: Project, type: string): ts.DeclarationStatement[] =>
  typesByNameIn(project).get(type) ?? [];

function refuseClash(project: Project, declaration: ts.Node, type: string, wayOut: string): never {
  const { file, line } = placeOf(project, declaration);
  throw new UserError(
    `The name ${type} is taken: ${file}:${line} declares a type that is neither a brand nor a plain alias of a primitive.\n${wayOut}`,
  );
}

/** The class of that name in a module that the record has for the type. */
export function generatedClassOf(project: Project, type: string): ts.Node | undefined {
  const modules = recordedModules(project, type);
  return typesNamed(project, type).find(
    (node) => ts.isClassDeclaration(node) && modules.includes(pathOf(node.getSourceFile())),
  );
}

function refuseClass(project: Project, declaration: ts.Node, type: string): never {
  const { file } = placeOf(project, declaration);
  throw new UserError(
    `${type} is a class, which brand cannot spread: an object in a primitive's place would change what the code does.\n` +
      `Retype by hand, starting where its values are made; the ESLint rules list what is left. ` +
      `Or delete ${file} and run again, to get a brand in its place.`,
  );
}

export function findNamesakes(project: Project, request: BrandRequest): Namesakes {
  const { type } = request;
  const { checker } = project;
  const wanted = wantedModule(project, request);
  const isOwn = (node: ts.Node): boolean => project.ownershipOf(node.getSourceFile()) === 'own';
  const isWanted = (node: ts.Node): boolean => pathOf(node.getSourceFile()) === wanted;
  const declarations = typesNamed(project, type).filter((node) =>
    isInReachOf(project, request, pathOf(node.getSourceFile())),
  );
  const aliased = declarations
    .filter(ts.isTypeAliasDeclaration)
    .filter(({ typeParameters }) => !typeParameters);
  const typeOf = (alias: ts.TypeAliasDeclaration): ts.Type => checker.getTypeFromTypeNode(alias.type);
  const brands = aliased.filter(
    (alias) =>
      typeOf(alias).isIntersection() &&
      brandOf(checker, typeOf(alias)) &&
      (isOwn(alias) || isExported(alias)),
  );
  const plainFlags = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt;
  const plain = aliased.filter((alias) => typeOf(alias).flags & plainFlags && isOwn(alias));
  const brand = brands.find(isWanted) ?? brands.find(isExported) ?? brands[0];

  const strangers = declarations.filter(
    (node) => isOwn(node) && ![...brands, ...plain].some((known) => known === node),
  );
  const rival = strangers.find(isWanted) ?? (brand || wanted ? undefined : strangers.find(isExported));
  if (rival && rival === generatedClassOf(project, type)) refuseClass(project, rival, type);
  if (rival) {
    const spelled = type.charAt(0).toLowerCase() + type.slice(1);
    const elsewhere = isWanted(rival)
      ? ''
      : `, or give the brand a module of its own with --out <file> and keep both`;
    refuseClash(
      project,
      rival,
      type,
      `Rename that type, choose another name (brand Branded${type} --names ${spelled})${elsewhere}.`,
    );
  }
  const [first = brand] = brand ? [] : plain;
  const primitive = first && primitiveOf(typeOf(first));
  return { brand, aliases: plain.filter((alias) => primitiveOf(typeOf(alias)) === primitive), primitive };
}

export function chooseTypeModule(
  project: Project,
  request: BrandRequest,
  namesakes: Namesakes,
  seeds: readonly Slot[],
): TypeModule {
  const { type } = request;
  const { brand } = namesakes;
  const out = wantedModule(project, request);
  const isShared = (alias: ts.TypeAliasDeclaration): boolean =>
    isExported(alias) || !ts.isExternalModule(alias.getSourceFile());
  const upgraded = brand
    ? undefined
    : namesakes.aliases.find((alias) => (out ? pathOf(alias.getSourceFile()) === out : isShared(alias)));
  const existing = (brand ?? upgraded)?.getSourceFile();
  const importers = seeds
    .map(({ node }) => pathOf(node.getSourceFile()))
    .filter((file) => isInFocus(project.packages, file));
  const module = existing ? pathOf(existing) : placeTypeModule(project, { type, out, importers, request });
  const aliases = namesakes.aliases.filter((alias) =>
    mayImport(project, pathOf(alias.getSourceFile()), module),
  );
  const others = recordedModules(project, type).filter((other) => other !== module);
  const twins = typesNamed(project, type).filter((node) => others.includes(pathOf(node.getSourceFile())));
  const owned = new Set<ts.Node | undefined>([brand, ...aliases, ...twins]);
  const owns = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.some((declaration) => owned.has(declaration)) ?? false;
  return { ...namesakes, aliases, type, file: module, upgraded, owns };
}

/** An import hides a global of its name, such as date-fns 2's `Duration`. That only matters to a file that uses it. */
function canShadowGlobal(checker: ts.TypeChecker, symbol: ts.Symbol, place: ts.Node): boolean {
  const file = place.getSourceFile();
  if (!ts.isExternalModule(file) || checker.resolveName(symbol.name, place, ts.SymbolFlags.All, true))
    return false;
  let isUsed = false;
  walk(file, (node) => {
    isUsed ||=
      ts.isIdentifier(node) && node.text === symbol.name && checker.getSymbolAtLocation(node) === symbol;
  });
  return !isUsed;
}

/** Whether the type's name means something else at a place. */
export function isNameTakenAt({ checker }: Project, typeModule: TypeModule, node: ts.Node): boolean {
  if (!node.getSourceFile().text.includes(typeModule.type)) return false;
  const symbol = checker.resolveName(
    typeModule.type,
    node,
    ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Alias,
    false,
  );
  if (symbol && canShadowGlobal(checker, symbol, node)) return false;
  const isInTypeModule =
    pathOf(node.getSourceFile()) === typeModule.file &&
    symbol !== undefined &&
    !(symbol.flags & ts.SymbolFlags.Type);
  return symbol !== undefined && !isInTypeModule && !typeModule.owns(throughAliases(checker, symbol));
}

/** Whether a slot lies in the type's companion or the private helpers beside it, where plain values become the type. */
export function isPartOfType(
  { checker }: Project,
  { brand, type }: Pick<TypeModule, 'brand' | 'type'>,
  { node }: Slot,
): boolean {
  const sourceFile = node.getSourceFile();
  if (
    brand?.getSourceFile() !== sourceFile ||
    !checker.resolveName(type, sourceFile, ts.SymbolFlags.Value, true)
  )
    return false;
  const statement = ts.findAncestor(node, ({ parent }) => parent === sourceFile);
  const [declaration] =
    statement && ts.isVariableStatement(statement)
      ? statement.declarationList.declarations
      : [statement as ts.Declaration];
  return (
    declaration !== undefined &&
    (!isExported(declaration) || ts.getNameOfDeclaration(declaration)?.getText().startsWith(type) === true)
  );
}
