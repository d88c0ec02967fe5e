import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type {
  BrandRequest,
  ExtractRequest,
  GenerateRequest,
  Request,
  MigrationRequest,
} from '../planner/request.js';
import { typeNameProblem } from '../concepts/type-name.js';
import { isPattern } from '../configs/record-file.js';
import { CONCEPT_KINDS } from '../configs/record.js';
import { realPathOf } from '../files/confinement.js';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import type { Invocation } from './arguments.js';
import { type FlagName, STYLES } from './commands.js';

type Flags = Invocation['flags'];

export function brandRequest(invocation: Invocation, cwd: FilePath): BrandRequest {
  const { flags } = invocation;
  const [explain] = flags.explain ?? [];
  if (explain !== undefined && !/.:\d+$/.test(explain)) {
    throw new UserError(`--explain needs a file and a line, such as src/users.ts:12, not "${explain}".`);
  }
  const types = [...new Set(invocation.operands)];
  const ofOneType = (['names', 'from', 'kind'] as const).find((name) => flags[name]);
  if (ofOneType && types.length !== 1)
    throw new UserError(
      `--${ofOneType} is about one type. Run brand for that type alone, or put its names in primitive-obsession.json.`,
    );
  return {
    ...migrationRequest(flags.ids ? { ...invocation, operand: 'Ids' } : invocation, cwd),
    ...(flags.ids ? { ids: true } : types.length > 1 && { types }),
    names: flags.names?.flatMap(commaSeparated),
    from: flags.from,
    kind: choiceOf(flags.kind, CONCEPT_KINDS),
    explain,
  };
}

export function extractRequest(invocation: Invocation, cwd: FilePath): ExtractRequest {
  const from = invocation.flags.from?.map((given) => realPathOf(FilePath.resolve(cwd, given)));
  const missing = from?.find((file) => !existsSync(file));
  if (missing) throw new UserError(`There is no file ${missing}. Check the path given to --from.`);
  return { ...migrationRequest(invocation, cwd), from };
}

export function generateRequest(invocation: Invocation, cwd: FilePath): GenerateRequest {
  const { flags } = invocation;
  const [pattern] = flags.pattern ?? [];
  if (pattern !== undefined && !isPattern(pattern)) {
    throw new UserError(
      `--pattern must be a valid regular expression, such as '[A-Z]{3}', not "${pattern}".`,
    );
  }
  return {
    ...baseRequest(invocation, cwd),
    kind: choiceOf(flags.kind, CONCEPT_KINDS),
    style: choiceOf(flags.style, STYLES),
    pattern,
    min: numberOf(flags, 'min'),
    max: numberOf(flags, 'max'),
  };
}

/** With links followed, as the project's root has them. */
export function fileOf(values: readonly string[] | undefined, cwd: FilePath): FilePath | undefined {
  return values && realPathOf(FilePath.resolve(cwd, ...values));
}

export function choiceOf<Choice extends string>(
  values: readonly string[] | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  return choices.find((choice) => choice === values?.[0]);
}

function baseRequest({ operand: type, flags }: Invocation, cwd: FilePath): Request {
  const problem = typeNameProblem(type);
  if (problem) throw new UserError(problem);
  const out = fileOf(flags.out, cwd);
  const isFolder = out && (existsSync(out) ? statSync(out).isDirectory() : path.extname(out) === '');
  if (out && !isFolder && !/\.([cm]?ts|tsx)$/.test(out)) {
    throw new UserError(
      `--out must name a TypeScript file, such as src/ids.ts, or a folder, not "${flags.out?.[0]}".`,
    );
  }
  return { type, cwd, project: fileOf(flags.project, cwd), out };
}

function migrationRequest(invocation: Invocation, cwd: FilePath): MigrationRequest {
  const { flags } = invocation;
  const [depth] = flags.depth ?? [];
  if (depth !== undefined && !/^\d+$/.test(depth)) {
    throw new UserError(
      `--depth must be a whole number, such as 1, not "${depth}". Leave it out for no limit.`,
    );
  }
  return {
    ...baseRequest(invocation, cwd),
    depth: numberOf(flags, 'depth'),
    scope: flags.scope,
    validate: flags.validate && true,
  };
}

function numberOf(flags: Flags, name: FlagName): number | undefined {
  const [given] = flags[name] ?? [];
  if (given === undefined) return undefined;
  if (Number.isFinite(Number(given))) return Number(given);
  throw new UserError(`--${name} must be a number, such as 0 or -1.5, not "${given}".`);
}

function commaSeparated(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}
