// What `scan --format json` prints. docs/scan.md describes it; a change that breaks readers raises the version.
import type { Primitive } from '../concepts/primitive.js';
import type { FilePath } from '../files/file-path.js';
import type { ConceptKind } from '../kinds/index.js';
import type { Place, Protection } from '../planner/plan/index.js';
import type { PackageList } from '../project/packages.js';

export const SCAN_VERSION = 1;

export interface SuspectedBug extends Place {
  readonly rule: 'no-mixed-ids' | 'no-mixed-units';
  readonly message: string;
  readonly endLine: number;
  readonly endColumn: number;
  /** The same text at each place that has one cause, and how to say that it is no bug. */
  readonly cause?: string;
  readonly wayOut?: string;
}

export interface ScannedDeclaration extends Place {
  readonly branded: boolean;
}

export interface FlowDeclaration extends ScannedDeclaration {
  /** Calls from the nearest boundary; null where none reaches it. */
  readonly depth: number | null;
  readonly boundary: string | null;
  /** The index of the declaration that passes the value on from that boundary; null at the boundary itself. */
  readonly from: number | null;
}

/** What one run of `brand` would reach, of the declarations that are still plain. */
export interface ScannedStep {
  /** Null for no limit. */
  readonly depth: number | null;
  readonly declarations: number;
  readonly files: number;
  readonly command: string;
}

/** A concept's way from the boundaries inward, through declarations of any name. */
export interface ScannedFlow {
  readonly steps: readonly ScannedStep[];
  readonly declarations: readonly FlowDeclaration[];
}

export interface ScannedConcept {
  readonly type: string;
  readonly kind: ConceptKind;
  readonly primitive: Primitive;
  readonly payoff: number;
  /** The spellings and roles that it goes by, the commonest first. */
  readonly names: readonly string[];
  readonly declarations: readonly ScannedDeclaration[];
  readonly files: number;
  readonly branded: number;
  readonly boundaries: readonly { readonly description: string; readonly places: number }[];
  readonly casts: readonly Place[];
  /** Null unless it was asked for. */
  readonly flow: ScannedFlow | null;
  /** Null where `brand` would change nothing. */
  readonly command: string | null;
  /** Why there is no command, though declarations are left. */
  readonly note?: string;
}

export interface ScannedCluster {
  readonly type: string;
  readonly functions: readonly Place[];
  readonly files: number;
  /** Null where none of the functions can move. */
  readonly command: string | null;
}

/** A table of the data model. Without a database, a schema or an interface that has an id. */
export interface ScannedTable extends Place {
  readonly library: string | null;
  /** False for a schema or an interface. */
  readonly isStored: boolean;
  /** The type of its id; null if it has none of its own, as with a join table. */
  readonly type: string | null;
  /** Its keys, and the columns that are named like one. Each has a `type`, or the `reason` why not. */
  readonly columns: readonly {
    readonly name: string;
    readonly type: string | null;
    readonly reason: string | null;
  }[];
}

export interface ScanReport {
  readonly version: typeof SCAN_VERSION;
  readonly root: FilePath;
  /** How many hand-written files were read. */
  readonly files: number;
  /** How many JavaScript files the tsconfigs include. They are not read. */
  readonly javaScriptFiles: number;
  readonly packages: PackageList;
  readonly suspectedBugs: readonly SuspectedBug[];
  /** The command to start with, `brand --ids`. Null unless it would give an entity its id type. */
  readonly command: string | null;
  readonly protection: Protection;
  /** The highest payoff first. */
  readonly concepts: readonly ScannedConcept[];
  readonly clusters: readonly ScannedCluster[];
  readonly tables: readonly ScannedTable[];
}

export function countFiles(places: readonly Place[]): number {
  return new Set(places.map(({ file }) => file)).size;
}
