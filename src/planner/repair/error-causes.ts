// The compiler's messages name a type, but not the declaration that put it there. So the files with errors are
// checked once more, with a numbered mark on each retyped declaration: `{ mark$7?: never } & UserId`. Marked types
// still accept one another, and the message now says which declaration it is about, even through a computed type.
import type ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { groupBy } from '../../concepts/group-by.js';
import { inOrder, replacement, type FileChange } from '../../edits/changes.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { FilePath } from '../../files/file-path.js';
import type { Project } from '../../project/project.js';
import type { Drafted } from '../draft/index.js';
import { startTrial, type NewError } from '../verify/index.js';

/** The declarations whose new type an error is about. */
export type CauseFinder = (error: NewError) => Slot[];

const MARK = /(?<=\bmark\$)\d+/g;

const marked = (type: string, mark: number): string => `({ mark$${mark}?: never } & ${type})`;

/** A place where the draft writes the type, and the declarations that have the type because of it. */
interface Marking {
  readonly node: ts.Node;
  readonly slots: readonly Slot[];
  mark(edits: readonly TextEdit[], mark: number): TextEdit[];
}

function markingsOf({ migration: { typeModule }, draft: { retyped, casts } }: Drafted): Marking[] {
  const name = new RegExp(`(?<![\\w$.'"])${typeModule.type.replaceAll('$', '\\$')}(?![\\w$.'"])`, 'g');
  const inEdits =
    (isMeant: (edit: TextEdit) => boolean): Marking['mark'] =>
    (edits, mark) =>
      edits.map((edit) =>
        isMeant(edit) ? { ...edit, text: edit.text.replace(name, (type) => marked(type, mark)) } : edit,
      );
  const ofSlot = (slot: Slot): Marking['mark'] => {
    const [start, { end }] = [slot.node.getStart(), slot.node];
    if (slot.typing !== 'written') return inEdits((edit) => start <= edit.start && edit.end <= end);
    return (edits, mark) => {
      const own = edits.find((edit) => edit.start < end && start < edit.end);
      // A larger edit has taken the type away. With no edit at all, it is written as an alias that becomes the brand.
      if (own && (own.start !== start || own.end !== end)) return [...edits];
      const text = marked(own?.text ?? slot.node.getText(), mark);
      return [...edits.filter((edit) => edit !== own), replacement(slot.node, text)];
    };
  };
  return [
    ...retyped.map((slot) => ({ node: slot.node, slots: [slot], mark: ofSlot(slot) })),
    ...casts.map(({ expression, flows }) => ({
      node: expression,
      slots: flows.map(({ to }) => to).filter(({ typing }) => typing === 'inferred'),
      mark: inEdits(({ start, text }) => start === expression.end && text.includes(' as ')),
    })),
  ].filter(({ slots }) => slots.length > 0);
}

function withMarks(
  project: Project,
  unmarked: readonly FileChange[],
  markings: readonly Marking[],
): FileChange[] {
  const byFile = groupBy([...markings.entries()], ([, { node }]) =>
    project.relativePathOf(node.getSourceFile()),
  );
  const changes = new Map(unmarked.map((change) => [change.file, change]));
  for (const [file, inFile] of byFile) {
    const change = changes.get(file) ?? { file, hash: null, edits: [] };
    const edits = inFile.reduce((soFar, [mark, marking]) => marking.mark(soFar, mark), change.edits);
    changes.set(file, { ...change, edits: inOrder(edits) });
  }
  return [...changes.values()];
}

/** A message explains itself in steps, and the deepest step with a mark names the very types that clash. */
function deepestMarks(message: string | ts.DiagnosticMessageChain): number[] {
  const { messageText, next = [] } = typeof message === 'string' ? { messageText: message } : message;
  const deeper = next.flatMap(deepestMarks);
  return deeper.length > 0 ? deeper : (messageText.match(MARK) ?? []).map(Number);
}

/** Only the files of the errors in question are checked, and by the check that found them. */
export function createCauseFinder(
  project: Project,
  drafts: readonly Drafted[],
  asked: readonly NewError[],
): CauseFinder {
  const markings = drafts.flatMap(markingsOf);
  const trial = startTrial(project, withMarks(project, drafts[0]?.draft.changes ?? [], markings));
  const filesAt = (stage: NewError['stage']): FilePath[] =>
    asked.filter((error) => error.stage === stage).map(({ file }) => file);
  const errors = [...trial.likelyErrorsIn(filesAt('quick')), ...trial.newErrorsIn(filesAt('final'))];
  return ({ file, span }) => {
    const marks = errors
      .filter((error) => error.file === file && error.span.pos === span.pos)
      .flatMap(({ diagnostic }) => deepestMarks(diagnostic.messageText));
    return [...new Set(marks.flatMap((mark) => markings[mark]?.slots ?? []))];
  };
}
