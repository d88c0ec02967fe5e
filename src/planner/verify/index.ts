import ts from '#typescript';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import { applyEdits, offsetBefore, type FileChange } from '../../edits/changes.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { pathOf, positionOf, type Project } from '../../project/project.js';
import { checkFor, compile, keyOfCheck, type Check, type Stage } from './compile.js';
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
  readonly stage: Stage;
}

/** What a trial has found so far, without the programs that found it. */
export interface Clearance {
  readonly version: Version;
  /** For each file, the checks that found no new error in it. */
  readonly passed: ReadonlyMap<FilePath, ReadonlySet<string>>;
}

/** The project as it would be after some changes, checked only as far as asked. */
export interface Trial {
  readonly changedFiles: readonly FilePath[];
  readonly clearance: Clearance;
  /** The changed files, and all whose errors the changes can alter. */
  reachedFiles(): FilePath[];
  /** What each package's own build would say. `onPackage` is called before each that has files to check. */
  newErrorsIn(files: Iterable<FilePath>, onPackage?: (done: number, count: number) => void): NewError[];
  /** Nearly the same errors, found in less time. */
  likelyErrorsIn(files: Iterable<FilePath>): NewError[];
  programFor(file: FilePath): ts.Program;
  editsOf(file: FilePath): readonly TextEdit[];
}

/** The types in a message can run to pages. */
const shortened = (message: string): string => message.replace(/'([^']{60})[^']{10,}'(?=[ .,]|$)/g, "'$1…'");

/** Only errors are remembered, here and below: the checker that found them can take a gigabyte. */
const knownBaseline = oncePer<Project, [], Map<string, readonly ts.Diagnostic[]>>(() => new Map());

/** Some files' errors before any change. Only files with errors afterwards are ever asked for. */
function baselineOf(
  project: Project,
  check: Check,
  files: readonly FilePath[],
): (readonly ts.Diagnostic[])[] {
  const original = project.groundwork?.original ?? project;
  const known = knownBaseline(original);
  const keyOf = (file: FilePath): string => `${keyOfCheck(check)} ${file}`;
  const missing = files.filter((file) => !known.has(keyOf(file)));
  const errors = compile(original, new Map()).errorsOf(check, missing);
  missing.forEach((file, at) => known.set(keyOf(file), errors[at] ?? []));
  return files.map((file) => known.get(keyOf(file)) ?? []);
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
  const compilation = compile(project, overlay);

  const version = new Map(
    [...overlay.keys()].flatMap((file) => {
      const program = compilation.programFor(file);
      // Making a checker gives the nodes their parents.
      program.getTypeChecker();
      const sourceFile = program.getSourceFile(file);
      return sourceFile ? [[file, sourceFile] as const] : [];
    }),
  );
  const passed = new Map(earlier?.passed);
  if (earlier && passed.size > 0)
    for (const file of filesReachedBetween(project, earlier.version, version)) passed.delete(file);

  function spanBefore(
    file: FilePath,
    { start = 0, length = 0 }: ts.DiagnosticRelatedInformation,
  ): ts.TextRange {
    const pos = offsetBefore(editsOf(file), start, 'start');
    return { pos, end: Math.max(pos, offsetBefore(editsOf(file), start + length, 'end')) };
  }

  function errorOf(file: FilePath, diagnostic: ts.Diagnostic, stage: Stage): NewError {
    const span = spanBefore(file, diagnostic);
    const related = (diagnostic.relatedInformation ?? []).flatMap((note) =>
      note.file ? { file: pathOf(note.file), span: spanBefore(pathOf(note.file), note) } : [],
    );
    const sourceFile = project.program.getSourceFile(file);
    const line = sourceFile ? positionOf(project, sourceFile, span.pos).line : 1;
    const [message = ''] = ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n').split('\n');
    const text = `${RelativePath.between(project.root, file)}:${line} TS${diagnostic.code}: ${shortened(message)}`;
    return { file, span, diagnostic, related, text, stage };
  }

  function run(stage: Stage, check: Check, files: readonly FilePath[]): NewError[] {
    const found = compilation.errorsOf(check, files);
    const faulty = files
      .map((file, at) => ({ file, errors: (found[at] ?? []).map((one) => errorOf(file, one, stage)) }))
      .filter(({ errors }) => errors.length > 0);
    const old = baselineOf(
      project,
      check,
      faulty.map(({ file }) => file),
    );
    const added = faulty.flatMap(({ errors }, at) => withoutOld(project, errors, old[at] ?? []));
    const failed = new Set(added.map(({ file }) => file));
    for (const file of files.filter((one) => !failed.has(one)))
      passed.set(file, new Set(passed.get(file)).add(keyOfCheck(check)));
    return added;
  }

  function errorsAt(stage: Stage, ...[files, onPackage]: Parameters<Trial['newErrorsIn']>): NewError[] {
    const due = [...new Set(files)]
      .map((file) => ({ file, check: checkFor(project, file, stage) }))
      .filter(({ file, check }) => !passed.get(file)?.has(keyOfCheck(check)));
    return [...groupBy(due, ({ check }) => keyOfCheck(check)).values()].flatMap((group, at, { length }) => {
      onPackage?.(at, length);
      return group[0]
        ? run(
            stage,
            group[0].check,
            group.map(({ file }) => file),
          )
        : [];
    });
  }

  return {
    changedFiles: [...overlay.keys()],
    clearance: { version, passed },
    reachedFiles: () => [
      ...new Set([...filesReachedBetween(project, new Map(), version), ...filesReachedByGroundwork(project)]),
    ],
    newErrorsIn: (files, onPackage) => errorsAt('final', files, onPackage),
    likelyErrorsIn: (files) => errorsAt('quick', files),
    programFor: (file) => compilation.programFor(file),
    editsOf,
  };
}

export function findNewErrors(project: Project, changes: readonly FileChange[]): NewError[] {
  const trial = startTrial(project, changes);
  return trial.newErrorsIn(trial.reachedFiles());
}

const knownOfGroundwork = oncePer<Project, [], Map<FilePath, NewError[]>>(() => new Map());

/** The errors that the typed columns and schemas bring by themselves, with nothing else retyped. */
export function errorsOfGroundwork(project: Project, files: readonly FilePath[]): NewError[] {
  if (!project.groundwork) return [];
  const errors = knownOfGroundwork(project);
  const missing = files.filter((file) => !errors.has(file));
  const found = groupBy(startTrial(project, []).likelyErrorsIn(missing), ({ file }) => file);
  for (const file of missing) errors.set(file, found.get(file) ?? []);
  return files.flatMap((file) => errors.get(file) ?? []);
}
