import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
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

function parseTsconfig(tsconfig: FilePath): ts.ParsedCommandLine {
  const refuse = (diagnostic: ts.Diagnostic): never => {
    throw new UserError(
      `Cannot use ${tsconfig}.\n${describeDiagnostic(diagnostic)}\nFix it, or name another tsconfig with --project.`,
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

/** The given tsconfigs and all that they reference. */
export function parseWithReferences(tsconfigs: readonly FilePath[]): Map<FilePath, ts.ParsedCommandLine> {
  const parsed = new Map<FilePath, ts.ParsedCommandLine>();
  const pending = new Set(tsconfigs);
  for (const tsconfig of pending) {
    const config = parseTsconfig(tsconfig);
    parsed.set(tsconfig, config);
    for (const reference of referencesOf(config)) pending.add(reference);
  }
  return parsed;
}
