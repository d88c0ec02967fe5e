import type { Framework } from './framework.js';

export const ethereum: Framework = {
  name: 'Ethereum',
  docs: 'https://ethereum.org/developers/docs/blocks/',
  packages: ['ethers', 'viem', 'web3'],
  units: {
    fields: [{ names: 'timestamp', of: /^(latest)?block$/i, unit: 'seconds', source: 'Ethereum' }],
  },
};
