// What the data model adds to a scan: its tables, and which names are ids.
import ts from '#typescript';
import { entityModelOf, type Column, type NameAnswer } from '../analysis/entities/index.js';
import type { Slot } from '../analysis/flow/model.js';
import { ownerNameOf } from '../ast/declarations.js';
import { declaredNameOf } from '../ast/names.js';
import { RelativePath } from '../files/file-path.js';
import type { Project } from '../project/project.js';
import type { ScannedTable } from './report.js';

export function tablesOf(project: Project): ScannedTable[] {
  const { tables, entities } = entityModelOf(project);
  const describe = ({ name, type, reason }: Column): ScannedTable['columns'][number] => ({
    name,
    type: type ?? null,
    reason: reason?.text ?? null,
  });
  return tables.map((table) => ({
    name: table.name,
    ...table.location,
    file: RelativePath.between(project.root, table.location.file),
    library: table.library?.name ?? null,
    isStored: table.library !== undefined && !table.library.dataModel?.isFallback,
    type: entities.find((entity) => entity.table === table)?.type ?? null,
    columns: table.columns.filter(({ isIdLike }) => isIdLike).map(describe),
  }));
}

/** What the project's database says that a declaration holds. Without one, names alone decide. */
export function answerFor(project: Project, { holder, primitive }: Slot): NameAnswer {
  const model = entityModelOf(project);
  if (!model.hasDatabase || holder.name === undefined) return { kind: 'unknown' };
  const [column, ...sharers] = model.columnsAt(holder.node).filter(({ isIdLike }) => isIdLike);
  if (column?.reason) return { kind: 'other', reason: column.reason };
  if (column?.type && sharers.every(({ type }) => type === column.type))
    return { kind: 'id', type: column.type, via: 'entity' };
  const { parent } = holder.node;
  const hasMembers =
    ts.isInterfaceDeclaration(parent) || ts.isTypeLiteralNode(parent) || ts.isClassLike(parent);
  const owner = hasMembers && holder.role === 'property' ? ownerNameOf(holder.node) : undefined;
  const members = hasMembers
    ? (parent.members as readonly ts.Node[])
        .filter((one) => !ts.isFunctionLike(one))
        .flatMap((one) => declaredNameOf(one) ?? [])
    : [];
  const answer =
    owner === undefined ? model.typeOfName(holder.name) : model.typeOfMember(owner, holder.name, members);
  return answer.kind === 'id' && model.entityOf(answer.type)?.primitive !== primitive
    ? { kind: 'unknown' }
    : answer;
}
