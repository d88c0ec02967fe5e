// Where there is no database, the schemas and interfaces that have an `id` stand in for tables.
import ts from '#typescript';
import { groupBy } from '../../concepts/group-by.js';
import { entityOfOwner } from '../../concepts/owners.js';
import { endsWith, spellingOf } from '../../kinds/id/table-names.js';
import { pascalCase } from '../../concepts/words.js';
import { locationOf, type DataModelSource, type TableFacts } from '../../frameworks/data-model/facts.js';
import { columnOfMember, isMember, membersOf } from '../../frameworks/data-model/members.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import { FORMS, wordsOfTypeName } from './mirrors.js';
import { linkTables, type OpenTable } from './tables.js';

const IS_KEY = /^_?id$/;
const ARGUMENTS = /^(input|request|params|args|body|props)$/;

function readInterfaces({ checker, sourceFiles }: DataModelSource): TableFacts[] {
  return sourceFiles
    .flatMap(({ statements }) => [...statements])
    .flatMap((node) => {
      if (
        !ts.isInterfaceDeclaration(node) &&
        !(ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type))
      )
        return [];
      const own = ts.isInterfaceDeclaration(node) ? node.members : (node.type as ts.TypeLiteralNode).members;
      const mayHaveKey =
        own.some((member) => isMember(member) && IS_KEY.test(member.name.getText())) ||
        (ts.isInterfaceDeclaration(node) && node.heritageClauses);
      if (!mayHaveKey || node.typeParameters || !wordsOfEntity(node.name.text)) return [];
      const members = [...membersOf(checker, checker.getTypeAtLocation(node))].filter(
        ([, member]) => !member.getSourceFile().fileName.includes('/node_modules/'),
      );
      if (!members.some(([name]) => IS_KEY.test(name))) return [];
      // The types of other members may be costly, and say nothing of ids.
      const columns = members.map(([name, member]) =>
        /ids?$|by$/i.test(name)
          ? columnOfMember(checker, member)
          : { name, location: locationOf(member), references: [], declarations: [member] },
      );
      return {
        name: node.name.text,
        handle: node,
        location: locationOf(node.name),
        declaration: node,
        columns,
        primaryKey: [],
      };
    });
}

/** `UserDto` and `zUserSchema` give `user`. `ButtonProps`, `UpdateUserInput` and `PublicUser` define no entity. */
function wordsOfEntity(typeName: string): readonly string[] | undefined {
  let words = wordsOfTypeName(typeName);
  if (words.some((word) => ARGUMENTS.test(word))) return undefined;
  while (words.length > 1 && FORMS.has(words.at(-1) ?? '')) words = words.slice(0, -1);
  return entityOfOwner({ typeName: pascalCase(words) })?.[0] === words[0] ? words : undefined;
}

export function readPlainTypes(source: DataModelSource): OpenTable[] {
  const readings = [
    ...FRAMEWORKS.flatMap((library) =>
      library.dataModel?.isFallback ? { library, tables: library.dataModel.readTables(source) } : [],
    ),
    { library: undefined, tables: readInterfaces(source) },
  ];
  const all = readings
    .flatMap((reading) =>
      linkTables(source.checker, { ...reading, wordsOf: ({ name }) => wordsOfEntity(name) ?? [] }),
    )
    .filter(
      ({ words, columns }) =>
        words.length > 0 && columns.some(({ name, primitive }) => IS_KEY.test(name) && primitive),
    );
  const isMentioned = (words: readonly string[]): boolean => {
    const name = new RegExp(`${words.join('_?')}_?id`, 'i');
    return source.sourceFiles.some(({ text }) => name.test(text));
  };
  // A `UserProfile` or an `AdminUser` may carry the id of its `User`, unless the code speaks of a `userProfileId`.
  const mayBeForm = ({ words }: OpenTable): boolean =>
    all.some(
      (other) =>
        other.words.length < words.length &&
        (endsWith(words, other.words) || endsWith(words.slice(0, other.words.length), other.words)),
    );
  return [...groupBy(all, ({ words }) => spellingOf(words)).values()]
    .flatMap((forms) => forms.toSorted((a, b) => a.name.length - b.name.length).slice(0, 1))
    .filter((table) => !mayBeForm(table) || isMentioned(table.words));
}
