// Which program checks a file. Its package's own has the last word. But every package's checker works out the types
// of the shared packages again, so drafts are first checked in one program for all packages that are equally strict.
import type ts from '#typescript';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import type { FilePath } from '../../files/file-path.js';
import { checkingOptions, filesOf, mergedOptions, type Project } from '../../project/project.js';
import { subprojectOf, type Overlay } from '../../project/resolution.js';
import type { Subproject } from '../../project/subprojects.js';

export interface Build {
  /** The same for the same subprojects, in every version of the project. */
  readonly key: string;
  readonly subprojects: readonly Subproject[];
  readonly options: ts.CompilerOptions;
}

export interface Builds {
  readonly own: Build;
  /** The same object as `own` for a subproject that has no other to share with. */
  readonly shared: Build;
}

const STRICT_OPTIONS = ['strictNullChecks', 'strictFunctionTypes', 'noImplicitAny'] as const;

/** The options that decide whether one type fits another. */
function strictnessOf({ config: { options } }: Subproject): string {
  return [
    ...STRICT_OPTIONS.map((name) => options[name] ?? options.strict),
    Boolean(options.noUncheckedIndexedAccess),
    Boolean(options.exactOptionalPropertyTypes),
  ].join();
}

const buildsBySubproject = oncePer(({ subprojects, root }: Project): Map<Subproject | undefined, Builds> => {
  const buildOf = (members: readonly Subproject[], options: ts.CompilerOptions): Build => ({
    key: members.map(({ tsconfig }) => tsconfig).join(),
    subprojects: members,
    options,
  });
  const pairs = [...groupBy(subprojects, strictnessOf).values()].flatMap((group) => {
    const shared = group.length > 1 && buildOf(group, { ...mergedOptions(group, root), declaration: false });
    return group.map((subproject) => {
      const own = buildOf([subproject], checkingOptions(subproject));
      return [subproject, { own, shared: shared || own }] as const;
    });
  });
  return new Map(pairs);
});

export function buildsOf(project: Project, file: FilePath): Builds {
  const { subprojects } = project;
  const builds = buildsBySubproject(project).get(subprojectOf(subprojects, file) ?? subprojects[0]);
  if (!builds) throw new Error('The project has no tsconfig.');
  return builds;
}

export function rootFilesOf(project: Project, { subprojects }: Build, overlay: Overlay): FilePath[] {
  const changed = new Map([...project.overlay, ...overlay]);
  return [...new Set(subprojects.flatMap((one) => filesOf(one, project.subprojects, changed)))];
}

export function programOf(project: Project, build: Build, overlay: Overlay): ts.Program {
  if (overlay.size === 0 && build.subprojects.length === project.subprojects.length) return project.program;
  return project.programs.create({
    files: rootFilesOf(project, build, overlay),
    options: build.options,
    overlay,
    isOneBuild: build.subprojects.length === 1,
  });
}
