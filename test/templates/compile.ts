import path from 'node:path';
import ts from 'typescript';

/** The files are never written. They sit in the repository so that they can import its packages. */
export const FOLDER = path.resolve(import.meta.dirname, 'in-memory').replaceAll(path.sep, '/');

const libraries = new Map();

export function programOf(files: Map<string, string>, settings: object) {
  const base = { module: 'esnext', moduleResolution: 'bundler', types: [], skipLibCheck: true };
  const { options } = ts.convertCompilerOptionsFromJson({ ...base, ...settings }, FOLDER);
  const texts = new Map([...files].map(([name, text]) => [`${FOLDER}/${name}`, text]));
  const host = ts.createCompilerHost(options, true);
  const { getSourceFile } = host;
  host.fileExists = (name) => texts.has(name) || ts.sys.fileExists(name);
  host.directoryExists = undefined;
  host.getSourceFile = (name, version) => {
    if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version, true);
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, version));
    return libraries.get(name);
  };
  return ts.createProgram([...texts.keys()], options, host);
}

export const errorsOf = (program) =>
  ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place =
      file && `${path.relative(FOLDER, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place} ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
  });
