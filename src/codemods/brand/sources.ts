// Types the columns and schema fields that ids come from, before anything else is planned. The planner then loads the
// project with these changes laid over it, so the compiler itself tells which rows and inputs have which id.
import { entityModelOf } from '../../analysis/entities/index.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import { groupBy } from '../../concepts/group-by.js';
import { applyEdits, inOrder, offsetBefore, type FileChange } from '../../edits/changes.js';
import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import type { Migration } from '../../planner/migration.js';
import type { Place } from '../../planner/plan/index.js';
import type { HeldBack } from '../../planner/report/causes.js';
import { placeOfColumn, placeOfSource } from '../../planner/report/places.js';
import { reasonIgnored, reasonNotToImport } from '../../planner/select/step.js';
import { withDependencies, withDependents } from '../../project/dependencies.js';
import { loadProject, pathOf, type Project } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import { scopeMatcher } from '../../project/scope.js';
import type { Subproject } from '../../project/subprojects.js';
import { typeColumns, type ColumnTyping } from '../columns/index.js';
import { namedFieldsOf, typeFields, zodForNewTypes } from './fields.js';
import { declareTypes, exportTypes } from './modules.js';

/** A column, or a field of a schema. */
export interface IdSource {
  readonly type: string;
  readonly place: Place;
  /** The name of the column or field, and the words for its table or schema. */
  readonly name: string;
  readonly ownerWords: readonly string[];
  readonly state: 'typed before' | 'typed' | 'later' | Reason;
}

export interface TypedSources {
  readonly sources: readonly IdSource[];
  readonly changes: readonly FileChange[];
  /** What generated files will contain after `commands`. */
  readonly predicted: ReadonlyMap<FilePath, string>;
  readonly commands: readonly string[];
}

/** The sources that an earlier try had to give up, by `keyOf` their place. */
export type GivenUp = ReadonlyMap<string, Reason>;

export const keyOf = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

const LATER: Reason = { text: 'it is outside the scope', wayOut: 'Run again without --scope.' };

function objectionTo(migration: Migration, givenUp: GivenUp, place: Place, name: string): Reason | undefined {
  const { project, request } = migration;
  const file = FilePath.resolve(project.root, place.file);
  if (!scopeMatcher(request.scope, [request.cwd, project.root])(file)) return LATER;
  return givenUp.get(keyOf(place)) ?? reasonIgnored(migration, name, place.file);
}

const stateFor = (reason: Reason | undefined): IdSource['state'] =>
  reason === LATER ? 'later' : (reason ?? 'typed');

function typeTheColumns(
  project: Project,
  migrations: readonly Migration[],
  givenUp: GivenUp,
): ColumnTyping & { sources: IdSource[] } {
  const model = entityModelOf(project);
  const byType = new Map(migrations.map((one) => [one.typeModule.type, one]));
  const wanted = migrations
    .filter(
      ({ concept }) => model.hasDatabase && model.entityOf(concept.type)?.primitive === concept.primitive,
    )
    .map(({ typeModule }) => ({ type: typeModule.type, module: typeModule.file }));
  const typing = typeColumns(project, wanted, {
    // Someone who names one type expects a project that compiles as it is, with nothing to install.
    mayRequirePackages: migrations.some(({ request }) => request.ids),
    objectionTo(column) {
      const migration = byType.get(column.type ?? '');
      return migration && objectionTo(migration, givenUp, placeOfColumn(project, column), column.name);
    },
  });
  const reasons = new Map(typing.left.map((left) => [keyOf(left), left.reason]));
  const typed = new Set(typing.typed.map(keyOf));
  const sources = wanted.flatMap(({ type }) =>
    (model.entityOf(type)?.columns ?? []).flatMap((column): IdSource[] => {
      const place = placeOfColumn(project, column);
      const reason = reasons.get(keyOf(place));
      const isKnown = column.brand === type || reason !== undefined || typed.has(keyOf(place));
      const state = column.brand === type ? 'typed before' : stateFor(reason);
      return isKnown ? [{ type, place, name: column.name, ownerWords: column.table.words, state }] : [];
    }),
  );
  return { ...typing, sources };
}

/** One change for each file. The edits were all planned on the same text. */
function joined(changes: readonly FileChange[]): FileChange[] {
  return [...groupBy(changes, ({ file }) => file).values()].flatMap(([first, ...others]) => {
    const edits = inOrder([first, ...others].flatMap((change) => change?.edits ?? []));
    return first && edits.length > 0 ? { ...first, edits } : [];
  });
}

export function typeSources(
  project: Project,
  migrations: readonly Migration[],
  givenUp: GivenUp,
): TypedSources {
  const columns = typeTheColumns(project, migrations, givenUp);
  // A file with both is rare, and one editor at a time must write its imports. Flows type its fields instead.
  const fields = namedFieldsOf(project, migrations).filter(({ file }) => !columns.texts.has(pathOf(file)));
  const zod = zodForNewTypes(project, migrations, fields);
  const schemas = typeFields(project, fields, zod, ({ migration, place, name }) =>
    objectionTo(migration, givenUp, place, name),
  );
  const sources = [
    ...columns.sources,
    ...schemas.outcomes.map(({ field: { migration, place, name, ownerWords }, reason }) => ({
      type: migration.concept.type,
      place,
      name,
      ownerWords,
      state: stateFor(reason),
    })),
  ];
  const hasWork = columns.changes.length + columns.predicted.size + schemas.changes.length > 0;
  // Several new types share a module, which the planner can then take as it finds it.
  const isNeeded = hasWork || migrations.length > 1;
  const changes = isNeeded
    ? [
        ...declareTypes(project, migrations, zod),
        ...exportTypes(project, migrations, new Map([...columns.importedTypes, ...schemas.importedTypes])),
        ...columns.changes,
        ...schemas.changes,
      ]
    : [];
  return { sources, changes: joined(changes), predicted: columns.predicted, commands: columns.commands };
}

/** Those that can use the types, with their dependencies. A client that shares no package with its server is not among them. */
function subprojectsInReach({ subprojects }: Project, migrations: readonly Migration[]): Subproject[] {
  const modules = migrations.map(({ typeModule }) => typeModule.file);
  const declaring = subprojects.filter((one) =>
    modules.some((file) => subprojectOf(subprojects, file)?.packageFolder === one.packageFolder),
  );
  const inReach = withDependencies(withDependents(declaring, subprojects));
  return declaring.length > 0 ? subprojects.filter((one) => inReach.has(one)) : [...subprojects];
}

/** The part of the project that the types can reach, as it will be once its sources are typed and its generators have run. */
export function withSourcesTyped(
  original: Project,
  migrations: readonly Migration[],
  { changes, predicted }: TypedSources,
): Project {
  const loaded = subprojectsInReach(original, migrations);
  const isChanged = changes.length + predicted.size > 0;
  if (!isChanged && loaded.length === original.subprojects.length) return original;
  const edits = new Map(changes.map((change) => [FilePath.resolve(original.root, change.file), change]));
  const texts = [...edits].map(
    ([file, change]) => [file, applyEdits(change.hash === null ? '' : readText(file), change.edits)] as const,
  );
  const project = loadProject({
    cwd: original.root,
    packages: { ...original.packages, loaded },
    overlay: new Map([...texts, ...predicted]),
  });
  const offsetOf = (file: FilePath, offset: number): number =>
    offsetBefore(edits.get(file)?.edits ?? [], offset, 'start');
  return isChanged ? { ...project, groundwork: { original, offsetBefore: offsetOf } } : project;
}

/** The declarations that are named for a type, in packages that it cannot reach. */
export function outOfReach(migration: Migration, { program }: Project): HeldBack[] {
  return migration.seeds
    .filter(({ brand }) => brand === undefined)
    .flatMap((slot) => {
      const reason = program.getSourceFile(slot.node.getSourceFile().fileName)
        ? undefined
        : reasonNotToImport(migration, slot.node);
      return reason ? { place: placeOfSource(migration.project, slot), reason } : [];
    });
}
