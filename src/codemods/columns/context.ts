// Answers a library's questions about the project, and collects the changes that it asks for.
import { existsSync } from 'node:fs';
import ts from '#typescript';
import { reasonMetadataChanges } from '../../analysis/decorator-metadata.js';
import { dataModelSourceOf, type EntityModel } from '../../analysis/entities/index.js';
import { throughAliases } from '../../ast/symbols.js';
import { isGenerated } from '../../concepts/generated.js';
import { addTo } from '../../concepts/group-by.js';
import { styleOfFile, styleOfProject } from '../../edits/file-style.js';
import { mayImport, packageNameAt, specifierFor } from '../../edits/project-specifiers.js';
import { quoted, type FileStyle, type TextEdit } from '../../edits/text-edit.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { ColumnFacts, Obstacle } from '../../frameworks/data-model/facts.js';
import type { Generator, TypingContext } from '../../frameworks/data-model/typing.js';
import { foldersUpFrom, nearestPackageFolder } from '../../project/manifest.js';
import { pathOf, type Project } from '../../project/project.js';
import { includesFile } from '../../project/tsconfig.js';
import { installedVersionOf } from './package-manager.js';

export interface NeededImport {
  readonly name: string;
  /** A file, or the specifier of a package. */
  readonly from: { readonly module: FilePath } | { readonly specifier: string };
}

export interface Collected {
  readonly edits: Map<FilePath, Map<string, TextEdit>>;
  readonly imports: Map<FilePath, Map<string, NeededImport>>;
  readonly removedImports: Map<FilePath, Set<string>>;
  readonly created: Map<FilePath, string>;
  readonly predicted: Map<FilePath, string>;
  readonly generators: Generator[];
  readonly left: Map<ColumnFacts, Obstacle>;
}

function setIn<Value>(
  maps: Map<FilePath, Map<string, Value>>,
  file: FilePath,
  key: string,
  value: Value,
): void {
  maps.set(file, (maps.get(file) ?? new Map<string, Value>()).set(key, value));
}

function obstacleToImport(
  project: Project,
  file: FilePath,
  type: string,
  module: FilePath,
): Obstacle | undefined {
  if (file === module) return undefined;
  if (!mayImport(project, file, module))
    return {
      text: `${packageNameAt(project, file)} cannot import ${type} from ${packageNameAt(project, module)}`,
      cause: 'its package cannot import the type',
      wayOut: 'Add that dependency, or put the type elsewhere with --out, and run again.',
    };
  const { program, checker } = project;
  const [sourceFile, moduleFile] = [program.getSourceFile(file), program.getSourceFile(module)];
  const local = sourceFile && checker.resolveName(type, sourceFile, ts.SymbolFlags.All, true);
  const exports = moduleFile && checker.getSymbolAtLocation(moduleFile);
  const exported = exports && checker.tryGetMemberInModuleExports(type, exports);
  return !local || (exported && throughAliases(checker, exported) === throughAliases(checker, local))
    ? undefined
    : {
        text: `its file has another ${type}`,
        cause: 'its file has something else of that name',
        wayOut: 'Rename that, and run again.',
      };
}

function pathForNewFile(project: Project, start: FilePath, stem: string, extension: string): FilePath {
  const isForHands = (folder: FilePath): boolean =>
    !isGenerated(`${RelativePath.between(project.root, folder)}/`, '');
  const folder = [...foldersUpFrom(start)].find(isForHands) ?? start;
  for (let number = 1; ; number++) {
    const file = FilePath.resolve(folder, `${stem}${number > 1 ? `-${number}` : ''}${extension}`);
    if (!existsSync(file) && !project.overlay.has(file)) return file;
  }
}

export function createContext(
  project: Project,
  model: EntityModel,
  modules: ReadonlyMap<string, FilePath>,
  mayRequirePackages: boolean,
): { context: TypingContext; collected: Collected } {
  const collected: Collected = {
    edits: new Map(),
    imports: new Map(),
    removedImports: new Map(),
    created: new Map(),
    predicted: new Map(),
    generators: [],
    left: new Map(),
  };
  const { program, subprojects, root } = project;
  const moduleOf = (type: string): FilePath => modules.get(type) ?? root;
  const styleOf = (file: FilePath): FileStyle => {
    const isBeside = (other: ts.SourceFile): boolean =>
      FilePath.parent(pathOf(other)) === FilePath.parent(file);
    const sourceFile = program.getSourceFile(file) ?? project.sourceFiles.find(isBeside);
    return sourceFile ? styleOfFile(project, sourceFile) : styleOfProject(project);
  };
  const context: TypingContext = {
    ...dataModelSourceOf(project),
    program,
    mayRequirePackages,
    isOwn(file) {
      const sourceFile = program.getSourceFile(file);
      return sourceFile !== undefined && project.ownershipOf(sourceFile) === 'own';
    },
    isSeenEverywhere: (file) =>
      subprojects.every(({ tsconfig, config }) => includesFile(tsconfig, config, file)),
    pathForNewFile: (folder, stem, extension = '.ts') => pathForNewFile(project, folder, stem, extension),
    packageFolderOf: (file) => nearestPackageFolder(FilePath.parent(file)) ?? root,
    installedVersionOf,
    styleOf,
    moduleOf,
    mayImport: (importer, module) => mayImport(project, importer, module),
    quotedSpecifier: (importer, module) => quoted(specifierFor(project, importer, module), styleOf(importer)),
    hasOneType: (declaration) => new Set(model.columnsAt(declaration).map(({ type }) => type)).size <= 1,
    obstacleToImport: (file, type) => obstacleToImport(project, file, type, moduleOf(type)),
    obstacleInMetadata(member) {
      const because = reasonMetadataChanges(project, member);
      return because === undefined
        ? undefined
        : {
            text: `a decorator reads its type at run time, and a brand would make that Object: ${because}`,
            cause: 'a decorator reads its type at run time',
            wayOut: 'Give the decorator the type of the column, and run again.',
          };
    },
    edit: (file, start, end, text) =>
      setIn(collected.edits, file, `${start} ${end} ${text}`, { start, end, text }),
    importType(file, name, module = moduleOf(name)) {
      if (module !== file) setIn(collected.imports, file, name, { name, from: { module } });
    },
    importFromPackage: (file, name, specifier) =>
      setIn(collected.imports, file, name, { name, from: { specifier } }),
    removeImport: (file, name) => addTo(collected.removedImports, file, name),
    create: (file, text) => void collected.created.set(file, text),
    predict: (file, text) => void collected.predicted.set(file, text),
    requireGenerator: (generator) => void collected.generators.push(generator),
    leave: ({ column }, obstacle) => void collected.left.set(column, obstacle),
  };
  return { context, collected };
}
