import ts from '#typescript';
import { hasModifier, namesIn } from '../../ast/declarations.js';
import { changeToFile, insertion, newFile, type FileChange } from '../../edits/changes.js';
import { indentOf, styleOfFile, styleOfProject, type FileStyle } from '../../edits/file-style.js';
import { addLines, joinLines, type NewLine } from '../../edits/import-editor.js';
import { endOfLine, importingFile } from '../../edits/project-imports.js';
import { restyle } from '../../edits/render/restyle.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { RelativePath } from '../../files/file-path.js';
import { companionDeclaration, entryText, type Companion } from './companion.js';
import { CopiedImports } from './copied-imports.js';
import { excerptOf, rangeWithComments, replaceMention } from './excerpts.js';
import { namesTheType, type Move } from './move.js';
import type { Operation, Scope } from './naming.js';
import { outermost, usesIn, type Piece, type Use } from './pieces.js';
import type { Subject } from './subject.js';

/** All that is decided before any text is written. */
export interface Extraction {
  readonly subject: Subject;
  readonly move: Move;
  readonly operations: readonly Operation[];
  readonly scope: Scope;
  readonly companion: Companion;
}

function renamingsIn({ subject, move, scope }: Extraction, piece: Piece, imports: CopiedImports): TextEdit[] {
  const declaredName = (use: Use): ts.MemberName | undefined => {
    const isHere = use.pieces.some(
      (one) => move.pieces.includes(one) || one.getSourceFile() === subject.existingModule,
    );
    const name = isHere && use.declaration ? ts.getNameOfDeclaration(use.declaration) : undefined;
    return name && ts.isMemberName(name) ? name : undefined;
  };
  const nameFor = (use: Use): string => {
    if (namesTheType(subject, use)) return subject.type;
    const declared = declaredName(use);
    return declared || !use.binding ? scope.ofDeclared(declared as ts.MemberName) : imports.add(use.binding);
  };
  const uses = outermost(
    usesIn(subject.project.checker, piece),
    (use) => !!(use.binding ?? declaredName(use)),
  );
  const mentions = [
    ...uses.map((use) => [use.expression, nameFor(use)] as const),
    ...namesIn(piece).map((name) => [name, scope.ofDeclared(name)] as const),
  ];
  return mentions
    .filter(([node, name]) => node.getText() !== name)
    .map(([node, name]) => replaceMention(node, name));
}

/** `stripInternal` would drop a function that the companion's emitted type still names. Its forward keeps the tag. */
function withoutInternalTag({ subject, operations }: Extraction, piece: Piece): TextEdit[] {
  const strips = subject.project.subprojects.some(({ config }) => config.options.stripInternal);
  if (!strips || !operations.some(({ pieces }) => pieces.includes(piece))) return [];
  const { pos } = rangeWithComments(piece);
  const comments = piece.getSourceFile().text.slice(pos, piece.getStart());
  return [...comments.matchAll(/@internal\b/g)].map(({ index }) => ({
    start: pos + index,
    end: pos + index + 2,
    text: 'I',
  }));
}

/** Pieces that stood on neighbouring lines still do. */
function movedText(extraction: Extraction, shared: ReadonlySet<Piece>, imports: CopiedImports): string {
  const { pieces } = extraction.move;
  return pieces
    .map((piece, index) => {
      const previous = pieces[index - 1];
      const gap =
        previous?.end === piece.pos && previous.parent === piece.parent
          ? piece.getSourceFile().text.slice(endOfLine(previous), rangeWithComments(piece).pos)
          : '\n\n';
      const edits = [...renamingsIn(extraction, piece, imports), ...withoutInternalTag(extraction, piece)];
      const text = excerptOf(piece, edits, shared.has(piece));
      return (index === 0 ? '' : gap.split('\n').length > 2 ? '\n\n' : '\n') + text;
    })
    .join('');
}

function addedEntries(
  { companion }: Extraction,
  literal: ts.ObjectLiteralExpression,
  style: FileStyle,
): TextEdit {
  const last = literal.properties.at(-1);
  const gap = last && literal.getText().includes('\n') ? style.lineEnd + indentOf(last) : ' ';
  const entries = companion.entries.map((entry) => gap + entryText(entry)).join(',');
  return last ? insertion(last.end, `,${entries}`) : insertion(literal.getStart() + 1, entries + gap);
}

interface Sections {
  readonly imports: readonly NewLine[];
  readonly declaration: string;
  readonly code: string;
}

function editsToExistingModule(
  extraction: Extraction,
  existingModule: ts.SourceFile,
  { imports, declaration, code }: Sections,
  style: FileStyle,
): TextEdit[] {
  const { companion, namesakes } = extraction.subject;
  const blank = style.lineEnd.repeat(2);
  const edits = addLines(importingFile(extraction.subject.project, existingModule), imports);

  const declared = [namesakes.brand, ...namesakes.aliases].find(
    (alias) => alias?.getSourceFile() === existingModule,
  );
  const statement = companion && ts.findAncestor(companion, ts.isVariableStatement);
  for (const node of [declared, statement]) {
    if (node && !hasModifier(node, ts.SyntaxKind.ExportKeyword))
      edits.push(insertion(node.getStart(), 'export '));
  }
  if (companion && statement) {
    const before = code ? [insertion(rangeWithComments(statement).pos, code + blank)] : [];
    return [...before, ...edits, addedEntries(extraction, companion, style)];
  }
  const added = [declared ? '' : declaration, code].filter(Boolean).join(blank);
  return [
    ...edits,
    insertion(existingModule.text.trimEnd().length, (existingModule.text.trim() ? blank : '') + added),
  ];
}

/**
 * Writes the type's module. A new type starts as a plain alias, so that the move compiles by itself; the migration
 * then turns the alias into the brand. `shared` are the helpers that their old files still need.
 */
export function moduleChange(extraction: Extraction, shared: ReadonlySet<Piece>): FileChange {
  const { subject, scope, companion, operations } = extraction;
  const { project, existingModule, type, primitive } = subject;
  const [model] = existingModule ? [existingModule] : subject.sources;
  const style = model ? styleOfFile(project, model) : styleOfProject(project);
  const copied = new CopiedImports(subject, scope, style);
  const generated = subject.companion
    ? ''
    : restyle(`${companion.functions}\n${companionDeclaration(subject, companion, operations)}`, style);
  const code = [movedText(extraction, shared, copied), generated.trimEnd()].filter(Boolean).join('\n\n');
  const sections: Sections = {
    imports: copied.lines(),
    declaration: `export type ${type} = ${primitive}${style.semicolon}`,
    code: code.replace(/\r?\n/g, style.lineEnd),
  };

  const file = RelativePath.between(project.root, subject.module);
  if (existingModule)
    return changeToFile(
      file,
      existingModule.text,
      editsToExistingModule(extraction, existingModule, sections, style),
    );
  const empty = ts.createSourceFile(subject.module, '', ts.ScriptTarget.Latest);
  const imports = joinLines(sections.imports, importingFile(project, empty));
  const parts = [imports, sections.declaration, sections.code].filter(Boolean);
  return newFile(file, parts.join(style.lineEnd.repeat(2)) + style.lineEnd);
}
