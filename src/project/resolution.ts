import { existsSync, realpathSync } from 'node:fs';
import ts from '#typescript';
import { oncePer, oncePerName, oncePerPair } from '../concepts/memo.js';
import { FilePath } from '../files/file-path.js';
import { foldersUpFrom } from './manifest.js';
import type { Subproject } from './subprojects.js';
import { includesFile } from './tsconfig.js';
import { withReferences } from './workspace.js';

/** Texts that stand in for files on disk, or for files that do not exist yet. */
export type Overlay = ReadonlyMap<FilePath, string>;

export interface Resolution extends ts.ResolvedModuleWithFailedLookupLocations {
  /** The importer's own build reads this source as a library or a referenced project, and does not emit it. */
  readonly isBuiltApart?: boolean;
}

export interface Resolver {
  readonly host: ts.ModuleResolutionHost;
  resolve(specifier: string, importer: FilePath, mode?: ts.ResolutionMode): Resolution;
}

/** Whether a subproject is the test half of a pair, such as `tsconfig.spec.json`. */
export function isForTests({ tsconfig }: Subproject): boolean {
  return /[.-](spec|tests?|e2e|vitest|jest)\.json$/.test(tsconfig);
}

/** The innermost first. Within a folder, product code comes before tests, and the larger before the smaller. */
const inOrderOfPrecedence = oncePer((subprojects: readonly Subproject[]) => {
  const depthOf = ({ tsconfig }: Subproject): number => tsconfig.split('/').length;
  return subprojects.toSorted(
    (a, b) =>
      depthOf(b) - depthOf(a) || Number(isForTests(a)) - Number(isForTests(b)) || b.files.size - a.files.size,
  );
});

const memberByFile = oncePerPair(
  (subprojects: readonly Subproject[], file: FilePath): Subproject | undefined => {
    const ordered = inOrderOfPrecedence(subprojects);
    const above = ordered.filter(({ tsconfig }) => FilePath.isWithin(file, FilePath.parent(tsconfig)));
    const listing =
      above.find(({ files }) => files.has(file)) ?? ordered.find(({ files }) => files.has(file));
    if (listing || file.includes('/node_modules/')) return listing ?? above[0];
    const including = ordered.filter(({ tsconfig, config }) => includesFile(tsconfig, config, file));
    // A package that lists only entry points owns what they import, whatever a tsconfig at the root includes.
    const inPackage = above.filter(({ packageFolder }) => packageFolder === above[0]?.packageFolder);
    return inPackage.find((subproject) => including.includes(subproject)) ?? above[0] ?? including[0];
  },
);

/** The subproject whose options apply to a file, which need not exist yet: the one whose `include` takes it. */
export function subprojectOf(subprojects: readonly Subproject[], file: FilePath): Subproject | undefined {
  return subprojects.length === 1 ? subprojects[0] : memberByFile(subprojects, file);
}

/** Pairs of a declaration file that a build writes and its source. `added` are sources that do not exist yet. */
function outputsOf(
  { config }: Subproject,
  files: Iterable<FilePath>,
  added: readonly FilePath[],
): [FilePath, FilePath][] {
  const fileNames = [...config.fileNames, ...added];
  const withDeclarations = { ...config, fileNames, options: { ...config.options, declaration: true } };
  return [...files].flatMap((file): [FilePath, FilePath][] => {
    const names = /\.d\.[cm]?ts$/.test(file) ? [] : ts.getOutputFileNames(withDeclarations, file, false);
    const output = names.find((name) => /\.d\.[cm]?ts$/.test(name));
    return output ? [[FilePath.resolve(output), file]] : [];
  });
}

/** The compiler goes through all of a subproject's files to name the output of one. */
const existingOutputsOf = oncePer((subproject: Subproject) => outputsOf(subproject, subproject.files, []));

function sourcesByOutput(subprojects: readonly Subproject[], overlay: Overlay): Map<FilePath, FilePath> {
  const built = subprojects.filter(({ config: { options } }) => options.outDir ?? options.declarationDir);
  const newSources = [...overlay.keys()].filter((file) => /\.[cm]?tsx?$/.test(file) && !existsSync(file));
  return new Map(
    (subprojects.length === 1 ? [] : built).flatMap((subproject) => {
      const added = newSources.filter((file) => includesFile(subproject.tsconfig, subproject.config, file));
      return [...existingOutputsOf(subproject), ...outputsOf(subproject, added, added)];
    }),
  );
}

const referencedBy = oncePerPair(
  (subprojects: readonly Subproject[], { tsconfig }: Subproject): Subproject[] => {
    const references = withReferences([tsconfig]).slice(1);
    return subprojects.filter((other) => references.includes(other.tsconfig));
  },
);

/** Follows the links in as much of a path as exists. Resolving asks about the same folders over and over. */
function createLinkFollower(): (name: string) => FilePath {
  const realLocation: (name: string) => FilePath = oncePerName((name): FilePath => {
    const file = FilePath.resolve(name);
    const folder = FilePath.parent(file);
    if (folder === file) return file;
    return FilePath.resolve(
      existsSync(file)
        ? realpathSync(file)
        : realLocation(folder) + file.slice(folder.length).replace(/^(?!\/)/, '/'),
    );
  });
  return realLocation;
}

/** Resolves a sibling package to its sources rather than to its build output, which may be stale or missing. */
export function createResolver(subprojects: readonly Subproject[], overlay: Overlay): Resolver {
  const sources = sourcesByOutput(subprojects, overlay);
  const virtualFiles = new Set([...sources.keys(), ...overlay.keys()]);
  const virtualFolders = new Set(
    [...virtualFiles].flatMap((file) => [...foldersUpFrom(FilePath.parent(file))]),
  );
  const realLocation = createLinkFollower();
  const locate = subprojects.length > 1 ? realLocation : (name: string): FilePath => FilePath.resolve(name);
  const host: ts.ModuleResolutionHost = {
    ...ts.sys,
    fileExists: (name) => ts.sys.fileExists(name) || virtualFiles.has(locate(name)),
    directoryExists: (name) => ts.sys.directoryExists(name) || virtualFolders.has(locate(name)),
    realpath: realLocation,
  };
  const caches = new Map(
    subprojects.map((subproject) => [
      subproject,
      ts.createModuleResolutionCache('/', (name) => name, subproject.config.options),
    ]),
  );

  function resolve(specifier: string, importer: FilePath, mode?: ts.ResolutionMode): Resolution {
    const subproject = subprojectOf(subprojects, importer) ?? subprojects[0];
    if (!subproject) return { resolvedModule: undefined };
    const result = ts.resolveModuleName(
      specifier,
      importer,
      subproject.config.options,
      host,
      caches.get(subproject),
      undefined,
      mode,
    );
    if (!result.resolvedModule || subprojects.length === 1) return result;
    const found = FilePath.resolve(result.resolvedModule.resolvedFileName);
    const source =
      sources.get(found) ?? (subprojects.some(({ files }) => files.has(found)) ? found : undefined);
    if (!source) return result;
    const extension = /(\.d)?\.\w+$/.exec(source)?.[0] ?? '.ts';
    const isReferenced = referencedBy(subprojects, subproject).some(({ files }) => files.has(source));
    const isBuiltApart =
      !subproject.files.has(source) &&
      (source !== found || result.resolvedModule.isExternalLibraryImport === true || isReferenced);
    const resolvedModule = { resolvedFileName: source, extension, isExternalLibraryImport: false };
    return { resolvedModule, isBuiltApart };
  }

  return { host, resolve };
}
