import type { AddressInfo } from 'node:net';
import { createApp } from './app.js';
import { createServices } from './services.js';

const server = createApp(createServices()).listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
