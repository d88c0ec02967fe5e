import type { Framework } from './framework.js';
import type { KnownUnit } from './known-units.js';

export const JWT_CLAIMS: KnownUnit = {
  names: 'exp iat nbf',
  reach: 'anywhere',
  unit: 'seconds',
  source: 'JWT',
};

export const jwt: Framework = {
  name: 'JSON Web Tokens',
  docs: 'https://www.rfc-editor.org/rfc/rfc7519#section-4.1',
  packages: ['jsonwebtoken', 'jose', '@nestjs/jwt', '@fastify/jwt'],
  units: {
    arguments: [
      { names: 'setExpirationTime setNotBefore setIssuedAt', positions: [0], unit: 'seconds', source: 'JWT' },
    ],
    options: [
      {
        names: 'sign signAsync verify verifyAsync',
        keys: 'expiresIn notBefore maxAge',
        unit: 'seconds',
        unitOfText: 'milliseconds',
        source: 'JWT',
      },
      {
        names: 'verify verifyAsync jwtVerify',
        keys: 'clockTolerance clockTimestamp maxTokenAge',
        unit: 'seconds',
        source: 'JWT',
      },
    ],
    fields: [JWT_CLAIMS],
  },
};
