import ts from '#typescript';
import { newFile } from '../../edits/changes.js';
import { styleOfProject } from '../../edits/file-style.js';
import { renderType, type TypeSpec } from '../../edits/render/render.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { kindNamed } from '../../kinds/index.js';
import type { Project } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import { startTrial } from '../verify/index.js';

export interface NewModule {
  readonly file: FilePath;
  readonly spec: TypeSpec;
}

/** Whether a file there would have the standard `URL` class, from the DOM's types or from Node's. */
function hasUrlClass(project: Project, file: FilePath): boolean {
  // A project with no files has loaded no libraries yet.
  const isLoaded = project.sourceFiles.length > 0;
  const trial = startTrial(
    project,
    isLoaded ? [] : [newFile(RelativePath.between(project.root, file), 'export {};')],
  );
  return Boolean(
    trial.programFor(file).getTypeChecker().resolveName('URL', undefined, ts.SymbolFlags.Value, false),
  );
}

/** A type's whole module, in the project's style and for the compiler settings of the place where it goes. */
export function renderModule(project: Project, { file, spec }: NewModule): string {
  const declaresUrl = kindNamed(spec.kind).usesUrlClass && !hasUrlClass(project, file);
  const target = subprojectOf(project.subprojects, file)?.config.options.target;
  return renderType({ ...spec, declaresUrl, target }, styleOfProject(project));
}
