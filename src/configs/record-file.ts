import { existsSync } from 'node:fs';
import { isIdentifier, typeNameProblem } from '../concepts/type-name.js';
import { FilePath } from '../files/file-path.js';
import { readVersionedJson } from '../files/json-file.js';
import {
  count,
  filledText,
  listOf,
  mapOf,
  objectWith,
  oneOf,
  optional,
  satisfying,
} from '../files/json-shape.js';
import { UserError } from '../user-error.js';
import {
  CONCEPT_KINDS,
  RECORD_FILE,
  RECORD_VERSION,
  type ProjectRecord,
  type RecordedConcept,
} from './record.js';

const EMPTY_RECORD: ProjectRecord = { version: RECORD_VERSION, concepts: [] };

/** A project's record. Its modules and globs start at `folder`. */
export interface LoadedRecord {
  /** Undefined where the project has no record yet; `record` is then empty. */
  readonly file: FilePath | undefined;
  readonly folder: FilePath;
  readonly record: ProjectRecord;
}

const words = optional(listOf(filledText));

const concept = objectWith({
  type: satisfying(
    'a type name such as "UserId"',
    (value) => typeof value === 'string' && isIdentifier(value),
  ),
  kind: oneOf(CONCEPT_KINDS),
  module: optional(filledText),
  otherModules: words,
  names: words,
  pattern: optional(satisfying('a valid regular expression', isPattern)),
  unit: optional(oneOf(['cents', 'whole currency', 'degrees', 'radians'])),
  ignoreNames: words,
  ignoreFiles: words,
  heldBackByErrors: optional(count),
});

const typeOrFalse = satisfying(
  'a type name such as "UserId", or false',
  (value) => value === false || (typeof value === 'string' && typeNameProblem(value) === undefined),
);

const recordShape = objectWith({
  version: satisfying(String(RECORD_VERSION), (value) => value === RECORD_VERSION),
  concepts: optional(listOf(concept)),
  boundaries: optional(listOf(objectWith({ name: filledText, from: optional(filledText) }))),
  dataModel: optional(
    objectWith({ entities: optional(mapOf(typeOrFalse)), columns: optional(mapOf(typeOrFalse)) }),
  ),
  synonyms: optional(listOf(listOf(filledText))),
  ignoreNames: words,
  ignoreFiles: words,
});

/** The nearest record in a folder or above it, within its repository. */
export function findRecord(folder: FilePath): FilePath | undefined {
  const file = FilePath.resolve(folder, RECORD_FILE);
  if (existsSync(file)) return file;
  const parent = FilePath.resolve(folder, '..');
  return parent === folder || existsSync(FilePath.resolve(folder, '.git')) ? undefined : findRecord(parent);
}

/** Throws a `UserError` that names the faulty value. Keys that it does not know are kept. */
export function readRecord(file: FilePath): ProjectRecord {
  const content = readVersionedJson(file, RECORD_VERSION);
  const problem = recordShape(content, '');
  if (problem) throw new UserError(`${file}: ${problem}`);

  const record = { ...EMPTY_RECORD, ...(content as Partial<ProjectRecord>) };
  const repeated = record.concepts.find(
    ({ type }, index, all) => all.findIndex((one) => one.type === type) < index,
  );
  if (repeated) throw new UserError(`${file}: concepts lists ${repeated.type} twice. Merge the two entries.`);
  return { ...record, concepts: record.concepts.map(withTrueKind) };
}

/** The record that governs a folder, or an empty one. */
export function loadRecord(folder: FilePath): LoadedRecord {
  const file = findRecord(folder);
  return file
    ? { file, folder: FilePath.resolve(file, '..'), record: readRecord(file) }
    : { file, folder, record: EMPTY_RECORD };
}

export function isPattern(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  return ['u', ''].some((flags) => {
    try {
      return Boolean(new RegExp(value, flags));
    } catch {
      return false;
    }
  });
}

/** Release 0.1.0's `brand Instant` recorded the kind `id`. The next `brand` writes the true one. */
function withTrueKind(concept: RecordedConcept): RecordedConcept {
  return concept.kind === 'id' && concept.type === 'Instant' ? { ...concept, kind: 'instant' } : concept;
}
