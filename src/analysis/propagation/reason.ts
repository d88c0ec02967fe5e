/** Why a declaration keeps its primitive, and what the user can do about it. */
export interface Reason {
  /** About one declaration: "it is the unchecked input of isUserId". */
  readonly text: string;
  /** What declarations with different texts have in common: "it is a validator's input". By default, the text. */
  readonly cause?: string | undefined;
  /** A whole sentence. */
  readonly wayOut: string;
}

/** Declarations that are held back for the same error are reported together. */
export function wouldNotCompile(text: string): Reason {
  return { text, wayOut: 'Change the code at the error so that it accepts the type, and run again.' };
}
