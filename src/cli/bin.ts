#!/usr/bin/env node
import { FilePath } from '../files/file-path.js';
import { systemCodeOf } from '../files/system-error.js';
import { main } from './main.js';
import { performInThread } from './thread.js';

const { stdout, stderr, env } = process;

let hasLostOutput = false;
stdout.on('error', (error: Error) => {
  // A reader such as `head` may leave early.
  if (systemCodeOf(error) === 'EPIPE' || hasLostOutput) return;
  hasLostOutput = true;
  stderr.write(`error: Cannot write the output: ${error.message}\n`);
  process.exitCode = 2;
});
stderr.on('error', () => {});

void main(process.argv.slice(2), {
  cwd: FilePath.resolve(),
  stdout,
  stderr,
  env,
  perform: performInThread,
}).then((exitCode) => (process.exitCode ??= exitCode));
