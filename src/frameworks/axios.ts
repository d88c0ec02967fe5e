import type { Framework } from './framework.js';

export const axios: Framework = {
  name: 'axios',
  docs: 'https://axios.rest/',
  packages: ['axios'],
  boundaries: [
    {
      kind: 'json',
      isUnnamed: true,
      values: { 'AxiosResponse.data': 'response body' },
      typeArguments: { 'AxiosResponse<0> AxiosPromise<0> Axios.*<0>': 'response body' },
    },
  ],
  units: { options: [{ names: 'axios create request get delete', keys: 'timeout', unit: 'milliseconds' }] },
};
