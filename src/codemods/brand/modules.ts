// Decides where a run's id types are declared, and declares the new ones.
import ts from '#typescript';
import { entityModelOf } from '../../analysis/entities/index.js';
import type { MigratedConcept } from '../../analysis/propagation/concept.js';
import { isExported } from '../../ast/declarations.js';
import { groupBy } from '../../concepts/group-by.js';
import { changeToFile, newFile, type FileChange } from '../../edits/changes.js';
import { styleOfFile, styleOfProject } from '../../edits/file-style.js';
import { editImports } from '../../edits/import-editor.js';
import { importingFile } from '../../edits/project-imports.js';
import { entriesImportedBy } from '../../edits/project-specifiers.js';
import { renderBareBrand } from '../../edits/render/render.js';
import { quoted, type FileStyle } from '../../edits/text-edit.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { Migration } from '../../planner/migration.js';
import type { BrandRequest } from '../../planner/request.js';
import type { Start } from '../../planner/select/prepare.js';
import { appended, exportEdits } from '../../planner/type-module/edits.js';
import { NoSharedPackageError } from '../../planner/type-module/package.js';
import { placeTypeModule } from '../../planner/type-module/placement.js';
import { isInReachOf, recordedModuleFor, recordedModules } from '../../planner/type-module/recorded.js';
import { isInFocus } from '../../project/packages.js';
import { pathOf, type Project } from '../../project/project.js';

/** The name of a module for several ids comes from this. */
const SHARED_NAME = 'Ids';

/** A module that has several ids already is where the next one belongs. */
function sharedModuleOf(project: Project, request: BrandRequest): FilePath | undefined {
  const ids = (project.record?.concepts ?? []).filter(({ kind }) => kind === 'id');
  const modules = ids.flatMap(({ type }) => recordedModules(project, type));
  return modules.find(
    (module, index) =>
      modules.indexOf(module) < index &&
      project.program.getSourceFile(module) &&
      isInReachOf(project, request, module),
  );
}

/** Where packages share none that fits, ids belong to the one that has their tables. */
function placeBesideUsers(
  project: Project,
  name: string,
  starts: readonly Start[],
  request: BrandRequest,
): FilePath {
  const model = entityModelOf(project);
  const tables = starts
    .flatMap((start) => (model.hasDatabase ? (model.entityOf(start.request.type)?.columns ?? []) : []))
    .map(({ location }) => location.file);
  const users = starts.flatMap(({ seeds }) => seeds.map(({ node }) => pathOf(node.getSourceFile())));
  const place = (files: readonly FilePath[]): FilePath =>
    placeTypeModule(project, {
      type: name,
      out: request.out,
      importers: files.filter((file) => isInFocus(project.packages, file)),
      request,
    });
  try {
    return place([...users, ...tables]);
  } catch (error) {
    if (error instanceof NoSharedPackageError && tables.length > 0 && !request.scope?.length)
      return place(tables);
    throw error;
  }
}

/** The starts, with `out` set for each type that has no place yet. */
export function withModules(project: Project, starts: readonly Start[], request: BrandRequest): Start[] {
  const hasPlace = ({ namesakes, request: own }: Start): boolean =>
    namesakes.brand !== undefined ||
    (!request.out && (namesakes.aliases.some(isExported) || recordedModuleFor(project, own) !== undefined));
  const unplaced = starts.filter((start) => !hasPlace(start));
  if (unplaced.length === 0) return [...starts];
  const isId = unplaced.every(({ recorded }) => recorded.kind === 'id');
  const name = starts.length > 1 || request.ids ? SHARED_NAME : request.type;
  const out =
    (isId && !request.out ? sharedModuleOf(project, request) : undefined) ??
    placeBesideUsers(project, name, unplaced, request);
  return starts.map((start) => (hasPlace(start) ? start : { ...start, request: { ...start.request, out } }));
}

function declarationOf({ type, primitive }: MigratedConcept, style: FileStyle, hasZodBrand: boolean): string {
  if (!hasZodBrand) return renderBareBrand({ type, primitive }, style);
  return `export type ${type} = ${primitive} & $brand<${quoted(type, style)}>${style.semicolon}${style.lineEnd}`;
}

/** The changes that declare the types which do not exist yet. `zod` is its specifier, if they are to have its brand. */
export function declareTypes(
  project: Project,
  migrations: readonly Migration[],
  zod: string | undefined,
): FileChange[] {
  const missing = migrations.filter(({ typeModule }) => !typeModule.brand && !typeModule.upgraded);
  return [...groupBy(missing, ({ typeModule }) => typeModule.file)].map(([module, inModule]) => {
    const existing = project.program.getSourceFile(module);
    const style = existing ? styleOfFile(project, existing) : styleOfProject(project);
    const { bracePadding: pad, semicolon, lineEnd } = style;
    const declarations = inModule
      .map(({ concept }) => declarationOf(concept, style, zod !== undefined))
      .join('');
    const file = RelativePath.between(project.root, module);
    if (!existing) {
      const header =
        zod === undefined
          ? ''
          : `import type {${pad}$brand${pad}} from ${quoted(zod, style)}${semicolon}${lineEnd}${lineEnd}`;
      return newFile(file, header + declarations);
    }
    const lacksZod =
      zod !== undefined && !project.checker.resolveName('$brand', existing, ts.SymbolFlags.All, true);
    const imports = lacksZod
      ? editImports(importingFile(project, existing), {
          add: [{ exported: '$brand', specifier: zod, isType: true }],
          remove: [],
        })
      : [];
    return changeToFile(file, existing.text, [
      ...imports,
      appended(existing, (existing.text ? lineEnd : '') + declarations),
    ]);
  });
}

/** The changes that let some files import their types from a package's entry. */
export function exportTypes(
  project: Project,
  migrations: readonly Migration[],
  importedTypes: ReadonlyMap<FilePath, readonly string[]>,
): FileChange[] {
  return migrations.flatMap((migration) => {
    const { type, file } = migration.typeModule;
    const importers = [...importedTypes]
      .filter(([, types]) => types.includes(type))
      .flatMap(([importer]) => project.program.getSourceFile(importer) ?? []);
    return entriesImportedBy(project, importers, file)
      .filter((entry) => project.ownershipOf(entry) === 'own')
      .map((entry) =>
        changeToFile(project.relativePathOf(entry), entry.text, exportEdits(migration, entry, false)),
      );
  });
}
