// The commands that `scan` suggests. Each must work as printed, from the folder where `scan` ran.
import { pathOf, type Project } from '../analysis/project.js';
import type { ProjectChoice } from '../analysis/project-root.js';
import { findNamesakes, type Namesakes } from '../codemods/brand/home.js';
import { shellWord } from '../codemods/shell-word.js';
import { placeTypeModule } from '../codemods/type-module.js';
import { NoSharedPackageError, scopeOfPackage } from '../codemods/type-package.js';
import { type FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import type { Group } from './census.js';

export interface Commands {
  brand(group: Group, depth: number | null): string;
  extract(type: string, files: readonly FilePath[]): string;
}

export function createCommands(project: Project, { cwd, project: chosen }: ProjectChoice): Commands {
  const pathTo = (file: FilePath): string => RelativePath.between(cwd, file) || '.';
  const spell = (words: readonly string[]): string =>
    ['npx', 'primitive-obsession', ...words, ...(chosen ? ['-p', pathTo(chosen)] : [])]
      .map(shellWord)
      .join(' ');

  const homes = new Map<string, string[]>();
  /** Where another type has the name, the new one needs a module of its own. Packages that share none go one by one. */
  function homeFlags(type: string, importers: () => readonly FilePath[]): string[] {
    const flags = homes.get(type) ?? placementFlags(type, importers());
    homes.set(type, flags);
    return flags;
  }

  function placementFlags(type: string, importers: readonly FilePath[], scope?: string): string[] {
    const namesakes = namesakesOf(project, type, cwd);
    if (namesakes && (namesakes.brand ?? namesakes.aliases[0] ?? project.members.length === 1)) return [];
    try {
      const request = { type, cwd, scope: scope === undefined ? [] : [scope] };
      const module = placeTypeModule(project, { type, importers, request });
      return namesakes ? [] : ['--out', pathTo(module)];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [folder] = error instanceof NoSharedPackageError && scope === undefined ? error.folders : [];
      const largest = folder && scopeOfPackage(project, folder);
      return largest ? ['--scope', largest, ...placementFlags(type, importers, largest)] : [];
    }
  }

  return {
    brand: ({ type, extraNames, slots }, depth) =>
      spell([
        ...['brand', type],
        ...(extraNames.length > 0 ? ['--names', extraNames.join(',')] : []),
        ...(depth === null ? [] : ['--depth', String(depth)]),
        ...homeFlags(type, () => slots.map(({ node }) => pathOf(node.getSourceFile()))),
      ]),
    extract: (type, files) =>
      spell([
        'extract',
        type,
        ...files.flatMap((file) => ['--from', pathTo(file)]),
        ...homeFlags(type, () => files),
      ]),
  };
}

/** Undefined where a type that cannot become the brand has its name. */
function namesakesOf(project: Project, type: string, cwd: FilePath): Namesakes | undefined {
  try {
    return findNamesakes(project, { type, cwd });
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
