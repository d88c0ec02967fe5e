// Asks a compiler for the errors in one version of the project.
import type ts from '#typescript';
import type { FilePath } from '../../files/file-path.js';
import { nativeCompiler } from '../../project/compiler-choice.js';
import type { Project } from '../../project/project.js';
import type { Overlay } from '../../project/resolution.js';
import { buildsOf, programOf, type Build } from './builds.js';
import { nativeErrorsOf, stopNativeCompiler } from './native.js';

/** One way to check a file. */
export interface Check {
  readonly build: Build;
  readonly isNative: boolean;
}

export const keyOfCheck = ({ build, isNative }: Check): string => `${isNative} ${build.key}`;

/** `quick` is good enough to learn from. `final` is what the package's own build would say. */
export type Stage = 'quick' | 'final';

export function checkFor(project: Project, file: FilePath, stage: Stage): Check {
  const { own, shared } = buildsOf(project, file);
  const native = nativeCompiler();
  return stage === 'quick'
    ? { build: shared, isNative: native !== undefined }
    : { build: own, isNative: native?.isOnlyCompiler === true };
}

export interface Compilation {
  /** A program with the file in it, for questions about types. */
  programFor(file: FilePath): ts.Program;
  /** The errors of each file, in the order of `files`. */
  errorsOf(check: Check, files: readonly FilePath[]): (readonly ts.Diagnostic[])[];
}

function errorsIn(program: ts.Program, { options }: Build, file: FilePath): ts.Diagnostic[] {
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) return [];
  const emitsDeclarations = options.declaration && !sourceFile.isDeclarationFile;
  return [
    ...program.getSyntacticDiagnostics(sourceFile),
    ...program.getSemanticDiagnostics(sourceFile),
    ...(emitsDeclarations ? program.getDeclarationDiagnostics(sourceFile) : []),
  ];
}

export function compile(project: Project, overlay: Overlay): Compilation {
  const kept = new Map<string, ts.Program>();
  let latest: { key: string; program: ts.Program } | undefined;

  /** A checker can take a gigabyte, so a package's own program replaces all that came before it, native ones too. */
  function programAt(build: Build, isKept: boolean): ts.Program {
    const { key } = build;
    const known = kept.get(key) ?? (latest?.key === key ? latest.program : undefined);
    if (known) return known;
    latest = undefined;
    if (!isKept) {
      kept.clear();
      stopNativeCompiler();
    }
    const program = programOf(project, build, overlay);
    if (isKept) kept.set(key, program);
    else latest = { key, program };
    return program;
  }

  return {
    programFor: (file) => programAt(buildsOf(project, file).shared, true),
    errorsOf({ build, isNative }, files) {
      const [first] = files;
      if (first === undefined) return [];
      if (isNative) return nativeErrorsOf(project, overlay, build, files);
      const isShared = build.subprojects.length > 1 || buildsOf(project, first).shared.key === build.key;
      const program = programAt(build, isShared);
      return files.map((file) => errorsIn(program, build, file));
    },
  };
}
