export interface SubjectIssue {
  readonly severity: 'warning' | 'error';
  readonly message: string;
  /** Plain data, for JSON. In code, read it through a key. */
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** A fact about an issue, such as its code. Make it once and reuse it. */
export interface SubjectMetadata<Value = unknown> {
  readonly key: string;
  readonly value: Value;
}

/** Makes and reads one sort of metadata. */
export interface SubjectKey<Value> {
  readonly of: <Given extends Value>(value: Given) => SubjectMetadata<Given>;
  readonly read: (issue: SubjectIssue) => Value | undefined;
}

type Facts = readonly SubjectMetadata[];

export class Subject {
  readonly issues: readonly SubjectIssue[];

  private constructor(issues: readonly SubjectIssue[]) {
    this.issues = Object.freeze(issues);
    Object.freeze(this);
  }

  static readonly success: Subject = new Subject([]);

  static readonly warning = (message: string, ...metadata: Facts): Subject => {
    const issue = { severity: 'warning', message, metadata: {} } as const;
    return new Subject([issue]).with(...metadata);
  };

  static readonly error = (message: string, ...metadata: Facts): Subject => {
    const issue = { severity: 'error', message, metadata: {} } as const;
    return new Subject([issue]).with(...metadata);
  };

  static readonly warningWhen = (
    condition: boolean,
    message: string,
    ...metadata: Facts
  ): Subject => {
    return condition ? Subject.warning(message, ...metadata) : Subject.success;
  };

  static readonly errorWhen = (
    condition: boolean,
    message: string,
    ...metadata: Facts
  ): Subject => {
    return condition ? Subject.error(message, ...metadata) : Subject.success;
  };

  /** One flat result, with the issues of all in their order. */
  static readonly aggregate = (...results: readonly Subject[]): Subject => {
    const issues: SubjectIssue[] = [];
    for (const result of results) {
      for (const issue of result.issues) issues.push(issue);
    }
    return new Subject(issues);
  };

  /** Defines a sort of metadata. Its name must be its own. */
  static readonly key = <Value>(name: string): SubjectKey<Value> => ({
    of: (value) => Object.freeze({ key: name, value }),
    read: (issue) => metadataOf(issue, name) as Value | undefined,
  });

  /** The property that an issue is about. */
  static readonly property: SubjectKey<string> = Subject.key('property');

  /** What went wrong, for programs to tell issues apart by. */
  static readonly code: SubjectKey<string> = Subject.key('code');

  /** True if there is no error: warnings do not fail a result. */
  get isValid(): boolean {
    return this.errors.length === 0;
  }

  get errors(): readonly SubjectIssue[] {
    return this.issues.filter((issue) => issue.severity === 'error');
  }

  get warnings(): readonly SubjectIssue[] {
    return this.issues.filter((issue) => issue.severity === 'warning');
  }

  /** A new result whose issues all carry this metadata, over any they had. */
  with(...metadata: Facts): Subject {
    const issues = this.issues.map((issue) => {
      let merged = issue.metadata;
      for (const { key, value } of metadata) {
        merged = { ...merged, [key]: value };
      }
      return Object.freeze({ ...issue, metadata: Object.freeze(merged) });
    });
    return new Subject(issues);
  }

  /** Whether one of its issues carries all of this metadata. */
  has(...metadata: Facts): boolean {
    return this.issues.some((issue) =>
      metadata.every(({ key, value }) => metadataOf(issue, key) === value),
    );
  }

  toString(): string {
    const lines = this.issues.map((it) => `${it.severity}: ${it.message}`);
    return lines.join('\n') || 'success';
  }

  toJSON(): Pick<Subject, 'isValid' | 'issues'> {
    return { isValid: this.isValid, issues: this.issues };
  }
}

function metadataOf(issue: SubjectIssue, name: string): unknown {
  return Object.getOwnPropertyDescriptor(issue.metadata, name)?.value;
}
