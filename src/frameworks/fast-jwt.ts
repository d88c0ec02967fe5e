import type { Framework } from './framework.js';

export const fastJwt: Framework = {
  name: 'fast-jwt',
  docs: 'https://github.com/nearform/fast-jwt',
  packages: ['fast-jwt'],
  units: {
    options: [
      {
        names: 'createSigner createVerifier',
        keys: 'expiresIn notBefore maxAge clockTolerance clockTimestamp cacheTTL',
        unit: 'milliseconds',
        source: 'fast-jwt',
      },
    ],
  },
};
