import type { Kind } from '../kind.js';
import { isGeneralUrlType, isHttpUrlName, isUrlOfOtherProtocol } from './names.js';

export const url: Kind<'url'> = {
  name: 'url',
  primitives: ['string'],
  soleType: 'HttpUrl',
  isNarrower: (type) => !isGeneralUrlType(type),
  readName: ({ name, owner }) =>
    isHttpUrlName(name) && !isUrlOfOtherProtocol(name, owner)
      ? { family: 'url', type: 'HttpUrl' }
      : undefined,
  typeWords: /\buri$/,
  recipe: ({ declaresUrl }) => ({ primitive: 'string', sections: declaresUrl ? ['declareUrl'] : [] }),
  usesUrlClass: true,
  // `parse` would add a slash to `https://a.example`.
  exactParsers: { parse: 'parseVerbatim', parseOptional: 'parseOptionalVerbatim' },
  changesCode: true,
};
