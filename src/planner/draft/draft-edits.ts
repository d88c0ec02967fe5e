import type ts from '#typescript';
import type { TextEdit } from '../../edits/text-edit.js';

/** The edits of a draft, gathered by file. Each method takes any node of the file. */
export interface DraftEdits {
  readonly edits: ReadonlyMap<ts.SourceFile, readonly TextEdit[]>;
  /** The files that call the type's companion. */
  readonly valueUsers: ReadonlySet<ts.SourceFile>;
  add(at: ts.Node, edits: readonly TextEdit[]): void;
  /** For edits that several declarations ask for alike. */
  addOnce(at: ts.Node, edits: readonly TextEdit[]): void;
  useAsValue(at: ts.Node): void;
  /** Whether a node's text is already replaced or removed. */
  covers(node: ts.Node): boolean;
}

/** The types of one run share `edits`. */
export function createDraftEdits(edits: Map<ts.SourceFile, TextEdit[]>): DraftEdits {
  const valueUsers = new Set<ts.SourceFile>();
  const editsAt = (at: ts.Node): TextEdit[] => edits.get(at.getSourceFile()) ?? [];
  const add = (at: ts.Node, added: readonly TextEdit[]): void =>
    void edits.set(at.getSourceFile(), editsAt(at).concat(added));
  return {
    edits,
    valueUsers,
    add,
    addOnce: (at, added) =>
      add(
        at,
        added.filter(
          (edit) => !editsAt(at).some(({ start, text }) => start === edit.start && text === edit.text),
        ),
      ),
    useAsValue: (at) => void valueUsers.add(at.getSourceFile()),
    covers(node) {
      const nodeStart = node.getStart();
      return editsAt(node).some(({ start, end }) => start <= nodeStart && node.end <= end);
    },
  };
}
