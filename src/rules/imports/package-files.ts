// What the files on disk say about a package's imports. Only the text of a suggestion depends on it, never a report.
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { oncePer, oncePerName } from '../../concepts/memo.js';
import { examplesAmong, type Examples } from '../../edits/import-order.js';
import type { KnownImport } from '../../edits/import-path.js';
import type { PackageLayout } from '../../project/path-patterns.js';
import { FilePath } from '../../files/file-path.js';
import { readJson } from '../../files/json-file.js';
import { isJsonObject } from '../../files/json-shape.js';
import { readText } from '../../files/source-text.js';

type Json = Readonly<Record<string, unknown>>;
type Options = PackageLayout['options'] & Json;

export interface PackageFiles extends PackageLayout {
  readonly manifest: Json;
  /** Empty where there is no tsconfig. */
  readonly options: Options;
  /** Read on first use. */
  sample(): { readonly examples: Examples; readonly imports: readonly KnownImport[] };
}

/** A missing or broken file must not end a lint run. The suggestion then goes by the linted file alone. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const asObject = (value: unknown): Json => (isJsonObject(value) ? value : {});
const jsonIn = (file: string): Json => asObject(attempt(() => readJson(FilePath.resolve(file))));

export const textIn = (file: FilePath): string => attempt(() => readText(file)) ?? '';

/** A tsconfig's options, with those that it extends and with folders made absolute. */
function optionsIn(tsconfig: FilePath, leaf: FilePath, seen: readonly FilePath[] = []): Options {
  if (seen.includes(tsconfig)) return {};
  const { extends: parents, compilerOptions } = jsonIn(tsconfig);
  const folder = FilePath.parent(tsconfig);
  const inherited = [parents].flat().flatMap((name) => {
    if (typeof name !== 'string') return [];
    const file = [name, `${name}/tsconfig.json`]
      .map((one) => attempt(() => createRequire(tsconfig).resolve(one)))
      .find((one) => one?.endsWith('.json'));
    return file ? Object.entries(optionsIn(FilePath.resolve(file), leaf, [...seen, tsconfig])) : [];
  });
  const own = Object.entries(asObject(compilerOptions)).flatMap(([key, value]): [string, unknown][] => {
    if (key === 'paths') {
      const paths: unknown = JSON.parse(JSON.stringify(value).replaceAll('${configDir}', leaf));
      return [
        [key, paths],
        ['pathsBasePath', folder],
      ];
    }
    if (!/^(baseUrl|(root|out|declaration)Dir)$/.test(key)) return [[key, value]];
    return typeof value === 'string'
      ? [[key, FilePath.resolve(folder, value.replace('${configDir}', leaf))]]
      : [];
  });
  return Object.fromEntries([...inherited, ...own]);
}

/** Where `tsconfig.json` only refers to others, the product's own is the one that counts. */
function optionsOf(folder: FilePath): Options {
  const names = ['tsconfig.json', 'tsconfig.lib.json', 'tsconfig.app.json'];
  return Object.fromEntries(
    names.flatMap((name) => Object.entries(optionsIn(FilePath.resolve(folder, name), folder))),
  );
}

const isPackage = (folder: FilePath): boolean =>
  existsSync(`${folder}/project.json`) ||
  (existsSync(`${folder}/package.json`) &&
    (existsSync(`${folder}/tsconfig.json`) || 'name' in jsonIn(`${folder}/package.json`)));

const MOST_FILES = 5000;

function sourcesUnder(root: FilePath): FilePath[] {
  const [folders, files] = [[root], [] as FilePath[]];
  for (const folder of folders) {
    if (files.length > MOST_FILES || folders.length > MOST_FILES) break;
    for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      const path = FilePath.resolve(folder, entry.name);
      if (/^(\.|(node_modules|dist|build|out|coverage|generated)$)/.test(entry.name)) continue;
      if (entry.isDirectory() && !isPackage(path)) folders.push(path);
      else if (entry.isFile() && /\.[cm]?tsx?$/.test(entry.name)) files.push(path);
    }
  }
  return files.sort();
}

function readPackage(folder: FilePath): PackageFiles {
  let sample: ReturnType<PackageFiles['sample']> | undefined;
  function readSample(): ReturnType<PackageFiles['sample']> {
    const read: FilePath[] = [];
    const examples = examplesAmong(sourcesUnder(folder), (file) => (read.push(file), textIn(file)));
    const imports = read.flatMap((file, index) =>
      (examples[index]?.statements ?? []).map(({ specifier }) => ({ file, specifier })),
    );
    return { examples, imports };
  }
  const manifest = jsonIn(`${folder}/package.json`);
  return { folder, manifest, options: optionsOf(folder), sample: () => (sample ??= readSample()) };
}

const readersOf = oncePer<object, [], (folder: FilePath) => PackageFiles>(() =>
  oncePerName((folder) => readPackage(FilePath.resolve(folder))),
);

/** The package that holds a file. It is read once for each time that the config loads. */
export function packageOf(file: FilePath, root: FilePath, settings: object): PackageFiles {
  let folder = FilePath.parent(file);
  while (folder !== root && FilePath.isWithin(folder, root) && !isPackage(folder))
    folder = FilePath.parent(folder);
  return readersOf(settings)(folder);
}
