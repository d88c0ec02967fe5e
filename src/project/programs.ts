import { existsSync } from 'node:fs';
import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { refuseIfTooLarge, tooDeeplyNested } from './limits.js';
import { createResolver, subprojectOf, type Overlay, type Resolver } from './resolution.js';
import type { Subproject } from './subprojects.js';

export interface ProgramRequest {
  readonly files: readonly FilePath[];
  readonly options: ts.CompilerOptions;
  readonly overlay: Overlay;
  /** The program stands for one subproject's own build, so `rootDir` must not apply to what that build only reads. */
  readonly isOneBuild?: boolean;
}

export interface ProgramFactory {
  readonly resolver: Resolver;
  /** Specifiers that resolved to nothing, each with a file that imports it. */
  readonly unresolved: ReadonlyMap<string, FilePath>;
  /** For each file, those that import it in any program made so far, with the specifiers that they use. */
  readonly importers: ReadonlyMap<FilePath, ReadonlyMap<FilePath, ReadonlySet<string>>>;
  create(request: ProgramRequest): ts.Program;
}

/** Libraries stay parsed for every project that this process loads. */
const parsedLibraries = new Map<string, ts.SourceFile>();

const isLibrary = (file: FilePath): boolean => file.includes('/node_modules/');

function parse(file: FilePath, text: string, settings: ts.CreateSourceFileOptions): ts.SourceFile {
  if (isLibrary(file)) {
    return ts.createSourceFile(file, text, {
      ...settings,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    });
  }
  refuseIfTooLarge(file, text);
  try {
    return ts.createSourceFile(file, text, settings);
  } catch (error) {
    throw error instanceof RangeError ? tooDeeplyNested(file) : error;
  }
}

/** Makes programs that share every syntax tree and module resolution that an overlay leaves alone. */
export function createProgramFactory(
  subprojects: readonly Subproject[],
  root: FilePath,
  base: Overlay,
): ProgramFactory {
  const parsed = new Map<string, ts.SourceFile>();
  const textsOnDisk = new Map<FilePath, string | undefined>();
  const unresolved = new Map<string, FilePath>();
  const importers = new Map<FilePath, Map<FilePath, Set<string>>>();
  const resolver = createResolver(subprojects, base);
  const manifests = ts.createModuleResolutionCache(root, (name) => name).getPackageJsonInfoCache();

  function textOf(file: FilePath): string | undefined {
    if (!textsOnDisk.has(file)) {
      const read = isLibrary(file) ? ts.sys.readFile(file) : existsSync(file) ? readText(file) : undefined;
      textsOnDisk.set(file, base.get(file) ?? read);
    }
    return textsOnDisk.get(file);
  }

  function sourceFileOf(
    file: FilePath,
    settings: ts.CreateSourceFileOptions,
    overlay: Overlay,
  ): ts.SourceFile | undefined {
    const text = overlay.get(file) ?? textOf(file);
    if (text === undefined) return undefined;
    const cache = isLibrary(file) ? parsedLibraries : parsed;
    const key = JSON.stringify([
      file,
      settings.languageVersion,
      settings.impliedNodeFormat,
      overlay.has(file),
    ]);
    const known = cache.get(key);
    if (known?.text === text) return known;
    const sourceFile = parse(file, text, settings);
    cache.set(key, sourceFile);
    return sourceFile;
  }

  function noteImport(importer: FilePath, specifier: string, resolvedName: string): void {
    const imported = FilePath.resolve(resolvedName);
    const known = importers.get(imported) ?? new Map<FilePath, Set<string>>();
    importers.set(imported, known.set(importer, (known.get(importer) ?? new Set<string>()).add(specifier)));
  }

  function create({ files, options, overlay, isOneBuild }: ProgramRequest): ts.Program {
    let overlaidResolver: Resolver | undefined;
    const host = ts.createCompilerHost(options);
    const packageCache = ts.createModuleResolutionCache(root, (name) => name, options, manifests);
    host.getCurrentDirectory = () => root;
    host.getModuleResolutionCache = () => packageCache;
    host.writeFile = () => undefined;
    host.getSourceFile = (name, target) =>
      sourceFileOf(
        FilePath.resolve(root, name),
        typeof target === 'object' ? target : { languageVersion: target },
        overlay,
      );
    host.resolveModuleNameLiterals = (literals, containingFile, _reference, _options, sourceFile) => {
      const importer = FilePath.resolve(root, containingFile);
      const ownOptions = subprojectOf(subprojects, importer)?.config.options ?? options;
      return literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(sourceFile, literal, ownOptions);
        let result = resolver.resolve(literal.text, importer, mode);
        if (isLibrary(importer)) return result;
        if (!result.resolvedModule && overlay.size > 0) {
          overlaidResolver ??= createResolver(subprojects, new Map([...base, ...overlay]));
          result = overlaidResolver.resolve(literal.text, importer, mode);
        }
        if (result.resolvedModule) noteImport(importer, literal.text, result.resolvedModule.resolvedFileName);
        else if (overlay.size === 0) unresolved.set(literal.text, importer);
        if (!isOneBuild || !result.isBuiltApart || !result.resolvedModule) return result;
        return { resolvedModule: { ...result.resolvedModule, isExternalLibraryImport: true } };
      });
    };
    return ts.createProgram({ rootNames: files, options, host });
  }

  return { resolver, unresolved, importers, create };
}
