import { isUtf8 } from 'node:buffer';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { closestTo } from '../concepts/did-you-mean.js';
import { applyEdits, type FileChange } from '../edits/changes.js';
import { FilePath } from '../files/file-path.js';
import { BUSY } from '../files/lock.js';
import { pause } from '../files/pause.js';
import { decode, encode } from '../files/source-text.js';
import { UserError } from '../user-error.js';
import { BIN, COMMANDS } from './commands.js';
import { summaryOf, type Result } from './summary.js';
import { paintFor } from './terminal.js';

type Codemod = 'brand' | 'extract';
type Options = Readonly<Record<string, unknown>>;

/** jscodeshift's description of a file. */
interface FileInfo {
  readonly path: FilePath;
  readonly source: string;
}

/** jscodeshift writes bytes as readily as a string. Undefined skips the file. */
export type Transform = (file: FileInfo, api: unknown, options: Options) => string | Buffer | undefined;

/** By real path. */
type Changes = ReadonlyMap<FilePath, FileChange>;

const HANDLED_HERE = new Set(['type', 'plan', 'project']);
const PRINTING = new Set(['dry-run', 'explain', 'json']);
const WAITS_FOR_OTHER_WORKER = 600;

/**
 * jscodeshift's workers write file by file, which cannot be all or nothing. So the first file that a worker
 * gets runs the command for the whole project, and each file then gives jscodeshift its new text to count.
 * The command runs as a process of its own, out of reach of jscodeshift's Babel hook and heap limit.
 */
export function createTransform(codemod: Codemod): Transform {
  const runs = new Map<string, Changes>();
  return ({ path, source }, _api, options) => {
    const file = FilePath.resolve(realpathSync(path));
    if (path.split(/[\\/]/).includes('node_modules')) return undefined;
    const key = JSON.stringify(options);
    if (!runs.has(key)) {
      // A failure is reported for the first file only.
      runs.set(key, new Map());
      runs.set(key, migrate(codemod, options, file));
    }
    const change = runs.get(key)?.get(file);
    const bytes = change && newBytes(file, change, options);
    if (!bytes) return source;
    // The file may have been read after it was changed. As bytes, it still counts as changed.
    return isUtf8(bytes) && bytes.toString() !== source ? bytes.toString() : bytes;
  };
}

function newBytes(file: FilePath, change: FileChange, options: Options): Buffer | undefined {
  if (!options.dry) {
    const wasChangedInThisRun = statSync(file).mtimeMs >= performance.timeOrigin;
    return wasChangedInThisRun ? readFileSync(file) : undefined;
  }
  const source = decode(readFileSync(file), file);
  return encode(applyEdits(source.text, change.edits), source);
}

function migrate(codemod: Codemod, options: Options, first: FilePath): Changes {
  const [project = projectOf(first)] = wordsOf(options.project);
  const args = [
    ...commandFor(codemod, options),
    ...(project ? [`--project=${project}`] : []),
    ...(options.dry ? ['--dry-run'] : []),
    '--json',
  ];
  const result = runCommand(args);
  if (result.report.suspectedBugs.length > 0 && options.runInBand) process.exitCode = 1;
  if (!options.silent) {
    const paint = paintFor(process.stdout, process.env);
    process.stdout.write(summaryOf(result, { cwd: FilePath.resolve(), paint, showsAll: 'all' in options }));
  }
  const existing = result.changes.filter(({ hash }) => hash !== null);
  return new Map(
    existing.map((change) => [FilePath.resolve(realpathSync(`${result.root}/${change.file}`)), change]),
  );
}

function commandFor(codemod: Codemod, options: Options): string[] {
  const flags = flagsFor(codemod, options);
  if ('plan' in options) {
    const [plan] = wordsOf(options.plan);
    if (!plan) throw refusal('--plan needs a value: --plan=<file>');
    return ['apply', FilePath.resolve(plan), ...flags];
  }
  const types = wordsOf(options.type).flatMap((list) => list.split(','));
  if ((types.length > 0 || options.ids) && options.runInBand) return [codemod, ...types, ...flags];
  const name = types[0] ?? COMMANDS[codemod].operand?.example;
  throw refusal(
    `This transform plans once for the whole project. Either pass --type=${name} --run-in-band, or save a plan ` +
      `with "npx ${BIN} ${codemod} ${name} --plan plan.json" and pass --plan=plan.json.`,
  );
}

/** jscodeshift accepts any option, so one that would be ignored in silence is refused here. */
function flagsFor(codemod: Codemod, options: Options): string[] {
  const { flags } = COMMANDS[codemod];
  return Object.entries(options).flatMap(([name, option]) => {
    if (HANDLED_HERE.has(name)) return [];
    if (PRINTING.has(name))
      throw refusal(`--${name} is for "npx ${BIN} ${codemod}". Here, use --dry --print.`);
    const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
    if (!flag) {
      const meant = closestTo(name, [...Object.keys(flags), ...HANDLED_HERE]);
      if (meant) throw refusal(`There is no option --${name}. Did you mean --${meant}?`);
      return [];
    }
    if (!flag.value) return option === false ? [] : [`--${name}`];
    const values = wordsOf(option);
    return (values.length > 0 ? values : ['']).map((value) => `--${name}=${value}`);
  });
}

/** jscodeshift parses a custom option as JSON where it can, and makes a list of one that is repeated. */
function wordsOf(option: unknown): string[] {
  return [option]
    .flat()
    .flatMap((value) => (typeof value === 'string' || typeof value === 'number' ? String(value) : []));
}

/** The project that the files are in, which need not be where jscodeshift is run. */
function projectOf(file: FilePath): FilePath | undefined {
  const candidates: FilePath[] = [];
  for (let folder = file; folder !== FilePath.resolve(folder, '..');) {
    folder = FilePath.resolve(folder, '..');
    if (existsSync(`${folder}/tsconfig.json`)) candidates.push(folder);
  }
  const isTop = (folder: FilePath): boolean =>
    folder === FilePath.resolve() || existsSync(`${folder}/package.json`);
  return candidates.find(isTop) ?? candidates[0];
}

function runCommand(args: readonly string[]): Result {
  const showsProgress = args[0] !== 'apply';
  for (let waits = 0; ; waits++) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [`${__dirname}/bin.js`, ...args], {
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', showsProgress ? 'inherit' : 'pipe'],
    });
    const said = showsProgress ? '' : stderr;
    if ((status === 0 || status === 1) && stdout) {
      process.stderr.write(said);
      return JSON.parse(stdout) as Result;
    }
    if (!said.includes(BUSY) || waits === WAITS_FOR_OTHER_WORKER) {
      throw refusal(
        said.replace(/^error: /m, '').trim() || `${BIN} could not run; the reason is given above.`,
      );
    }
    pause();
  }
}

function refusal(message: string): UserError {
  // jscodeshift prints an error's stack, and exits 0 after one unless it has --fail-on-error.
  process.exitCode = 2;
  return Object.assign(new UserError(message), { stack: '' });
}
