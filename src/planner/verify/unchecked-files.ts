import path from 'node:path';
import ts from '#typescript';
import type { FileChange } from '../../edits/changes.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { specifiersIn } from '../../project/dependencies.js';
import type { Project } from '../../project/project.js';

export const IMPORTING_FILES = [
  '.vue',
  '.svelte',
  '.astro',
  '.mdx',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
];
export const OUTPUT_FOLDERS = ['**/dist', '**/build', '**/out', '**/coverage'];

/** The changed files, and the barrels that pass their exports on. */
function withBarrels(project: Project, changes: readonly FileChange[]): Set<FilePath> {
  const changed = new Set(changes.map(({ file }) => FilePath.resolve(project.root, file)));
  for (const file of changed) {
    for (const importer of project.programs.importers.get(file)?.keys() ?? []) {
      const reexports = project.program
        .getSourceFile(importer)
        ?.statements.some((node) => ts.isExportDeclaration(node) && node.moduleSpecifier);
      if (reexports) changed.add(importer);
    }
  }
  return changed;
}

/** Files that the compiler does not check, such as components and scripts outside the tsconfig, that import a changed one. */
export function findUncheckedImporters(project: Project, changes: readonly FileChange[]): RelativePath[] {
  if (changes.length === 0) return [];
  const changed = withBarrels(project, changes);
  const outputs = project.subprojects.flatMap(({ config }) => config.options.outDir ?? []);
  const importsChanged = (file: FilePath): boolean =>
    specifiersIn(file).some((specifier) => {
      const resolved = project.programs.resolver.resolve(specifier, file).resolvedModule?.resolvedFileName;
      return changed.has(FilePath.resolve(resolved ?? path.resolve(FilePath.parent(file), specifier)));
    });
  return ts.sys
    .readDirectory(project.root, IMPORTING_FILES, [...OUTPUT_FOLDERS, ...outputs], ['**/*'])
    .map((file) => FilePath.resolve(file))
    .filter((file) => !project.program.getSourceFile(file) && !changed.has(file) && importsChanged(file))
    .map((file) => RelativePath.between(project.root, file));
}
