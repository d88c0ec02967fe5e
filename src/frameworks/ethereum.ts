import type { Framework } from './framework.js';

export const ethereum: Framework = {
  name: 'Ethereum',
  docs: 'https://ethereum.org/developers/docs/blocks/',
  packages: ['ethers', 'viem', 'web3', 'web3-types', '@ethersproject/abstract-provider'],
  units: {
    fields: [{ names: 'timestamp', of: /Block/, unit: 'seconds', source: 'Ethereum' }],
  },
};
