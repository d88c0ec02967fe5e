// Packages that share nothing each declare the type for themselves, so the record can name several modules for it.
import { existsSync } from 'node:fs';
import { pathOf, type Project } from '../../project/project.js';
import { scopeMatcher } from '../../project/scope.js';
import { modulesOf, type RecordedConcept } from '../../configs/record.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { MigrationRequest } from '../request.js';
import { mayImport, packageFolderAt } from '../../edits/project-specifiers.js';

export function recordedModules({ record, root }: Project, type: string): FilePath[] {
  const concept = record?.concepts.find((one) => one.type === type);
  return modulesOf(concept).map((module) => FilePath.resolve(root, module));
}

/** Whether the code that a command works on can import from a module. If not, it needs a module of its own. */
export function isInReachOf(project: Project, request: MigrationRequest, module: FilePath): boolean {
  const { out, scope, cwd } = request;
  const canImport = (file: FilePath): boolean =>
    packageFolderAt(project, file) === packageFolderAt(project, module) || mayImport(project, file, module);
  if (out) return canImport(FilePath.resolve(out, /\.[cm]?tsx?$/.test(out) ? '' : 'index.ts'));
  const files = project.sourceFiles.map(pathOf);
  const chosen = request.project ? packageFolderAt(project, project.tsconfig) : project.root;
  const inScope = files.filter(
    scope?.length ? scopeMatcher(scope, [cwd, project.root]) : (file) => FilePath.isWithin(file, chosen),
  );
  return files.length === 0 || (inScope.length > 0 ? inScope : files).some(canImport);
}

/** The module that the record names for the code that a command works on. It need not exist. */
export function recordedModuleFor(project: Project, request: MigrationRequest): FilePath | undefined {
  return recordedModules(project, request.type).find((module) => isInReachOf(project, request, module));
}

/** What the record says of a type's modules once it has this one. One in another package is kept. */
export function withModule(
  project: Project,
  type: string,
  module: FilePath,
): Pick<RecordedConcept, 'module' | 'otherModules'> {
  const [first] = recordedModules(project, type);
  const relative = (file: FilePath): RelativePath => RelativePath.between(project.root, file);
  return first && existsSync(first) && packageFolderAt(project, first) !== packageFolderAt(project, module)
    ? { module: relative(first), otherModules: [relative(module)] }
    : { module: relative(module) };
}
