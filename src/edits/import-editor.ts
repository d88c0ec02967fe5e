// The one place where imports are added and removed, for the codemods and for the rules' suggestions.
import { groupBy } from '../concepts/group-by.js';
import { oncePer } from '../concepts/memo.js';
import { orderOfLines, orderOfNames, placeLine, type Examples } from './import-order.js';
import { bindingsOf, type FileImports, type ImportedName, type ImportStatement } from './import-syntax.js';
import {
  afterTrailingComment,
  deletion,
  hasBlankLine,
  insertion,
  quoted,
  removeLines,
  type FileStyle,
  type Range,
  type TextEdit,
} from './text-edit.js';

/** What a parser must say about a file for its imports to be edited. */
export interface ImportingFile extends FileImports {
  /** Where the first statement that is not a directive starts, and the comments right above it. */
  readonly codeStart: number;
  readonly commentsAbove: readonly Range[];
  readonly style: Omit<FileStyle, 'indent'>;
  /** Other files of its package, whose habits it follows. */
  readonly examples: Examples;
  /** Under `verbatimModuleSyntax`, `import { type A }` still loads the module at run time. */
  readonly keepsEmptyImports: boolean;
}

export interface NewImport {
  readonly exported: string;
  /** What the file calls it, if not the same. */
  readonly local?: string;
  readonly specifier: string;
  readonly isType: boolean;
}

export interface ImportChanges {
  /** A name that is imported already is left as it is, or made a value if it is now needed as one. */
  readonly add?: readonly NewImport[];
  /** By their names in the file. */
  readonly remove?: readonly string[];
  /** Specifiers of modules that must still be loaded when nothing is imported from them. */
  readonly keepLoading?: readonly string[];
}

/** Comments that belong to the file rather than to its first statement. */
export const FILE_HEADER =
  /^#!|^\/\/\/|copyright|spdx|@?licen[cs]e|@ts-(no)?check|@jsx|@file|@module|@packageDoc|^\/\*\s*eslint(-disable)?\s|biome-ignore-all|-environment|#region/i;
const NEXT_LINE_DIRECTIVES =
  /(?:^[ \t]*\/[/*].*(?:disable-next-line|@ts-expect-error|(?:@ts|biome|prettier)-ignore(?!-)).*\r?\n)+[ \t]*$(?![^])/m;

/** Where a statement starts, with any comment such as `// @ts-expect-error` that must stay right above it. */
function startWithDirectives(text: string, { start }: Range): number {
  const above = text.slice(Math.max(0, start - 1000), start);
  return start - (NEXT_LINE_DIRECTIVES.exec(above)?.[0].length ?? 0);
}

/** Past the header comments, but ahead of the comment that documents the first statement. */
function placeOfFirstImport({ text, codeStart, commentsAbove }: ImportingFile): number {
  let start = codeStart;
  for (const comment of commentsAbove.toReversed()) {
    if (
      hasBlankLine(text.slice(comment.end, start)) ||
      FILE_HEADER.test(text.slice(comment.start, comment.end))
    )
      break;
    start = comment.start;
  }
  return start;
}

/** Whether the package writes `import { type A }` for types alone, and `import { a, type B }` beside values. */
const inlineTypeHabitsOf = oncePer((examples: Examples): { alone: boolean; withValues: boolean } => {
  let [alone, withValues] = [0, 0];
  for (const { statements } of examples) {
    for (const { isType, names, defaultName, specifier } of statements) {
      const hasTwin = (): boolean =>
        statements.some((other) => other.specifier === specifier && !other.isType && other.names.length > 0);
      if (isType && hasTwin()) withValues--;
      else if (isType) alone--;
      else if (!names.some((name) => name.isType)) continue;
      else if (!defaultName && names.every((name) => name.isType)) alone++;
      else withValues++;
    }
  }
  return { alone: alone > 0, withValues: withValues >= 0 };
});

const printName = ({ exported, local = exported }: NewImport, withKeyword: boolean): string =>
  `${withKeyword ? 'type ' : ''}${exported}${local === exported ? '' : ` as ${local}`}`;

/** A whole statement for names from one module. */
export function printStatement(
  keyword: 'import' | 'export',
  names: readonly NewImport[],
  { style, examples, keepsEmptyImports }: ImportingFile,
): NewLine {
  const prefersInline = keyword === 'import' && !keepsEmptyImports && inlineTypeHabitsOf(examples).alone;
  const isType = names.every((name) => name.isType) && !prefersInline;
  const list = names
    .toSorted(orderOfNames([], examples))
    .map((name) => printName(name, name.isType && !isType));
  const [specifier, pad] = [names[0]?.specifier ?? '', style.bracePadding];
  const clause = `${isType ? 'type ' : ''}{${pad}${list.join(', ')}${pad}}`;
  return {
    specifier,
    isType,
    text: `${keyword} ${clause} from ${quoted(specifier, style)}${style.semicolon}`,
  };
}

export interface NewLine {
  readonly specifier: string;
  readonly isType: boolean;
  readonly text: string;
}

export function joinLines(lines: readonly NewLine[], { examples, style }: ImportingFile): string {
  const sorted = lines.toSorted(orderOfLines(examples));
  return sorted.map(({ text }) => text).join(style.lineEnd);
}

/** Adds whole statements among those of a file, each where the order of the others would have it. */
export function addLines(file: ImportingFile, lines: readonly NewLine[]): TextEdit[] {
  const { text, style, examples } = file;
  const placed = lines.map((line) => ({ line, place: placeLine(file, line, examples) }));
  return [...groupBy(placed, ({ place }) => `${place?.side} ${place?.neighbour.start}`).values()].map(
    (group) => {
      const added = joinLines(
        group.map(({ line }) => line),
        file,
      );
      const place = group[0]?.place;
      if (!place) {
        const start = placeOfFirstImport(file);
        const touchesHeader = /\S[ \t]*\r?\n$/.test(text.slice(0, start));
        return insertion(start, (touchesHeader ? style.lineEnd : '') + added + style.lineEnd.repeat(2));
      }
      const end = afterTrailingComment(text, place.neighbour.end);
      const lineEnd = /^\r?\n/.exec(text.slice(end, end + 2))?.[0] ?? style.lineEnd;
      const gap = lineEnd.repeat(place.isApart ? 2 : 1);
      return place.side === 'after'
        ? insertion(end, gap + added)
        : insertion(startWithDirectives(text, place.neighbour), added + gap);
    },
  );
}

function addNames(
  { text, examples }: ImportingFile,
  { names, braces, isType }: ImportStatement,
  kept: readonly ImportedName[],
  added: readonly NewImport[],
): TextEdit[] {
  const gap = /\r?\n[ \t]*$/.exec(text.slice(braces?.start, names[0]?.start))?.[0] ?? ' ';
  const order = orderOfNames(kept, examples);
  return added.toSorted(order).map((wanted) => {
    const name = { ...wanted, isType: wanted.isType && !isType };
    const next = order && kept.find((other) => order(other, name) > 0);
    const written = printName(name, name.isType);
    return next
      ? insertion(next.start, `${written},${gap}`)
      : insertion(kept.at(-1)?.end ?? 0, `,${gap}${written}`);
  });
}

/** Removes names from a statement that keeps at least one. */
function removeNames(statement: ImportStatement, isGone: (name: ImportedName) => boolean): TextEdit[] {
  const { defaultName, namespace, braces, names } = statement;
  const rest = namespace ?? braces;
  if (!bindingsOf(statement).some(isGone)) return [];
  if (defaultName && rest && bindingsOf(statement).slice(1).every(isGone))
    return [deletion(defaultName.end, rest.end)];
  const lastKept = names.findLastIndex((name) => !isGone(name));
  return [
    ...(defaultName && rest && isGone(defaultName) ? [deletion(defaultName.start, rest.start)] : []),
    ...names.flatMap((name, index) => {
      if (!isGone(name)) return [];
      return index > lastKept
        ? deletion(names[index - 1]?.end ?? name.start, name.end)
        : deletion(name.start, names[index + 1]?.start ?? name.end);
    }),
  ];
}

/** Drops the `type` keyword that stands at or after an offset. */
function dropTypeKeyword(text: string, from: number): TextEdit {
  const { 0: keyword = '', index = 0 } = /type\s*/.exec(text.slice(from, from + 200)) ?? {};
  return deletion(from + index, from + index + keyword.length);
}

/** All edits to one file's imports. They come from one call, so that they never overlap. */
export function editImports(file: ImportingFile, changes: ImportChanges): TextEdit[] {
  const { text, statements, examples } = file;
  const mixesTypes = inlineTypeHabitsOf(examples).withValues;
  const removed = new Set(changes.remove);
  const isGone = ({ local }: ImportedName): boolean => removed.has(local);
  const keptIn = ({ names }: ImportStatement): ImportedName[] => names.filter((name) => !isGone(name));
  const edits: TextEdit[] = [];

  const values = new Set(
    changes.add?.flatMap(({ exported, local = exported, isType }) => (isType ? [] : local)),
  );
  const madeValues = new Set<ImportStatement>();
  const missing = (changes.add ?? []).flatMap((wanted): NewImport[] => {
    const isWanted = ({ local }: ImportedName): boolean => local === (wanted.local ?? wanted.exported);
    const statement = statements.find((one) => keptIn(one).some(isWanted));
    const name = statement?.names.find(isWanted);
    if (!statement || !name) return [wanted];
    if (wanted.isType) return [];
    if (name.isType) edits.push(dropTypeKeyword(text, name.start));
    if (!statement.isType || madeValues.has(statement)) return [];
    const others = keptIn(statement).filter(({ local }) => !values.has(local));
    const hasValueImport = statements.some((one) => one.specifier === statement.specifier && !one.isType);
    if (hasValueImport || (others.length > 0 && !mixesTypes)) {
      removed.add(name.local);
      return [{ ...name, specifier: statement.specifier }];
    }
    madeValues.add(statement);
    edits.push(
      dropTypeKeyword(text, statement.start),
      ...others.map(({ start }) => insertion(start, 'type ')),
    );
    return [];
  });

  const statementFor = ({ specifier, isType }: NewImport): ImportStatement | undefined => {
    const open = statements.filter((one) => one.specifier === specifier && keptIn(one).length > 0);
    const alike = open.find((one) => one.isType === isType);
    return alike ?? (isType && mixesTypes ? open[0] : undefined);
  };
  const joining = groupBy(missing, statementFor);
  const apart = missing.filter((name) => !statementFor(name));
  const emptied: ImportStatement[] = [];
  for (const statement of statements) {
    const [bindings, added] = [bindingsOf(statement), joining.get(statement)];
    if (added) edits.push(...addNames(file, statement, keptIn(statement), added));
    if (bindings.length === 0 || !bindings.every(isGone)) edits.push(...removeNames(statement, isGone));
    else if (!changes.keepLoading?.includes(statement.specifier)) emptied.push(statement);
    else edits.push({ start: statement.start, end: statement.specifierStart, text: 'import ' });
  }

  const lines = [...groupBy(apart, (name) => `${mixesTypes || name.isType} ${name.specifier}`).values()].map(
    (names) => printStatement('import', names, file),
  );
  const staying = statements.filter((statement) => !emptied.includes(statement));
  const [replaced, ...ranges] = emptied.map((statement) => ({
    start: startWithDirectives(text, statement),
    end: afterTrailingComment(text, statement.end),
  }));
  if (replaced && staying.length === 0 && lines.length > 0) {
    // The new lines take the place of the old, under the same header.
    return [
      { start: replaced.start, end: replaced.end, text: joinLines(lines, file) },
      ...removeLines(text, ranges),
    ];
  }
  const removals = removeLines(text, replaced ? [replaced, ...ranges] : []);
  return [...edits, ...addLines({ ...file, statements: staying }, lines), ...removals];
}
