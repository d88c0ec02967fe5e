import type ts from '#typescript';
import { targetsIn, wildcardIn } from '../../project/path-patterns.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { Manifest } from '../../project/manifest.js';
import { pathOf, type Project } from '../../project/project.js';
import type { Subproject } from '../../project/subprojects.js';

type Exports = string | null | readonly Exports[] | { readonly [key: string]: Exports };

interface PublishingManifest extends Manifest {
  readonly private?: boolean;
  readonly exports?: Exports;
  readonly source?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly module?: unknown;
  readonly main?: unknown;
}

/** One subpath of a package with the files that stand behind it; none if it is closed with `null`. */
interface Entry {
  readonly subpath: string;
  readonly targets: readonly string[];
}

function entriesOf(manifest: PublishingManifest): Entry[] {
  const { exports, source, types, typings, module, main } = manifest;
  const subpaths = typeof exports === 'object' && exports ? Object.entries(exports) : [];
  if (subpaths.some(([key]) => key.startsWith('.'))) {
    return subpaths.map(([subpath, value]) => ({ subpath, targets: targetsIn(value) }));
  }
  return [{ subpath: '.', targets: targetsIn(exports ?? [source, types, typings, module, main]) }];
}

const CODE_EXTENSION = /(\.(esm?|cjs|umd|min))*(\.d)?\.[cm]?[jt]sx?$/;

/** The sources under a folder, by their path from it without the extension. */
function sourcesByStem(sources: readonly ts.SourceFile[], folder: FilePath): Map<string, ts.SourceFile> {
  const inside = sources.filter((source) => FilePath.isWithin(pathOf(source), folder));
  return new Map(
    inside.map((source) => [
      RelativePath.between(folder, pathOf(source)).replace(CODE_EXTENSION, ''),
      source,
    ]),
  );
}

function entryPointsOfSubproject({ sourceFiles }: Project, subproject: Subproject): ts.SourceFile[] {
  const { packageFolder, config } = subproject;
  const manifest: PublishingManifest = subproject.manifest;
  if (!packageFolder || manifest.private) return [];
  const sources = sourceFiles.filter(
    (source) => subproject.files.has(pathOf(source)) || !config.options.composite,
  );
  const roots = [config.options.rootDir ?? 'src', 'src', 'source', 'lib', '.'];
  const layouts = roots.map((root) => sourcesByStem(sources, FilePath.resolve(packageFolder, root)));
  const entries = entriesOf(manifest);
  const isClosed = (subpath: string): boolean =>
    entries.some((entry) => entry.targets.length === 0 && wildcardIn(subpath, entry.subpath) !== undefined);

  /** Compilers and bundlers alike keep a source's path under some output folders, so those are dropped one by one. */
  function sourcesOf(target: string, { subpath }: Entry): ts.SourceFile[] {
    const segments = target
      .replace(CODE_EXTENSION, '')
      .replace(/^\.\/|\/$/g, '')
      .split('/');
    const stems = segments.flatMap((_, dropped) => [
      segments.slice(dropped),
      [...segments.slice(dropped), 'index'],
    ]);
    for (const pattern of stems.map((stem) => stem.join('/'))) {
      for (const layout of layouts) {
        const found = [...layout].filter(([stem]) => {
          const wildcard = wildcardIn(stem, pattern);
          return wildcard !== undefined && !isClosed(subpath.replace('*', () => wildcard));
        });
        if (found.length > 0) return found.map(([, source]) => source);
      }
    }
    return [];
  }

  return entries.flatMap((entry) => {
    const targets = entry.targets.filter((target) => CODE_EXTENSION.test(target) || !/\.\w+$/.test(target));
    const found = targets.flatMap((target) => sourcesOf(target, entry));
    // A bundle is often named after its package rather than after its source.
    return found.length === 0 && targets.length > 0
      ? sourcesOf(`${entry.subpath}.js`.replace(/^\.\./, 'index.'), entry)
      : found;
  });
}

/** The source files that the project's published packages offer for import; none for an application. */
export function entryPointsOf(project: Project): ts.SourceFile[] {
  return [
    ...new Set(project.subprojects.flatMap((subproject) => entryPointsOfSubproject(project, subproject))),
  ];
}
