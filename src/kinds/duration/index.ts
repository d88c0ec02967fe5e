import { readTime } from '../../concepts/time.js';
import type { Kind } from '../kind.js';
import { trustingPieces } from './trusting.js';

const COUNTS = [
  'count',
  'count / 1e6',
  'count / 1e3',
  ...['SECOND', 'MINUTE', 'HOUR', 'DAY'].map((unit) => `times(count, ${unit})`),
];

export const duration: Kind<'duration'> = {
  name: 'duration',
  primitives: ['number', 'bigint'],
  soleType: 'Duration',
  readName(declared) {
    const time = readTime(declared);
    return time?.kind === 'duration' ? { family: 'duration', type: 'Duration', unit: time.unit } : undefined;
  },
  typeWords: /\bduration$/,
  changesCode: true,
  recipe: (options) => ({
    primitive: 'number',
    pieces: options.trustsCounts ? trustingPieces(options.type, 'fromNanoseconds', COUNTS) : {},
  }),
};
