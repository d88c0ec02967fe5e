import picomatch from 'picomatch';
import ts from '#typescript';
import { oncePer } from '../concepts/memo.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';

const NO_INPUTS = 18003;
const EMPTY_FILE_LIST = 18002;
/** An option or value that this compiler does not know: the project's own compiler may be newer. */
const UNKNOWN_OPTION = [5023, 5025, 6046];

export function describeDiagnostic(diagnostic: ts.Diagnostic): string {
  const text = ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ');
  if (!diagnostic.file || diagnostic.start === undefined) return text;
  const { line } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start);
  return `${diagnostic.file.fileName}:${line + 1}: ${text}`;
}

export function parseTsconfig(tsconfig: FilePath): ts.ParsedCommandLine {
  const refuse = (diagnostic: ts.Diagnostic): never => {
    throw new UserError(
      `Cannot use ${tsconfig}.\n${describeDiagnostic(diagnostic)}\nFix it, or name another tsconfig with --project.`,
      { cause: ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ') },
    );
  };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const parsed = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, host);
  if (!parsed) throw new UserError(`Cannot read ${tsconfig}. Name another tsconfig with --project.`);
  const tolerated = [NO_INPUTS, EMPTY_FILE_LIST, ...UNKNOWN_OPTION];
  const fault = ts.getConfigFileParsingDiagnostics(parsed).find(({ code }) => !tolerated.includes(code));
  return fault ? refuse(fault) : parsed;
}

export function referencesOf(config: ts.ParsedCommandLine): FilePath[] {
  return (config.projectReferences ?? []).map((reference) =>
    FilePath.resolve(ts.resolveProjectReferencePath(reference)),
  );
}

type FileLists = Partial<Record<'files' | 'include' | 'exclude', readonly string[]>>;

/** With those that it inherits, which the compiler has rewritten to start at this tsconfig. */
export function fileListsOf({ raw }: ts.ParsedCommandLine): FileLists {
  return (raw as FileLists | undefined) ?? {};
}

const matcherOf = oncePer((config: ts.ParsedCommandLine, folder: FilePath) => {
  const { outDir, declarationDir } = config.options;
  const outputs = [outDir, declarationDir].filter((output) => output !== undefined);
  const { files, include = files ? [] : ['.'], exclude = outputs } = fileListsOf(config);
  const matcher = (globs: readonly string[], dot: boolean): picomatch.Matcher => {
    const patterns = globs.flatMap((written) => {
      const path = FilePath.resolve(folder, written.replace('${configDir}', '.').replaceAll('\\', '/'));
      // Only `*` and `?` are wildcards in a tsconfig: `app/(shop)/[id]` is a plain path.
      const glob = RelativePath.between(folder, path).replace(/[()[\]{}!+@|]/g, '\\$&');
      return glob === '' ? ['**'] : [glob, `${glob}/**`];
    });
    return picomatch(patterns, { dot });
  };
  const [isIncluded, isExcluded] = [matcher(include, false), matcher(exclude, true)];
  return (file: RelativePath) => isIncluded(file) && !isExcluded(file);
});

/** Whether a tsconfig's `include` and `exclude` take a file, which need not exist yet. */
export function includesFile(tsconfig: FilePath, config: ts.ParsedCommandLine, file: FilePath): boolean {
  const folder = FilePath.parent(tsconfig);
  return matcherOf(config, folder)(RelativePath.between(folder, file));
}
