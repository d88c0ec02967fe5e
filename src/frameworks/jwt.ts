import type { Framework } from './framework.js';
import type { KnownUnit } from './known-units.js';

export const JWT_CLAIMS: KnownUnit = { names: 'exp iat nbf', unit: 'seconds', source: 'JWT' };

export const jwt: Framework = {
  name: 'JSON Web Tokens',
  docs: 'https://www.rfc-editor.org/rfc/rfc7519#section-4.1',
  packages: ['jsonwebtoken', 'jose', '@nestjs/jwt'],
  units: {
    arguments: [{ names: 'setExpirationTime setNotBefore', positions: [0], unit: 'seconds', source: 'JWT' }],
    options: [
      {
        names: 'sign signAsync verify',
        of: /^(jwt|jsonwebtoken|jwtService|jose)$/i,
        keys: 'expiresIn notBefore clockTolerance',
        unit: 'seconds',
        source: 'JWT',
      },
    ],
    fields: [JWT_CLAIMS],
  },
};
