import type { Framework } from './framework.js';
import { GLOBAL } from './known-units.js';

export const aws: Framework = {
  name: 'AWS SDK',
  docs: 'https://docs.aws.amazon.com/AWSJavaScriptSDK/v3/latest/',
  packages: ['@aws-sdk/s3-request-presigner'],
  units: {
    options: [{ names: 'getSignedUrl', of: GLOBAL, keys: 'expiresIn', unit: 'seconds', source: 'AWS' }],
  },
};
