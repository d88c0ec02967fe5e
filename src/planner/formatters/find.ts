import { existsSync, readdirSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import { biome } from './biome.js';
import { foldersUpFrom } from './folders.js';
import type { Formatter, Installation } from './formatter.js';
import { oxfmt } from './oxfmt.js';
import { prettier } from './prettier.js';

const FORMATTERS: readonly Formatter[] = [biome, oxfmt, prettier];

/** A formatter that the project uses for a file. */
export interface FormatterUse {
  readonly formatter: Formatter;
  /** Undefined where the project names the formatter but has not installed it. */
  readonly installation: Installation | undefined;
}

/** How one folder shows that a formatter is used. */
interface Mention {
  readonly formatter: Formatter;
  readonly folder: FilePath;
  readonly isConfigured: boolean;
  readonly isCalled: boolean;
}

type Manifest = Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;

/** A new file's folder may not exist yet, and one above the project may be closed to us. */
function namesIn(folder: FilePath): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function mentionsIn(folder: FilePath): Mention[] {
  const names = namesIn(folder);
  const text = names.includes('package.json') ? readText(FilePath.resolve(folder, 'package.json')) : '';
  const manifest = (parse(text) ?? {}) as Manifest;
  const commands = JSON.stringify([Object.values(manifest.scripts ?? {}), manifest['lint-staged']]);
  const dependencies = { ...manifest.dependencies, ...manifest.devDependencies };
  return FORMATTERS.flatMap((formatter) => {
    const { command, configFile, packageName } = formatter;
    const isConfigured = manifest[command] !== undefined || names.some((name) => configFile.test(name));
    const isCalled = new RegExp(`["\\s]${command}["\\s]`).test(commands);
    const isMentioned = isConfigured || isCalled || packageName in dependencies;
    return isMentioned ? [{ formatter, folder, isConfigured, isCalled }] : [];
  });
}

const hasOwnSettings = ({ isConfigured, folder }: Mention): boolean =>
  isConfigured || existsSync(`${folder}/.prettierignore`);

/**
 * Finds the formatters of a file, the one with the last word first. A file can have two: Biome may sort imports
 * while Prettier lays out the code.
 */
export function createFormatterFinder(root: FilePath): (file: FilePath) => FormatterUse[] {
  const top = foldersUpFrom(root).find((folder) => existsSync(`${folder}/.git`)) ?? root;
  const known = new Map<FilePath, Mention[]>();
  const mentionsOf = (folder: FilePath): Mention[] => {
    const mentions =
      known.get(folder) ?? mentionsIn(folder).sort((a, b) => Number(b.isCalled) - Number(a.isCalled));
    known.set(folder, mentions);
    return mentions;
  };

  return (file) => {
    const folders = foldersUpFrom(FilePath.parent(file));
    const nearestFirst = folders.filter((folder) => FilePath.isWithin(folder, top)).flatMap(mentionsOf);
    // A bare dependency comes last, since a package may use Prettier only to print code that it generates.
    const ranked = [...nearestFirst.filter((one) => one.isConfigured || one.isCalled), ...nearestFirst];
    return ranked
      .filter((one, index) => index === ranked.findIndex(({ formatter }) => formatter === one.formatter))
      .map(({ formatter, folder: nearest }) => {
        // Packages that share their settings share one run, which saves starting the formatter for each.
        const cwd =
          nearestFirst.find((one) => one.formatter === formatter && hasOwnSettings(one))?.folder ?? nearest;
        const packageFolder = folders
          .map((folder) => FilePath.resolve(folder, 'node_modules', formatter.packageName))
          .find((folder) => existsSync(`${folder}/package.json`));
        return { formatter, installation: packageFolder && { packageFolder, cwd, top } };
      });
  };
}
