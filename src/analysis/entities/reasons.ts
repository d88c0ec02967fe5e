// Why a column keeps its primitive.
import { RECORD_FILE } from '../../configs/record.js';
import type { Reason } from '../propagation/reason.js';
import type { Column } from './model.js';

export const pathOfColumn = ({ table, name }: Column): string => `${table.name}.${name}`;

const correct = (column: Column): string =>
  `If it holds an entity's id, add ${JSON.stringify(pathOfColumn(column))} with that type to dataModel.columns in ${RECORD_FILE}.`;

export const NO_ID: Reason = { text: 'it is no id', wayOut: 'None is needed.' };

export const CONFIGURED: Reason = {
  text: `${RECORD_FILE} says to leave it alone`,
  wayOut: 'Remove that entry, and run again.',
};

export const unexplained = (column: Column): Reason => ({
  text: 'it has no foreign key, and its name is that of no table',
  wayOut: correct(column),
});

export const namedForOwnTable = (column: Column): Reason => ({
  text: 'it is a second id of its own row, and no reference',
  wayOut: correct(column),
});

export const naturalKey = ({ table }: Column): Reason => ({
  text: 'it is a primary key that is not named as an id, and nothing references it',
  wayOut: `To give it a type, add ${JSON.stringify(table.name)} with that type to dataModel.entities in ${RECORD_FILE}.`,
});

export const POLYMORPHIC = 'it can point at several tables';

export const polymorphic = (evidence: string): Reason => ({
  text: `${POLYMORPHIC}: ${evidence}`,
  cause: POLYMORPHIC,
  wayOut: 'None is needed: a primitive accepts the id of any of them.',
});

export const referencesPrimitive = (target: Column): Reason => ({
  text: `it references ${pathOfColumn(target)}, which stays primitive`,
  cause: 'it references a column that stays primitive',
  wayOut: `Give ${pathOfColumn(target)} a type, and run again.`,
});

export const referencesOutside = (column: Column): Reason => ({
  text: 'it references a table that the project does not declare',
  wayOut: correct(column),
});

export const otherBrand = (brand: string): Reason => ({
  text: `it already has the type ${brand}`,
  wayOut: 'Remove that type, and run again.',
});

export const otherPrimitive = ({ primitive }: Column, type: string): Reason => ({
  text: `it is a ${primitive}, and ${type} is not`,
  cause: 'its primitive is not that of the id',
  wayOut: 'Give both the same primitive, or rename one of them, and run again.',
});
