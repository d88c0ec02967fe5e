import type { FilePath } from '../files/file-path.js';
import type { ProjectRecord } from './record.js';

export const SETTINGS_KEY = 'primitive-obsession';

/** What the rules read from `settings['primitive-obsession']`: the project's record, as plain data. */
export interface Settings extends Partial<Omit<ProjectRecord, 'boundaries'>> {
  /** The folder that the record's paths and globs start from. ESLint's working directory by default. */
  readonly root?: FilePath;
  /** Report only concepts whose type exists already. */
  readonly onlyExistingTypes?: boolean;
}
