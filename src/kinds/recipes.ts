// Recipes that several kinds share.
import { UserError } from '../user-error.js';
import type { Recipe, TypeOptions } from './kind.js';
import { patternPiece, readPattern } from './pattern.js';

export function textRecipe({ pattern, target }: TypeOptions, patternFlags: readonly string[] = []): Recipe {
  const read = pattern === undefined ? undefined : readPattern(pattern, patternFlags);
  return {
    primitive: 'string',
    sections: [read ? 'pattern' : 'nonEmpty'],
    pieces: patternPiece(read, target),
  };
}

export function boundedRecipe(
  { type, min = -Infinity, max = Infinity }: TypeOptions,
  sections: readonly string[],
): Recipe {
  if (!(min < max))
    throw new UserError(
      `No range lies between --min ${min} and --max ${max}. Give ${type} a --min below its --max.`,
    );
  const pieces = { 'MIN = 0': `MIN = ${min}`, 'MAX = 1': `MAX = ${max}` };
  return { template: 'number', primitive: 'number', sections, pieces };
}
