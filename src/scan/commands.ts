// The commands that `scan` suggests. Each must work as printed, from the folder where `scan` ran.
import { pathOf, type Project } from '../project/project.js';
import type { ProjectChoice } from '../project/project-root.js';
import { findNamesakes, type Namesakes } from '../planner/type-module/index.js';
import { canMoveAny } from '../codemods/extract/index.js';
import type { BrandRequest } from '../planner/request.js';
import { shellWord } from '../files/shell-word.js';
import { placeTypeModule } from '../planner/type-module/placement.js';
import { NoSharedPackageError, scopeOfPackage } from '../planner/type-module/package.js';
import { type FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import type { Group } from './census.js';

type Placement = Pick<BrandRequest, 'scope' | 'out'>;

export interface Commands {
  readonly brandIds: string;
  brand(group: Group, depth: number | null): string;
  /** What the `brand` command asks for, without its depth. */
  brandRequest(group: Group): BrandRequest;
  /** Null if none of the functions can move. */
  extract(type: string, files: readonly FilePath[]): string | null;
}

export function createCommands(project: Project, { cwd, project: chosen }: ProjectChoice): Commands {
  const pathTo = (file: FilePath): string => RelativePath.between(cwd, file) || '.';
  const spell = (words: readonly string[]): string =>
    ['npx', 'primitive-obsession', ...words, ...(chosen ? ['-p', pathTo(chosen)] : [])]
      .map(shellWord)
      .join(' ');

  const placements = new Map<string, Placement>();
  /** Where another type has the name, the new one needs a module of its own. Packages that share none go one by one. */
  function placementOf(type: string, importers: readonly FilePath[]): Placement {
    const placement = placements.get(type) ?? place(type, importers, []);
    placements.set(type, placement);
    return placement;
  }

  function place(type: string, importers: readonly FilePath[], scope: readonly string[]): Placement {
    const namesakes = namesakesOf(project, type, cwd);
    if (namesakes && (namesakes.brand ?? namesakes.aliases[0] ?? project.subprojects.length === 1))
      return { scope };
    try {
      const module = placeTypeModule(project, { type, importers, request: { type, cwd, scope } });
      return { scope, out: namesakes ? undefined : module };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const [folder] = error instanceof NoSharedPackageError && scope.length === 0 ? error.folders : [];
      const largest = folder && scopeOfPackage(project, folder);
      return largest ? place(type, importers, [largest]) : { scope };
    }
  }

  const flagsOf = ({ scope = [], out }: Placement): string[] => [
    ...scope.flatMap((glob) => ['--scope', glob]),
    ...(out ? ['--out', pathTo(out)] : []),
  ];

  function brandRequest({ type, extraNames, slots }: Group): BrandRequest {
    const importers = slots.map(({ node }) => pathOf(node.getSourceFile()));
    return { type, cwd, project: chosen, names: extraNames, ...placementOf(type, importers) };
  }

  return {
    brandIds: spell(['brand', '--ids']),
    brandRequest,
    brand: (group, depth) =>
      spell([
        ...['brand', group.type],
        ...(group.extraNames.length > 0 ? ['--names', group.extraNames.join(',')] : []),
        ...(depth === null ? [] : ['--depth', String(depth)]),
        ...flagsOf(brandRequest(group)),
      ]),
    extract(type, from) {
      const placement = placementOf(type, from);
      try {
        if (!canMoveAny(project, { type, cwd, from, ...placement })) return null;
      } catch (error) {
        if (error instanceof UserError) return null;
        throw error;
      }
      return spell([
        'extract',
        type,
        ...from.flatMap((file) => ['--from', pathTo(file)]),
        ...flagsOf(placement),
      ]);
    },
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
