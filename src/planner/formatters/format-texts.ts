import { stripVTControlCharacters } from 'node:util';
import { type FilePath, RelativePath } from '../../files/file-path.js';
import { createFormatterFinder, type FormatterUse } from './find.js';
import type { Installation, Pass, Texts } from './formatter.js';

export interface Formatted {
  readonly texts: Texts;
  readonly notes: readonly string[];
}

/** Files that one run of a formatter can take. */
interface Group extends FormatterUse {
  /** Of two formatters for one file, that with the lower rank runs later. */
  readonly rank: number;
  readonly files: FilePath[];
}

const MAX_REASON_CHARACTERS = 240;

function groupsOf(root: FilePath, files: Iterable<FilePath>): Group[] {
  const formattersOf = createFormatterFinder(root);
  const groups = new Map<string, Group>();
  for (const file of files) {
    const uses = formattersOf(file);
    const installed = uses.filter(({ installation }) => installation);
    // A configuration that is left over from an earlier formatter is not worth a note.
    for (const [rank, use] of (installed.length > 0 ? installed : uses.slice(0, 1)).entries()) {
      const key = JSON.stringify([rank, use.formatter.name, use.installation]);
      const group = groups.get(key) ?? { ...use, rank, files: [] };
      group.files.push(file);
      groups.set(key, group);
    }
  }
  return [...groups.values()].sort((a, b) => b.rank - a.rank);
}

/** Git may check files out with other line ends than the formatter is set to, and those stay. */
function withLineEndsOf(original: string | undefined, text: string): string {
  const lineEnd = original && /\r?\n/.exec(original)?.[0];
  return lineEnd ? text.replace(/\r?\n/g, lineEnd) : text;
}

function pick(texts: Texts, files: readonly FilePath[]): Texts {
  const wanted = new Set(files);
  return new Map([...texts].filter(([file]) => wanted.has(file)));
}

/** The planned texts after a pass, for the files that are new or passed it before. */
async function applyPass(
  pass: Pass,
  installation: Installation,
  originals: Texts,
  planned: Texts,
): Promise<Texts> {
  const differing = async (texts: Texts): Promise<Texts> => {
    const results = texts.size === 0 ? [] : [...(await pass(texts, installation))];
    return new Map(
      results
        .map(([file, text]) => [file, withLineEndsOf(originals.get(file), text)] as const)
        .filter(([file, text]) => text !== texts.get(file)),
    );
  };
  // Most planned texts pass as they are, and then their originals need no look.
  const formatted = await differing(planned);
  const failedBefore = await differing(pick(originals, [...formatted.keys()]));
  return new Map([...formatted].filter(([file]) => !failedBefore.has(file)));
}

function reasonOf(error: unknown): string {
  const printed = stripVTControlCharacters(error instanceof Error ? error.message : String(error));
  const reason = printed
    .replace(/^\s*at .*|━+/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
  return reason.length > MAX_REASON_CHARACTERS ? `${reason.slice(0, MAX_REASON_CHARACTERS)}…` : reason;
}

/** Runs the project's formatters on planned texts. A file that has no original is new. */
export async function formatTexts(root: FilePath, originals: Texts, planned: Texts): Promise<Formatted> {
  const texts = new Map(planned);
  const notes = new Set<string>();
  for (const { formatter, installation, files } of groupsOf(root, planned.keys())) {
    const { name, packageName, passes } = formatter;
    if (!installation) {
      notes.add(
        `The project uses ${name}, but ${packageName} is not in node_modules, so changes were not formatted. Install it, and run it on the changed files.`,
      );
      continue;
    }
    try {
      for (const pass of passes) {
        for (const [file, text] of await applyPass(pass, installation, originals, pick(texts, files)))
          texts.set(file, text);
      }
    } catch (error) {
      const where = RelativePath.between(root, installation.cwd);
      notes.add(
        `${name} failed${where && ` in ${where}`}, so changes were not formatted. Run it on the changed files once it works. It said: ${reasonOf(error) || 'nothing'}`,
      );
    }
  }
  return { texts, notes: [...notes] };
}
