import type ts from '#typescript';
import { oncePer } from '../concepts/memo.js';

/** Stand-ins for a package name, for the libraries that ship with the compiler. */
export const LANGUAGE = '#language';
export const WEB = '#web';

const COMPILER_LIBRARY = /\/lib\/lib\.([\w.]*)d\.ts$/;
const PACKAGE_FOLDER = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/;
/** Prisma can write its client anywhere in a project; each file of it imports Prisma's runtime. */
const PRISMA_CLIENT = /from ["'](@prisma\/client\/runtime\/|\.\/runtime\/(library|client)\b)/;

const packageOfFile = oncePer(({ fileName, text }: ts.SourceFile): string | undefined => {
  const library = COMPILER_LIBRARY.exec(fileName)?.[1];
  if (library !== undefined) return /^(dom|webworker)\./.test(library) ? WEB : LANGUAGE;
  return (
    PACKAGE_FOLDER.exec(fileName)?.[1] ?? (PRISMA_CLIENT.test(text.slice(0, 2000)) ? '.prisma' : undefined)
  );
});

/** The package that a node belongs to, without `@types/`; undefined in the project's own code. */
export function packageOf(node: ts.Node): string | undefined {
  return packageOfFile(node.getSourceFile());
}
