import type { FilePath } from '../files/file-path.js';
import type { ProjectRecord, RecordedConcept } from './record.js';

export const SETTINGS_KEY = 'primitive-obsession';

export interface ConceptSetting extends RecordedConcept {
  /** The package of a monorepo that holds the type's module. Other packages import the type by its name. */
  readonly workspace?: { readonly name: string; readonly folder: FilePath };
}

/** What the rules read from `settings['primitive-obsession']`: the project's record, as plain data. */
export interface Settings extends Partial<Omit<ProjectRecord, 'boundaries' | 'concepts'>> {
  readonly concepts?: readonly ConceptSetting[];
  /** The folder that the record's paths and globs start from. ESLint's working directory by default. */
  readonly root?: FilePath;
  /** Report only concepts whose type exists already. */
  readonly onlyExistingTypes?: boolean;
}
