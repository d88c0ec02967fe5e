import type { BoundaryKind } from '../../frameworks/framework.js';

/** A way by which values come into the project. */
export interface Boundary {
  readonly kind: BoundaryKind;
  /** A short noun phrase, such as "Express route parameter". */
  readonly description: string;
}

export interface Origin {
  readonly boundary: Boundary;
  /**
   * Whether all that the value holds came from outside too, as with a request body.
   * Otherwise only its type did, and it may hold the project's own values, as a framework's context does.
   */
  readonly isData: boolean;
}

export const dataFrom = (boundary: Boundary | undefined): Origin | undefined =>
  boundary && { boundary, isData: true };
