// How one file names another in an import: the way that its package's other imports do.
import { existsSync } from 'node:fs';
import { oncePer, oncePerPair } from '../concepts/memo.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { EXTENSION, wildcardIn, type PathPattern } from '../project/path-patterns.js';

/** An import that the project has. */
export interface KnownImport {
  readonly file: FilePath;
  readonly specifier: string;
}

export interface PathQuestion {
  readonly importer: FilePath;
  readonly target: FilePath;
  /** The folders of their packages. */
  readonly importerFolder: FilePath;
  readonly targetFolder: FilePath;
  /** Whether Node's rules for ES modules apply to the importer, or may. */
  readonly needsExtension: boolean;
  readonly patterns: readonly PathPattern[];
  /** The imports of the importer itself, and those of the project or as much of it as was read. */
  readonly ownImports: readonly KnownImport[];
  readonly otherImports: readonly KnownImport[];
  /** Whether a package's entry file exports what is wanted, or can be made to. */
  canExport(entry: FilePath): boolean;
}

export interface ImportPath {
  readonly specifier: string;
  /** The package's entry file that the specifier names, where it does not name the target itself. */
  readonly entry?: FilePath;
}

type Ending = 'none' | 'js' | 'ts';

/** An import with the pattern that it uses (none if it is relative) and where it leads. */
interface Example extends KnownImport {
  readonly pattern: PathPattern | undefined;
  readonly target: FilePath;
  readonly distance: number;
  readonly ending: Ending;
}

/** 0 within the importer's folder, 1 for `../`, and 2 for anything further. */
function distanceBetween(file: FilePath, target: FilePath): number {
  const folder = FilePath.parent(file);
  return FilePath.isWithin(target, folder) ? 0 : FilePath.isWithin(target, FilePath.parent(folder)) ? 1 : 2;
}

const NOT_TYPESCRIPT = /\.(json|s?css|less|svg|png|jpe?g|vue|svelte|mdx?|[cm][jt]s)$|\?/;

function exampleOf({ file, specifier }: KnownImport, patterns: readonly PathPattern[]): Example[] {
  const isRelative = specifier.startsWith('.');
  const pattern = isRelative
    ? undefined
    : patterns.find(
        (one) =>
          wildcardIn(specifier, one.specifier) !== undefined &&
          // Under `baseUrl`, only the folder on disk tells `lib/db` from a package.
          (one.specifier !== '*' || existsSync(one.target.replace('*', () => specifier.split('/')[0] ?? ''))),
      );
  if ((!isRelative && !pattern) || NOT_TYPESCRIPT.test(specifier)) return [];
  const target = pattern
    ? FilePath.resolve(pattern.target.replace('*', () => wildcardIn(specifier, pattern.specifier) ?? ''))
    : FilePath.resolve(FilePath.parent(file), specifier);
  const ending = /\.jsx?$/.test(specifier) ? 'js' : /\.tsx?$/.test(specifier) ? 'ts' : 'none';
  if (ending === 'js' && existsSync(target)) return [];
  return [{ file, specifier, pattern, target, ending, distance: distanceBetween(file, target) }];
}

/** The most specific first, as the compiler tries them. */
const inOrderOfMatching = oncePer((patterns: readonly PathPattern[]) =>
  patterns.toSorted(
    (a, b) => b.specifier.replace(/\*.*/, '').length - a.specifier.replace(/\*.*/, '').length,
  ),
);

const otherExamplesOf = oncePer((patterns: readonly PathPattern[], imports: readonly KnownImport[]) =>
  imports.flatMap((known) => exampleOf(known, inOrderOfMatching(patterns))),
);

const examplesWithin = oncePerPair((examples: readonly Example[], folder: FilePath) =>
  examples.filter(({ file }) => FilePath.isWithin(file, folder)),
);

/** The examples from the nearest outwards: the file's, those under its top folder (`src`, `scripts`), its package's. */
function examplesFor({
  importer,
  importerFolder,
  patterns,
  ownImports,
  otherImports,
}: PathQuestion): Example[][] {
  const [top = ''] = RelativePath.between(importerFolder, FilePath.parent(importer)).split('/');
  const within = (folder: FilePath): Example[] =>
    examplesWithin(otherExamplesOf(patterns, otherImports), folder);
  return [
    ownImports.flatMap((known) => exampleOf(known, inOrderOfMatching(patterns))),
    within(FilePath.resolve(importerFolder, top)),
    within(importerFolder),
  ];
}

/** The choice with the most votes in the first list of examples that votes for any. */
function mostUsed<Choice>(
  choices: readonly Choice[],
  lists: readonly (readonly Example[])[],
  isVote: (example: Example, choice: Choice) => boolean,
): Choice | undefined {
  for (const examples of lists) {
    const votes = choices.map((choice) => examples.filter((example) => isVote(example, choice)).length);
    if (votes.some(Boolean)) return choices[votes.indexOf(Math.max(...votes))];
  }
  return undefined;
}

const uses = (example: Example, pattern: PathPattern | undefined): boolean =>
  example.pattern?.specifier === pattern?.specifier;

function endingFor(question: PathQuestion, pattern: PathPattern | undefined, lists: Example[][]): Ending {
  const [own = [], near = [], all = []] = lists.map((examples) =>
    examples.filter(
      ({ pattern: used }) => !used || (used.specifier.endsWith('*') && used.extension !== 'none'),
    ),
  );
  const needsOne = question.needsExtension || pattern?.extension === 'required';
  const alike = (examples: Example[]): Example[] => examples.filter((example) => uses(example, pattern));
  const others = [alike(near), own, near, alike(all), all];
  const isVote = (example: Example, ending: Ending): boolean => example.ending === ending;
  return (
    mostUsed<Ending>(['js', 'ts', 'none'], [alike(own)], isVote) ??
    mostUsed<Ending>(needsOne ? ['js', 'ts'] : ['none', 'js', 'ts'], others, isVote) ??
    (needsOne ? 'js' : 'none')
  );
}

function withEnding(stem: string, target: FilePath, ending: Ending): string {
  const [extension = '', declaration, format = ''] = /(\.d)?\.([cm]?)tsx?$/.exec(target) ?? [];
  if (ending === 'ts' && !declaration) return stem + extension;
  return ending === 'none' && !format ? stem.replace(/\/index$/, '') : `${stem}.${format}js`;
}

/** An alias is used if the imports that it could spell, over a like distance, use it more than a relative path. */
function chooseAlias(
  { importer, target }: PathQuestion,
  aliases: readonly PathPattern[],
  lists: Example[][],
): PathPattern | undefined {
  const distance = distanceBetween(importer, target);
  const comparable = [
    ...lists.map((examples) => examples.filter((example) => example.distance === distance)),
    ...(distance === 0 ? [] : lists.map((examples) => examples.filter((example) => example.distance > 0))),
  ];
  return aliases.find((alias) =>
    mostUsed([alias, undefined], comparable, (example, choice) =>
      choice
        ? uses(example, alias)
        : !example.pattern && wildcardIn(example.target.replace(EXTENSION, ''), alias.target) !== undefined,
    ),
  );
}

/** Undefined if there is no way: a relative path never leads into another package. */
export function chooseSpecifier(question: PathQuestion): ImportPath | undefined {
  const { importer, target, targetFolder, patterns } = question;
  const stem = target.replace(EXTENSION, '');
  const lists = examplesFor(question);
  const present = lists[0]?.find((one) =>
    [stem, stem.replace(/\/index$/, '')].includes(one.target.replace(EXTENSION, '')),
  );
  if (present) return { specifier: present.specifier };
  const direct = patterns
    .filter((pattern) =>
      [stem, stem.replace(/\/index$/, '')].some((one) => wildcardIn(one, pattern.target) !== undefined),
    )
    .sort((a, b) => b.target.length - a.target.length);
  const spell = (pattern: PathPattern | undefined): { specifier: string } => {
    const relative = RelativePath.between(FilePath.parent(importer), FilePath.resolve(stem));
    const written = pattern
      ? pattern.specifier.replace('*', () => wildcardIn(stem, pattern.target) ?? '')
      : relative.replace(/^(?!\.\.\/)/, './');
    const isComplete = pattern && (pattern.extension === 'none' || !pattern.specifier.endsWith('*'));
    return {
      specifier: isComplete ? written : withEnding(written, target, endingFor(question, pattern, lists)),
    };
  };
  if (targetFolder === question.importerFolder) return spell(chooseAlias(question, direct, lists));

  const entries = new Map<PathPattern, FilePath>();
  for (const pattern of patterns.filter((one) => !one.specifier.includes('*') && !direct.includes(one))) {
    const entry = ['.ts', '.tsx', '.mts', '.cts', '/index.ts', '/index.tsx']
      .map((ending) => FilePath.resolve(pattern.target + ending))
      .find((file) => FilePath.isWithin(file, targetFolder) && existsSync(file));
    if (entry && question.canExport(entry)) entries.set(pattern, entry);
  }
  // Any package without `exports` can be entered by a deep path, but that is only done where others do it.
  const offered = direct.filter(
    ({ extension, specifier }) => extension !== 'optional' || !specifier.endsWith('*'),
  );
  const choices = [...new Set([...offered, ...entries.keys(), ...direct])];
  const everywhere = otherExamplesOf(patterns, question.otherImports);
  const used = mostUsed(choices, [...lists, everywhere], uses);
  const exact = offered.find(({ specifier }) => !specifier.includes('*'));
  const chosen = (used && direct.includes(used) ? used : (exact ?? used)) ?? choices[0];
  if (!chosen) return undefined;
  const entry = entries.get(chosen);
  return entry ? { specifier: chosen.specifier, entry } : spell(chosen);
}
