import { applyEdits, hashOf, type FileChange } from '../../edits/changes.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { hasRawBytes, readText } from '../../files/source-text.js';
import { locateProject } from '../../project/project-root.js';
import { loadProject, type Project } from '../../project/project.js';
import type { Plan } from '../plan/index.js';
import type { GenerateRequest } from '../request.js';
import { startTrial, type NewError } from '../verify/index.js';
import { editsBetween } from './edits-between.js';
import { formatTexts, type Formatted } from './format-texts.js';
import type { Texts } from './formatter.js';
import { moveSuppressions, rewrapsSuppressedLine } from './suppressions.js';

type Request = Pick<GenerateRequest, 'cwd' | 'project' | 'onProgress'>;

/** A plan's changes as whole texts. */
interface PlannedTexts {
  readonly root: FilePath;
  readonly changes: readonly FileChange[];
  readonly originals: Texts;
  readonly planned: Texts;
}

const UNUSED_EXPECT_ERROR = 2578;

function textsOf(root: FilePath, changes: readonly FileChange[]): PlannedTexts {
  const originals = new Map<FilePath, string>();
  const planned = new Map<FilePath, string>();
  for (const change of changes) {
    const file = FilePath.resolve(root, change.file);
    const original = change.hash === null ? undefined : readText(file);
    // A file that was edited during planning is refused later, with the reason.
    if (original !== undefined && hashOf(original) !== change.hash) continue;
    const text = applyEdits(original ?? '', change.edits);
    // Formatters read only UTF-8, and would destroy the bytes of a legacy code page.
    if (hasRawBytes(text)) continue;
    if (original !== undefined) originals.set(file, original);
    planned.set(file, text);
  }
  return { root, changes, originals, planned };
}

function changesTo(texts: Texts, { root, changes, originals, planned }: PlannedTexts): FileChange[] {
  return changes.map((change) => {
    const file = FilePath.resolve(root, change.file);
    const text = texts.get(file);
    if (text === undefined || text === planned.get(file)) return change;
    return { ...change, edits: editsBetween(originals.get(file) ?? '', text) };
  });
}

function errorLinesOf(file: FilePath, errors: readonly NewError[]): number[] {
  return errors
    .filter((error) => error.file === file && error.diagnostic.code !== UNUSED_EXPECT_ERROR)
    .flatMap(({ diagnostic: { file, start = 0 } }) => file?.getLineAndCharacterOfPosition(start).line ?? []);
}

/**
 * Wrapping a line can take an error out from under its `@ts-expect-error`. The comment then follows the error.
 * Where that is not enough, as for two errors that were on one line, the file stays unformatted: it must compile.
 */
async function keepCompiling(
  formatted: Formatted,
  plan: PlannedTexts,
  load: () => Project,
): Promise<Formatted> {
  const { root, originals, planned } = plan;
  const texts = new Map(formatted.texts);
  const textOf = (file: FilePath): string => texts.get(file) ?? '';
  const rewrapped = [...planned].flatMap(([file, text]) =>
    rewrapsSuppressedLine(text, textOf(file)) ? file : [],
  );
  if (rewrapped.length === 0) return formatted;

  const project = load();
  const errorsIn = (files: Iterable<FilePath>): NewError[] =>
    startTrial(project, changesTo(texts, plan)).newErrorsIn(files);
  const errors = errorsIn(rewrapped);
  if (errors.length === 0) return formatted;

  const moved = new Map(
    errors.map(({ file }) => [file, moveSuppressions(textOf(file), errorLinesOf(file, errors))]),
  );
  for (const [file, text] of (await formatTexts(root, originals, moved)).texts) texts.set(file, text);
  const notes = [...formatted.notes];
  for (const file of new Set(errorsIn(moved.keys()).map((error) => error.file))) {
    texts.delete(file);
    notes.push(
      `${RelativePath.between(root, file)} was not formatted, because that would move an error away from its @ts-expect-error or @ts-ignore. Format it, and move the comment.`,
    );
  }
  return { texts, notes };
}

/** The plan with its texts as the project's own formatters would leave them. Nothing in the project is written. */
export async function formatPlan(plan: Plan, request: Request): Promise<Plan> {
  if (plan.changes.length === 0) return plan;
  request.onProgress?.('Formatting the changes');
  const planned = textsOf(locateProject(request).root, plan.changes);
  const formatted = await formatTexts(planned.root, planned.originals, planned.planned);
  // The planner may have changed packages beyond those that the request chose.
  const load = (): Project => loadProject({ ...request, loadsAllConnected: true });
  const { texts, notes } = await keepCompiling(formatted, planned, load);
  const report = { ...plan.report, notes: [...plan.report.notes, ...notes] };
  return { ...plan, changes: changesTo(texts, planned), report };
}
