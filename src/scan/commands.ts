// The commands that `scan` suggests. Each must work as printed, from the folder where `scan` ran.
import { pathOf, type Project } from '../analysis/project.js';
import type { ProjectChoice } from '../analysis/project-root.js';
import { findNamesakes } from '../codemods/brand/home.js';
import { shellWord } from '../codemods/shell-word.js';
import { placeTypeModule } from '../codemods/type-module.js';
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
  /** Where another type has the name, the new one needs a module of its own. */
  function homeFlags(type: string, importers: () => readonly FilePath[]): string[] {
    const flags =
      homes.get(type) ??
      (isTaken(project, type, cwd)
        ? ['--out', pathTo(placeTypeModule(project, { type, importers: importers() }))]
        : []);
    homes.set(type, flags);
    return flags;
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

function isTaken(project: Project, type: string, cwd: FilePath): boolean {
  try {
    findNamesakes(project, { type, cwd });
    return false;
  } catch (error) {
    if (error instanceof UserError) return true;
    throw error;
  }
}
