import { existsSync } from 'node:fs';
import ts from '#typescript';
import {
  findUtilityClusters,
  type UtilityCluster,
  type UtilityFunction,
} from '../../analysis/types/clusters.js';
import { didYouMean } from '../../concepts/did-you-mean.js';
import type { Primitive } from '../../concepts/primitive.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { MIN_CLUSTER_SIZE, type ClusterMember } from '../../kinds/clusters.js';
import type { ExtractRequest } from '../../planner/request.js';
import { findNamesakes, type Namesakes } from '../../planner/type-module/index.js';
import { placeTypeModule } from '../../planner/type-module/placement.js';
import { recordedModuleFor } from '../../planner/type-module/recorded.js';
import { pathOf, type Project } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import { UserError } from '../../user-error.js';

export type Member = ClusterMember<UtilityFunction>;

/** What is extracted, and where to. */
export interface Subject {
  readonly project: Project;
  readonly type: string;
  /** What the functions call the concept, which need not be the name that the user chose. */
  readonly concept: string;
  readonly primitive: Primitive;
  /** The functions that the type does not own yet. */
  readonly members: readonly Member[];
  readonly sources: ReadonlySet<ts.SourceFile>;
  readonly namesakes: Namesakes;
  readonly module: FilePath;
  /** The type's module, if it exists already. */
  readonly existingModule: ts.SourceFile | undefined;
  /** The value that shares the type's name there. */
  readonly companion: ts.ObjectLiteralExpression | undefined;
}

function filesToSearch(project: Project, { from = [], cwd }: ExtractRequest): readonly ts.SourceFile[] {
  if (from.length === 0) return project.sourceFiles;
  const chosen = from.flatMap((wanted) => {
    const found = project.sourceFiles.filter((sourceFile) => FilePath.isWithin(pathOf(sourceFile), wanted));
    if (found.length > 0) return found;
    const problem = existsSync(wanted)
      ? "is not among the project's hand-written TypeScript files"
      : 'does not exist';
    throw new UserError(
      `--from ${RelativePath.between(cwd, wanted)} ${problem}. Name the file that holds the functions.`,
    );
  });
  return [...new Set(chosen)];
}

function noCluster(
  project: Project,
  { type, from }: ExtractRequest,
  clusters: readonly UtilityCluster[],
): UserError {
  const known = clusters.filter(({ members }) => members.length >= MIN_CLUSTER_SIZE);
  const lines = known
    .slice(0, 5)
    .flatMap(({ type: other, members: [first] }) =>
      first ? [`\n  extract ${other} --from ${project.relativePathOf(first.signature.sourceFile)}`] : [],
    );
  const wayOut =
    lines.length > 0
      ? `These clusters were found:${lines.join('')}`
      : `To give the concept a type without moving any code, run: npx primitive-obsession brand ${type}`;
  const where = from?.length ? 'in the files given' : 'in the project';
  const suggestion = didYouMean(type, new Set(known.map((cluster) => cluster.type)));
  return new UserError(`No utility functions for ${type} were found ${where}.${suggestion}\n${wayOut}`);
}

function chooseClusters(
  project: Project,
  request: ExtractRequest,
  { brand, primitive }: Namesakes,
): UtilityCluster[] {
  const { type, from = [] } = request;
  const clusters = findUtilityClusters(filesToSearch(project, request), 1, primitive && { type, primitive });
  const named = clusters.filter((cluster) => cluster.type === type).slice(0, from.length > 0 ? undefined : 1);
  if (brand || named.flatMap(({ members }) => members).length > 1) return named;
  const evident = clusters.filter(({ members }) => members.length >= MIN_CLUSTER_SIZE);
  if (from.length > 0 && evident.length === 1) return evident;
  throw noCluster(project, request, clusters);
}

/** Beside most of the functions, where their imports and their readers already are. */
function placeModule(project: Project, request: ExtractRequest, members: readonly Member[]): FilePath {
  const { type, out } = request;
  const importers = members.map(({ signature }) => pathOf(signature.sourceFile));
  const shareOf = (file: FilePath): number => importers.filter((other) => other === file).length;
  const [first] = importers.toSorted((a, b) => shareOf(b) - shareOf(a) || a.length - b.length);
  const wanted = out ?? recordedModuleFor(project, request);
  const isOnePackage = new Set(importers.map((file) => subprojectOf(project.subprojects, file))).size === 1;
  if (wanted || !first || !isOnePackage)
    return placeTypeModule(project, { type, out: wanted, importers, command: 'extract', request });
  try {
    const beside = placeTypeModule(project, { type, out: FilePath.parent(first) });
    const stemOf = (file: FilePath): string => file.toLowerCase().replace(/\.\w+$/, '');
    const isTaken = project.sourceFiles.some((other) => stemOf(pathOf(other)) === stemOf(beside));
    if (!isTaken && !existsSync(beside)) return beside;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  return placeTypeModule(project, { type, importers });
}

function companionIn(
  project: Project,
  existingModule: ts.SourceFile,
  type: string,
): ts.ObjectLiteralExpression | undefined {
  const declaration = project.checker.resolveName(
    type,
    existingModule,
    ts.SymbolFlags.Value,
    true,
  )?.valueDeclaration;
  if (!declaration) return undefined;
  let value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  while (value && (ts.isAsExpression(value) || ts.isSatisfiesExpression(value))) value = value.expression;
  if (value && ts.isObjectLiteralExpression(value)) return value;
  throw new UserError(
    `The value ${type} in ${project.relativePathOf(existingModule)} is no object literal, so functions cannot be added to it. Choose another name for the type.`,
  );
}

export function findSubject(project: Project, request: ExtractRequest): Subject {
  const { type } = request;
  const namesakes = findNamesakes(project, request);
  const clusters = chooseClusters(project, request, namesakes);
  const found = clusters.flatMap((cluster) => cluster.members);
  const declaredIn = namesakes.brand?.getSourceFile();
  const module = declaredIn ? pathOf(declaredIn) : placeModule(project, request, found);
  const existingModule = project.program.getSourceFile(module);
  if (existingModule ? project.ownershipOf(existingModule) !== 'own' : existsSync(module)) {
    const shown = RelativePath.between(project.root, module);
    throw new UserError(
      `${shown} is generated, ignored or not compiled, so it cannot take ${type}'s functions. Choose another name or --out.`,
    );
  }
  const companion = existingModule && companionIn(project, existingModule, type);
  const members = found.filter(({ signature }) => !companion || signature.sourceFile !== existingModule);
  return {
    project,
    type,
    concept: clusters[0]?.type ?? type,
    primitive: clusters[0]?.primitive ?? namesakes.primitive ?? 'string',
    members,
    sources: new Set(
      members.map(({ signature }) => signature.sourceFile).filter((file) => file !== existingModule),
    ),
    namesakes,
    module,
    existingModule,
    companion,
  };
}
