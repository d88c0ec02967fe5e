// The commands that a user runs to install a package and to start one of its tools.
import { existsSync } from 'node:fs';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { shellWord } from '../../files/shell-word.js';
import { foldersUpFrom, readManifest } from '../../project/manifest.js';

const MANAGERS = {
  pnpm: { lockFiles: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], add: 'pnpm add -D', run: 'pnpm exec' },
  yarn: { lockFiles: ['yarn.lock'], add: 'yarn add -D', run: 'yarn' },
  bun: { lockFiles: ['bun.lock', 'bun.lockb'], add: 'bun add -d', run: 'bunx' },
  npm: { lockFiles: ['package-lock.json'], add: 'npm install -D', run: 'npx' },
};

type Manager = keyof typeof MANAGERS;

function managerOf(start: FilePath): Manager {
  const names = Object.keys(MANAGERS) as Manager[];
  for (const folder of foldersUpFrom(start)) {
    const found =
      names.find((name) => String(readManifest(folder)?.packageManager).startsWith(`${name}@`)) ??
      names.find((name) => MANAGERS[name].lockFiles.some((file) => existsSync(`${folder}/${file}`)));
    if (found) return found;
  }
  return 'npm';
}

/** In parentheses, so that the next command starts at the root again. */
const inFolder = (root: FilePath, folder: FilePath, command: string): string =>
  folder === root ? command : `(cd ${shellWord(RelativePath.between(root, folder))} && ${command})`;

export function installCommand(root: FilePath, folder: FilePath, wanted: string): string {
  const manager = managerOf(folder);
  // Both refuse to add to a workspace's root unless told to.
  const isYarnClassicRoot =
    manager === 'yarn' && readManifest(folder)?.workspaces && !existsSync(`${folder}/.yarnrc.yml`);
  const flag =
    manager === 'pnpm' && existsSync(`${folder}/pnpm-workspace.yaml`)
      ? ' -w'
      : isYarnClassicRoot
        ? ' -W'
        : '';
  return inFolder(root, folder, `${MANAGERS[manager].add}${flag} ${shellWord(wanted)}`);
}

export function toolCommand(root: FilePath, folder: FilePath, words: readonly string[]): string {
  return inFolder(root, folder, [MANAGERS[managerOf(folder)].run, ...words.map(shellWord)].join(' '));
}

export function installedVersionOf(name: string, file: FilePath): string | undefined {
  return [...foldersUpFrom(FilePath.parent(file))]
    .map((folder) => readManifest(FilePath.resolve(folder, 'node_modules', name))?.version)
    .find(Boolean);
}
