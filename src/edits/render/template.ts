import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import { applyEdits } from '../changes.js';
import type { TextEdit } from '../text-edit.js';

/** The same way leads there from `src/` and from `dist/`. */
const SOURCES = FilePath.resolve(__dirname, '../../../src');

export const parseCode = (code: string): ts.SourceFile =>
  ts.createSourceFile('template.ts', code, ts.ScriptTarget.Latest, true);

/** Applies the edit, if any, that each node of the code asks for. An edited node's children are skipped. */
export function rewrite(code: string, editOf: (node: ts.Node) => TextEdit | undefined): string {
  const edits: TextEdit[] = [];
  walk(parseCode(code), (node) => {
    const edit = editOf(node);
    if (edit) edits.push(edit);
    return !edit;
  });
  return applyEdits(code, edits);
}

/** A template without its imports, and with only those sections from `// #if name` to `// #end` that are named. */
export function readTemplate(name: string, sections: readonly string[] = []): string {
  const open: boolean[] = [];
  const lines = readText(FilePath.resolve(SOURCES, `${name}.ts`))
    .split(/\r?\n/)
    .filter((line) => {
      const section = /^\s*\/\/ #if (\w+)$/.exec(line)?.[1];
      if (section) open.push(sections.includes(section));
      else if (line.trim() === '// #end') open.pop();
      else return open.every(Boolean);
      return false;
    });
  return lines.join('\n').replace(/^import [^;]+;\n|^\/\/ prettier-ignore\n/gm, '');
}

/** Replaces pieces of a template in one pass, so that nothing in a new piece is replaced in its turn. */
export function fillIn(code: string, pieces: Readonly<Record<string, string>>): string {
  const keys = Object.keys(pieces).map((key) => key.replace(/[^\w\s]/g, '\\$&'));
  return keys.length === 0
    ? code
    : code.replace(new RegExp(keys.join('|'), 'g'), (key) => pieces[key] ?? key);
}
