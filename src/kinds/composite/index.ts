import type { Kind } from '../kind.js';
import { patternPiece, readPattern } from '../pattern.js';
import { compositePieces } from './parts.js';

export const composite: Kind<'composite'> = {
  name: 'composite',
  primitives: ['string'],
  takesPattern: true,
  recipe({ pattern, target }) {
    const read = pattern === undefined ? undefined : readPattern(pattern);
    return { primitive: 'string', pieces: { ...compositePieces(read), ...patternPiece(read, target) } };
  },
};
