import type ts from '#typescript';
import type { ColumnFacts, Location, TableFacts } from '../../frameworks/data-model/facts.js';
import type { Framework } from '../../frameworks/framework.js';
import type { Reason } from '../propagation/reason.js';

export type IdPrimitive = 'string' | 'number';

/** Something that has an id of its own. */
export interface Entity {
  /** `UserId` */
  readonly type: string;
  readonly primitive: IdPrimitive;
  /** The column that defines the id. Its table and location are the entity's. */
  readonly key: Column;
  readonly table: Table;
  /** What else the entity is called, in camel case: `list` for `bookmarkLists`. */
  readonly shortNames: readonly string[];
  /** Every column that has the type, the key included. */
  readonly columns: readonly Column[];
}

export interface Table {
  readonly name: string;
  /** Undefined for a plain interface. */
  readonly library: Framework | undefined;
  readonly location: Location;
  /** What one row is, in lower-case words: `ai chat`. */
  readonly words: readonly string[];
  readonly columns: readonly Column[];
  readonly facts: TableFacts;
}

export type Evidence = 'config' | 'brand' | 'primary key' | 'foreign key' | 'name';

/** It has either a `type` with its `evidence`, or a `reason`. */
export interface Column {
  readonly table: Table;
  readonly name: string;
  readonly location: Location;
  /** Of its values, or of their elements. Undefined if they are neither plain nor branded strings or numbers. */
  readonly primitive: IdPrimitive | undefined;
  readonly isList: boolean;
  /** Whether it is a key or is named like one. `title` is not, and is not worth listing as left. */
  readonly isIdLike: boolean;
  /** The name of the brand that it has today. */
  readonly brand: string | undefined;
  readonly type: string | undefined;
  readonly evidence: Evidence | undefined;
  readonly reason: Reason | undefined;
  readonly facts: ColumnFacts;
}

/** What the data model knows of a name. */
export type NameAnswer =
  | {
      readonly kind: 'id';
      readonly type: string;
      /** `userId` names the entity, `listId` is short for it, and `creatorId` is a role that it plays. */
      readonly via: 'entity' | 'short name' | 'role';
    }
  /** Columns of that name hold different things. */
  | { readonly kind: 'ambiguous'; readonly types: readonly string[] }
  /** Columns of that name hold no entity's id, as with `stripeCustomerId`. */
  | { readonly kind: 'other'; readonly reason: Reason }
  /** `likely` is a guess that needs more evidence: `feedId`, where only `rssFeeds` ends in that word. */
  | { readonly kind: 'unknown'; readonly likely?: string };

export interface EntityModel {
  /** False where the entities come from schemas and interfaces, which is weaker evidence. */
  readonly hasDatabase: boolean;
  readonly entities: readonly Entity[];
  readonly tables: readonly Table[];
  readonly columns: readonly Column[];
  /** Entries of the config's `dataModel` that match nothing, a sentence or two each. */
  readonly problems: readonly string[];
  entityOf(type: string): Entity | undefined;
  /** The columns that a property declares: several where tables share it. */
  columnsAt(declaration: ts.Node): readonly Column[];
  /** Any spelling, and the plural too. It does not know whether the declaration is a string or a number. */
  typeOfName(name: string): NameAnswer;
  /**
   * For a member of a type or schema that may mirror a table, such as `IPage.id`. The names of all its members
   * tell a mirror from a namesake. Without them, only a plain name such as `UserDto` counts as one.
   */
  typeOfMember(typeName: string, memberName: string, allMembers?: readonly string[]): NameAnswer;
}
