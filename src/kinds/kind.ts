import type ts from '#typescript';
import type { Owner } from '../concepts/owners.js';
import type { Primitive } from '../concepts/primitive.js';
import type { TimeUnit, Unit } from '../concepts/units.js';

export interface Declared {
  /** The declaration's name, or the function's where `isResult` is set. */
  readonly name: string;
  /** What it holds, past arrays, promises, `null` and `undefined`. */
  readonly primitive: Primitive;
  /** Whether it holds several. If it is known not to, a plural name means a count or a joined list. */
  readonly collection?: boolean | undefined;
  /** The plain alias or the brand that it is written with, whose name counts before its own. */
  readonly alias?: string | undefined;
  readonly owner?: Owner | undefined;
  /** The names declared beside it, asked for only where they decide: an `amount` beside a `currency` is money. */
  readonly siblings?: (() => readonly string[]) | undefined;
  /** The declaration is a function's return type. */
  readonly isResult?: boolean | undefined;
}

/** What a declaration's name says that it holds. */
export interface NameReading {
  /** The rules report and switch by this. Kinds can share one: a `uuid` is of the family `id`. */
  readonly family: string;
  /** The name of the type that should hold it. */
  readonly type: string;
  /** For a duration or an instant whose name gives one. */
  readonly unit?: TimeUnit | undefined;
}

/** What is asked of a generated type, whatever its kind. */
export interface TypeOptions {
  readonly type: string;
  readonly style?: 'brand' | 'class' | undefined;
  readonly pattern?: string | undefined;
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  /** For a brand, the only members that its companion gets, besides those that they call. */
  readonly members?: readonly string[] | undefined;
  /** For a brand whose module declares the type already: the text is the rest, and starts with a blank line. */
  readonly isAppended?: boolean | undefined;
  /** For an instant: the duration type that it adds and subtracts, and how its module imports that. */
  readonly duration?: { readonly type: string; readonly specifier: string } | undefined;
  /** For a duration or an instant that a migration brings in: `fromSeconds` and its like take any number, as the old code did. */
  readonly trustsCounts?: boolean | undefined;
  /** Set where the project has neither the DOM's types nor Node's. */
  readonly declaresUrl?: boolean | undefined;
  readonly target?: ts.ScriptTarget | undefined;
}

/** How a type is made from a template. */
export interface Recipe {
  /** The kind whose `template.ts` to use, if not this one's. */
  readonly template?: string;
  readonly primitive: Primitive;
  readonly sections?: readonly string[];
  /** Text of the template, and what takes its place. */
  readonly pieces?: Readonly<Record<string, string>>;
  readonly header?: string;
  /** What the type counts, where its kind allows several units. It goes into the record. */
  readonly unit?: Unit | undefined;
}

/** A sort of value, such as an id or a duration. Its folder also has the `template.ts` of its generated type. */
export interface Kind<Name extends string = string> {
  /** As `--kind` takes it, and as its folder is called. */
  readonly name: Name;
  readonly primitives: readonly Primitive[];
  /** The usual name of its type, where one type holds every value of the kind in a project, as `Duration` does. */
  readonly soleType?: string;
  /** For such a kind: whether a type is named for only some of its values, as `AvatarUrl` is. */
  isNarrower?(type: string): boolean;
  /** Recognises a declaration that holds it. */
  readName?(declared: Declared): NameReading | undefined;
  /** Recognises a type's name that `readName` does not, by its lower-case words with spaces between. */
  readonly typeWords?: RegExp;
  readonly takesPattern?: true;
  readonly takesBounds?: true;
  /** By default, the template as it is, over the first of `primitives`. */
  recipe?(options: TypeOptions): Recipe;
  /** Its template needs the standard `URL`, which a project may have no types for. */
  readonly usesUrlClass?: true;
  /** The template is a whole module with a class, the same in either style. */
  readonly isClass?: true;
  /** Whether its template's check holds for the values that a project has already, so that `--validate` uses it. */
  checksFormat?(concept: { readonly unit?: Unit | undefined }): boolean;
  /** Without a pattern, nearly any text passes its check. */
  readonly hasNoFormat?: true;
  /** The members that `--validate` calls where `parse` would respell a valid value. */
  readonly exactParsers?: { readonly parse: string; readonly parseOptional: string };
  /** Using the type changes running code as well as types, so `scan` ranks it lower. */
  readonly changesCode?: true;
}
