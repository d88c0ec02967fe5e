import type { FileChange } from '../../edits/changes.js';
import type { RelativePath } from '../../files/file-path.js';
import type { PackageList } from '../../project/packages.js';

export const PLAN_VERSION = 1;

/** A place in the sources as they were before the change. Lines and columns start at 1. */
export interface Place {
  readonly file: RelativePath;
  readonly line: number;
  readonly column: number;
  /** The declaration or expression there, in short. */
  readonly name: string;
}

export interface ExplainedPlace extends Place {
  readonly reason: string;
}

/** A statement about a place, with the way that the value took to reach it. */
export interface Finding extends Place {
  readonly message: string;
  readonly path: readonly Place[];
  /** For a suspected bug: the same text at each place that has one cause, and how to say that it is no bug. */
  readonly cause?: string;
  readonly wayOut?: string;
}

/** One thing that holds declarations back, such as a compiler error or a suspected bug. */
export interface Cause {
  readonly cause: string;
  readonly wayOut: string;
  readonly places: readonly ExplainedPlace[];
}

export interface Cast extends ExplainedPlace {
  /** Set for a call such as `Duration.fromSeconds(ttl)`, which is among the report's `conversions` too. */
  readonly isConversion?: true;
  /** Set for a literal such as `'none'` that is cast to an id. */
  readonly isLiteral?: true;
}

export interface Progress {
  /** Declarations that have the type once this plan is applied, out of all that could. */
  readonly branded: number;
  readonly total: number;
  /** All that hold the concept: `total`, and those that are held back. */
  readonly declarations?: number;
  /** The command for the next step; absent when none is left. */
  readonly next?: string;
}

export interface TypeSummary {
  readonly type: string;
  readonly module: RelativePath;
  readonly retyped: number;
  readonly heldBack: number;
}

export interface CountedPlace extends Place {
  readonly count: number;
}

/** Of the places where an id could be mixed up with another, how many the compiler checks. */
export interface Share {
  readonly places: number;
  readonly checked: number;
}

export interface Protection extends Share {
  /** The plain declarations that the most unchecked places go into. */
  readonly unchecked: readonly CountedPlace[];
  /** The declarations of type `any` that the most ids come from. */
  readonly anySources: readonly CountedPlace[];
}

export interface PlannedProtection extends Protection {
  readonly before: Share;
}

export interface Report {
  readonly retyped: readonly Place[];
  /** Casts and conversions added, each with where its value comes from. */
  readonly casts: readonly Cast[];
  /** Calls added that turn a number into the type, or back. */
  readonly conversions?: readonly ExplainedPlace[];
  /** How many mentions of its functions `extract` rewrote. */
  readonly callsRewritten?: number;
  readonly castsRemoved: readonly Place[];
  /** The places of `causes` and `notMoved` together. */
  readonly heldBack: readonly ExplainedPlace[];
  /** The declarations that hold the concept and stay primitive, by cause, the largest first. */
  readonly causes?: readonly Cause[];
  /** The functions that `extract` did not move, and the calls that it did not rewrite. */
  readonly notMoved?: readonly ExplainedPlace[];
  readonly suspectedBugs: readonly Finding[];
  /** Retyped inputs of the package's exports: its callers must now pass the type. */
  readonly publicApi: readonly Place[];
  /** Places that validate now, and so can throw. */
  readonly canThrow: readonly ExplainedPlace[];
  /** Those of them that can also give the code another value than came in. */
  readonly canChange?: readonly ExplainedPlace[];
  /** Files that the compiler does not see but that import a changed file. */
  readonly uncheckedFiles: readonly RelativePath[];
  /** Anything else that the user should know, a sentence each. */
  readonly notes: readonly string[];
  readonly progress?: Progress;
  /** For ids: as it is once this plan is applied. */
  readonly protection?: PlannedProtection;
  /** For a run of several types, each one's share. */
  readonly types?: readonly TypeSummary[];
  /** What must be run before the project compiles again, in this order and from its root. */
  readonly commands?: readonly string[];
  readonly packages?: PackageList;
  /** The answer to `--explain`. */
  readonly explanations?: readonly Finding[];
}

/** All that a command would do, as plain data: it can be saved, shown as a patch or applied. */
export interface Plan {
  readonly version: typeof PLAN_VERSION;
  readonly command: 'brand' | 'extract' | 'generate';
  readonly type: string;
  /** The file that exports the type. */
  readonly module: RelativePath;
  readonly changes: readonly FileChange[];
  readonly report: Report;
}

export const EMPTY_REPORT: Report = {
  retyped: [],
  casts: [],
  castsRemoved: [],
  heldBack: [],
  suspectedBugs: [],
  publicApi: [],
  canThrow: [],
  uncheckedFiles: [],
  notes: [],
};
