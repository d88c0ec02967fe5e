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

/** All that is known of one library. */
export interface Framework {
  readonly name: string;
  readonly docs: string;
  /** The packages that declare its types, without `@types/`. */
  readonly packages: readonly string[];
  readonly reserved?: readonly ReservedExports[];
}
