import type { Framework } from './framework.js';

export const superagent: Framework = {
  name: 'superagent',
  docs: 'https://github.com/forwardemail/superagent',
  packages: ['superagent'],
  boundaries: [{ kind: 'json', isUnnamed: true, values: { 'Response.body': 'response body' } }],
};
