import type { Kind } from '../kind.js';

export const validationResult: Kind<'validation-result'> = {
  name: 'validation-result',
  primitives: [],
  typeWords: /\bvalidation (.* )?result$/,
  isClass: true,
};
