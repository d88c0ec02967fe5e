import { noPrimitiveConcept } from './no-primitive-concept.js';
import { noPrimitiveId } from './no-primitive-id.js';
import { noPrimitiveTime } from './no-primitive-time.js';
import { noStringUrl } from './no-string-url.js';
import { noSwappableParameters } from './no-swappable-parameters.js';
import type { Rule } from './shared/create-rule.js';

export const rules: readonly Rule[] = [
  noPrimitiveConcept,
  noPrimitiveId,
  noPrimitiveTime,
  noStringUrl,
  noSwappableParameters,
];
