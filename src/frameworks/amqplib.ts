import type { Framework } from './framework.js';

export const amqplib: Framework = {
  name: 'amqplib',
  docs: 'https://github.com/amqp-node/amqplib',
  packages: ['amqplib'],
  boundaries: [{ kind: 'message', isUnnamed: true, values: { 'Message.content': 'queue message' } }],
};
