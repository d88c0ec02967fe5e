// How many of a project's places the compiler checks, now or once a plan is applied.
import ts from '#typescript';
import { entityModelOf, FOR_TESTS, type Column } from '../../analysis/entities/index.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import { plainColumnAt } from '../../analysis/protection/columns.js';
import { createIdReader, protectionIn, type IdReader } from '../../analysis/protection/index.js';
import { ownerNameOf } from '../../ast/declarations.js';
import { declaredNameOf } from '../../ast/names.js';
import { groupBy } from '../../concepts/group-by.js';
import { offsetBefore } from '../../edits/changes.js';
import { readIdName } from '../../kinds/id/names.js';
import { pathOf, positionOf, type Project } from '../../project/project.js';
import type { CountedPlace, PlannedProtection, Protection } from '../plan/index.js';
import type { Trial } from '../verify/index.js';
import { inSourceOrder, placeOfColumn, shortTextOf } from './places.js';

const LISTED = 5;

/** `load(userId)`, `Page.creatorId`, `users.id` or `parse()` */
function nameOf(declaration: ts.Node): string {
  const functionNameOf = (node: ts.Node): string => declaredNameOf(node) ?? declaredNameOf(node.parent) ?? '';
  if (ts.isFunctionLike(declaration)) return `${functionNameOf(declaration)}()`;
  const name = shortTextOf(declaration);
  if (ts.isParameter(declaration)) return `${functionNameOf(declaration.parent)}(${name})`;
  const parameter = ts.isTypeElement(declaration) && ts.findAncestor(declaration, ts.isParameter);
  if (parameter) return `${functionNameOf(parameter.parent)}({ ${name} })`;
  const holder = ts.isObjectLiteralElement(declaration)
    ? ts.findAncestor(declaration, (node) => ts.isVariableDeclaration(node) || ts.isFunctionLike(node))
    : undefined;
  const owner = ownerNameOf(declaration) ?? (holder && declaredNameOf(holder));
  return owner ? `${owner}.${name}` : name;
}

/** The commonest first, each at its place in the text as it is on disk. */
function commonest(
  project: Project,
  declarations: readonly (ts.Node | Column)[],
  trial?: Trial,
): CountedPlace[] {
  const places = [...groupBy(declarations, (node) => node)].flatMap(([node, { length }]) => {
    if ('table' in node) return { ...placeOfColumn(project, node), count: length };
    const file = pathOf(node.getSourceFile());
    const sourceFile = project.program.getSourceFile(file);
    if (!sourceFile) return [];
    const start = ((node as ts.NamedDeclaration).name ?? node).getStart();
    const position = positionOf(
      project,
      sourceFile,
      offsetBefore(trial?.editsOf(file) ?? [], start, 'start'),
    );
    return { file: project.relativePathOf(sourceFile), ...position, name: nameOf(node), count: length };
  });
  return inSourceOrder(places)
    .sort((a, b) => b.count - a.count)
    .slice(0, LISTED);
}

function idReaderOf(project: Project, types: readonly string[]): IdReader {
  const recorded = (project.record?.concepts ?? []).filter(({ kind }) => kind === 'id');
  return createIdReader(entityModelOf(project), [...recorded.map(({ type }) => type), ...types]);
}

const countedFilesOf = (project: Project): ts.SourceFile[] =>
  project.sourceFiles.filter(
    (file) => !file.isDeclarationFile && !FOR_TESTS.test(project.relativePathOf(file)),
  );

function measure(
  project: Project,
  files: readonly ts.SourceFile[],
  readId: IdReader,
  trial?: Trial,
): Protection {
  const isOwn = (declaration: ts.Node): boolean => {
    const file = project.program.getSourceFile(declaration.getSourceFile().fileName);
    return file !== undefined && project.ownershipOf(file) === 'own';
  };
  const results = files.flatMap((one) => {
    const program = trial?.programFor(pathOf(one)) ?? project.program;
    const file = program.getSourceFile(one.fileName);
    return file ? protectionIn(file, { checker: program.getTypeChecker(), readId, isOwn }) : [];
  });
  const places = results.flatMap((result) => result.places);
  const { columns } = entityModelOf(project.groundwork?.original ?? project);
  const plain = places.flatMap(
    ({ node, isChecked, plain }) => plain ?? (isChecked ? undefined : plainColumnAt(columns, node)) ?? [],
  );
  const anySources = results.flatMap((result) => result.anySources);
  return {
    places: places.length,
    checked: places.filter(({ isChecked }) => isChecked).length,
    unchecked: commonest(project, plain, trial),
    anySources: commonest(project, anySources, trial),
  };
}

export function protectionOf(project: Project): Protection {
  return measure(project, countedFilesOf(project), idReaderOf(project, []));
}

function hasBrandedIds({ project, writtenSlots }: FlowGraph): boolean {
  return (
    entityModelOf(project).columns.some(({ brand }) => brand !== undefined) ||
    (project.record?.concepts ?? []).some(({ kind }) => kind === 'id') ||
    writtenSlots.some(({ brand }) => brand !== undefined && readIdName(brand) !== undefined)
  );
}

/** `original` is the project as it is on disk, and `planned` the part of it that the `trial` was made on. */
export function protectionAfter(
  original: FlowGraph,
  planned: Project,
  types: readonly string[],
  trial: Trial | undefined,
): PlannedProtection {
  const files = countedFilesOf(planned);
  const readId = idReaderOf(original.project, types);
  const after = measure(planned, files, readId, trial);
  const { places, checked } = !trial
    ? after
    : hasBrandedIds(original)
      ? measure(original.project, files, readId)
      : { places: after.places, checked: 0 };
  return { ...after, before: { places, checked } };
}
