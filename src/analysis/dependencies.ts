// Which members use which others. Manifests do not tell it all: Nx libraries meet through path aliases alone.
import { existsSync } from 'node:fs';
import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { asksFor, foldersUpFrom, type Manifest } from './manifest.js';
import type { Member } from './members.js';
import { createResolver, isForTests, memberOf } from './resolution.js';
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

function isDeclaredDependency(member: Member, other: Member): boolean {
  if (referencesOf(member.config).includes(other.tsconfig)) return true;
  if (FilePath.parent(member.tsconfig) === FilePath.parent(other.tsconfig))
    return isForTests(member) && !isForTests(other);
  return other.manifest.name !== undefined && asksFor(member.manifest, other.manifest.name);
}

/** Fills in each member's `dependencies`, and returns the members that import a package which is not installed. */
export function linkMembers(members: readonly Member[], rootManifest: Manifest): Map<Member, MissingPackage> {
  const missing = new Map<Member, MissingPackage>();
  if (members.length < 2) return missing;
  const resolver = createResolver(members, new Map());
  const otherOwnerOf = (member: Member, file: FilePath): Member | undefined => {
    const owner = member.files.has(file) ? undefined : memberOf(members, file);
    return owner?.files.has(file) ? owner : undefined;
  };
  for (const member of members) {
    for (const other of members) if (isDeclaredDependency(member, other)) member.dependencies.add(other);
    const seen = new Set<string>();
    for (const file of member.files) {
      if (file.includes('/node_modules/') || memberOf(members, file) !== member) continue;
      for (const specifier of specifiersIn(file)) {
        const key = specifier.startsWith('.') ? FilePath.resolve(file, '..', specifier) : specifier;
        if (seen.has(key)) continue;
        const resolved = resolver.resolve(specifier, file).resolvedModule?.resolvedFileName;
        const absent = resolved
          ? undefined
          : (findMissingPackage(member.manifest, specifier, file) ??
            findMissingPackage(rootManifest, specifier, file));
        const owner = resolved ? otherOwnerOf(member, FilePath.resolve(resolved)) : undefined;
        const isNew = owner ? !member.dependencies.has(owner) : absent && !missing.has(member);
        if (isNew && !reallyImports(file, specifier)) continue;
        seen.add(key);
        if (owner) member.dependencies.add(owner);
        if (absent && isNew) missing.set(member, absent);
      }
    }
    member.dependencies.delete(member);
  }
  return missing;
}

function closure(start: Iterable<Member>, next: (member: Member) => Iterable<Member>): Set<Member> {
  const reached = new Set(start);
  for (const member of reached) for (const other of next(member)) reached.add(other);
  return reached;
}

export function withDependencies(start: Iterable<Member>): Set<Member> {
  return closure(start, ({ dependencies }) => dependencies);
}

export function withDependents(start: Iterable<Member>, all: readonly Member[]): Set<Member> {
  return closure(start, (member) => all.filter(({ dependencies }) => dependencies.has(member)));
}

/** The given members, what they use, and all that depends on those: a change can reach no others. */
export function connectedTo(start: Iterable<Member>, all: readonly Member[]): Set<Member> {
  return closure(start, (member) =>
    all.filter((other) => member.dependencies.has(other) || other.dependencies.has(member)),
  );
}
