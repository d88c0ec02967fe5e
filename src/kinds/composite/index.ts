import type { Kind } from '../kind.js';
import { patternPiece, readPattern } from '../pattern.js';
import { compositeRecipe } from './parts.js';

export const composite: Kind<'composite'> = {
  name: 'composite',
  primitives: ['string'],
  takesPattern: true,
  recipe({ pattern, target }) {
    const read = pattern === undefined ? undefined : readPattern(pattern);
    const recipe = compositeRecipe(read);
    return { ...recipe, pieces: { ...recipe.pieces, ...patternPiece(read, target) } };
  },
};
