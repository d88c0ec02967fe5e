// Which subprojects use which others. Manifests do not tell it all: Nx libraries meet through path aliases alone.
import { existsSync } from 'node:fs';
import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { asksFor, foldersUpFrom, type Manifest } from './manifest.js';
import { createResolver, isForTests, subprojectOf } from './resolution.js';
import type { Subproject } from './subprojects.js';
import { referencesOf } from './tsconfig.js';

/** A package that a file imports and its package.json lists, but that is not there. */
export interface MissingPackage {
  readonly name: string;
  readonly importer: FilePath;
}

export const importedPackageOf = (specifier: string): string =>
  /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;

const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*['"]([^'"\n]+)['"]/g;

/** What a file of any language seems to import. This is quick, and also finds imports in comments. */
export function specifiersIn(file: FilePath): string[] {
  return [...(ts.sys.readFile(file) ?? '').matchAll(SPECIFIER)].map(([, specifier = '']) => specifier);
}

function reallyImports(file: FilePath, specifier: string): boolean {
  const { importedFiles } = ts.preProcessFile(ts.sys.readFile(file) ?? '', true, true);
  return importedFiles.some(({ fileName }) => fileName === specifier);
}

/** For a specifier that resolves to nothing. An installed package may simply have no types. */
export function findMissingPackage(
  { dependencies, devDependencies }: Manifest,
  specifier: string,
  importer: FilePath,
): MissingPackage | undefined {
  const name = importedPackageOf(specifier);
  const isMissing =
    asksFor({ dependencies, devDependencies }, name) &&
    ![...foldersUpFrom(importer)].some((folder) => existsSync(`${folder}/node_modules/${name}`));
  return isMissing ? { name, importer } : undefined;
}

export function notInstalled({ name, importer }: MissingPackage): UserError {
  return new UserError(
    `${importer} imports '${name}', which is in package.json but is not installed.\n` +
      'Install the dependencies (npm install, or your package manager’s equivalent) and run again.',
  );
}

function isDeclaredDependency(subproject: Subproject, other: Subproject): boolean {
  if (referencesOf(subproject.config).includes(other.tsconfig)) return true;
  if (FilePath.parent(subproject.tsconfig) === FilePath.parent(other.tsconfig))
    return isForTests(subproject) && !isForTests(other);
  return other.manifest.name !== undefined && asksFor(subproject.manifest, other.manifest.name);
}

/** Fills in each subproject's `dependencies`, and returns the subprojects that import a package which is not installed. */
export function linkSubprojects(
  subprojects: readonly Subproject[],
  rootManifest: Manifest,
): Map<Subproject, MissingPackage> {
  const missing = new Map<Subproject, MissingPackage>();
  if (subprojects.length < 2) return missing;
  const resolver = createResolver(subprojects, new Map());
  const otherOwnerOf = (subproject: Subproject, file: FilePath): Subproject | undefined => {
    const owner = subproject.files.has(file) ? undefined : subprojectOf(subprojects, file);
    return owner?.files.has(file) ? owner : undefined;
  };
  for (const subproject of subprojects) {
    for (const other of subprojects)
      if (isDeclaredDependency(subproject, other)) subproject.dependencies.add(other);
    const seen = new Set<string>();
    for (const file of subproject.files) {
      if (file.includes('/node_modules/') || subprojectOf(subprojects, file) !== subproject) continue;
      for (const specifier of specifiersIn(file)) {
        const key = specifier.startsWith('.') ? FilePath.resolve(file, '..', specifier) : specifier;
        if (seen.has(key)) continue;
        const resolved = resolver.resolve(specifier, file).resolvedModule?.resolvedFileName;
        const absent = resolved
          ? undefined
          : (findMissingPackage(subproject.manifest, specifier, file) ??
            findMissingPackage(rootManifest, specifier, file));
        const owner = resolved ? otherOwnerOf(subproject, FilePath.resolve(resolved)) : undefined;
        const isNew = owner ? !subproject.dependencies.has(owner) : absent && !missing.has(subproject);
        if (isNew && !reallyImports(file, specifier)) continue;
        seen.add(key);
        if (owner) subproject.dependencies.add(owner);
        if (absent && isNew) missing.set(subproject, absent);
      }
    }
    subproject.dependencies.delete(subproject);
  }
  return missing;
}

function closure(
  start: Iterable<Subproject>,
  next: (subproject: Subproject) => Iterable<Subproject>,
): Set<Subproject> {
  const reached = new Set(start);
  for (const subproject of reached) for (const other of next(subproject)) reached.add(other);
  return reached;
}

export function withDependencies(start: Iterable<Subproject>): Set<Subproject> {
  return closure(start, ({ dependencies }) => dependencies);
}

export function withDependents(start: Iterable<Subproject>, all: readonly Subproject[]): Set<Subproject> {
  return closure(start, (subproject) => all.filter(({ dependencies }) => dependencies.has(subproject)));
}

/** The given subprojects, what they use, and all that depends on those: a change can reach no others. */
export function connectedTo(start: Iterable<Subproject>, all: readonly Subproject[]): Set<Subproject> {
  return closure(start, (subproject) =>
    all.filter((other) => subproject.dependencies.has(other) || other.dependencies.has(subproject)),
  );
}
