import type { Primitive, SubjectIssue } from './placeholders.js';

export class SubjectError extends Error {
  override readonly name = 'SubjectError';
  readonly issue: SubjectIssue;

  constructor(issue: SubjectIssue) {
    super(issue.message);
    this.issue = issue;
  }
}

export type SubjectResult<Subject> =
  | { readonly success: true; readonly value: Subject }
  | { readonly success: false; readonly issue: SubjectIssue };

export type Absent<Input> =
  | (null extends Input ? null : never)
  | (undefined extends Input ? undefined : never);

export interface StandardSchema<Subject> {
  readonly version: 1;
  readonly vendor: string;
  readonly types?: { readonly input: Primitive; readonly output: Subject };
  readonly validate: (value: unknown) => StandardResult<Subject>;
}

type StandardResult<Subject> =
  | { readonly value: Subject; readonly issues?: undefined }
  | { readonly issues: readonly SubjectIssue[] };
