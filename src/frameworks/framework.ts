import type ts from '#typescript';
import type { DataModelSource, TableFacts } from './data-model/facts.js';
import type { Decorator } from './data-model/members.js';
import type { TypingContext, WantedColumn } from './data-model/typing.js';
import type { KnownUnits } from './known-units.js';
import type { SchemaSupport } from './schemas/support.js';

export type BoundaryKind =
  | 'http'
  | 'json'
  | 'environment'
  | 'storage'
  | 'message'
  | 'database'
  | 'schema'
  | 'dependency'
  | 'generated'
  | 'configured';

/**
 * A key lists patterns with spaces between: `Type.member`, `Type.*` (any member), `*.member` (of any type) or
 * `name` (a top-level function or decorator). Its value says what they give, such as "route parameter".
 */
export type Patterns = Readonly<Record<string, string>>;

/** The declarations of a library through which outside data comes in. */
export interface KnownBoundaries {
  readonly kind: BoundaryKind;
  /** Leaves the library's name out of descriptions: "response body", not "axios response body". */
  readonly isUnnamed?: boolean;
  /** Properties whose value, functions whose result and decorators whose target come from outside. */
  readonly values?: Patterns;
  /** Methods that call their callback with outside data. */
  readonly callbacks?: Patterns;
  /** Generic types and methods whose type arguments describe outside data; `name<0,2>` picks some of them. */
  readonly typeArguments?: Patterns;
}

/** Exports that a framework finds by file and export name. No type in the project ties them to it. */
export interface ReservedExports {
  /** Matches a file's path, written with forward slashes. */
  readonly files: RegExp;
  /** Constants that the framework reads, such as `maxDuration`. They keep their names, values and types. */
  readonly constants?: readonly string[];
  /** Functions that the framework calls with outside data, and the position of the parameter that holds it. */
  readonly functions?: Readonly<Record<string, number>>;
  /** The members of that parameter that the framework's build checks against its own types. */
  readonly checkedMembers?: readonly string[];
}

/** How a library declares a project's tables. */
export interface DataModelSupport {
  readonly readTables: (source: DataModelSource) => TableFacts[];
  /** It is called even if no column is wanted, as a generated client may lag behind its schema. */
  readonly typeColumns?: (columns: readonly WantedColumn[], context: TypingContext) => void;
  /** Whether one of its decorators works the same whatever type `emitDecoratorMetadata` records. */
  readonly ignoresMetadata?: (decorator: Decorator, checker: ts.TypeChecker) => boolean;
  /** It describes objects of any kind, as a schema library does, so it is asked only where no database has ids. */
  readonly isFallback?: boolean;
}

/** All that is known of one library or protocol. */
export interface Framework {
  readonly name: string;
  readonly docs: string;
  /** The packages that declare its types, without `@types/`. */
  readonly packages: readonly string[];
  readonly boundaries?: readonly KnownBoundaries[];
  readonly schemas?: SchemaSupport;
  readonly units?: KnownUnits;
  readonly reserved?: readonly ReservedExports[];
  readonly dataModel?: DataModelSupport;
}
