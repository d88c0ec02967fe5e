import type { Framework } from './framework.js';

export const kafkajs: Framework = {
  name: 'KafkaJS',
  docs: 'https://kafka.js.org/docs/consuming',
  packages: ['kafkajs'],
  boundaries: [{ kind: 'message', isUnnamed: true, values: { '*.message': 'queue message' } }],
};
