import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import { foldersAbove } from './folders.js';
import { FormatterFailure, type Installation, type Pass, type Texts, TIME_LIMIT } from './formatter.js';

interface Command {
  readonly bin: string;
  readonly args: readonly string[];
  /** What it prints once it has got as far as the files. It may still exit with 1, for one that it cannot parse. */
  readonly ranPattern: RegExp;
}

const SETTINGS_FILE = /\.jsonc?$|ignore$|^\.editorconfig$|\.config\.[cm]?[jt]s$/;
/** Beside a package.json, a configuration may import or name any of these. */
const SUPPORTING_FILE = /\.([cm]?[jt]s|css|grit)$/;
/** Windows limits a command line to 32,767 characters. */
const MAX_ARGUMENT_CHARACTERS = 24_000;

/** Copies the settings in the folders above the files, and links to every other folder, for `extends` to find. */
function copySurroundings(
  files: readonly FilePath[],
  top: FilePath,
  copyOf: (path: FilePath) => FilePath,
): void {
  const folders = new Set(files.flatMap((file) => foldersAbove(file, top)));
  for (const folder of folders) fs.mkdirSync(copyOf(folder), { recursive: true });
  for (const folder of [...folders].filter((one) => fs.existsSync(one))) {
    const isPackage = folder === top || fs.existsSync(`${folder}/package.json`);
    for (const name of fs.readdirSync(folder)) {
      const path = FilePath.resolve(folder, name);
      const stats = folders.has(path) ? undefined : fs.statSync(path, { throwIfNoEntry: false });
      if (name === '.git') fs.mkdirSync(copyOf(path));
      else if (stats?.isDirectory()) fs.symlinkSync(path, copyOf(path), 'junction');
      else if (stats?.isFile() && (SETTINGS_FILE.test(name) || (isPackage && SUPPORTING_FILE.test(name))))
        fs.writeFileSync(copyOf(path), fs.readFileSync(path));
    }
  }
}

function inBatches(paths: readonly string[]): string[][] {
  const longest = paths.reduce((most, { length }) => Math.max(most, length + 3), 1);
  const size = Math.ceil(MAX_ARGUMENT_CHARACTERS / longest);
  return Array.from({ length: Math.ceil(paths.length / size) }, (_, index) =>
    paths.slice(index * size, (index + 1) * size),
  );
}

function run(
  { bin, args, ranPattern }: Command,
  texts: Texts,
  { packageFolder, cwd, top }: Installation,
): Texts {
  const scratch = FilePath.resolve(fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/primitive-obsession-`)));
  const copyOf = (path: FilePath): FilePath => FilePath.resolve(scratch, RelativePath.between(top, path));
  try {
    const files = [...texts.keys()];
    copySurroundings(files, top, copyOf);
    for (const [file, text] of texts) fs.writeFileSync(copyOf(file), text);
    for (const batch of inBatches(files.map((file) => `./${RelativePath.between(cwd, file)}`))) {
      const { status, stdout, stderr, error } = spawnSync(
        process.execPath,
        [`${packageFolder}/${bin}`, ...args, ...batch],
        { ...TIME_LIMIT, cwd: copyOf(cwd), encoding: 'utf8', maxBuffer: Infinity },
      );
      if (error) throw error;
      if (status !== 0 && !ranPattern.test(stdout + stderr))
        throw new FormatterFailure((stderr || stdout).replaceAll(scratch, top));
    }
    return new Map(files.map((file) => [file, readText(copyOf(file))]));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * For a formatter that takes many texts only as files. It rewrites them in a temporary copy of their folders, so
 * one process does them all, it finds its settings by its own rules, and the project is not written to.
 */
export function inScratchCopy(command: Command): Pass {
  return (texts, installation) => Promise.resolve(run(command, texts, installation));
}
