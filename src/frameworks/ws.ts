import type { Framework } from './framework.js';

export const ws: Framework = {
  name: 'ws',
  docs: 'https://github.com/websockets/ws',
  packages: ['ws'],
  boundaries: [
    {
      kind: 'message',
      isUnnamed: true,
      values: { 'MessageEvent.data': 'message' },
      callbacks: { 'WebSocket.on WebSocket.once': 'message' },
    },
  ],
};
