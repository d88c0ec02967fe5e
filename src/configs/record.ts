import type { Unit } from '../concepts/units.js';
import type { ConceptKind } from '../kinds/index.js';
import type { RelativePath } from '../files/file-path.js';

export const RECORD_FILE = 'primitive-obsession.json';
export const RECORD_VERSION = 1;

export { CONCEPT_KINDS, type ConceptKind } from '../kinds/index.js';

export interface RecordedConcept {
  readonly type: string;
  readonly kind: ConceptKind;
  /** The file that exports the type, from the record's folder. Absent while the type does not exist. */
  readonly module?: RelativePath;
  /** Where packages that cannot import `module` declare the same type for themselves. */
  readonly otherModules?: readonly RelativePath[];
  /** Further names that hold the concept, such as `authorId` or `sender` for `UserId`. */
  readonly names?: readonly string[];
  /** The regular expression that valid values match. */
  readonly pattern?: string;
  /** The one unit that a type of money or of angles counts. */
  readonly unit?: Unit | undefined;
  readonly ignoreNames?: readonly string[];
  /** Globs from the record's folder. */
  readonly ignoreFiles?: readonly string[];
  /** How many declarations the last whole run tried to retype and could not. `scan` does not suggest them again. */
  readonly heldBackByErrors?: number | undefined;
}

/** Every file that declares a concept's type. */
export function modulesOf(concept: RecordedConcept | undefined): RelativePath[] {
  return concept?.module ? [concept.module, ...(concept.otherModules ?? [])] : [];
}

/** A function whose result, or a type whose members, come from outside the system. */
export interface RecordedBoundary {
  readonly name: string;
  /** The package, or a glob of files, that declares it. */
  readonly from?: string;
}

/** Corrections to what is read from the project's tables. `false` keeps the primitive. */
export interface RecordedDataModel {
  /** The type of a table's id, by the table's name: `{ "bookmarkLists": "ListId" }`. */
  readonly entities?: Readonly<Record<string, string | false>>;
  /** The type of a column: `{ "pages.reviewers": "UserId" }`. */
  readonly columns?: Readonly<Record<string, string | false>>;
}

/** The content of `primitive-obsession.json`. */
export interface ProjectRecord {
  readonly version: typeof RECORD_VERSION;
  readonly concepts: readonly RecordedConcept[];
  readonly boundaries?: readonly RecordedBoundary[];
  readonly dataModel?: RecordedDataModel;
  /** Groups of words that name one entity, such as `["user", "member"]`. */
  readonly synonyms?: readonly (readonly string[])[];
  readonly ignoreNames?: readonly string[];
  readonly ignoreFiles?: readonly string[];
}
