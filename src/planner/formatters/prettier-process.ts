import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { FilePath } from '../../files/file-path.js';
import { foldersAbove } from './folders.js';
import type { Installation } from './formatter.js';

type Entry = readonly [FilePath, string];

export interface PrettierJob {
  readonly installation: Installation;
  readonly texts: readonly Entry[];
}

export type PrettierAnswer = { readonly texts: readonly Entry[] } | { readonly failure: string };

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  readonly version: string;
  getFileInfo(file: FilePath, options: object): Promise<{ readonly ignored: boolean }>;
  resolveConfig(file: FilePath, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

/** Prettier reads the ignore files of the folder that it is run in, which may be a package's or the workspace's. */
async function isIgnored(prettier: Prettier, file: FilePath, top: FilePath): Promise<boolean> {
  const names = prettier.version.startsWith('2.') ? ['.prettierignore'] : ['.prettierignore', '.gitignore'];
  const ignoreFiles = foldersAbove(file, top)
    .filter((folder) => folder === top || existsSync(`${folder}/package.json`))
    .flatMap((folder) => names.map((name) => `${folder}/${name}`));
  for (const ignorePath of ignoreFiles.filter((one) => existsSync(one))) {
    if ((await prettier.getFileInfo(file, { ignorePath, resolveConfig: false })).ignored) return true;
  }
  return false;
}

async function format(prettier: Prettier, [file, text]: Entry): Promise<string> {
  const options = await prettier.resolveConfig(file, { editorconfig: true });
  try {
    return await prettier.format(text, { ...options, filepath: file });
  } catch (error) {
    // An error with a location is about this one text, such as syntax that is newer than the project's Prettier.
    if (error instanceof Error && 'loc' in error) return text;
    throw error;
  }
}

async function formatAll({
  installation: { packageFolder, top },
  texts,
}: PrettierJob): Promise<PrettierAnswer> {
  const prettier = createRequire(__filename)(packageFolder) as Prettier;
  const formatted: Entry[] = [];
  for (const [file, text] of texts)
    formatted.push([
      file,
      (await isIgnored(prettier, file, top)) ? text : await format(prettier, [file, text]),
    ]);
  return { texts: formatted };
}

process.on('message', (job: PrettierJob) => {
  void formatAll(job)
    .catch((error: unknown) => ({ failure: error instanceof Error ? error.message : String(error) }))
    .then((answer) => process.send?.(answer));
});
