/** The part of a standard stream that the commands use. */
export interface Stream {
  write(chunk: string | Uint8Array): unknown;
  readonly isTTY?: boolean | undefined;
  readonly columns?: number | undefined;
}

export interface Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const STYLE_CODES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
};

export type Paint = (style: keyof typeof STYLE_CODES, text: string) => string;

export function paintFor(stream: Stream, env: Terminal['env']): Paint {
  const isForced = env.FORCE_COLOR ? !['0', 'false'].includes(env.FORCE_COLOR) : undefined;
  if (env.NO_COLOR || !(isForced ?? isInteractive(stream, env))) return (_style, text) => text;
  return (style, text) => STYLE_CODES[style].map((code) => `\x1b[${code}m`).join(text);
}

/** Text from a user's files, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, ' ');
}

export interface ProgressLine {
  show(this: void, message: string): void;
  clear(this: void): void;
}

const TICK_MS = 1000;

/** `1:05` */
function clockSince(start: Date): string {
  const seconds = Math.floor((Date.now() - start.getTime()) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** On a terminal, one line that is written over, with a running clock; in a log, a line for each step. */
export function progressOn({ stderr, env }: Terminal): ProgressLine {
  const rewrites = isInteractive(stderr, env) && !env.NO_COLOR;
  const start = new Date();
  let shown: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  const clear = (): void => {
    if (rewrites && shown !== undefined) stderr.write('\r\x1b[K');
    clearTimeout(timer);
    shown = undefined;
  };
  const write = (message: string): void => {
    clear();
    shown = message;
    const timed = `${clockSince(start)} ${printable(message)}`;
    if (rewrites) stderr.write(timed.slice(0, (stderr.columns || 80) - 1));
    else stderr.write(`${isInteractive(stderr, env) ? timed : printable(message)}\n`);
    // Without escape codes a line cannot be written over, so it is repeated, less often.
    if (isInteractive(stderr, env))
      timer = setTimeout(write, rewrites ? TICK_MS : 8 * TICK_MS, message).unref();
  };
  return { show: (message) => void (message !== shown && write(message)), clear };
}

function isInteractive(stream: Stream, env: Terminal['env']): boolean {
  return stream.isTTY === true && env.TERM !== 'dumb';
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
