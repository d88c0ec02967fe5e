import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { RECORD_FILE } from '../../configs/record.js';
import { applyEdits, hashOf, type FileChange } from '../../edits/changes.js';
import { confine } from '../../files/confinement.js';
import { FilePath } from '../../files/file-path.js';
import { readVersionedJson } from '../../files/json-file.js';
import {
  count,
  filledText,
  listOf,
  objectWith,
  oneOf,
  optional,
  satisfying,
  text,
  type Shape,
} from '../../files/json-shape.js';
import { readText } from '../../files/source-text.js';
import { explainSystemError } from '../../files/system-error.js';
import { UserError } from '../../user-error.js';
import { PLAN_VERSION, type Plan, type Report } from './index.js';

interface SavedChange extends FileChange {
  /** The hash of the text after the edits, by which a plan that has been applied is recognised. */
  readonly resultHash?: string;
}

export interface SavedPlan extends Plan {
  readonly changes: readonly SavedChange[];
}

const placeFields = { file: text, line: count, column: count, name: text };
const places = listOf(objectWith(placeFields));
const explainedPlaces = listOf(objectWith({ ...placeFields, reason: text }));
const findings = listOf(
  objectWith({ ...placeFields, message: text, path: places, cause: optional(text), wayOut: optional(text) }),
);
const countedPlaces = listOf(objectWith({ ...placeFields, count }));
const shareFields = { places: count, checked: count };

const reportFields: Record<keyof Report, Shape> = {
  retyped: places,
  casts: explainedPlaces,
  castsRemoved: places,
  conversions: optional(explainedPlaces),
  callsRewritten: optional(count),
  heldBack: explainedPlaces,
  causes: optional(listOf(objectWith({ cause: text, wayOut: text, places: explainedPlaces }))),
  notMoved: optional(explainedPlaces),
  suspectedBugs: findings,
  publicApi: places,
  canThrow: explainedPlaces,
  canChange: optional(explainedPlaces),
  uncheckedFiles: listOf(text),
  notes: listOf(text),
  packages: optional(
    objectWith({
      isWorkspace: satisfying('true or false', (value) => typeof value === 'boolean'),
      loaded: listOf(objectWith({ name: text, folder: text })),
      skipped: listOf(objectWith({ name: text, folder: text, reason: text })),
    }),
  ),
  progress: optional(
    objectWith({ branded: count, total: count, declarations: optional(count), next: optional(text) }),
  ),
  protection: optional(
    objectWith({
      ...shareFields,
      before: objectWith(shareFields),
      unchecked: countedPlaces,
      anySources: countedPlaces,
    }),
  ),
  types: optional(listOf(objectWith({ type: text, module: text, retyped: count, heldBack: count }))),
  commands: optional(listOf(text)),
  explanations: optional(findings),
};

const planShape = objectWith({
  version: satisfying(String(PLAN_VERSION), (value) => value === PLAN_VERSION),
  command: oneOf(['brand', 'extract', 'generate']),
  type: filledText,
  module: filledText,
  changes: listOf(
    objectWith({
      file: filledText,
      hash: satisfying('a string or null', (value) => value === null || typeof value === 'string'),
      resultHash: optional(filledText),
      edits: listOf(objectWith({ start: count, end: count, text })),
    }),
  ),
  report: objectWith(reportFields),
});

/** Keeps `--plan package.json` and the like from destroying a file. */
export function refuseToOverwriteWithPlan(file: FilePath): void {
  if (/\.[cm]?[jt]sx?$/.test(file) || file.endsWith(`/${RECORD_FILE}`)) {
    throw new UserError(`A plan cannot be saved as ${file}. Choose a name such as plan.json.`);
  }
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || (!stats.isDirectory() && stats.size === 0)) return;
  // Only the start is looked at, so that a plan which a full disk cut short can be replaced.
  if (stats.isFile() && /^\s*\{\s*"version": ?\d+,\s*"command"/.test(readText(file))) return;
  throw new UserError(`${file} exists and is not a plan. Give --plan another name.`);
}

/** The plan must fit the files, as `writesOf` checks. */
export function savePlan(file: FilePath, plan: Plan, root: FilePath): void {
  const changes = plan.changes.map(({ edits, ...change }): SavedChange => {
    const original = change.hash === null ? '' : readText(FilePath.resolve(root, change.file));
    return { ...change, resultHash: hashOf(applyEdits(original, edits)), edits };
  });
  const { version, command, type, module, report } = plan;
  try {
    mkdirSync(FilePath.resolve(file, '..'), { recursive: true });
    writeFileSync(
      file,
      `${JSON.stringify({ version, command, type, module, changes, report }, undefined, 2)}\n`,
    );
  } catch (error) {
    throw explainSystemError(error, `Cannot write ${file}`);
  }
}

export function readPlan(file: FilePath): SavedPlan {
  const content = readVersionedJson(file, PLAN_VERSION);
  const problem = planShape(content, '');
  if (problem)
    throw new UserError(`${file} is not a valid plan: ${problem} Save one with brand or extract --plan.`);
  return content as SavedPlan;
}

export function isApplied({ changes }: SavedPlan, root: FilePath): boolean {
  return changes.every(({ file, resultHash }) => {
    const target = confine(root, file);
    return existsSync(target) && statSync(target).isFile() && hashOf(readText(target)) === resultHash;
  });
}
