import { phraseOf } from '../../concepts/phrases.js';
import { dimensionOf, unitOfName, type Unit } from '../../concepts/units.js';
import { wordsOf } from '../../concepts/words.js';
import type { Kind, TypeOptions } from '../kind.js';
import { boundedRecipe } from '../recipes.js';

export const USUAL_BOUNDS = new Map([
  ['angle', { min: 0, max: 360 }],
  ['latitude', { min: -90, max: 90 }],
  ['longitude', { min: -180, max: 180 }],
  ['percentage', { min: 0, max: 100 }],
  ['probability', { min: 0, max: 1 }],
]);

/** The bounds of an angle show its unit: no turn has more than 2π radians. */
function unitOf({ type, min = -Infinity, max = Infinity }: TypeOptions): Unit | undefined {
  if (wordsOf(type).at(-1) !== 'angle' || !Number.isFinite(max - min)) return undefined;
  return max - min < 7 ? 'radians' : 'degrees';
}

export const number: Kind<'number'> = {
  name: 'number',
  primitives: ['number', 'bigint'],
  readName({ name }) {
    const phrase = phraseOf(name);
    if (!phrase) return undefined;
    const unit = unitOfName(name);
    const isTemperature = phrase.modifiers.some((word) => word.startsWith('temp'));
    const isAngle = phrase.head === 'angle' || (unit && dimensionOf(unit) === 'angle' && !isTemperature);
    return isAngle ? { family: 'angle', type: 'Angle' } : undefined;
  },
  typeWords: new RegExp(`\\b(${[...USUAL_BOUNDS.keys()].join('|')})$`),
  takesBounds: true,
  recipe(options) {
    const { min = -Infinity, max = Infinity } = options;
    const sections = Number.isFinite(max - min) ? ['real', 'cyclic'] : ['real'];
    return { ...boundedRecipe(options, sections), unit: unitOf(options) };
  },
};
