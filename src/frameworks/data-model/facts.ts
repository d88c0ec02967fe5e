// What a library's reader finds in a project. What the facts mean is decided in `analysis/entities`.
import type ts from '#typescript';
import type { Primitive } from '../../concepts/primitive.js';
import { FilePath } from '../../files/file-path.js';

/** All that a reader may look at. It resolves names and written types, and never checks an expression. */
export interface DataModelSource {
  readonly checker: ts.TypeChecker;
  /** The project's TypeScript, hand-written or generated, without its dependencies. */
  readonly sourceFiles: readonly ts.SourceFile[];
  findFiles(glob: string): FilePath[];
  readText(file: FilePath): string;
}

/** Lines and columns start at 1. */
export interface Location {
  readonly file: FilePath;
  readonly line: number;
  readonly column: number;
}

/** Why a column keeps its type, and what the user can do about it. */
export interface Obstacle {
  readonly text: string;
  readonly cause?: string | undefined;
  readonly wayOut: string;
}

export interface Reference {
  /** The `handle` of a table, or one of its names. */
  readonly table: ts.Node | string;
  /** By default, its primary key. */
  readonly column?: string | undefined;
  /** The two columns hold the same values, but either may be the foreign key, as in Drizzle's `relations`. */
  readonly isUndirected?: boolean;
}

export interface ColumnFacts {
  /** As code spells it. */
  readonly name: string;
  /** As the database spells it, where that is written. */
  readonly storedName?: string | undefined;
  readonly location: Location;
  /** The type of its values where one is written. It takes precedence over the next four. */
  readonly writtenType?: ts.Type | undefined;
  readonly primitive?: Primitive | undefined;
  readonly isList?: boolean;
  readonly isNullable?: boolean;
  /** The name of a type that is given outside TypeScript, as in Prisma's `/// [UserId]`. */
  readonly brand?: string | undefined;
  /** Why its values can have no brand, such as being ObjectIds. */
  readonly obstacle?: Obstacle | undefined;
  readonly references: readonly Reference[];
  /** The properties that declare it. Tables that share a base type or a spread share these too. */
  readonly declarations: readonly ts.Node[];
}

export interface TableFacts {
  /** As code spells it: a variable, a class or a model. */
  readonly name: string;
  /** As the database spells it, where that is known. */
  readonly storedName?: string | undefined;
  /** What references point at. */
  readonly handle: ts.Node | string;
  readonly location: Location;
  /** The class, interface or object that lists its columns. */
  readonly declaration?: ts.Node | undefined;
  readonly columns: readonly ColumnFacts[];
  /** Names of columns. Empty where none is declared. */
  readonly primaryKey: readonly string[];
}

export function locationOf(node: ts.Node): Location {
  const sourceFile = node.getSourceFile();
  const { line, character } = sourceFile.getLineAndCharacterOfPosition(node.getStart(sourceFile));
  return { file: FilePath.resolve(sourceFile.fileName), line: line + 1, column: character + 1 };
}
