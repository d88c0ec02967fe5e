import type { Framework } from './framework.js';

export const aws: Framework = {
  name: 'AWS SDK',
  docs: 'https://docs.aws.amazon.com/AWSJavaScriptSDK/v3/latest/',
  packages: [
    '@aws-sdk/s3-request-presigner',
    '@aws-sdk/client-dynamodb',
    '@aws-sdk/lib-dynamodb',
    '@aws-sdk/util-dynamodb',
    'aws-sdk',
  ],
  units: {
    options: [
      { names: 'getSignedUrl', keys: 'expiresIn', unit: 'seconds', source: 'AWS' },
      // A table can call its TTL attribute anything, so only names that leave no doubt count.
      {
        names:
          /^((Put|Update|BatchWrite|TransactWrite)(Items?)?Command|(put|update|batchWrite|transactWrite)(Items?)?)$/,
        keys: /(^|\.)(Item\.|ExpressionAttributeValues\.:)(ttl|time_?to_?live)(\.N)?$/i,
        unit: 'seconds',
        source: 'DynamoDB',
      },
      { names: 'marshall', keys: /^:?(ttl|time_?to_?live)$/i, unit: 'seconds', source: 'DynamoDB' },
    ],
  },
};
