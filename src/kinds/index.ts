/** The kinds of type that can be generated and recorded. */
export const CONCEPT_KINDS = [
  'id',
  'uuid',
  'code',
  'composite',
  'number',
  'email',
  'path',
  'duration',
  'instant',
  'url',
  'html',
  'validation-result',
] as const;
export type ConceptKind = (typeof CONCEPT_KINDS)[number];
