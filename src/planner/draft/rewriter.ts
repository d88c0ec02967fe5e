import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import type { Wrapping } from '../../edits/expression-edits.js';
import type { NewError } from '../verify/index.js';
import type { DraftEdits } from './draft-edits.js';
import type { Draft } from './index.js';

/** A draft before its edits are written, with the slots whose values have the type afterwards. */
export interface Outline extends Omit<Draft, 'changes' | 'clashes'> {
  readonly typed: ReadonlySet<Slot>;
  /** Declarations that get the type that they infer today written out. */
  readonly annotated: readonly ts.Node[];
}

export interface Rewrite {
  /** The text to put around expressions, the outline's casts included. */
  readonly wrappings: readonly Wrapping[];
  /** Whether it changes something even where the outline does not. */
  readonly hasWork: boolean;
}

/** The part of a migration that changes code as well as types, for a type such as `Duration`. */
export interface Rewriter {
  /** The type's declaration with its companion. */
  renderModule(): string;
  /** How many declarations it means to convert, besides those that the planner retypes. */
  readonly candidateCount: number;
  rewrite(outline: Outline, draftEdits: DraftEdits): Rewrite;
  /** Learns from the errors that its own edits caused, and returns the others. */
  repairOwnErrors(errors: readonly NewError[]): readonly NewError[];
}
