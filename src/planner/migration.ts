import type ts from '#typescript';
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import type { MigratedConcept } from '../analysis/propagation/concept.js';
import type { Edges } from '../analysis/propagation/depth.js';
import type { Reason } from '../analysis/propagation/reason.js';
import type { RecordedConcept } from '../configs/record.js';
import type { Project } from '../project/project.js';
import type { Draft } from './draft/index.js';
import type { Rewriter } from './draft/rewriter.js';
import type { Finding, Plan } from './plan/index.js';
import type { BrandRequest } from './request.js';
import type { TypeModule } from './type-module/index.js';

/** All that stays the same while a migration is being planned. */
export interface Migration {
  readonly project: Project;
  readonly graph: FlowGraph;
  readonly edges: Edges;
  readonly request: BrandRequest;
  readonly concept: MigratedConcept;
  readonly recorded: RecordedConcept;
  readonly typeModule: TypeModule;
  readonly seeds: readonly Slot[];
  /** The seeds that `--from` names. Every step includes them. */
  readonly chosenSeeds: ReadonlySet<Slot>;
  /** Values that a column or schema, typed in this run, requires to have the type. */
  readonly expected?: readonly Slot[];
  /** For the columns and schema fields that could not be typed beforehand, so that no flow types them after all. */
  readonly reasonToLeaveSource?: (slot: Slot) => Reason | undefined;
  /** Whether a declaration is a column or a schema field that the run counts by itself. */
  readonly isCountedElsewhere?: (declaration: ts.Node) => boolean;
  readonly rewriter?: Rewriter;
  /** For a type that comes with all of its operations: its module, or the part to append to one that declares it. */
  readonly renderOperations?: (isAppended: boolean) => string;
  /** For a kind that finds suspected bugs of its own sort, such as mixed units. */
  readonly findBugs?: () => readonly Finding[];
  readonly notes?: readonly string[];
  /** For a kind with more to report than the planner knows of. By default, `planOf`. */
  readonly planOf?: (draft: Draft) => Plan;
  /** For a concept whose `read` does not call every such name `named`, as with a duration in seconds. */
  readonly isNamedForConcept?: (slot: Slot) => boolean;
}

/** What the compiler has said about earlier drafts. */
export interface RepairState {
  readonly heldBack: Map<Slot, string>;
  /** Declarations that another type of the same run wants too. */
  readonly contested: Map<Slot, Reason>;
  /** Set where a later run has only guesses to add to an earlier one's work. */
  isLeftAlone: boolean;
  /** Primitives outside any declaration that become the type, as in `id is string`. */
  readonly writtenTypes: Set<ts.TypeNode>;
  /** Plain declarations that must have the type because a signature matches them with one that has it. */
  readonly counterparts: Set<Slot>;
  readonly uncastable: Set<ts.Node>;
  readonly unparsable: Set<ts.Node>;
  /** Planned casts, and casts already written, whose operand turns out to have the type. */
  readonly needless: Set<ts.Node>;
  /** Casts that only looked needless. */
  readonly needed: Set<ts.Node>;
  /** Values that must have the type though the flow graph did not foresee it, with the properties that seem to ask for it. */
  readonly demands: Map<ts.Expression, { readonly slot: Slot; readonly causes: readonly Slot[] }>;
  /** The demands that were made before a declaration was held back, which may have been their only cause. */
  readonly doubtedDemands: Map<ts.Expression, 'doubted' | 'withdrawn'>;
  /** Where the compiler refused one brand for another. */
  readonly clashes: Map<ts.Node, Finding>;
  /** Where errors were that nothing could mend. */
  readonly faulty: Set<ts.Node>;
  /** For each error, the slots that were held back for it in each round, until it went away. */
  readonly suspects: Map<ts.Node, { readonly rounds: Slot[][]; isClosed: boolean }>;
  /** Declarations that would infer the brand but also hold other values, so they get their old type written out. */
  readonly annotated: Set<ts.Node>;
}

export const noRepairs = (): RepairState => ({
  heldBack: new Map(),
  contested: new Map(),
  isLeftAlone: false,
  writtenTypes: new Set(),
  counterparts: new Set(),
  uncastable: new Set(),
  unparsable: new Set(),
  needless: new Set(),
  needed: new Set(),
  demands: new Map(),
  doubtedDemands: new Map(),
  clashes: new Map(),
  faulty: new Set(),
  suspects: new Map(),
  annotated: new Set(),
});

/** One type's share of a run. */
export interface Attempt {
  readonly migration: Migration;
  readonly repairState: RepairState;
}
