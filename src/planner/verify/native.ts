// Checks files with TypeScript 7's native compiler, which runs in a process of its own. It is given our own module
// resolutions, so that it too reads a sibling package's sources and not its build output.
import { createRequire } from 'node:module';
import ts from '#typescript';
import { groupBy } from '../../concepts/group-by.js';
import { FilePath } from '../../files/file-path.js';
import { nativeCompiler } from '../../project/compiler-choice.js';
import type { Project } from '../../project/project.js';
import type { Overlay } from '../../project/resolution.js';
import { rootFilesOf, type Build } from './builds.js';

/** The little of `typescript/sync` that is used here. Its own types need TypeScript 7 to be installed. */
interface Api {
  createModuleResolver(options: object, given: { moduleResolutions: object }): Disposable;
  createSnapshot(request: object): Snapshot;
  close(): void;
}

interface Disposable {
  dispose(): void;
}

interface Snapshot extends Disposable {
  readonly operation: { readonly createdPrograms: readonly [Program] };
}

type Program = Record<
  'getSyntacticDiagnostics' | 'getSemanticDiagnostics' | 'getDeclarationDiagnostics',
  (files: readonly string[]) => readonly Diagnostic[]
> & { getSourceFileNames(): readonly string[] };

interface Diagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
  readonly relatedInformation?: readonly Diagnostic[];
}

let api: Api | undefined;
/** Files stay parsed for as long as a snapshot has them, so the latest lives until the next is made. */
let latest: { readonly overlay: Overlay; readonly build: Build; readonly snapshot: Snapshot } | undefined;

function start(cwd: FilePath): Api {
  const { API } = createRequire(__filename)(nativeCompiler()?.entry ?? '') as {
    API: new (options: { cwd: FilePath }) => Api;
  };
  return new API({ cwd });
}

export function stopNativeCompiler(): void {
  api?.close();
  [api, latest] = [undefined, undefined];
}

/** The imports that lead to the project's own files. The native compiler finds libraries by itself. */
function ownResolutions(project: Project): object[] {
  const entries = [...project.programs.importers].flatMap(([resolvedFileName, importers]) =>
    [...importers].flatMap(([importer, specifiers]) =>
      [...specifiers].map((moduleName) => ({
        moduleName,
        containingDirectory: FilePath.parent(importer),
        result: { resolvedFileName },
      })),
    ),
  );
  const byImport = groupBy(entries, (entry) => `${entry.containingDirectory} ${entry.moduleName}`);
  return [...byImport.values()].flatMap(([first]) =>
    first && !first.result.resolvedFileName.includes('/node_modules/') ? first : [],
  );
}

function programOf(project: Project, overlay: Overlay, build: Build): Program {
  if (latest?.overlay !== overlay || latest.build !== build) {
    api ??= start(project.root);
    // Sources of other packages are in the program, though the package's own build does not emit them.
    const layout = project.subprojects.length > 1 ? { composite: false, rootDir: project.root } : {};
    const compilerOptions = { ...build.options, ...layout };
    const moduleResolver = api.createModuleResolver(compilerOptions, {
      moduleResolutions: { fallback: 'resolve', entries: ownResolutions(project) },
    });
    const snapshot = api.createSnapshot({
      fileSystem: { kind: 'layer', files: Object.fromEntries([...project.overlay, ...overlay]) },
      createPrograms: [
        { rootFiles: rootFilesOf(project, build, overlay), compilerOptions, options: { moduleResolver } },
      ],
    });
    latest?.snapshot.dispose();
    latest = { overlay, build, snapshot };
  }
  return latest.snapshot.operation.createdPrograms[0];
}

function chainOf({ text, code, messageChain }: Diagnostic): ts.DiagnosticMessageChain {
  return { messageText: text, code, category: ts.DiagnosticCategory.Error, next: messageChain?.map(chainOf) };
}

/** `file` is the project's own version, which only serves to name it. */
function asClassic(project: Project, diagnostic: Diagnostic): ts.Diagnostic {
  const { fileName = '', pos, end, code, relatedInformation } = diagnostic;
  return {
    file: project.program.getSourceFile(fileName),
    start: pos,
    length: end - pos,
    code,
    category: ts.DiagnosticCategory.Error,
    messageText: chainOf(diagnostic),
    relatedInformation: relatedInformation?.map((note) => asClassic(project, note)),
  };
}

export function nativeErrorsOf(
  project: Project,
  overlay: Overlay,
  build: Build,
  files: readonly FilePath[],
): ts.Diagnostic[][] {
  const program = programOf(project, overlay, build);
  const loaded = new Set(program.getSourceFileNames());
  const asked = files.filter((file) => loaded.has(file));
  const emitted = build.options.declaration ? asked.filter((file) => !/\.d\.[cm]?ts$/.test(file)) : [];
  const diagnostics = [
    ...(asked.length > 0 ? program.getSyntacticDiagnostics(asked) : []),
    ...(asked.length > 0 ? program.getSemanticDiagnostics(asked) : []),
    ...(emitted.length > 0 ? program.getDeclarationDiagnostics(emitted) : []),
  ];
  const byFile = groupBy(diagnostics, ({ fileName }) => fileName);
  return files.map((file) => (byFile.get(file) ?? []).map((one) => asClassic(project, one)));
}
