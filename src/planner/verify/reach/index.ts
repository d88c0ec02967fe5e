// Which files can get other compiler errors when some change. Following imports alone would name nearly every
// file of a project with barrels, so changes are followed from one top-level declaration to the next.
import type ts from '#typescript';
import { groupBy } from '../../../concepts/group-by.js';
import { oncePer } from '../../../concepts/memo.js';
import type { FilePath } from '../../../files/file-path.js';
import { pathOf, type Project } from '../../../project/project.js';
import {
  EXPORT_PREFIX,
  exportKey,
  GLOBAL_SCOPE,
  importKey,
  outlineOf,
  SOME_NAME,
  type Key,
  type Outline,
} from './outline.js';

/** The files that differ from the project's own in one version of it. */
export type Version = ReadonlyMap<FilePath, ts.SourceFile>;

interface Dependencies extends Outline {
  /** For each key that the file uses, the keys that are made from it. */
  readonly dependents: ReadonlyMap<Key, ReadonlySet<Key>>;
}

const dependenciesOf = oncePer((sourceFile: ts.SourceFile): Dependencies => {
  const outline = outlineOf(sourceFile);
  const dependents = new Map<Key, Set<Key>>();
  for (const { gives, uses } of outline.entries) {
    for (const used of uses) {
      const keys = dependents.get(used) ?? new Set<Key>();
      for (const key of gives) keys.add(key);
      dependents.set(used, keys);
    }
  }
  return { ...outline, dependents };
});

function definitionsIn(sourceFile: ts.SourceFile | undefined): Map<Key, string> {
  const entries = sourceFile ? dependenciesOf(sourceFile).entries : [];
  const definitions = entries.flatMap(({ gives, text }) => gives.map((key) => ({ key, text })));
  const byKey = groupBy(definitions, ({ key }) => key);
  return new Map([...byKey].map(([key, parts]) => [key, parts.map(({ text }) => text()).join('\n')]));
}

function keysThatDiffer(versions: readonly (ts.SourceFile | undefined)[]): Key[] {
  const [before = new Map<Key, string>(), after = before] = versions.map(definitionsIn);
  return [...before.keys(), ...after.keys()].filter((key) => before.get(key) !== after.get(key));
}

/** What changes in an importer with one export of a module; undefined if the importer has no use for that export. */
function keysMadeFrom(importer: Dependencies, specifier: string, name: string): Key[] | undefined {
  const { dependents, passedOn, everything } = importer;
  const groups = [name, SOME_NAME].flatMap((used) => dependents.get(importKey(specifier, used)) ?? []);
  const keys = groups.flatMap((group) => [...group]);
  if (passedOn.has(specifier)) return [...keys, exportKey(name)];
  if (groups.length > 0) return keys;
  // The compiler also imports unasked, as it does the JSX runtime.
  return importer.specifiers.has(specifier) ? undefined : [...everything];
}

/** The files whose errors can differ between two versions of a project, those that are changed first. */
export function filesReachedBetween(project: Project, before: Version, after: Version): FilePath[] {
  const { program, programs } = project;
  const sourceIn = (version: Version, file: FilePath): ts.SourceFile | undefined =>
    version.get(file) ?? program.getSourceFile(file);
  const changedKeys = new Map<FilePath, Set<Key>>();
  const pending: [FilePath, Key][] = [];

  function reach(file: FilePath, keys: Iterable<Key>): void {
    const changed = changedKeys.get(file) ?? new Set<Key>();
    changedKeys.set(file, changed);
    for (const key of keys) {
      if (!changed.has(key)) pending.push([file, key]);
      changed.add(key);
    }
  }

  function reachImporters(file: FilePath, name: string): void {
    for (const [importer, specifiers] of programs.importers.get(file) ?? []) {
      const sourceFile = sourceIn(after, importer);
      for (const specifier of sourceFile ? specifiers : []) {
        const keys = sourceFile && keysMadeFrom(dependenciesOf(sourceFile), specifier, name);
        if (keys) reach(importer, keys);
      }
    }
  }

  for (const file of new Set([...after.keys(), ...before.keys()])) {
    const versions = [sourceIn(before, file), sourceIn(after, file)];
    if (versions[0]?.text !== versions[1]?.text) reach(file, keysThatDiffer(versions));
  }
  for (const [file, key] of pending) {
    if (key === GLOBAL_SCOPE) {
      const all = program.getSourceFiles().filter((other) => project.ownershipOf(other) !== 'dependency');
      return [...new Set([...changedKeys.keys(), ...after.keys(), ...all.map(pathOf)])];
    }
    const sourceFile = sourceIn(after, file);
    if (key.startsWith(EXPORT_PREFIX)) reachImporters(file, key.slice(EXPORT_PREFIX.length));
    else if (sourceFile) reach(file, dependenciesOf(sourceFile).dependents.get(key) ?? []);
  }
  return [...changedKeys.keys()];
}
