// The schemas, columns and generated types that hold a concept. Values start there, so no flow has to lead to them.
import ts from '#typescript';
import {
  holderOfField,
  possibleFieldsIn,
  referencedColumnOf,
  slotOfField,
} from '../../analysis/boundaries/schema-fields.js';
import { schemaSupportOf } from '../../analysis/boundaries/schemas.js';
import { entityModelOf } from '../../analysis/entities/index.js';
import { holderOfDeclaration } from '../../analysis/flow/holders.js';
import type { Holder, Slot } from '../../analysis/flow/model.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { packageOf } from '../../ast/packages.js';
import { oncePer } from '../../concepts/memo.js';
import { pascalCase, singular, wordsOf } from '../../concepts/words.js';
import type { Project } from '../../project/project.js';
import type { Migration } from '../migration.js';
import type { Place } from '../plan/index.js';
import { createIgnorer } from '../select/step.js';
import { placeOfColumn, placeOfSource } from './places.js';

export interface DataSource {
  readonly place: Place;
  /** Undefined if it has the type already. */
  readonly reason: Reason | undefined;
}

const GENERATED: Reason = {
  text: 'it is in generated code',
  wayOut: 'Have its generator write the type. Until then its values are cast where they are read.',
};

/** A stand-in for a declaration that the flow graph has no slot for, by which a concept can read its name. */
function standInFor({ concept: { primitive } }: Migration, holder: Holder): Slot {
  const { node } = holder;
  return { kind: 'slot', typing: 'schema', node, holder, primitive, brand: undefined, alias: undefined };
}

function isNamed(migration: Migration, holder: Holder): boolean {
  // A table is often named for its rows: the `id` of `shops` is a shop's.
  const typeName = holder.typeName && pascalCase(wordsOf(holder.typeName).map(singular));
  const slot = standInFor(migration, { ...holder, typeName });
  return migration.isNamedForConcept?.(slot) ?? migration.concept.read(slot).kind === 'named';
}

/** Why a schema's field or a column stays primitive, where nothing else holds it back. */
export function reasonNotReached(migration: Migration, slot: Slot): Reason {
  const stated = migration.reasonToLeaveSource?.(slot);
  if (stated) return stated;
  const what = schemaSupportOf(migration.project.checker, slot.node)?.noun ?? 'schema field';
  return {
    text: `it is a ${what} that the migration does not reach`,
    wayOut: 'Run again with --from <file>:<line>, or type it by hand.',
  };
}

const possibleFieldsOf = oncePer((project: Project) => project.sourceFiles.flatMap(possibleFieldsIn));

function schemaFields(migration: Migration): DataSource[] {
  const { project, graph, concept } = migration;
  const reasonToIgnore = createIgnorer(migration);
  const fields = possibleFieldsOf(project).filter((field) => !migration.isCountedElsewhere?.(field));
  const named = new Set<ts.Node | undefined>(
    fields.filter((field) => isNamed(migration, holderOfField(field))),
  );
  return fields
    .filter((field) => named.has(field) || named.has(referencedColumnOf(project.checker, field)))
    .flatMap((field) => slotOfField(graph, field) ?? [])
    .filter(
      ({ primitive, brand = concept.type }) => primitive === concept.primitive && brand === concept.type,
    )
    .map((slot) => ({
      place: placeOfSource(project, slot),
      reason: slot.brand ? undefined : (reasonToIgnore(slot) ?? reasonNotReached(migration, slot)),
    }));
}

/** For a concept that is no entity's id, such as `Email`. */
function prismaColumns(migration: Migration): DataSource[] {
  const { project, concept } = migration;
  const [anyFile] = project.sourceFiles;
  if (!anyFile) return [];
  const holder = { node: anyFile, role: 'property', position: 'value', functionName: undefined } as const;
  const reason: Reason = {
    text: 'it is a Prisma column, and the client is generated',
    wayOut: `prisma-json-types-generator types a column that has "/// [${concept.type}]" above it. Until then its values are cast where they are read.`,
  };
  return entityModelOf(project)
    .columns.filter(
      ({ primitive, location }) => primitive === concept.primitive && location.file.endsWith('.prisma'),
    )
    .filter(({ table, name }) => isNamed(migration, { ...holder, name, typeName: table.name }))
    .map((column) => ({
      place: placeOfColumn(project, column),
      reason: column.brand === concept.type ? undefined : reason,
    }));
}

function membersDeclaredBy(statement: ts.Statement): readonly ts.TypeElement[] {
  if (ts.isInterfaceDeclaration(statement)) return statement.members;
  return ts.isTypeAliasDeclaration(statement) && ts.isTypeLiteralNode(statement.type)
    ? statement.type.members
    : [];
}

/** Such as kysely-codegen's tables. A hidden folder like `.next` only has what a build derives from the project. */
function generatedProperties(migration: Migration): DataSource[] {
  const { project, concept } = migration;
  const { checker } = project;
  return project.program
    .getSourceFiles()
    .filter((file) => project.ownershipOf(file) === 'generated' && packageOf(file) !== '.prisma')
    .filter((file) => !/(^|\/)\./.test(project.relativePathOf(file)))
    .flatMap(({ statements }) => statements.flatMap(membersDeclaredBy))
    .filter(ts.isPropertySignature)
    .map((member) => holderOfDeclaration(member))
    .filter((holder) => isNamed(migration, holder))
    .flatMap((holder) => {
      const declared = checker.getTypeAtLocation(holder.node).getNonNullableType();
      // Kysely's `Generated<string>` is an object type that names what a query returns.
      const selected = declared.getProperty('__select__');
      const type = selected ? checker.getTypeOfSymbol(selected) : declared;
      const brand = brandOf(checker, type)?.name;
      if (primitiveOf(type) !== concept.primitive || (brand ?? concept.type) !== concept.type) return [];
      return {
        place: placeOfSource(project, standInFor(migration, holder)),
        reason: brand ? undefined : GENERATED,
      };
    });
}

export function dataSourcesOf(migration: Migration): DataSource[] {
  const model = entityModelOf(migration.project);
  // The columns of an entity's id are counted where they are typed.
  const isEntity =
    migration.isCountedElsewhere && model.hasDatabase && model.entityOf(migration.concept.type);
  return [
    ...schemaFields(migration),
    ...(isEntity ? [] : [...prismaColumns(migration), ...generatedProperties(migration)]),
  ];
}
