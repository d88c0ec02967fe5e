// Opens the corpus, or an application, as one compiler program for each tsconfig.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';

function readConfig(file) {
  return ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(ts.flattenDiagnosticMessageText(messageText, ' '));
    },
  });
}

/** The deepest come first, so that a file goes to the tsconfig nearest to it. */
function configsOfApplication(folder, parts = ['.']) {
  const patterns = parts.map((part) => `${part}/**/tsconfig{,.app}.json`);
  const found = globSync(patterns, { cwd: folder, absolute: true, ignore: ['**/node_modules'] });
  return found.sort().sort((a, b) => b.split('/').length - a.split('/').length);
}

function configsOfCorpus(folder, names) {
  const all = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() && !entry.name.startsWith('.') ? entry.name : [],
  );
  return (names ?? all).map((name) => path.join(folder, name, 'tsconfig.json'));
}

/** A program, and a way to compile it again with some files changed. */
function open(root, { fileNames, options }) {
  const host = { ...ts.createCompilerHost(options, true), getCurrentDirectory: () => root };
  const original = ts.createProgram(fileNames, options, host);
  const compile = (texts) =>
    ts.createProgram(fileNames, options, {
      ...host,
      getSourceFile: (name, version) =>
        texts.has(name)
          ? ts.createSourceFile(name, texts.get(name), version, true)
          : original.getSourceFile(name),
    });
  return { root, original, compile };
}

/** A folder with a package.json is an application. Each of its TypeScript files is in one project's `files`. */
export function* projectsIn(folder, names) {
  const isApplication = existsSync(path.join(folder, 'package.json'));
  const seen = new Set();
  for (const file of (isApplication ? configsOfApplication : configsOfCorpus)(folder, names)) {
    const config = readConfig(file);
    const own = config.fileNames.filter((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name) && !seen.has(name));
    if (own.length === 0) continue;
    for (const name of own) seen.add(name);
    const project = open(path.dirname(file), config);
    yield {
      ...project,
      name: path.relative(folder, project.root) || path.basename(folder),
      files: own.map((name) => project.original.getSourceFile(name)),
    };
  }
}
