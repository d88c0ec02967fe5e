import { oncePer } from '../../concepts/memo.js';
import { SETTINGS_KEY, type ConceptSetting, type Settings } from '../../configs/settings.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { matcherOfGlobs } from '../../files/globs.js';
import type { AnyContext } from './create-rule.js';

/** The project's settings as they apply to the file being linted. */
export interface FileSettings {
  readonly root: FilePath;
  readonly concepts: readonly ConceptSetting[];
  readonly synonyms: readonly (readonly string[])[];
  readonly ignoreNames: readonly string[];
  readonly onlyExistingTypes: boolean;
  readonly ignoresFile: boolean;
  /** Types whose own `ignoreFiles` match this file. */
  readonly ignoredTypes: readonly string[];
}

const NONE: readonly never[] = [];

const matcherOf = oncePer(matcherOfGlobs);

function matches(file: () => RelativePath, globs: readonly string[] | undefined): boolean {
  return globs?.length ? matcherOf(globs)(file()) : false;
}

let latest: (Pick<AnyContext, 'settings' | 'cwd' | 'filename'> & { readonly read: FileSettings }) | undefined;

/** Every rule asks, often more than once, so the answer for the current file is kept. */
export function settingsOf(context: AnyContext): FileSettings {
  const { settings, cwd, filename } = context;
  if (latest?.settings !== settings || latest.filename !== filename || latest.cwd !== cwd) {
    latest = { settings, cwd, filename, read: readSettings(context) };
  }
  return latest.read;
}

function readSettings(context: AnyContext): FileSettings {
  const settings = (context.settings[SETTINGS_KEY] ?? {}) as Settings;
  const root = settings.root ?? FilePath.resolve(context.cwd);
  const concepts = settings.concepts ?? NONE;
  const file = (): RelativePath =>
    RelativePath.between(root, FilePath.resolve(context.cwd, context.filename));
  return {
    root,
    concepts,
    synonyms: settings.synonyms ?? NONE,
    ignoreNames: settings.ignoreNames ?? NONE,
    onlyExistingTypes: settings.onlyExistingTypes ?? false,
    ignoresFile: matches(file, settings.ignoreFiles),
    ignoredTypes: concepts.filter(({ ignoreFiles }) => matches(file, ignoreFiles)).map(({ type }) => type),
  };
}
