import { existsSync } from 'node:fs';
import { structuredPatch } from 'diff';
import { realPathOf } from '../../files/confinement.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { FileWrite } from '../../files/transaction.js';

export interface Patch {
  /** Bytes, not text: a patch must match each file in its own encoding. */
  readonly bytes: Buffer;
  /** Set where `git apply` would pass over some files if it were run in the working directory. */
  readonly applyIn: FilePath | undefined;
}

export interface PatchSetting {
  readonly root: FilePath;
  readonly cwd: FilePath;
}

export function patchOf(writes: readonly FileWrite[], setting: PatchSetting): Patch {
  const [root, cwd] = [realPathOf(setting.root), realPathOf(setting.cwd)];
  const holdsAll = writes.every(({ file }) => FilePath.isWithin(FilePath.resolve(root, file), cwd));
  const start = holdsAll ? cwd : root;
  // In a repository, git reads a patch's paths from the top, wherever it is run.
  const base = repositoryOf(start) ?? start;
  const sections = writes.map((write) =>
    section(RelativePath.between(base, FilePath.resolve(root, write.file)), write),
  );
  return { bytes: Buffer.concat(sections), applyIn: holdsAll ? undefined : root };
}

function repositoryOf(folder: FilePath): FilePath | undefined {
  if (existsSync(FilePath.resolve(folder, '.git'))) return folder;
  const parent = FilePath.resolve(folder, '..');
  return parent === folder ? undefined : repositoryOf(parent);
}

function section(file: RelativePath, { before, after }: FileWrite): Buffer {
  const [from, to] = [quoted(`a/${file}`), quoted(`b/${file}`)];
  const nameEnd = file.includes(' ') ? '\t' : '';
  const header = [
    `diff --git ${from} ${to}`,
    ...(before ? [`--- ${from}${nameEnd}`] : ['new file mode 100644', '--- /dev/null']),
    `+++ ${to}${nameEnd}`,
  ];
  // Latin-1 maps each byte to one character and back.
  const { hunks } = structuredPatch(
    '',
    '',
    before?.toString('latin1') ?? '',
    after.toString('latin1'),
    '',
    '',
    { context: 3 },
  );
  const body = hunks.flatMap((hunk) => [
    `@@ -${range([hunk.oldStart, hunk.oldLines])} +${range([hunk.newStart, hunk.newLines])} @@`,
    ...hunk.lines,
  ]);
  return Buffer.concat([
    Buffer.from(`${header.join('\n')}\n`),
    Buffer.from(`${body.join('\n')}\n`, 'latin1'),
  ]);
}

/** An empty range is given by the line before it. */
function range([start, length]: readonly [number, number]): string {
  return `${length === 0 ? start - 1 : start},${length}`;
}

function quoted(name: string): string {
  const escaped = name.replace(
    /["\\]|(?=\p{ASCII})\p{Cc}/gu,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}
