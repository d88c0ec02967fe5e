// What a program's declarations say by name alone. Gathered on first use, and kept for each unchanged file.
import ts from '#typescript';
import { textOfName } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { oncePer } from '../../concepts/memo.js';
import { wordsOf } from '../../concepts/words.js';
import { candidatesOfName, entityOfTypeName, type Entity } from './candidates.js';
import { spellingOf } from './swaps.js';

type Gather = (file: ts.SourceFile, program: ts.Program) => ReadonlySet<string>;

function gatheredBy(gather: Gather): (program: ts.Program) => ReadonlySet<string> {
  const ofFile = oncePer(gather);
  return oncePer(
    (program: ts.Program) => new Set(program.getSourceFiles().flatMap((file) => [...ofFile(file, program)])),
  );
}

function isLibrary(file: ts.SourceFile, program: ts.Program): boolean {
  return program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file);
}

const entitiesOf = gatheredBy((file, program) => {
  if (isLibrary(file, program)) return new Set();
  return new Set(file.statements.flatMap(entitiesDeclaredBy).map((entity) => entity.join(' ')));
});

const parameterPairsOf = gatheredBy((file) => {
  const pairs = new Set<string>();
  walk(file, (node) => {
    if (!ts.isFunctionLike(node) || node.parameters.length < 2) return;
    const names = node.parameters.flatMap(({ name }) =>
      ts.isIdentifier(name) ? spellingOf(wordsOf(name.text)) : [],
    );
    names.forEach((name, index) => names.slice(index + 1).forEach((later) => pairs.add(`${name},${later}`)));
  });
  return pairs;
});

const idsSideBySideIn = gatheredBy((file, program) => {
  const pairs = new Set<string>();
  if (isLibrary(file, program)) return pairs;
  walk(file, (node) => {
    if (!ts.isFunctionLike(node) || node.parameters.length < 2) return;
    const entities = node.parameters.flatMap(({ name }) => candidatesOfName(textOfName(name) ?? ''));
    for (const one of entities)
      for (const other of entities) pairs.add(`${one.join(' ')},${other.join(' ')}`);
  });
  return pairs;
});

/** Whether one of the project's functions takes an id of each entity, which shows that they are two. */
export function takesBoth(program: ts.Program, one: Entity, other: Entity): boolean {
  return idsSideBySideIn(program).has(`${one.join(' ')},${other.join(' ')}`);
}

/** Whether the project has a type for the entity that holds an id, or a type for its id. */
export function declaresEntity(program: ts.Program, entity: Entity): boolean {
  return entitiesOf(program).has(entity.join(' '));
}

/** Whether any function takes two of these spellings in the opposite order. If none does, no call can swap them. */
export function takesInOppositeOrder(program: ts.Program, spellings: readonly string[]): boolean {
  const pairs = parameterPairsOf(program);
  return spellings.some((name, index) =>
    spellings.slice(index + 1).some((later) => later !== name && pairs.has(`${later},${name}`)),
  );
}

function entitiesDeclaredBy(statement: ts.Statement): readonly Entity[] {
  const isAlias = ts.isTypeAliasDeclaration(statement);
  if (!isAlias && !ts.isInterfaceDeclaration(statement) && !ts.isClassDeclaration(statement)) return [];
  const name = statement.name?.text ?? '';
  const body = isAlias ? statement.type : statement;
  const members: readonly ts.NamedDeclaration[] = 'members' in body ? body.members : [];
  const hasId = members.some((member) => member.name && /^_?(uu)?id$/.test(textOfName(member.name) ?? ''));
  // Longer names belong to machinery that carries an entity's id.
  return hasId ? [entityOfTypeName(name)].filter((entity) => entity.length <= 3) : candidatesOfName(name);
}
