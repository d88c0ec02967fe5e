// What a program's declarations say by name alone. Gathered on first use, and kept for each unchanged file.
import ts from '#typescript';
import { textOfName } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { candidatesOfName, entityOfTypeName, type Entity } from './candidates.js';
import { spellingOf } from './swaps.js';

type Gather = (file: ts.SourceFile, program: ts.Program) => ReadonlySet<string>;

function gatheredBy(gather: Gather): (program: ts.Program) => ReadonlySet<string> {
  const ofFile = oncePer(gather);
  return oncePer(
    (program: ts.Program) => new Set(program.getSourceFiles().flatMap((file) => [...ofFile(file, program)])),
  );
}

export function isLibrary(file: ts.SourceFile, program: ts.Program): boolean {
  return program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file);
}

interface DeclaredEntity {
  readonly entity: Entity;
  readonly members: readonly string[];
}

const entitiesIn = oncePer((file: ts.SourceFile) => file.statements.flatMap(entitiesDeclaredBy));

const entitiesOf = oncePer((program: ts.Program) =>
  groupBy(
    program.getSourceFiles().flatMap((file) => (isLibrary(file, program) ? [] : entitiesIn(file))),
    ({ entity }) => entity.join(' '),
  ),
);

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

/** The members of the project's types for an entity. Undefined if it has no type for the entity, nor for its id. */
export function membersOfEntity(program: ts.Program, entity: Entity): string[] | undefined {
  return entitiesOf(program)
    .get(entity.join(' '))
    ?.flatMap(({ members }) => members);
}

/** `dish_cook_id` for `dishcookid`, where the project has dishes and cooks. Any other name stays as it is. */
export function respelled(program: ts.Program, name: string): string {
  const [, stem, marker] = /^([a-z]{3,40})(ids?)$/.exec(name) ?? [];
  if (stem === undefined) return name;
  const split = (text: string): string[] | undefined => {
    if (entitiesOf(program).has(singular(text))) return [text];
    for (let end = text.length - 3; end >= 3; end--) {
      const rest = entitiesOf(program).has(text.slice(0, end)) && split(text.slice(end));
      if (rest) return [text.slice(0, end), ...rest];
    }
    return undefined;
  };
  return [...(split(stem) ?? []), marker].join('_').replace(/^ids?$/, name);
}

/** Whether any function takes two of these spellings in the opposite order. If none does, no call can swap them. */
export function takesInOppositeOrder(program: ts.Program, spellings: readonly string[]): boolean {
  const pairs = parameterPairsOf(program);
  return spellings.some((name, index) =>
    spellings.slice(index + 1).some((later) => later !== name && pairs.has(`${later},${name}`)),
  );
}

function entitiesDeclaredBy(node: ts.Node): readonly DeclaredEntity[] {
  const isWritten = ts.isTypeAliasDeclaration(node) || ts.isPropertySignature(node);
  if (!isWritten && !ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return [];
  const name = textOfName(node.name) ?? '';
  const body = isWritten ? node.type : node;
  const declared = body && 'members' in body ? (body.members as readonly ts.NamedDeclaration[]) : [];
  const members = declared.flatMap((member) => textOfName(member.name) ?? []);
  const hasId = members.some((member) => /^_?(uu)?id$/.test(member));
  // Longer names belong to machinery that carries an entity's id.
  const own = hasId
    ? [entityOfTypeName(name)].filter((entity) => entity.length <= 3)
    : candidatesOfName(ts.isPropertySignature(node) ? '' : name);
  return [...own.map((entity) => ({ entity, members })), ...declared.flatMap(entitiesDeclaredBy)];
}
