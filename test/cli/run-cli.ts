import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { perform } from '../../src/cli/jobs.js';
import { main } from '../../src/cli/main.js';
import { FilePath } from '../../src/files/file-path.js';

export const BIN_FILE = path.resolve('dist/cli/bin.js');

/** The smallest library keeps each run quick. */
export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    lib: ['es2015'],
    types: [],
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
  },
  include: ['src'],
});

/** Runs the command line in this process, which has the compiler loaded already. */
export async function runCli(cwd: string, args: string | string[], { env = {}, isTTY = false } = {}) {
  const [out, err]: Buffer[][] = [[], []];
  const stream = (chunks) => ({ isTTY, write: (chunk) => chunks.push(Buffer.from(chunk)) });
  const context = { cwd: FilePath.resolve(cwd), stdout: stream(out), stderr: stream(err), env, perform };
  const exitCode = await main(Array.isArray(args) ? args : args.split(' ').filter(Boolean), context);
  const bytes = Buffer.concat(out!);
  return { exitCode, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err!).toString() };
}

export function git(cwd: string, args: string[], input?: Buffer) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
  return execFileSync('git', args, { cwd, input, env, stdio: 'pipe' });
}
