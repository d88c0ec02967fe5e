// The ways to a module's exports that the compiler does not follow. Files are read as text, so any language will do.
import path from 'node:path';
import ts from '#typescript';
import { oncePer } from '../../../concepts/memo.js';
import { FilePath, RelativePath } from '../../../files/file-path.js';
import { IMPORTING_FILES, OUTPUT_FOLDERS } from '../../../planner/verify/unchecked-files.js';
import { pathOf, type Project } from '../../../project/project.js';
import { packageFolderOf } from '../../../project/subprojects.js';

interface CodeFile {
  readonly file: FilePath;
  readonly text: string;
  /** Whether the compiler knows what each of its names stands for. */
  readonly isChecked: boolean;
}

/** Code that gets hold of a whole module, and so may call or replace any export without naming it. */
interface Load {
  readonly file: FilePath;
  /** Up to the first part that is computed, if there is one. */
  readonly specifier: string;
  readonly isComputed: boolean;
}

const TOOL_FOLDERS = ['git', 'next', 'nuxt', 'output', 'svelte-kit', 'turbo', 'cache', 'yarn', 'vercel'];
const LOADING_CALL =
  /\b(?:(?:import|require)(?:Actual|Mock)?|(?:vi|jest|mock)\.\w*(?:[mM]ock|module)\w*|import\.meta\.glob|require\.context)(?:<[^\n]*?>)?\((?:\s|\[|\/\*.*?\*\/)*(?:(['"`])(.*?)\1(\s*\+)?|(?=[\w$]))/g;
const NAMESPACE = /\b(import|export)\s+(?:[\w$]+\s*,\s*)?\*\s*as\s+([\w$]+)\s+from\s*['"](.*?)['"]/g;
const PICKS_BY_COMPUTED_NAME = /\]\s*(?:\?\.)?\(|Object\.(?:values|entries)\(/;

const wordPattern = (name: string, after = ''): RegExp =>
  new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])${after}`);

const codeFilesOf = oncePer((project: Project): CodeFile[] => {
  const outputs = project.subprojects.flatMap(({ config }) => config.options.outDir ?? []);
  const skipped = [...OUTPUT_FOLDERS, ...outputs, ...TOOL_FOLDERS.map((name) => `**/.${name}`)];
  const found = ts.sys.readDirectory(project.root, [...IMPORTING_FILES, '.html'], skipped, [
    '**/*',
    '**/.*/**/*',
  ]);
  const files = new Set([...found.map((file) => FilePath.resolve(file)), ...project.sourceFiles.map(pathOf)]);
  return [...files]
    .filter((file) => !/\.d\.[cm]?ts$/.test(file))
    .map((file) => {
      const source = project.program.getSourceFile(file);
      const text = source?.text ?? ts.sys.readFile(file) ?? '';
      const isChecked = source !== undefined && project.ownershipOf(source) === 'own';
      return { file, text, isChecked: isChecked && !text.includes('@ts-nocheck') };
    });
});

function loadsIn({ file, text }: CodeFile): Load[] {
  const calls = [...text.matchAll(LOADING_CALL)].flatMap(([, quote, written = '', sum]): Load[] => {
    const [specifier = ''] = written.split(/\$\{|\*/);
    const isComputed = !quote || sum !== undefined || specifier !== written;
    // Where the path could be any, a call by name is found as a mention of that name.
    const isFound = isComputed && !specifier.startsWith('.') && !PICKS_BY_COMPUTED_NAME.test(text);
    return isFound || /\.(json|css|svg|md)$/.test(written) ? [] : [{ file, specifier, isComputed }];
  });
  const namespaces = [...text.matchAll(NAMESPACE)].filter(
    ([statement, keyword, name = '']) =>
      keyword === 'export' || wordPattern(name, '(?!\\.)').test(text.replace(statement, '')),
  );
  return [...calls, ...namespaces.map(([, , , specifier = '']) => ({ file, specifier, isComputed: false }))];
}

const loadsOf = oncePer((project: Project): Load[] => codeFilesOf(project).flatMap(loadsIn));

const stemOf = (file: string): string => path.basename(file).replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

function mayLoad(project: Project, { file, specifier, isComputed }: Load, module: FilePath): boolean {
  const isRelative = specifier.startsWith('.');
  const target = FilePath.resolve(FilePath.parent(file), specifier);
  const isBuilt = (): boolean =>
    OUTPUT_FOLDERS.some((folder) => specifier.split('/').includes(path.basename(folder))) ||
    project.subprojects.some(
      ({ config: { options } }) => options.outDir && target.startsWith(options.outDir),
    );
  if (isComputed && !isRelative)
    return FilePath.isWithin(module, packageFolderOf(project.packages.location, file));
  if (isComputed) return module.startsWith(target) || isBuilt();
  const resolved = project.programs.resolver.resolve(specifier, file).resolvedModule?.resolvedFileName;
  const source = resolved === undefined ? undefined : project.program.getSourceFile(resolved);
  if (source && project.ownershipOf(source) === 'own') return pathOf(source) === module;
  if (!isRelative && (resolved !== undefined || !specifier.includes('/'))) return false;
  // The path may lead to what the module is compiled to, which keeps its name.
  const stem = stemOf(target);
  const isFolderOfIndex =
    stem === path.basename(FilePath.parent(module)) || (isBuilt() && !specifier.match(/\.\w+$/));
  return stem === stemOf(module) || (stemOf(module) === 'index' && isFolderOfIndex);
}

/** A file that the compiler does not check and that has this word in it. */
export function uncheckedFileNaming(project: Project, name: string): RelativePath | undefined {
  const word = wordPattern(name);
  const found = codeFilesOf(project).find(({ text, isChecked }) => !isChecked && word.test(text));
  return found && RelativePath.between(project.root, found.file);
}

/** A file that takes one of these modules whole: by `require`, `import()`, a mock, or a namespace that it passes on. */
export function fileLoading(project: Project, modules: readonly FilePath[]): RelativePath | undefined {
  const found = loadsOf(project).find((load) => modules.some((module) => mayLoad(project, load, module)));
  return found && RelativePath.between(project.root, found.file);
}
