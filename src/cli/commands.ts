import { CONCEPT_KINDS } from '../configs/record.js';

export const BIN = 'primitive-obsession';

export interface Flag {
  readonly summary: string;
  readonly short?: string;
  /** What the help shows for its value. A flag without one is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeats?: true;
}

export interface Command {
  readonly summary: string;
  /** The argument that it takes, and an example. */
  readonly operand?: { readonly label: string; readonly example: string; readonly repeats?: true };
  readonly flags: Readonly<Record<string, Flag>>;
  /** The arguments after the command's name, and what they do. */
  readonly examples: Readonly<Record<string, string>>;
}

export const FORMATS = ['text', 'json', 'markdown', 'sarif', 'html'] as const;
export const STYLES = ['brand', 'class'] as const;

const common = {
  project: { short: 'p', value: 'tsconfig', summary: 'The tsconfig or its folder (default: the nearest)' },
  help: { short: 'h', summary: 'Show this help' },
} satisfies Command['flags'];

const writing = {
  'dry-run': { summary: 'Write nothing; print a patch for git apply' },
  json: { summary: 'Print the result as JSON' },
  all: { summary: 'List every place in the summary' },
} satisfies Command['flags'];

const migrating = {
  depth: { value: 'n', summary: 'Retype only within n calls of a boundary' },
  scope: { value: 'glob', repeats: true, summary: 'Retype declarations only in these files' },
  validate: { summary: 'Parse at the boundaries instead of casting; this can throw at run time' },
  plan: { value: 'file', summary: 'Save the changes for apply or jscodeshift; write no source' },
} satisfies Command['flags'];

const kind: Flag = {
  value: 'kind',
  choices: CONCEPT_KINDS,
  summary: 'The sort of value (default: from the name)',
};
const out: Flag = { value: 'path', summary: "The file, folder or package for the type's module" };

const commands = {
  scan: {
    summary: 'Show suspected bugs, and which concepts hide in strings and numbers',
    flags: {
      format: { value: 'format', choices: FORMATS, summary: 'How to print the report (default: text)' },
      flow: { summary: "Add each concept's flow and steps to the JSON; slower" },
      json: { summary: 'The same as --format json' },
      all: { summary: 'List every bug, concept and cluster' },
      ...common,
    },
    examples: {
      '--all': 'more than fits on one screen',
      '--format html > scan.html': 'pick a depth from a picture of the flow',
      '--format sarif > scan.sarif': 'for code scanning',
    },
  },
  brand: {
    summary: 'Give a concept its own type, and retype the declarations that hold it',
    operand: { label: 'Type', example: 'UserId', repeats: true },
    flags: {
      ids: { summary: 'Take the id of every entity in the data model, in place of a <Type>' },
      names: { value: 'a,b', repeats: true, summary: 'Further names that hold the concept' },
      from: { value: 'seed', repeats: true, summary: 'Start from a declaration: Type.property or file:line' },
      kind,
      ...migrating,
      explain: { value: 'file:line', summary: 'Say why a declaration is or is not retyped; write nothing' },
      out,
      ...writing,
      ...common,
    },
    examples: {
      '--ids': 'every id, from its columns and schemas on',
      'UserId PostId': 'several types in one run',
      'UserId --depth 1': 'only where it enters the system',
      'UserId --names author,sender': 'also under these names',
      'UserId --dry-run > user-id.patch': 'look before you write',
    },
  },
  extract: {
    summary: 'Turn a cluster of utility functions into a type',
    operand: { label: 'Type', example: 'SeriesId' },
    flags: {
      from: { value: 'file', repeats: true, summary: 'Take the functions from this file or folder only' },
      ...migrating,
      out,
      ...writing,
      ...common,
    },
    examples: {
      SeriesId: 'gather its functions from the whole project',
      'SeriesId --from src/utils.ts --depth 1': 'from one file, and retype one step from the boundaries',
      'SeriesId --validate': 'parse at the boundaries, and drop the checks behind them',
    },
  },
  generate: {
    summary: 'Write the module of a new type, with its parsing, equality and order',
    operand: { label: 'Type', example: 'OrderId' },
    flags: {
      kind,
      pattern: { value: 'regex', summary: 'What valid values match; named groups become parts' },
      min: { value: 'number', summary: 'The least valid number' },
      max: { value: 'number', summary: 'The greatest valid number' },
      style: { value: 'style', choices: STYLES, summary: 'The form of the type (default: brand)' },
      out,
      ...writing,
      ...common,
    },
    examples: {
      'OrderId --kind uuid': 'an id that must be a UUID',
      'Angle --min 0 --max 360': 'a bounded number',
      'Duration --out src/time/duration.ts': 'in a file of your choice',
    },
  },
  apply: {
    summary: 'Make the changes of a plan that was saved with --plan',
    operand: { label: 'plan', example: 'plan.json' },
    flags: { ...writing, ...common },
    examples: { 'plan.json': 'make the changes', 'plan.json --dry-run': 'show them as a patch' },
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof commands;
export type FlagName = { [Name in CommandName]: keyof (typeof commands)[Name]['flags'] }[CommandName];

export const COMMANDS: Readonly<Record<CommandName, Command>> = commands;

export function isCommandName(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}
