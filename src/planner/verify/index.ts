import ts from '#typescript';
import { oncePer } from '../../concepts/memo.js';
import { applyEdits, offsetBefore, type FileChange } from '../../edits/changes.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { checkingOptions, filesOf, pathOf, positionOf, type Project } from '../../project/project.js';
import { subprojectOf, type Overlay } from '../../project/resolution.js';
import type { Subproject } from '../../project/subprojects.js';
import { filesReachedBetween, type Version } from './reach/index.js';

/** A compiler error that the changes would bring. */
export interface NewError {
  readonly file: FilePath;
  /** Where it is in the text as it was. Inside new text, both ends are the edit's own. */
  readonly span: ts.TextRange;
  /** As the changed program reports it. */
  readonly diagnostic: ts.Diagnostic;
  /** The declarations that the compiler names as the cause, in the text as it was. */
  readonly related: readonly { readonly file: FilePath; readonly span: ts.TextRange }[];
  /** One line for the user. */
  readonly text: string;
}

/** What a trial has found so far, without the programs that found it. */
export interface Clearance {
  readonly version: Version;
  /** The files that have no new error. */
  readonly files: ReadonlySet<FilePath>;
}

/** The project as it would be after some changes, checked only as far as asked. */
export interface Trial {
  readonly changedFiles: readonly FilePath[];
  readonly clearance: Clearance;
  /** The changed files, and all whose errors the changes can alter. */
  reachedFiles(): FilePath[];
  newErrorsIn(files: Iterable<FilePath>): NewError[];
  programFor(file: FilePath): ts.Program;
  editsOf(file: FilePath): readonly TextEdit[];
}

/** The types in a message can run to pages. */
const shortened = (message: string): string => message.replace(/'([^']{60})[^']{10,}'(?=[ .,]|$)/g, "'$1…'");

function programsOf(project: Project, overlay: Overlay): (file: FilePath) => ts.Program {
  const { subprojects } = project;
  const programs = new Map<Subproject, ts.Program>();
  return (file) => {
    const subproject = subprojectOf(subprojects, file) ?? subprojects[0];
    if (!subproject || (subprojects.length === 1 && overlay.size === 0)) return project.program;
    let program = programs.get(subproject);
    if (!program) {
      const files = filesOf(subproject, subprojects, new Map([...project.overlay, ...overlay]));
      program = project.programs.create({
        files,
        options: checkingOptions(subproject),
        overlay,
        isOneBuild: true,
      });
      programs.set(subproject, program);
    }
    return program;
  };
}

function errorsOf(program: ts.Program, file: FilePath): ts.Diagnostic[] {
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) return [];
  const emitsDeclarations = program.getCompilerOptions().declaration && !sourceFile.isDeclarationFile;
  return [
    ...program.getSyntacticDiagnostics(sourceFile),
    ...program.getSemanticDiagnostics(sourceFile),
    ...(emitsDeclarations ? program.getDeclarationDiagnostics(sourceFile) : []),
  ];
}

const unchangedProgramsOf = oncePer((project: Project) => programsOf(project, new Map()));

/** A file's errors before any change. Only files with errors afterwards are ever asked for. */
function baselineOf(project: Project, file: FilePath): readonly ts.Diagnostic[] {
  return errorsOf(unchangedProgramsOf(project.groundwork?.original ?? project)(file), file);
}

/** An old error excuses one with its code: the one at its own place if there is one. */
function withoutOld(
  project: Project,
  errors: readonly NewError[],
  old: readonly ts.Diagnostic[],
): NewError[] {
  const startOf = ({ file, span }: NewError): number =>
    project.groundwork?.offsetBefore(file, span.pos) ?? span.pos;
  const unmatched = new Set(old);
  const excuses = (matches: (before: ts.Diagnostic) => boolean): boolean => {
    const found = [...unmatched].find(matches);
    return found !== undefined && unmatched.delete(found);
  };
  return errors
    .filter(
      (error) => !excuses(({ code, start }) => code === error.diagnostic.code && start === startOf(error)),
    )
    .filter(({ diagnostic }) => !excuses(({ code }) => code === diagnostic.code));
}

export const filesReachedByGroundwork = oncePer((project: Project): FilePath[] => {
  const { groundwork, overlay, program } = project;
  if (!groundwork) return [];
  const isOfProject = (file: ts.SourceFile | undefined): file is ts.SourceFile =>
    file !== undefined && project.ownershipOf(file) !== 'dependency';
  const changed = [...overlay.keys()].filter((file) => /\.[cm]?tsx?$/.test(file));
  const before = changed.flatMap((file) => {
    const sourceFile = groundwork.original.program.getSourceFile(file);
    return sourceFile ? [[file, sourceFile] as const] : [];
  });
  // Imports are not followed through node_modules, where a generated client may be.
  if (before.some(([file]) => !isOfProject(program.getSourceFile(file))))
    return program.getSourceFiles().filter(isOfProject).map(pathOf);
  return [...new Set([...changed, ...filesReachedBetween(project, new Map(before), new Map())])];
});

/** The texts that changes would leave, for the sources among them. */
export function overlayOf(project: Project, changes: readonly FileChange[]): Map<FilePath, string> {
  const overlay = new Map<FilePath, string>();
  for (const change of changes.filter(({ file }) => /\.[cm]?tsx?$/.test(file))) {
    const file = FilePath.resolve(project.root, change.file);
    overlay.set(file, applyEdits(project.program.getSourceFile(file)?.text ?? '', change.edits));
  }
  return overlay;
}

/** A file that an earlier trial cleared is not checked again, unless the difference between the two reaches it. */
export function startTrial(project: Project, changes: readonly FileChange[], earlier?: Clearance): Trial {
  const overlay = overlayOf(project, changes);
  const edits = new Map(changes.map((change) => [FilePath.resolve(project.root, change.file), change.edits]));
  const editsOf = (file: FilePath): readonly TextEdit[] => edits.get(file) ?? [];
  const programFor = programsOf(project, overlay);

  const version = new Map(
    [...overlay.keys()].flatMap((file) => {
      const program = programFor(file);
      // Making a checker gives the nodes their parents.
      program.getTypeChecker();
      const sourceFile = program.getSourceFile(file);
      return sourceFile ? [[file, sourceFile] as const] : [];
    }),
  );
  const cleared = new Set(earlier?.files);
  if (earlier && cleared.size > 0)
    for (const file of filesReachedBetween(project, earlier.version, version)) cleared.delete(file);

  function spanBefore(
    file: FilePath,
    { start = 0, length = 0 }: ts.DiagnosticRelatedInformation,
  ): ts.TextRange {
    const pos = offsetBefore(editsOf(file), start, 'start');
    return { pos, end: Math.max(pos, offsetBefore(editsOf(file), start + length, 'end')) };
  }

  function newErrorsOfFile(file: FilePath): NewError[] {
    if (cleared.has(file)) return [];
    const errors = errorsOf(programFor(file), file).map((diagnostic): NewError => {
      const span = spanBefore(file, diagnostic);
      const related = (diagnostic.relatedInformation ?? []).flatMap((note) =>
        note.file ? { file: pathOf(note.file), span: spanBefore(pathOf(note.file), note) } : [],
      );
      const sourceFile = project.program.getSourceFile(file);
      const line = sourceFile ? positionOf(project, sourceFile, span.pos).line : 1;
      const [message = ''] = ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n').split('\n');
      const text = `${RelativePath.between(project.root, file)}:${line} TS${diagnostic.code}: ${shortened(message)}`;
      return { file, span, diagnostic, related, text };
    });
    const added = errors.length === 0 ? [] : withoutOld(project, errors, baselineOf(project, file));
    if (added.length === 0) cleared.add(file);
    return added;
  }

  return {
    changedFiles: [...overlay.keys()],
    clearance: { version, files: cleared },
    reachedFiles: () => [
      ...new Set([...filesReachedBetween(project, new Map(), version), ...filesReachedByGroundwork(project)]),
    ],
    newErrorsIn: (files) => [...new Set(files)].flatMap(newErrorsOfFile),
    programFor,
    editsOf,
  };
}

export function findNewErrors(project: Project, changes: readonly FileChange[]): NewError[] {
  const trial = startTrial(project, changes);
  return trial.newErrorsIn(trial.reachedFiles());
}
