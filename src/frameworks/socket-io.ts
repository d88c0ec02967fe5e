import type { Framework } from './framework.js';

export const socketIo: Framework = {
  name: 'Socket.IO',
  docs: 'https://socket.io/docs/v4/listening-to-events/',
  packages: ['socket.io', 'socket.io-client'],
  boundaries: [{ kind: 'message', isUnnamed: true, callbacks: { 'Socket.on Socket.once': 'message' } }],
};
