import { existsSync, statSync } from 'node:fs';
import { FilePath } from '../files/file-path.js';
import { readJson } from '../files/json-file.js';
import { isJsonObject } from '../files/json-shape.js';
import { UserError } from '../user-error.js';
import { loadRecord, readRecord, type LoadedRecord } from './record-file.js';
import { RECORD_FILE, type RecordedConcept } from './record.js';
import { SETTINGS_KEY, type ConceptSetting, type Settings } from './settings.js';

export interface LoadSettingsOptions {
  /** A `primitive-obsession.json`, or the folder where the search for one starts. The working directory by default. */
  readonly from?: string | undefined;
  /** Report only concepts that have a type already, so that a finished migration stays finished. */
  readonly onlyExistingTypes?: boolean | undefined;
}

function recordAt(start: FilePath): LoadedRecord {
  if (!existsSync(start)) {
    throw new UserError(
      `loadSettings: ${start} does not exist. Set "from" to ${RECORD_FILE} or to its folder.`,
    );
  }
  if (statSync(start).isDirectory()) return loadRecord(start);
  return { file: start, folder: FilePath.parent(start), record: readRecord(start) };
}

/** The workspace package that holds a folder. The package at the record's own folder does not count. */
function workspaceOf(folder: FilePath, root: FilePath): ConceptSetting['workspace'] {
  if (folder === root || !FilePath.isWithin(folder, root)) return undefined;
  const manifest = FilePath.resolve(folder, 'package.json');
  const content = existsSync(manifest) ? readJson(manifest) : undefined;
  if (isJsonObject(content) && typeof content.name === 'string') return { name: content.name, folder };
  return workspaceOf(FilePath.parent(folder), root);
}

function settingFor(concept: RecordedConcept, root: FilePath): ConceptSetting {
  const workspace =
    concept.module && workspaceOf(FilePath.parent(FilePath.resolve(root, concept.module)), root);
  return workspace ? { ...concept, workspace } : concept;
}

/**
 * Reads `primitive-obsession.json` for a config's `settings`. No report depends on another file, and since settings are part of
 * ESLint's cache key, a change to the record takes effect under `--cache`. A project without the file is no error.
 */
export function loadSettings({ from = '.', onlyExistingTypes = false }: LoadSettingsOptions = {}): Record<
  string,
  unknown
> {
  const { folder, record } = recordAt(FilePath.resolve(from));
  const settings: Settings = {
    root: folder,
    concepts: record.concepts.map((concept) => settingFor(concept, folder)),
    synonyms: record.synonyms ?? [],
    ignoreNames: record.ignoreNames ?? [],
    ignoreFiles: record.ignoreFiles ?? [],
    ...(record.dataModel && { dataModel: record.dataModel }),
    onlyExistingTypes,
  };
  return { [SETTINGS_KEY]: settings };
}
