import ts from '#typescript';
import type { Column } from '../../analysis/entities/model.js';
import { labelOf } from '../../analysis/flow/holders.js';
import type { Source } from '../../analysis/flow/model.js';
import { RelativePath } from '../../files/file-path.js';
import { positionOf, type Project } from '../../project/project.js';
import type { Place } from '../plan/index.js';

const LONGEST_NAME = 60;

export function shortTextOf(node: ts.Node): string {
  const named = ts.isExpression(node) ? node : (ts.getNameOfDeclaration(node as ts.Declaration) ?? node);
  const text = named.getText().replace(/\s+/g, ' ');
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
}

export function placeOf(project: Project, node: ts.Node, name: string = shortTextOf(node)): Place {
  const sourceFile = node.getSourceFile();
  return {
    file: project.relativePathOf(sourceFile),
    ...positionOf(project, sourceFile, node.getStart()),
    name,
  };
}

export function placeOfSource(project: Project, { node, holder }: Source): Place {
  if (!holder || (ts.isExpression(holder.node) && holder.role !== 'return'))
    return placeOf(project, holder?.node ?? node);
  return placeOf(project, (holder.node as ts.NamedDeclaration).name ?? node, labelOf(holder));
}

export function inSourceOrder<Item extends Place>(places: readonly Item[]): Item[] {
  return places.toSorted((a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
}

export function placeOfColumn({ root }: Project, { table, name, location }: Column): Place {
  return {
    file: RelativePath.between(root, location.file),
    line: location.line,
    column: location.column,
    name: `${table.name}.${name}`,
  };
}
