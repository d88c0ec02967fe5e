import type { FilePath } from '../../files/file-path.js';

export type Texts = ReadonlyMap<FilePath, string>;

/** Where a project has a formatter. */
export interface Installation {
  /** The formatter's package in `node_modules`. */
  readonly packageFolder: FilePath;
  /** The folder that it is run in: the nearest with settings for it, or else that calls or depends on it. */
  readonly cwd: FilePath;
  /** The highest folder whose configuration counts: the repository's, or else the project's. */
  readonly top: FilePath;
}

/**
 * Something that a file passes or fails on its own, such as layout or import order. Gives the texts as the
 * formatter would leave them at those paths; one that it ignores or cannot parse comes back unchanged.
 */
export type Pass = (texts: Texts, installation: Installation) => Promise<Texts>;

export interface Formatter {
  readonly name: string;
  readonly packageName: string;
  /** Its command in a package.json script, and its key there if it can be configured there. */
  readonly command: string;
  readonly configFile: RegExp;
  readonly passes: readonly Pass[];
}

/** The formatter could not run. The message is what it printed. */
export class FormatterFailure extends Error {}

/** A formatter that hangs, say in a plugin, must not hang the migration. */
export const TIME_LIMIT = { timeout: 10 * 60 * 1000 };
