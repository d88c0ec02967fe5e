import { BIN, type CommandName, COMMANDS, type Flag } from './commands.js';

const WIDTH = 100;

const EXIT_CODES = `Exit codes:
  0  done
  1  done, with suspected bugs for a person to look at
  2  could not run; nothing was written`;

export function generalHelp(): string {
  const commands = Object.entries(COMMANDS).map(([name, { operand, summary }]): Row => [
    operand ? `${name} <${operand.label}>` : name,
    summary,
  ]);
  return paragraphs([
    'Find domain concepts hiding in strings and numbers, and migrate them to types of their own.',
    `Usage: ${BIN} <command> [options]`,
    `Commands:\n${columns(commands)}`,
    `Options:\n${columns([
      ['-h, --help', "Show this help, or after a command, that command's options"],
      ['-v, --version', 'Show the version'],
    ])}`,
    `Examples:\n${columns([
      [`${BIN} scan`, '# see what to migrate first'],
      [`${BIN} brand UserId --depth 1`, '# brand it where it enters the system'],
      [`${BIN} extract SeriesId`, '# turn its utility functions into a type'],
    ])}`,
    EXIT_CODES,
  ]);
}

export function commandHelp(name: CommandName): string {
  const { summary, operand, flags, examples } = COMMANDS[name];
  const exampleRows = Object.entries(examples).map(([rest, purpose]): Row => [
    `${BIN} ${name} ${rest}`,
    `# ${purpose}`,
  ]);
  return paragraphs([
    `${summary}.`,
    `Usage: ${BIN} ${name}${operand ? ` <${operand.label}>` : ''} [options]`,
    `Options:\n${columns(Object.entries(flags).map(([flagName, flag]) => flagRow(flagName, flag)))}`,
    `Examples:\n${columns(exampleRows)}`,
    EXIT_CODES,
  ]);
}

type Row = readonly [left: string, right: string];

function flagRow(name: string, { short, value, summary, choices, repeats }: Flag): Row {
  return [
    `${short ? `-${short}, ` : '    '}--${name}${value ? ` <${value}>` : ''}`,
    `${summary}${choices ? `: ${choices.join(', ')}` : ''}${repeats ? ' (repeatable)' : ''}`,
  ];
}

function columns(rows: readonly Row[]): string {
  const margin = Math.max(...rows.map(([left]) => left.length)) + 4;
  const fittingLine = new RegExp(`\\S.{0,${WIDTH - margin - 1}}(?= |$)`, 'g');
  return rows
    .map(
      ([left, right]) =>
        `  ${left}`.padEnd(margin) + (right.match(fittingLine) ?? []).join('\n'.padEnd(margin + 1)),
    )
    .join('\n');
}

function paragraphs(texts: readonly string[]): string {
  return `${texts.join('\n\n')}\n`;
}
