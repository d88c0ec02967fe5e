import type { Framework } from './framework.js';

export const oauth: Framework = {
  name: 'OAuth 2.0',
  docs: 'https://www.rfc-editor.org/rfc/rfc6749#section-5.1',
  packages: [],
  units: {
    fields: [
      { names: 'expires_in', reach: 'anywhere', unit: 'seconds', source: 'OAuth 2.0' },
      {
        names: 'expiresIn',
        reach: 'anywhere',
        of: /(token|grant|oauth)s?(response|result|set|data)?$/i,
        unit: 'seconds',
        source: 'OAuth 2.0',
      },
    ],
  },
};
