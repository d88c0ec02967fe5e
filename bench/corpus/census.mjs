// Counts declarations by name alone. It shares no code with the product, whose work it measures.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const { SyntaxKind } = ts;
const PRIMITIVES = [SyntaxKind.StringKeyword, SyntaxKind.NumberKeyword, SyntaxKind.BigIntKeyword];
const CONTAINER = /^(Readonly)?(Array|Set)$|^Promise$/;

export const wordsIn = (name) =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[\W_]+/g, ' ')
    .trim()
    .toLowerCase();

/** Whether an annotation is one of the given leaves, alone, in a union or as the element of a collection. */
function holds(type, isLeaf) {
  if (ts.isUnionTypeNode(type)) return type.types.some((part) => holds(part, isLeaf));
  if (ts.isArrayTypeNode(type)) return holds(type.elementType, isLeaf);
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return holds(type.type, isLeaf);
  const isContainer =
    ts.isTypeReferenceNode(type) && CONTAINER.test(type.typeName.getText()) && type.typeArguments;
  return isContainer ? holds(type.typeArguments[0], isLeaf) : isLeaf(type);
}

/** How many parameters, properties and variables whose names end in these words are annotated with a primitive. */
export function countPrimitives(root, files, words) {
  const ending = new RegExp(`(^| )(${words})s?$`);
  let count = 0;
  function visit(node) {
    // The key of an index signature cannot take a brand without breaking every lookup by string.
    const isParameter = ts.isParameter(node) && !ts.isIndexSignatureDeclaration(node.parent);
    const isHolder =
      isParameter ||
      ts.isPropertySignature(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isVariableDeclaration(node);
    const matches =
      isHolder && node.type && node.name.text !== undefined && ending.test(wordsIn(node.name.text));
    if (matches && holds(node.type, ({ kind }) => PRIMITIVES.includes(kind))) count++;
    ts.forEachChild(node, visit);
  }
  for (const file of files) {
    visit(
      ts.createSourceFile(file, readFileSync(path.join(root, file), 'utf8'), ts.ScriptTarget.Latest, true),
    );
  }
  return count;
}
