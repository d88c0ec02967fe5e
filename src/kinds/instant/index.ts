import { readTime } from '../../concepts/time.js';
import type { Kind } from '../kind.js';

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
  recipe({ duration: { type, specifier } = { type: 'Duration', specifier: './duration.js' } }) {
    const header = `import { ${type} } from ${JSON.stringify(specifier)};`;
    return { primitive: 'number', pieces: { Span: type }, header };
  },
};
