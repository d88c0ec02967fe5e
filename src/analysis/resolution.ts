import { existsSync, realpathSync } from 'node:fs';
import ts from '#typescript';
import { oncePer } from '../concepts/memo.js';
import { FilePath } from '../files/file-path.js';
import { foldersUpFrom } from './manifest.js';
import type { Member } from './members.js';

/** Texts that stand in for files on disk, or for files that do not exist yet. */
export type Overlay = ReadonlyMap<FilePath, string>;

export interface Resolver {
  readonly host: ts.ModuleResolutionHost;
  resolve(
    specifier: string,
    importer: FilePath,
    mode?: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations;
}

const innermostFirstOf = oncePer((members: readonly Member[]) =>
  members.toSorted((a, b) => b.tsconfig.length - a.tsconfig.length),
);

/** The member whose options apply to a file: of those that list it or lie above it, the innermost. */
export function memberOf(members: readonly Member[], file: FilePath): Member | undefined {
  if (members.length === 1) return members[0];
  const innermostFirst = innermostFirstOf(members);
  return (
    innermostFirst.find((member) => member.files.has(file)) ??
    innermostFirst.find((member) => FilePath.isWithin(file, FilePath.parent(member.tsconfig)))
  );
}

function sourcesByOutput(members: readonly Member[]): Map<FilePath, FilePath> {
  const sources = new Map<FilePath, FilePath>();
  if (members.length === 1) return sources;
  for (const { config, files } of members) {
    if (!config.options.outDir && !config.options.declarationDir) continue;
    const withDeclarations = { ...config, options: { ...config.options, declaration: true } };
    for (const file of files) {
      if (/\.d\.[cm]?ts$/.test(file)) continue;
      const output = ts
        .getOutputFileNames(withDeclarations, file, false)
        .find((name) => /\.d\.[cm]?ts$/.test(name));
      if (output) sources.set(FilePath.resolve(output), file);
    }
  }
  return sources;
}

/** Follows the links in as much of a path as exists. */
function realLocation(name: string): FilePath {
  const file = FilePath.resolve(name);
  const existing = [...foldersUpFrom(file)].find((candidate) => existsSync(candidate)) ?? file;
  return FilePath.resolve(realpathSync(existing) + file.slice(existing.length));
}

/** Resolves a sibling package to its sources rather than to its build output, which may be stale or missing. */
export function createResolver(members: readonly Member[], overlay: Overlay): Resolver {
  const sources = sourcesByOutput(members);
  const virtualFiles = new Set([...sources.keys(), ...overlay.keys()]);
  const virtualFolders = new Set(
    [...virtualFiles].flatMap((file) => [...foldersUpFrom(FilePath.parent(file))]),
  );
  const locate = members.length > 1 ? realLocation : (name: string): FilePath => FilePath.resolve(name);
  const host: ts.ModuleResolutionHost = {
    ...ts.sys,
    fileExists: (name) => ts.sys.fileExists(name) || virtualFiles.has(locate(name)),
    directoryExists: (name) => ts.sys.directoryExists(name) || virtualFolders.has(locate(name)),
    realpath: realLocation,
  };
  const caches = new Map(
    members.map((member) => [
      member,
      ts.createModuleResolutionCache('/', (name) => name, member.config.options),
    ]),
  );

  function resolve(
    specifier: string,
    importer: FilePath,
    mode?: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const member = memberOf(members, importer) ?? members[0];
    if (!member) return { resolvedModule: undefined };
    const result = ts.resolveModuleName(
      specifier,
      importer,
      member.config.options,
      host,
      caches.get(member),
      undefined,
      mode,
    );
    if (!result.resolvedModule || members.length === 1) return result;
    const found = FilePath.resolve(result.resolvedModule.resolvedFileName);
    const source = sources.get(found) ?? (members.some(({ files }) => files.has(found)) ? found : undefined);
    if (!source) return result;
    const extension = /(\.d)?\.\w+$/.exec(source)?.[0] ?? '.ts';
    return { resolvedModule: { resolvedFileName: source, extension, isExternalLibraryImport: false } };
  }

  return { host, resolve };
}
