// Import statements as plain data. They are read from text, so that ESLint's tree, the compiler's tree and a file
// that was never parsed all give the same facts.
import type { Range } from './text-edit.js';

export interface ImportedName extends Range {
  /** What the importing file calls it: `b` in `a as b`. */
  readonly local: string;
  /** Whether it has a `type` keyword of its own. */
  readonly isType: boolean;
  /** What the module calls it: `a` in `a as b`. */
  readonly exported: string;
}

/** An `import` statement, or an `export ... from`. */
export interface ImportStatement extends Range {
  readonly specifier: string;
  readonly specifierStart: number;
  /** Whether it is an `import type`. */
  readonly isType: boolean;
  /** Whether it only loads the module: `import './polyfill'`. */
  readonly isBare: boolean;
  readonly defaultName: ImportedName | undefined;
  readonly namespace: ImportedName | undefined;
  readonly braces: Range | undefined;
  /** The names between the braces. */
  readonly names: readonly ImportedName[];
}

export interface FileImports {
  readonly text: string;
  readonly statements: readonly ImportStatement[];
}

const STRING_OR_COMMENT = /(['"])(?:\\.|(?!\1).)*\1|\/\/.*|\/\*[^]*?\*\//g;
const STATEMENT =
  /^(?:import|export)\s*(?<type>type\b\s*(?![\s,$]|from\s*['"]))?(?:(?<first>[\p{ID_Continue}$]+)\b[\s,]*)?(?:(?<star>\*(?:\s*as\s+(?<all>[^\s'"]+))?)|(?<braces>\{[^}]*\}))?\s*(?<from>from\s*)?(?<path>'.*?'|".*?")/du;

function namesIn(braces: string, offset: number): ImportedName[] {
  return [...braces.matchAll(/[^\s,{}](?:[^,{}]*[^\s,{}])?/g)].map(({ 0: written, index }) => {
    const words = written.split(/\s+/);
    const isType = words[0] === 'type' && words.length % 2 === 0;
    const [exported = '', local = ''] = [words[Number(isType)], words.at(-1)];
    return { start: offset + index, end: offset + index + written.length, local, exported, isType };
  });
}

function readStatement(text: string, { start, end }: Range): ImportStatement[] {
  const code = text
    .slice(start, end)
    .replace(STRING_OR_COMMENT, (match, quote) => (quote ? match : ' '.repeat(match.length)));
  const match = STATEMENT.exec(code);
  if (!match?.groups) return [];
  const { type, first, all, braces, from, path = '' } = match.groups;
  const rangeOf = (group: string): Range => {
    const [groupStart = 0, groupEnd = 0] = match.indices?.groups?.[group] ?? [];
    return { start: start + groupStart, end: start + groupEnd };
  };
  return [
    {
      start,
      end,
      specifier: path.slice(1, -1),
      specifierStart: rangeOf('path').start,
      isType: type !== undefined,
      isBare: from === undefined,
      defaultName: first
        ? { ...rangeOf('first'), local: first, exported: 'default', isType: false }
        : undefined,
      namespace: all ? { ...rangeOf('star'), local: all, exported: '*', isType: false } : undefined,
      braces: braces ? rangeOf('braces') : undefined,
      names: braces ? namesIn(braces, rangeOf('braces').start) : [],
    },
  ];
}

/** Reads the statements that a parser found at these places. */
export function readImports(text: string, places: readonly Range[]): FileImports {
  return { text, statements: places.flatMap((place) => readStatement(text, place)) };
}

/** Finds imports without a parser. Good enough to learn a package's habits from, but not to edit by. */
export function skimImports(text: string): FileImports {
  const matches = [...text.matchAll(/^import\b[^'";()=]*['"].*?['"];?/gm)];
  return readImports(
    text,
    matches.map(({ 0: written, index }) => ({ start: index, end: index + written.length })),
  );
}

/** Every name that a statement brings into the file. */
export function bindingsOf({ defaultName, namespace, names }: ImportStatement): ImportedName[] {
  return [defaultName, namespace, ...names].filter((name) => name !== undefined);
}
