import { parseArgs } from 'node:util';
import { didYouMean } from '../concepts/did-you-mean.js';
import { UserError } from '../user-error.js';
import { BIN, type CommandName, COMMANDS, type Flag, type FlagName, isCommandName } from './commands.js';

export interface Invocation {
  readonly command: CommandName;
  /** Empty for a command that takes none. */
  readonly operand: string;
  /** All of them, for a command that takes several. */
  readonly operands: readonly string[];
  /** The values of each flag that was given; none for a switch. */
  readonly flags: Readonly<Partial<Record<FlagName, readonly string[]>>>;
}

export type Arguments =
  | ({ readonly wants: 'run' } & Invocation)
  | { readonly wants: 'help'; readonly command: CommandName | undefined }
  | { readonly wants: 'version' };

interface GivenFlag {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string | undefined;
  readonly inlineValue?: boolean | undefined;
}

const COMMAND_NAMES = Object.keys(COMMANDS).filter(isCommandName);

/** Every command's flags, so that a flag may stand before its command. A name means one sort of flag throughout. */
const OPTIONS = Object.fromEntries(
  Object.values(COMMANDS)
    .flatMap(({ flags }) => Object.entries(flags))
    .map(
      ([name, { value, short }]) =>
        [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const,
    ),
);

const CONFLICTS: readonly (readonly [FlagName, FlagName])[] = [
  ['plan', 'dry-run'],
  ['json', 'format'],
];

export function parseArguments(args: readonly string[]): Arguments {
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === 'option');
  const has = (...names: string[]): boolean => given.some(({ name }) => names.includes(name));
  const asksForHelp = positionals[0] === 'help';
  const [word, ...operands] = positionals.slice(asksForHelp ? 1 : 0);

  if (word === undefined) {
    if (has('version', 'v', 'V')) return { wants: 'version' };
    if (asksForHelp || has('help') || given.length === 0) return { wants: 'help', command: undefined };
    const suggestion = didYouMean(given[0]?.rawName ?? '', ['--help', '--version']);
    throw new UserError(`Name a command: ${COMMAND_NAMES.join(', ')}.${suggestion}`);
  }
  if (!isCommandName(word)) {
    const suggestion = didYouMean(word, COMMAND_NAMES) || ` The commands are ${COMMAND_NAMES.join(', ')}.`;
    throw new UserError(`There is no command "${word}".${suggestion}`);
  }
  if (asksForHelp || has('help')) return { wants: 'help', command: word };
  const flags = flagsOf(word, given);
  return { wants: 'run', command: word, flags, operand: operandOf(word, operands, flags), operands };
}

function flagsOf(command: CommandName, given: readonly GivenFlag[]): Invocation['flags'] {
  const known = COMMANDS[command].flags;
  const flags: Record<string, string[]> = {};
  for (const token of given) {
    const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
    if (!flag) throw unknownFlag(command, token);
    const values = (flags[token.name] ??= []);
    if (values.length > 0 && !flag.repeats) throw new UserError(`--${token.name} is given twice. Keep one.`);
    values.push(...valuesOf(flag, token));
  }
  const conflict = CONFLICTS.find((pair) => pair.every((name) => name in flags));
  if (conflict) throw new UserError(`--${conflict.join(' and --')} cannot be used together. Keep one.`);
  return flags;
}

function unknownFlag(command: CommandName, { name, rawName }: GivenFlag): UserError {
  const own = Object.keys(COMMANDS[command].flags).map((flag) => `--${flag}`);
  const owners = COMMAND_NAMES.filter((other) => Object.hasOwn(COMMANDS[other].flags, name));
  const completion = name.length > 1 ? own.find((flag) => flag.startsWith(rawName)) : undefined;
  const advice =
    owners.length > 0
      ? ` It belongs to ${owners.join(', ')}.`
      : didYouMean(rawName, own) || (completion ? ` Did you mean ${completion}?` : '');
  return new UserError(`${command} has no option ${rawName}.${advice} See ${BIN} ${command} --help.`);
}

function valuesOf(flag: Flag, { name, value, inlineValue }: GivenFlag): string[] {
  if (!flag.value) {
    if (value === undefined) return [];
    throw new UserError(`--${name} takes no value. Give it alone, or leave it out.`);
  }
  if (!value?.trim() || (!inlineValue && /^-(-|[a-z]$)/.test(value))) {
    throw new UserError(`--${name} needs a value: --${name} <${flag.choices?.join('|') ?? flag.value}>`);
  }
  if (flag.choices && !flag.choices.includes(value)) {
    const suggestion = didYouMean(value, flag.choices);
    throw new UserError(`--${name} must be one of ${flag.choices.join(', ')}, not "${value}".${suggestion}`);
  }
  return [value];
}

function operandOf(command: CommandName, operands: readonly string[], flags: Invocation['flags']): string {
  const { operand } = COMMANDS[command];
  // What a shell makes of an unquoted glob is no type name.
  const extra = operand?.repeats
    ? operands.slice(1).find((one) => /[./\\]/.test(one))
    : operands[operand ? 1 : 0];
  if (extra !== undefined) {
    let advice = operand
      ? `Give one <${operand.label}> at a time.`
      : `To choose a project: ${BIN} ${command} -p ${extra}`;
    if (flags.scope)
      advice = "Put the glob of --scope in quotes, so that the shell leaves it alone: --scope 'src/**'";
    throw new UserError(`${command} does not expect "${extra}". ${advice}`);
  }
  if (flags.ids && operands.length > 0)
    throw new UserError(`--ids takes every id, so it cannot be used with ${operands[0]}. Keep one.`);
  if (operand && operands.length === 0 && !flags.ids) {
    throw new UserError(
      `${command} needs a <${operand.label}>, for example: ${BIN} ${command} ${operand.example}`,
    );
  }
  return operands[0] ?? '';
}
