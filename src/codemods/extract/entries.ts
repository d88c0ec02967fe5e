import type ts from '#typescript';
import { entryPointsOf } from '../../analysis/boundaries/entry-points.js';
import { createPublicApi } from '../../analysis/boundaries/public-api.js';
import { entriesImportedBy } from '../../edits/project-specifiers.js';
import { filesLoadedBy } from './dependencies.js';
import type { Operation } from './naming.js';
import type { Subject } from './subject.js';

/**
 * The entry files that must export the type: those that sibling packages import it from, and one that exports a
 * deprecated function, whose users could not follow the notice otherwise.
 */
export function entriesThatExport(
  { project, module, existingModule }: Subject,
  importers: readonly ts.SourceFile[],
  forwarded: readonly Operation[],
): ts.SourceFile[] {
  const imported = entriesImportedBy(project, importers, module);
  const publicApi = createPublicApi(project);
  const source = forwarded.find(({ member }) => publicApi.has(member.signature.identifier.parent))?.member
    .signature.sourceFile;
  const published =
    source && entryPointsOf(project).find((entry) => filesLoadedBy(project, entry).has(source));
  return [...new Set([...imported, ...(published ? [published] : [])])].filter(
    (entry) => entry !== existingModule && project.ownershipOf(entry) === 'own',
  );
}
