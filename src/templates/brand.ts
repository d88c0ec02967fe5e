import {
  SubjectError,
  type Absent,
  type StandardSchema,
  type SubjectResult,
} from './outcomes.js';
import { check, type Primitive } from './placeholders.js';

// #if type
// #summary
export type Subject = Primitive & {
  readonly __brand: { readonly Subject: true };
};
// #end

// #kind

export const Subject = {
  /** Throws `SubjectError` if the value is not valid. */
  parse: (value: unknown): Subject => {
    const checked = check(value);
    if (typeof checked === 'object') throw new SubjectError(checked);
    return checked as Subject;
  },

  /** Like `parse`, but `null` and `undefined` pass through. */
  parseOptional: <Input>(value: Input): Subject | Absent<Input> => {
    if (value === null || value === undefined) return value as Absent<Input>;
    return Subject.parse(value);
  },

  safeParse: (value: unknown): SubjectResult<Subject> => {
    const checked = check(value);
    if (typeof checked === 'object') return { success: false, issue: checked };
    return { success: true, value: checked as Subject };
  },

  /** Whether the value is valid and already in its canonical form. */
  is: (value: unknown): value is Subject => Object.is(check(value), value),

  equals: (left: Subject, right: Subject): boolean => left === right,

  compare: (left: Subject, right: Subject): number => {
    return left < right ? -1 : left > right ? 1 : 0;
  },

  // #operations

  /** For form and RPC libraries: see https://standardschema.dev. */
  '~standard': {
    version: 1,
    vendor: 'primitive-obsession',
    validate: (value) => {
      const checked = check(value);
      if (typeof checked === 'object') return { issues: [checked] };
      return { value: checked as Subject };
    },
  } as StandardSchema<Subject>,
} as const;
