// Gives the columns of the data model their id types. It writes nothing.
import ts from '#typescript';
import { entityModelOf, type Column } from '../../analysis/entities/index.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import { walk } from '../../ast/walk.js';
import { applyEdits, changeToFile, newFile, type FileChange } from '../../edits/changes.js';
import { editImports } from '../../edits/import-editor.js';
import { importingFile } from '../../edits/project-imports.js';
import { specifierFor } from '../../edits/project-specifiers.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { RelativePath, type FilePath } from '../../files/file-path.js';
import type { Generator, TypingContext, WantedColumn } from '../../frameworks/data-model/typing.js';
import type { Place } from '../../planner/plan/index.js';
import { placeOfColumn } from '../../planner/report/places.js';
import type { Project } from '../../project/project.js';
import { createContext, type Collected } from './context.js';
import { installCommand, toolCommand } from './package-manager.js';

export interface WantedType {
  readonly type: string;
  /** The file that exports it, which need not exist yet. */
  readonly module: FilePath;
}

export interface ColumnOptions {
  /** Whether to type columns whose generator is not installed. If not, they are left. True by default. */
  readonly mayRequirePackages?: boolean;
  /** Why a column must stay as it is, such as lying outside `--scope`. */
  readonly objectionTo?: (column: Column) => Reason | undefined;
}

export interface TypedColumn extends Place {
  readonly type: string;
}

export interface LeftColumn extends Place {
  /** The type that it would have had. */
  readonly type: string;
  readonly reason: Reason;
}

export interface ColumnTyping {
  /** Edited sources with their imports, new files and other files such as `schema.prisma`. */
  readonly changes: readonly FileChange[];
  /** The whole text of each of those files after the change. */
  readonly texts: ReadonlyMap<FilePath, string>;
  /** What generated files will contain after `commands`. They are for an overlay, and must never be written. */
  readonly predicted: ReadonlyMap<FilePath, string>;
  /** The id types that each changed or new file names. Their imports are in `changes` already. */
  readonly importedTypes: ReadonlyMap<FilePath, readonly string[]>;
  /** What the user must run afterwards, in this order and from the project's root. */
  readonly commands: readonly string[];
  /** Packages that `commands` installs. */
  readonly missingPackages: readonly string[];
  /** The columns that get their type in this run. */
  readonly typed: readonly TypedColumn[];
  /** The columns that hold a wanted id but cannot have its type. */
  readonly left: readonly LeftColumn[];
}

/** Imported names whose last use an edit replaces, as `Uuid` in `id: Uuid`. */
function importsLeftUnused(sourceFile: ts.SourceFile, edits: readonly TextEdit[]): string[] {
  const [replaced, kept] = [new Set<string>(), new Set<string>()];
  walk(sourceFile, (node) => {
    const isReplaced = ({ start, end }: TextEdit): boolean => start < node.end && node.end <= end;
    if (ts.isIdentifier(node)) (edits.some(isReplaced) ? replaced : kept).add(node.text);
    return !ts.isImportDeclaration(node);
  });
  return [...replaced].filter((name) => !kept.has(name));
}

function editsWithImports(project: Project, file: FilePath, collected: Collected): TextEdit[] {
  const edits = [...(collected.edits.get(file)?.values() ?? [])];
  const sourceFile = project.program.getSourceFile(file);
  if (!sourceFile) return edits;
  const add = [...(collected.imports.get(file)?.values() ?? [])].map(({ name, from }) => ({
    exported: name,
    specifier: 'module' in from ? specifierFor(project, file, from.module) : from.specifier,
    isType: true,
  }));
  const remove = [...(collected.removedImports.get(file) ?? []), ...importsLeftUnused(sourceFile, edits)];
  return [
    ...(add.length + remove.length > 0
      ? editImports(importingFile(project, sourceFile), { add, remove })
      : []),
    ...edits,
  ];
}

const isMissing = (context: TypingContext, { name, neededBy }: Generator): boolean =>
  context.installedVersionOf(name, neededBy) === undefined;

function commandsFor({ root }: Project, context: TypingContext, generator: Generator): string[] {
  const folder = context.packageFolderOf(generator.neededBy);
  const run = toolCommand(root, folder, generator.command);
  if (isMissing(context, generator))
    return [installCommand(root, folder, `${generator.name}@${generator.range}`), run];
  return generator.isOutdated ? [run] : [];
}

/** Running it on its own result changes nothing, and a run with more types extends what an earlier one wrote. */
export function typeColumns(
  project: Project,
  types: readonly WantedType[],
  options: ColumnOptions = {},
): ColumnTyping {
  const model = entityModelOf(project);
  const modules = new Map(types.map(({ type, module }) => [type, module]));
  const { context, collected } = createContext(project, model, modules, options.mayRequirePackages ?? true);
  const wanted = new Map<Column, WantedColumn>();
  for (const column of model.columns) {
    const { table, facts, type, primitive, isList, brand } = column;
    if (
      type &&
      primitive &&
      modules.has(type) &&
      brand === undefined &&
      table.library?.dataModel?.typeColumns
    )
      wanted.set(column, {
        table: table.facts,
        column: facts,
        type,
        primitive,
        isList,
        isKey: model.entityOf(type)?.key === column,
      });
  }
  for (const [column, one] of wanted) {
    const objection = options.objectionTo?.(column);
    if (objection) context.leave(one, objection);
  }
  for (const library of new Set(model.tables.map((table) => table.library))) {
    const own = [...wanted].filter(
      ([{ table, facts }]) => table.library === library && !collected.left.has(facts),
    );
    library?.dataModel?.typeColumns?.(
      own.map(([, one]) => one),
      context,
    );
  }

  const changes: FileChange[] = [];
  const texts = new Map(collected.created);
  for (const file of [...new Set([...collected.edits.keys(), ...collected.imports.keys()])].sort()) {
    const before = project.program.getSourceFile(file)?.text ?? context.readText(file);
    const edits = editsWithImports(project, file, collected);
    if (edits.length === 0) continue;
    changes.push(changeToFile(RelativePath.between(project.root, file), before, edits));
    texts.set(file, applyEdits(before, edits));
  }
  for (const [file, text] of collected.created)
    changes.push(newFile(RelativePath.between(project.root, file), text));
  const places = [...wanted].map(([column, { type }]) => ({
    ...placeOfColumn(project, column),
    type,
    reason: collected.left.get(column.facts),
  }));
  const namesIn = (text: string): string[] =>
    [...new Set(text.match(/[\p{ID_Continue}$]+/gu))].filter((name) => modules.has(name));
  return {
    changes,
    texts,
    predicted: collected.predicted,
    importedTypes: new Map(
      [...texts].filter(([file]) => /\.[cm]?tsx?$/.test(file)).map(([file, text]) => [file, namesIn(text)]),
    ),
    commands: [
      ...new Set(collected.generators.flatMap((generator) => commandsFor(project, context, generator))),
    ],
    missingPackages: [
      ...new Set(collected.generators.filter((one) => isMissing(context, one)).map(({ name }) => name)),
    ],
    typed: places.flatMap(({ reason, ...place }) => (reason ? [] : place)),
    left: places.flatMap(({ reason, ...place }) => (reason ? { ...place, reason } : [])),
  };
}
