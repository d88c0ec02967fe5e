import {
  SubjectError,
  type Absent,
  type StandardSchema,
  type SubjectResult,
} from './outcomes.js';
import { check, type Primitive } from './placeholders.js';

// #kind

// #summary
export class Subject {
  // Not a #field, which consoles hide and deep equality in tests ignores.
  private readonly value: Primitive;

  private constructor(value: Primitive) {
    this.value = value;
    Object.freeze(this);
  }

  /** Throws `SubjectError` if the value is not valid. */
  static readonly parse = (value: unknown): Subject => {
    const checked = check(Subject.is(value) ? value.value : value);
    if (typeof checked === 'object') throw new SubjectError(checked);
    return new Subject(checked);
  };

  /** Like `parse`, but `null` and `undefined` pass through. */
  static readonly parseOptional = <Input>(
    value: Input,
  ): Subject | Absent<Input> => {
    if (value === null || value === undefined) return value as Absent<Input>;
    return Subject.parse(value);
  };

  static readonly safeParse = (value: unknown): SubjectResult<Subject> => {
    const checked = check(Subject.is(value) ? value.value : value);
    if (typeof checked === 'object') return { success: false, issue: checked };
    return { success: true, value: new Subject(checked) };
  };

  static readonly is = (value: unknown): value is Subject => {
    return value instanceof Subject;
  };

  static readonly equals = (left: Optional, right: Optional): boolean => {
    return left?.value === right?.value;
  };

  /** Absent values come last, which is where `sort` puts `undefined`. */
  static readonly compare = (left: Optional, right: Optional): number => {
    if (!left || !right) return Number(!left) - Number(!right);
    return left.value < right.value ? -1 : left.value > right.value ? 1 : 0;
  };

  // #operations

  /** For form and RPC libraries: see https://standardschema.dev. */
  static readonly '~standard': StandardSchema<Subject> = {
    version: 1,
    vendor: 'primitive-obsession',
    validate: (value) => {
      const checked = check(Subject.is(value) ? value.value : value);
      if (typeof checked === 'object') return { issues: [checked] };
      return { value: new Subject(checked) };
    },
  };

  equals(other: Optional): boolean {
    return Subject.equals(this, other);
  }

  // #methods

  // #if numeric
  valueOf(): Primitive {
    return this.value;
  }
  // #end

  toString(): string {
    return this.value;
  }

  toJSON(): Primitive {
    return this.value;
  }
}

type Optional = Subject | null | undefined;
