import type { Framework } from './framework.js';

export const bullmq: Framework = {
  name: 'BullMQ and Bull',
  docs: 'https://docs.bullmq.io/guide/jobs/job-data',
  packages: ['bullmq', 'bull'],
  boundaries: [
    {
      kind: 'message',
      isUnnamed: true,
      values: { 'Job.data': 'queue message' },
      typeArguments: { 'Job<0> Worker<0>': 'queue message' },
    },
  ],
};
