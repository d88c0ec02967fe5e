import type { Kind } from '../kind.js';
import { boundedRecipe, textRecipe } from '../recipes.js';
import { idTypeOf, isUuid } from './names.js';

export const id: Kind<'id'> = {
  name: 'id',
  primitives: ['string', 'number', 'bigint'],
  readName(declared) {
    const type = isUuid(declared) ? undefined : idTypeOf(declared.name, declared.owner);
    return type === undefined ? undefined : { family: 'id', type };
  },
  typeWords: /\bid$/,
  takesPattern: true,
  hasNoFormat: true,
  takesBounds: true,
  recipe: (options) =>
    options.min === undefined && options.max === undefined
      ? textRecipe(options)
      : boundedRecipe(options, ['integer']),
};
