import { noBrandCast } from './no-brand-cast.js';
import { noMixedIds } from './no-mixed-ids.js';
import { noMixedUnits } from './no-mixed-units.js';
import { noPrimitiveConcept } from './no-primitive-concept.js';
import { noPrimitiveId } from './no-primitive-id.js';
import { noPrimitiveTime } from './no-primitive-time.js';
import { noStringUrl } from './no-string-url.js';
import { noSwappableParameters } from './no-swappable-parameters.js';
import { preferTypeOperations } from './prefer-type-operations.js';
import type { Rule } from './shared/create-rule.js';

export const rules: readonly Rule[] = [
  noBrandCast,
  noMixedIds,
  noMixedUnits,
  noPrimitiveConcept,
  noPrimitiveId,
  noPrimitiveTime,
  noStringUrl,
  noSwappableParameters,
  preferTypeOperations,
];
