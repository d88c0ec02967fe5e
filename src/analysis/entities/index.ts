// The one model of a project's entities, read from its data model.
import type ts from '#typescript';
import { addTo } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import { pascalCase } from '../../concepts/words.js';
import { RECORD_FILE, type ProjectRecord } from '../../configs/record.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { findFiles, matcherOfGlobs } from '../../files/globs.js';
import { readText } from '../../files/source-text.js';
import type { DataModelSource } from '../../frameworks/data-model/facts.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import { assignTypes } from './assign-types.js';
import { createMemberReader } from './mirrors.js';
import type { Column, Entity, EntityModel } from './model.js';
import { createNameReader } from './names.js';
import { readPlainTypes } from './plain-types.js';
import { keyOf, linkTables, type OpenTable } from './tables.js';

export type { Column, Entity, EntityModel, NameAnswer, Table } from './model.js';

export interface ModelRequest {
  readonly program: ts.Program;
  readonly root: FilePath;
  readonly record: ProjectRecord | undefined;
  /** Texts that stand in for files outside the program, such as `schema.prisma`. */
  readonly overlay?: ReadonlyMap<FilePath, string>;
}

/** Tables that are declared for a test are no part of the application. */
export const FOR_TESTS =
  /\.(test|spec|stories)\.[cm]?tsx?$|(^|\/)(__tests__|__mocks__|__fixtures__|fixtures|tests?|e2e)\//;

export function dataModelSourceOf({ program, root, record, overlay }: ModelRequest): DataModelSource {
  const isIgnored = matcherOfGlobs(record?.ignoreFiles ?? []);
  const isRead = (file: FilePath): boolean => {
    const relative = RelativePath.between(root, file);
    return (
      !/^\.\.\/|(^|\/)node_modules\//.test(relative) && !FOR_TESTS.test(relative) && !isIgnored(relative)
    );
  };
  return {
    checker: program.getTypeChecker(),
    sourceFiles: program
      .getSourceFiles()
      .filter(
        ({ fileName }) =>
          !fileName.includes('/node_modules/', root.length) && isRead(FilePath.resolve(root, fileName)),
      )
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1)),
    findFiles: (glob) => findFiles(root, glob).filter(isRead),
    readText: (file) => overlay?.get(file) ?? readText(file),
  };
}

function readDatabases(source: DataModelSource): OpenTable[] {
  return FRAMEWORKS.flatMap((library) =>
    library.dataModel && !library.dataModel.isFallback
      ? linkTables(source.checker, { library, tables: library.dataModel.readTables(source) })
      : [],
  );
}

/** It reports a faulty config in `problems`, and does not throw. Keep the result: it is not cached. */
export function readEntityModel(request: ModelRequest): EntityModel {
  const source = dataModelSourceOf(request);
  const stored = readDatabases(source);
  const hasDatabase = hasIds(stored);
  return modelOf(hasDatabase ? stored : [...stored, ...readPlainTypes(source)], hasDatabase, request.record);
}

/** The same, but only where there is a database: reading every interface is too slow for a lint rule. */
export function readDatabaseModel(request: ModelRequest): EntityModel | undefined {
  const stored = readDatabases(dataModelSourceOf(request));
  return hasIds(stored) ? modelOf(stored, true, request.record) : undefined;
}

const hasIds = (tables: readonly OpenTable[]): boolean => tables.some((table) => keyOf(table)?.primitive);

function modelOf(
  tables: readonly OpenTable[],
  hasDatabase: boolean,
  record: ProjectRecord | undefined,
): EntityModel {
  const { keys, vocabulary, problems } = assignTypes(tables, record);
  const columns = tables.flatMap((table) => table.columns);
  const entities = [...keys].map(([type, key]): Entity => ({
    type,
    primitive: key.primitive ?? 'string',
    key,
    table: key.table,
    shortNames: vocabulary.shortNamesOf(type).map(([first = '', ...rest]) => first + pascalCase(rest)),
    columns: columns.filter((column) => column.type === type),
  }));
  const byDeclaration = new Map<ts.Node, Set<Column>>();
  for (const column of columns)
    for (const node of column.facts.declarations) addTo(byDeclaration, node, column);
  const typeOfName = createNameReader(entities, columns, vocabulary, hasDatabase);
  return {
    hasDatabase,
    entities,
    tables,
    columns,
    problems,
    entityOf: (type) => entities.find((entity) => entity.type === type),
    columnsAt: (declaration) => [...(byDeclaration.get(declaration) ?? [])],
    typeOfName,
    typeOfMember: createMemberReader(entities, tables, typeOfName),
  };
}

/** Throws a `UserError` for a faulty `dataModel`, unless what it names may be in a package that is not loaded. */
export const entityModelOf = oncePer((project: Project): EntityModel => {
  const model = readEntityModel(project);
  const { known, loaded } = project.packages;
  const isWhole = known.every((member) => loaded.includes(member) || member.files.size === 0);
  if (isWhole && model.problems.length > 0)
    throw new UserError(
      model.problems
        .map((problem) => `${FilePath.resolve(project.root, RECORD_FILE)}: ${problem}`)
        .join('\n'),
    );
  return model;
});
