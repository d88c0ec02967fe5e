// Gives the fields of zod and valibot schemas the id types that they are named for.
import ts from '#typescript';
import { fieldsOfSchemas, type FieldDeclaration } from '../../analysis/boundaries/schema-fields.js';
import type { Slot } from '../../analysis/flow/model.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import { groupBy } from '../../concepts/group-by.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { changeToFile, type FileChange } from '../../edits/changes.js';
import { importEdits } from '../../edits/project-imports.js';
import { packageFolderAt } from '../../edits/project-specifiers.js';
import { FilePath } from '../../files/file-path.js';
import { hasZodBrand, takesZodBrand } from '../../frameworks/zod/brand.js';
import { typeSchema } from '../../planner/draft/schema-typing.js';
import type { Migration } from '../../planner/migration.js';
import type { Place } from '../../planner/plan/index.js';
import { placeOfSource } from '../../planner/report/places.js';
import { reasonNotToImport } from '../../planner/select/step.js';
import { isInScopeWithoutImport } from '../../planner/type-module/spelling.js';
import { asksFor } from '../../project/manifest.js';
import { isInFocus } from '../../project/packages.js';
import { pathOf, type Project } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';

export interface NamedField {
  readonly migration: Migration;
  readonly declaration: FieldDeclaration;
  readonly file: ts.SourceFile;
  readonly place: Place;
  readonly name: string;
  readonly ownerWords: readonly string[];
}

export interface TypedFields {
  /** A field without a reason gets its type. */
  readonly outcomes: readonly { readonly field: NamedField; readonly reason: Reason | undefined }[];
  readonly changes: readonly FileChange[];
  readonly importedTypes: ReadonlyMap<FilePath, readonly string[]>;
}

/** The plain fields that hold one of the types. Under `--validate` the planner takes them, since it also adds checks. */
export function namedFieldsOf(project: Project, migrations: readonly Migration[]): NamedField[] {
  const wanted = migrations.filter(
    ({ request, recorded }) => !request.validate && /^(uu)?id$/.test(recorded.kind),
  );
  if (wanted.length === 0) return [];
  return fieldsOfSchemas(project).flatMap(({ declaration, holder, primitive, brand }) => {
    const file = declaration.getSourceFile();
    if (brand !== undefined || !isInFocus(project.packages, pathOf(file))) return [];
    const slot: Slot = {
      kind: 'slot',
      typing: 'schema',
      node: declaration,
      holder,
      primitive,
      brand,
      alias: undefined,
    };
    const migration = wanted.find(
      ({ concept }) => concept.primitive === primitive && concept.read(slot).kind === 'named',
    );
    const ownerWords = wordsOf(holder.typeName ?? holder.functionName ?? '').map(singular);
    return migration
      ? {
          migration,
          declaration,
          file,
          place: placeOfSource(project, slot),
          name: holder.name ?? '',
          ownerWords,
        }
      : [];
  });
}

/** zod's specifier, if new types are to have its brand: `.brand()` then types a field with no cast and no import. */
export function zodForNewTypes(
  project: Project,
  migrations: readonly Migration[],
  fields: readonly NamedField[],
): string | undefined {
  const module = migrations.find(({ typeModule }) => !typeModule.brand && !typeModule.upgraded)?.typeModule
    .file;
  if (!module) return undefined;
  const manifest = subprojectOf(project.subprojects, module)?.manifest;
  for (const { declaration, file } of fields) {
    const specifier = takesZodBrand(project.checker, declaration);
    const isBeside = packageFolderAt(project, pathOf(file)) === packageFolderAt(project, module);
    if (specifier && (isBeside || (manifest && asksFor(manifest, 'zod')))) return specifier;
  }
  return undefined;
}

const CANNOT_BE_TYPED: Reason = {
  text: 'its schema cannot be typed',
  wayOut: 'Give the schema’s result the type by hand.',
};

export function typeFields(
  project: Project,
  fields: readonly NamedField[],
  zod: string | undefined,
  objectionTo: (field: NamedField) => Reason | undefined,
): TypedFields {
  const { checker } = project;
  const typings = fields.map((field) => {
    const { migration, declaration } = field;
    const { type, brand, upgraded } = migration.typeModule;
    const isZodBrand = brand
      ? hasZodBrand(checker, checker.getTypeAtLocation(brand.name))
      : !upgraded && zod !== undefined;
    const objection = objectionTo(field) ?? reasonNotToImport(migration, declaration);
    const typing = objection
      ? undefined
      : typeSchema(checker, declaration, { type, validate: false, hasZodBrand: isZodBrand });
    return { field, typing, reason: objection ?? (typing ? undefined : CANNOT_BE_TYPED) };
  });
  const importedTypes = new Map<FilePath, string[]>();
  const changes = [
    ...groupBy(
      typings.filter(({ typing }) => typing),
      ({ field }) => field.file,
    ),
  ].map(([file, inFile]) => {
    const users = inFile.filter(
      ({ typing, field }) => typing?.usesType && !isInScopeWithoutImport(field.migration, file),
    );
    const wanted = [...new Set(users.map(({ field }) => field.migration.typeModule))].map(
      ({ type, file: module }) => ({ name: type, module }),
    );
    importedTypes.set(
      pathOf(file),
      wanted.map(({ name }) => name),
    );
    const ofLibrary = new Map(
      inFile.flatMap(({ typing }) => typing?.importEdits ?? []).map((edit) => [JSON.stringify(edit), edit]),
    );
    const edits = [
      ...ofLibrary.values(),
      ...importEdits(project, file, wanted),
      ...inFile.flatMap(({ typing }) => typing?.edits ?? []),
    ];
    return changeToFile(project.relativePathOf(file), file.text, edits);
  });
  return { outcomes: typings, changes, importedTypes };
}
