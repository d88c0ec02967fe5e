import { existsSync } from 'node:fs';
import picomatch from 'picomatch';
import type ts from '#typescript';
import { isGenerated } from '../concepts/generated.js';
import { oncePer } from '../concepts/memo.js';
import { readRecord } from '../configs/record-file.js';
import { RECORD_FILE, type ProjectRecord } from '../configs/record.js';
import { realPathOf } from '../files/confinement.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { refuseIfTooDeep } from './limits.js';
import { foldersUpFrom } from './manifest.js';
import { loadMembers, type Member } from './members.js';
import { createProgramFactory, type ProgramFactory } from './programs.js';
import { locateProject, type ProjectChoice } from './project-root.js';
import { memberOf, type Overlay } from './resolution.js';
import { describeDiagnostic } from './tsconfig.js';

/** Whose a file is. Only `own` files are ever written. */
export type Ownership = 'own' | 'generated' | 'ignored' | 'dependency';

export interface Project {
  readonly root: FilePath;
  readonly tsconfig: FilePath;
  readonly members: readonly Member[];
  readonly record: ProjectRecord | undefined;
  readonly overlay: Overlay;
  readonly programs: ProgramFactory;
  /** One program over all members, so that values can be followed from package to package. */
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The TypeScript files whose ownership is `own`, in order of their paths. */
  readonly sourceFiles: readonly ts.SourceFile[];
  ownershipOf(sourceFile: ts.SourceFile): Ownership;
  relativePathOf(sourceFile: ts.SourceFile): RelativePath;
}

export interface LoadRequest extends ProjectChoice {
  readonly overlay?: Overlay | undefined;
  /** Set by a command that can write a project's first file. */
  readonly mayBeEmpty?: boolean;
}

export const pathOf = oncePer(({ fileName }: ts.SourceFile): FilePath => FilePath.resolve(fileName));

/** A member's options for checking it from its dependencies' sources, with nothing built. */
export function checkingOptions({ config: { options } }: Member): ts.CompilerOptions {
  const declaration = Boolean(options.declaration ?? options.composite);
  return { ...options, declaration, composite: false, incremental: false, rootDir: undefined, noEmit: true };
}

function mergedOptions(members: readonly Member[]): ts.CompilerOptions {
  const largestLast = members.toSorted((a, b) => a.files.size - b.files.size).map(checkingOptions);
  const union = (key: 'lib' | 'types'): string[] | undefined => {
    const lists = largestLast.map((options) => options[key]).filter((list) => list !== undefined);
    return lists.length > 0 ? [...new Set(lists.flat())] : undefined;
  };
  const jsx = largestLast.findLast((options) => options.jsx)?.jsx;
  return { ...largestLast.at(-1), jsx, lib: union('lib'), types: union('types') };
}

/** A member's files, with those that an overlay adds in its folder. */
export function filesOf(member: Member, members: readonly Member[], overlay: Overlay): FilePath[] {
  const added = [...overlay.keys()].filter(
    (file) => /\.[cm]?tsx?$/.test(file) && memberOf(members, file) === member,
  );
  return [...new Set([...member.files, ...added])];
}

function refuseIfNotInstalled(members: readonly Member[], programs: ProgramFactory): void {
  for (const [specifier, importer] of programs.unresolved) {
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
    const { dependencies, devDependencies } = memberOf(members, importer)?.manifest ?? {};
    if (!(name in { ...dependencies, ...devDependencies })) continue;
    if ([...foldersUpFrom(importer)].some((folder) => existsSync(`${folder}/node_modules/${name}`))) continue;
    throw new UserError(
      `${importer} imports '${name}', which is in package.json but is not installed.\n` +
        'Install the dependencies (npm install, or your package manager’s equivalent) and run again.',
    );
  }
}

export function loadProject(request: LoadRequest): Project {
  const location = locateProject(request);
  const { root, tsconfig } = location;
  const overlay = request.overlay ?? new Map<FilePath, string>();
  const recordFile = FilePath.resolve(root, RECORD_FILE);
  const record = existsSync(recordFile) ? readRecord(recordFile) : undefined;
  const members = loadMembers(location, request.cwd, request.mayBeEmpty);
  const programs = createProgramFactory(members, root, overlay);
  const files = members.flatMap((member) => filesOf(member, members, overlay));
  const program = programs.create({ files, options: mergedOptions(members), overlay: new Map() });
  refuseIfNotInstalled(members, programs);

  const isIgnored = picomatch([...(record?.ignoreFiles ?? [])], { dot: true });
  const relativePathOf = (sourceFile: ts.SourceFile): RelativePath =>
    RelativePath.between(root, pathOf(sourceFile));
  const ownerships = new Map<ts.SourceFile, Ownership>();
  for (const sourceFile of program.getSourceFiles()) {
    if (sourceFile.fileName.includes('/node_modules/') && !root.includes('/node_modules/')) continue;
    const file = relativePathOf(sourceFile);
    const real = realPathOf(pathOf(sourceFile));
    const places = [file, RelativePath.between(root, real)];
    if (places.some((place) => /^\.\.\/|(^|\/)node_modules\//.test(place))) continue;
    if (!FilePath.isWithin(real, root)) continue;
    refuseIfTooDeep(sourceFile);
    const isOwn = /\.[cm]?tsx?$/.test(file) && !isIgnored(file);
    ownerships.set(sourceFile, isGenerated(file, sourceFile.text) ? 'generated' : isOwn ? 'own' : 'ignored');
  }
  const sourceFiles = [...ownerships.keys()]
    .filter((sourceFile) => ownerships.get(sourceFile) === 'own')
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));

  for (const sourceFile of sourceFiles) {
    const [fault] = program.getSyntacticDiagnostics(sourceFile);
    if (fault) throw new UserError(`${describeDiagnostic(fault)}\nFix this syntax error and run again.`);
  }

  const ownershipOf = (sourceFile: ts.SourceFile): Ownership => ownerships.get(sourceFile) ?? 'dependency';
  const checker = program.getTypeChecker();
  return {
    root,
    tsconfig,
    members,
    record,
    overlay,
    programs,
    program,
    checker,
    sourceFiles,
    ownershipOf,
    relativePathOf,
  };
}
