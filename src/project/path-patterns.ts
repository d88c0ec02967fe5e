// The ways other than a relative path to name a file: tsconfig's `paths` and `baseUrl`, and package.json's
// `imports`, `exports` and name.
import { existsSync } from 'node:fs';
import type ts from '#typescript';
import { FilePath, RelativePath } from '../files/file-path.js';
import { isJsonObject } from '../files/json-shape.js';

/** What a package's package.json and tsconfig say about paths. Every folder is absolute. */
export interface PackageLayout {
  readonly folder: FilePath;
  readonly manifest: object;
  readonly options: Pick<
    ts.CompilerOptions,
    'paths' | 'baseUrl' | 'rootDir' | 'outDir' | 'declarationDir'
  > & {
    /** The folder of the tsconfig that declares `paths`. */
    readonly pathsBasePath?: unknown;
  };
}

/** `@/*` for `/app/src/*`, or `@acme/core` for `/core/src/index`. */
export interface PathPattern {
  readonly specifier: string;
  /** Without its extension. */
  readonly target: FilePath;
  /** `none` where the pattern supplies the extension, as `"./*": "./src/*.ts"` does. */
  readonly extension: 'none' | 'required' | 'optional';
}

export const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** What the `*` of a pattern stands for in a text: empty without a `*`, undefined if the text does not fit. */
export function wildcardIn(text: string, pattern: string): string | undefined {
  const [before = '', after] = pattern.split('*');
  if (after === undefined) return text === pattern ? '' : undefined;
  const fits = text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The files behind an entry of `exports` or `imports`, under any condition. */
export function targetsIn(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  return typeof entry === 'object' && entry ? Object.values(entry).flatMap(targetsIn) : [];
}

/** `/core/dist/index` is built from `/core/src/index`. */
function sourceOf(target: FilePath, { folder, options }: PackageLayout): FilePath {
  const output = [options.declarationDir, options.outDir, `${folder}/dist`]
    .flatMap((one) => (one ? FilePath.resolve(one) : []))
    .find((one) => FilePath.isWithin(target, one));
  if (!output) return target;
  const src = FilePath.resolve(folder, 'src');
  const root = options.rootDir ?? (existsSync(src) ? src : folder);
  return FilePath.resolve(
    root,
    RelativePath.between(output, target).replace(root === src ? /^src\// : /^$/, ''),
  );
}

/** The patterns by which one package can name the files of another, or its own if both are the same. */
export function patternsBetween(from: PackageLayout, to: PackageLayout): PathPattern[] {
  const patterns: PathPattern[] = [];
  function add(specifier: string, base: string, written: unknown, extension: PathPattern['extension']): void {
    for (const target of targetsIn(written)) {
      patterns.push({
        specifier,
        target: sourceOf(FilePath.resolve(base, target.replace(EXTENSION, '')), to),
        extension: EXTENSION.test(target) ? 'none' : extension,
      });
    }
  }
  const entriesOf = (map: unknown): [string, unknown][] => (isJsonObject(map) ? Object.entries(map) : []);

  const { paths, baseUrl, pathsBasePath } = from.options;
  const base = baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : from.folder);
  for (const [specifier, targets] of entriesOf(paths)) add(specifier, base, targets, 'optional');
  if (from.folder === to.folder && baseUrl) add('*', baseUrl, '*', 'optional');
  for (const [specifier, targets] of entriesOf((from.manifest as { imports?: unknown }).imports))
    add(specifier, from.folder, targets, 'required');

  const { name, exports: exported, types, typings, module, main } = to.manifest as Record<string, unknown>;
  if (typeof name !== 'string' || from.folder === to.folder) return patterns;
  const subpaths = entriesOf(exported).filter(([key]) => key.startsWith('.'));
  if (subpaths.length === 0)
    add(name, to.folder, exported ?? [types, typings, module, main, 'index'], 'none');
  for (const [subpath, targets] of subpaths) add(name + subpath.slice(1), to.folder, targets, 'required');
  if (exported === undefined) {
    add(`${name}/*`, to.folder, '*', 'optional');
    add(`${name}/dist/*`, to.folder, 'dist/*', 'optional');
  }
  return patterns;
}
