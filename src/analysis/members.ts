import type ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { nearestPackageFolder, readManifest, type Manifest } from './manifest.js';
import type { ProjectLocation } from './project-root.js';
import { parseWithReferences, referencesOf } from './tsconfig.js';

/** One tsconfig's share of the project. Most projects have a single member. */
export interface Member {
  readonly tsconfig: FilePath;
  readonly config: ts.ParsedCommandLine;
  readonly files: ReadonlySet<FilePath>;
  readonly packageFolder: FilePath | undefined;
  readonly manifest: Manifest;
  /** The members that it may import from. */
  readonly dependencies: Set<Member>;
}

function readMember(tsconfig: FilePath, config: ts.ParsedCommandLine, root: FilePath): Member {
  const nearest = nearestPackageFolder(FilePath.parent(tsconfig));
  const packageFolder = nearest && FilePath.isWithin(nearest, root) ? nearest : undefined;
  const manifest = (packageFolder && readManifest(packageFolder)) ?? {};
  const files = new Set(config.fileNames.map((file) => FilePath.resolve(file)));
  return { tsconfig, config, files, packageFolder, manifest, dependencies: new Set() };
}

function dependsOn(member: Member, other: Member): boolean {
  if (referencesOf(member.config).includes(other.tsconfig)) return true;
  const { dependencies, devDependencies, peerDependencies } = member.manifest;
  const { name } = other.manifest;
  return name !== undefined && name in { ...dependencies, ...devDependencies, ...peerDependencies };
}

/** The chosen members, what they use, and all that depends on those: a change can reach no others. */
function connectedTo(chosen: readonly Member[], all: readonly Member[]): Member[] {
  const reached = new Set(chosen);
  for (const member of reached) {
    for (const other of all) {
      if (member.dependencies.has(other) || other.dependencies.has(member)) reached.add(other);
    }
  }
  return [...reached];
}

export function loadMembers(
  { root, tsconfig, tsconfigs }: ProjectLocation,
  cwd: FilePath,
  mayBeEmpty = false,
): Member[] {
  const all = [...parseWithReferences(tsconfigs)].map(([file, config]) => readMember(file, config, root));
  for (const member of all) {
    for (const other of all) if (other !== member && dependsOn(member, other)) member.dependencies.add(other);
  }
  const isWholeWorkspace = tsconfig === `${root}/tsconfig.json` || cwd === root;
  const chosen = isWholeWorkspace ? all : all.filter((member) => member.tsconfig === tsconfig);
  const members = connectedTo(chosen, all).filter((member) => member.files.size > 0);
  if (members.length > 0) return members;
  if (mayBeEmpty) return chosen;
  throw new UserError(
    `${tsconfig} includes no source files. Check its "include" and "files", or name another tsconfig with --project.`,
  );
}
