import { readFileSync } from 'node:fs';
import { explainSystemError } from '../files/system-error.js';
import { UserError } from '../user-error.js';
import { parseArguments } from './arguments.js';
import { BIN } from './commands.js';
import type { Context, ExitCode } from './context.js';
import { commandHelp, generalHelp } from './help.js';
import { paintFor, printable } from './terminal.js';

export async function main(args: readonly string[], context: Context): Promise<ExitCode> {
  try {
    return await run(args, context);
  } catch (error) {
    const { stderr, env } = context;
    const wantsStack = env.DEBUG?.includes(BIN) && error instanceof Error;
    const message = (wantsStack && error.stack) || describe(error);
    stderr.write(`${paintFor(stderr, env)('red', 'error:')} ${printable(message)}\n`);
    return 2;
  }
}

async function run(args: readonly string[], context: Context): Promise<ExitCode> {
  const parsed = parseArguments(args);
  switch (parsed.wants) {
    case 'help':
      context.stdout.write(parsed.command ? commandHelp(parsed.command) : generalHelp());
      return 0;
    case 'version':
      context.stdout.write(`${version()}\n`);
      return 0;
    case 'run':
      if (parsed.command === 'scan')
        return (await import('./scan/index.js')).runScan(parsed, context, version());
      return (await import('./change-command.js')).runChange(parsed, context);
  }
}

function version(): string {
  const manifest = readFileSync(`${__dirname}/../../package.json`, 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function describe(error: unknown): string {
  const file = error instanceof Error && 'path' in error ? String(error.path) : 'a file';
  const explained = explainSystemError(error, `Cannot use ${file}`);
  if (explained instanceof UserError) return explained.message;
  return (
    `${String(error)}\nThis is a fault in ${BIN} ${version()}, not in your project. ` +
    `To report it, run again with DEBUG=${BIN} for the details.`
  );
}
