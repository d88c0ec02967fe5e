import { readTime } from '../../concepts/time.js';
import { trustingPieces } from '../duration/trusting.js';
import type { Kind } from '../kind.js';

const COUNTS = ['count', 'thousandfold(count)', 'date.getTime()'];
const BESIDE_IT = { type: 'Duration', specifier: './duration.js' };

export const instant: Kind<'instant'> = {
  name: 'instant',
  primitives: ['number', 'bigint'],
  soleType: 'Instant',
  readName(declared) {
    const time = readTime(declared);
    return time?.kind === 'instant' ? { family: 'instant', type: 'Instant', unit: time.unit } : undefined;
  },
  typeWords: /\binstant$/,
  changesCode: true,
  recipe({ type, trustsCounts, duration = trustsCounts ? undefined : BESIDE_IT }) {
    const pieces = trustsCounts ? trustingPieces(type, 'fromEpochMilliseconds', COUNTS) : {};
    if (!duration) return { primitive: 'number', pieces };
    const header = `import { ${duration.type} } from ${JSON.stringify(duration.specifier)};`;
    return { primitive: 'number', sections: ['span'], pieces: { ...pieces, Span: duration.type }, header };
  },
};
