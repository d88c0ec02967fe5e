import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';

const MAX_CHARACTERS = 20_000_000;
const MAX_NESTING = 1000;
const WAY_OUT = 'Split it, or leave it out with "exclude" in the tsconfig.';

export function refuseIfTooLarge(file: FilePath, text: string): void {
  if (text.length <= MAX_CHARACTERS) return;
  throw new UserError(`${file} is over the limit of ${MAX_CHARACTERS / 1e6} million characters. ${WAY_OUT}`);
}

export function tooDeeplyNested(file: FilePath): UserError {
  return new UserError(`${file} nests code deeper than the limit of ${MAX_NESTING} levels. ${WAY_OUT}`);
}

/** The compiler recurses over everything but chains of binary operators, so those may be of any length. */
export function refuseIfTooDeep(sourceFile: ts.SourceFile): void {
  function descend(node: ts.Node, depth: number): void {
    if (depth > MAX_NESTING) throw tooDeeplyNested(FilePath.resolve(sourceFile.fileName));
    let current = node;
    for (; ts.isBinaryExpression(current); current = current.left) descend(current.right, depth + 1);
    ts.forEachChild(current, (child) => descend(child, depth + 1));
  }
  descend(sourceFile, 0);
}
