import { readTime } from '../../concepts/time.js';
import type { Kind, TypeOptions } from '../kind.js';

function trustingPieces({ type }: TypeOptions): Record<string, string> {
  const scaled = [
    'count / 1e6',
    'count / 1e3',
    'count * SECOND',
    'count * MINUTE',
    'count * HOUR',
    'count * DAY',
  ];
  return {
    '  fromNanoseconds:':
      '  // These take any number, Infinity included. `parse` is the one that checks.\n  fromNanoseconds:',
    'Subject.parse(count)': `count as ${type}`,
    ...Object.fromEntries(scaled.map((value) => [`Subject.parse(${value})`, `(${value}) as ${type}`])),
  };
}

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
  recipe: (options) => ({ primitive: 'number', pieces: options.trustsCounts ? trustingPieces(options) : {} }),
};
