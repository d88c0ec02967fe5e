import { noBrandCast } from './no-brand-cast.js';
import { noCompositeString } from './no-composite-string.js';
import { noMixedIds } from './no-mixed-ids.js';
import { noMixedUnits } from './no-mixed-units.js';
import { noPrimitiveConcept } from './no-primitive-concept.js';
import { noPrimitiveId } from './no-primitive-id.js';
import { noPrimitiveTime } from './no-primitive-time.js';
import { noRepeatedValidation } from './no-repeated-validation.js';
import { noStringUrl } from './no-string-url.js';
import { noStringlyErrors } from './no-stringly-errors.js';
import { noSwappableParameters } from './no-swappable-parameters.js';
import { noUrlStringOps } from './no-url-string-ops.js';
import { noUtilityCluster } from './no-utility-cluster.js';
import { preferTypeOperations } from './prefer-type-operations.js';
import type { Rule } from './shared/create-rule.js';

export const rules: readonly Rule[] = [
  noBrandCast,
  noCompositeString,
  noMixedIds,
  noMixedUnits,
  noPrimitiveConcept,
  noPrimitiveId,
  noPrimitiveTime,
  noRepeatedValidation,
  noStringUrl,
  noStringlyErrors,
  noSwappableParameters,
  noUrlStringOps,
  noUtilityCluster,
  preferTypeOperations,
];
