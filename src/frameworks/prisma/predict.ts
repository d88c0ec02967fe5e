// Works out the types that prisma-json-types-generator will give a client, without running it.
// test/toolchains/prisma-prediction.mjs compares the two.
import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';

/** For each model, its annotated fields in the order of the schema, with the type of each. */
export type Annotations = ReadonlyMap<string, ReadonlyMap<string, string>>;

export interface Release {
  /** Before version 4 it leaves `_min` and `_max`, and knows no type that starts with `Prisma.`. */
  readonly isOld: boolean;
}

const ROWS = /^(?:\$(.+)Payload|(.+)GroupByOutputType)$/;
const EXTREMES = /^(.+)M(?:in|ax)AggregateOutputType$/;
const INPUTS = [
  /^(.+?)(?:Scalar)?Where(?:WithAggregates)?Input$/,
  /^(.+?)(?:Unchecked)?(?:Create|Update)(?:Many|ManyMutation)?Input$/,
  /^(.+?)(?:Unchecked)?(?:CreateWithout|CreateMany|UpdateWithout|UpdateManyWithout)\w+Input$/,
];

const FILTER = 'PredictedIdFilter';
const FILTER_DECLARATION = `
type ${FILTER}<Base, Id, Null> = Base & {
  equals?: Id | Null; in?: Id[] | Null; notIn?: Id[] | Null; not?: ${FILTER}<Base, Id, Null> | Id | Null;
};
`;

/** The new type of a member, or undefined where the generator knows none: for `UuidFilter`, above all. */
function retyped(written: string, id: string): string | undefined {
  const [first = '', ...rest] = written.split(' | ');
  const orNull = rest.includes('null') ? ' | null' : '';
  const name = first.replace(/^Prisma\.|<.*/g, '');
  if (/^(string|number)$/.test(first)) return id + orNull;
  if (/^(string|number)\[\]$/.test(first)) return `${id}[]`;
  if (/^Int(Nullable)?Filter$/.test(name)) return `${first} | ${id}${orNull}`;
  if (/^Int(Nullable)?WithAggregatesFilter$/.test(name)) return written;
  if (/^(Nullable)?IntFieldUpdateOperationsInput$/.test(name)) return id + orNull;
  if (/^String(Nullable)?(WithAggregates)?Filter$/.test(name))
    return `${FILTER}<Prisma.${name}, ${id}, ${orNull ? 'null' : 'never'}> | ${id}${name.includes('With') ? '' : orNull}`;
  if (name === 'StringNullableListFilter')
    return `Prisma.${name} & { equals?: ${id}[] | null; has?: ${id} | null; hasEvery?: ${id}[]; hasSome?: ${id}[] }`;
  if (/^(Nullable)?StringFieldUpdateOperationsInput$/.test(name))
    return `(Prisma.${name} & { set?: ${id}${orNull} }) | ${id}${orNull}`;
  return /^(string|number)\[\]$/.test(rest[0] ?? '') ? `{ set?: ${id}[] } | ${id}[]` : undefined;
}

function modelOf(
  typeName: string,
  annotations: Annotations,
  { isOld }: Release,
): ReadonlyMap<string, string> | undefined {
  const names = [ROWS, ...(isOld ? [] : [EXTREMES]), ...INPUTS].flatMap(
    (pattern) => pattern.exec(typeName)?.slice(1) ?? [],
  );
  // Prisma capitalises a model's name in the types of results.
  const spellings = names
    .filter(Boolean)
    .flatMap((name) => [name, name.charAt(0).toLowerCase() + name.slice(1)]);
  return spellings.map((name) => annotations.get(name)).find(Boolean);
}

function membersIn({ name, type }: ts.TypeAliasDeclaration): readonly ts.TypeElement[] {
  if (!ts.isTypeLiteralNode(type)) return [];
  if (!name.text.startsWith('$')) return type.members;
  const scalars = type.members
    .filter(ts.isPropertySignature)
    .find((member) => declaredNameOf(member) === 'scalars')?.type;
  const row = scalars && ts.isTypeReferenceNode(scalars) ? scalars.typeArguments?.[0] : undefined;
  return row && ts.isTypeLiteralNode(row) ? row.members : [];
}

/** The text of a client's file with the annotations applied. What has been applied before stays as it is. */
export function predictClient(sourceFile: ts.SourceFile, annotations: Annotations, release: Release): string {
  const replacements: [ts.TypeNode, string][] = [];
  walk(sourceFile, (node) => {
    if (!ts.isTypeAliasDeclaration(node))
      return ts.isSourceFile(node) || ts.isModuleDeclaration(node) || ts.isModuleBlock(node);
    const members = membersIn(node).filter(ts.isPropertySignature);
    // The generator gives up on the rest of a type at the first member that it does not know.
    let hasGivenUp = false;
    for (const [field, id] of modelOf(node.name.text, annotations, release) ?? []) {
      const type = members.find((member) => declaredNameOf(member) === field)?.type;
      const [, written = '', skip = ''] =
        /^(.*?)( \| \S+\.Skip)?$/s.exec(type?.getText(sourceFile) ?? '') ?? [];
      if (!type || (written.includes(id) && !hasGivenUp)) continue;
      const known = release.isOld && written.startsWith('Prisma.') ? undefined : retyped(written, id);
      hasGivenUp ||= known === undefined;
      const plain = written.replaceAll(id, /^(Prisma\.)?Int/.test(written) ? 'number' : 'string');
      const text = hasGivenUp ? plain : (known ?? plain);
      if (text !== written) replacements.push([type, text + skip]);
    }
    return false;
  });
  let [result, copiedTo] = ['', 0];
  for (const [type, text] of replacements.sort(([a], [b]) => a.pos - b.pos)) {
    result += sourceFile.text.slice(copiedTo, type.getStart(sourceFile)) + text;
    copiedTo = type.end;
  }
  result += sourceFile.text.slice(copiedTo);
  return result.includes(FILTER) && !result.includes(`type ${FILTER}`) ? result + FILTER_DECLARATION : result;
}
