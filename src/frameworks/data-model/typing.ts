// What a library needs to give columns their types. `codemods/columns` supplies it.
import type ts from '#typescript';
import type { FilePath } from '../../files/file-path.js';
import type { ColumnFacts, DataModelSource, Obstacle, TableFacts } from './facts.js';

/** A column that is to get a type, and does not have it yet. */
export interface WantedColumn {
  readonly table: TableFacts;
  readonly column: ColumnFacts;
  readonly type: string;
  readonly primitive: 'string' | 'number';
  readonly isList: boolean;
  /** It defines the id. Where it is inherited, the next table to inherit it will have another. */
  readonly isKey: boolean;
}

export interface Style {
  readonly quote: '"' | "'";
  readonly semicolon: ';' | '';
  readonly indent: string;
  readonly lineEnd: '\n' | '\r\n';
  readonly bracePadding: ' ' | '';
}

/** A package that writes types when one of the project's tools runs. */
export interface Generator {
  readonly name: string;
  /** The versions that go with the project's tool. */
  readonly range: string;
  /** A file of the package that needs it. */
  readonly neededBy: FilePath;
  /** The tool and its arguments, to be run in that package's folder. */
  readonly command: readonly string[];
  /** Whether the files on disk lack types that running it would give them. */
  readonly isOutdated: boolean;
}

export interface TypingContext extends DataModelSource {
  readonly program: ts.Program;
  /** Whether the user may be told to install a package. */
  readonly mayRequirePackages: boolean;
  isOwn(file: FilePath): boolean;
  /** Whether every package's compiler sees a new file although nothing imports it. */
  isSeenEverywhere(file: FilePath): boolean;
  /** A path for a new hand-written file: in that folder, or in the nearest one above that is not generated. */
  pathForNewFile(folder: FilePath, stem: string, extension?: string): FilePath;
  packageFolderOf(file: FilePath): FilePath;
  /** Of a package as a file would find it. */
  installedVersionOf(name: string, file: FilePath): string | undefined;
  /** A file that does not exist yet gets that of its neighbours. */
  styleOf(file: FilePath): Style;
  moduleOf(type: string): FilePath;
  mayImport(importer: FilePath, module: FilePath): boolean;
  /** In the quotes of the importer. */
  quotedSpecifier(importer: FilePath, module: FilePath): string;

  /** Whether all columns that a property declares are to have one type. */
  hasOneType(declaration: ts.Node): boolean;
  /** Why a file cannot name a type. */
  obstacleToImport(file: FilePath, type: string): Obstacle | undefined;
  /** Why a decorated member must keep its type. */
  obstacleInMetadata(member: ts.Node): Obstacle | undefined;

  /** The same edit may be made twice, and counts once. */
  edit(file: FilePath, start: number, end: number, text: string): void;
  importType(file: FilePath, name: string, module?: FilePath): void;
  importFromPackage(file: FilePath, name: string, specifier: string): void;
  removeImport(file: FilePath, name: string): void;
  create(file: FilePath, text: string): void;
  /** What a generated file will contain once its generator has run. It is never written. */
  predict(file: FilePath, text: string): void;
  requireGenerator(generator: Generator): void;
  /** Every wanted column that is not left counts as typed. */
  leave(column: WantedColumn, obstacle: Obstacle): void;
}

export const SHARED_DECLARATION: Obstacle = {
  text: 'tables with different ids share its declaration',
  wayOut: 'Declare the column in its own table, and run again.',
};

export const NOT_OWN: Obstacle = {
  text: 'it is declared in a file that is generated or not the project’s',
  wayOut: 'Give it the type where that file is made.',
};
