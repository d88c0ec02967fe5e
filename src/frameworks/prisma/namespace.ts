// The global namespace in which prisma-json-types-generator looks for the type of a `/// [UserId]`.
import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { FilePath } from '../../files/file-path.js';
import { addToBlock, fileOf } from '../data-model/layout.js';
import type { TypingContext } from '../data-model/typing.js';

export interface Namespace {
  readonly name: string;
  readonly file: FilePath;
  /** The project's own declarations of it. */
  readonly blocks: readonly ts.ModuleBlock[];
  /** The files that must lead the compiler to a new `file`. */
  readonly importers: readonly ts.SourceFile[];
}

/** A new file goes beside the code that makes or passes on the client, in the package of the schema. */
export function findNamespace(context: TypingContext, name: string, schemaFile: FilePath): Namespace {
  const own = context.sourceFiles.filter((sourceFile) => context.isOwn(fileOf(sourceFile)));
  const blocks: ts.ModuleBlock[] = [];
  for (const sourceFile of own.filter(({ text }) => text.includes(`namespace ${name}`)))
    walk(sourceFile, (node) => {
      if (ts.isModuleBlock(node) && declaredNameOf(node.parent) === name) blocks.push(node);
    });
  if (blocks[0]) return { name, file: fileOf(blocks[0]), blocks, importers: [] };

  const folder = context.packageFolderOf(schemaFile);
  const users = own.filter(
    (one) =>
      /\b(new|extends) PrismaClient\b|^export .* from .*prisma/m.test(one.text) &&
      !/\/(scripts|seeds?)[/.]/.test(one.fileName),
  );
  const near = users.filter((sourceFile) => context.packageFolderOf(fileOf(sourceFile)) === folder);
  // Where the compiler does not see the namespace, the client's ids silently become `any`.
  const importers =
    near.length > 0
      ? near
      : [...users, ...own.filter(({ text }) => /prisma/i.test(text)), ...own].slice(0, 1);
  const beside = FilePath.parent(importers[0] ? fileOf(importers[0]) : schemaFile);
  const declarationFile = context.pathForNewFile(beside, 'prisma-ids', '.d.ts');
  return context.isSeenEverywhere(declarationFile)
    ? { name, file: declarationFile, blocks, importers: [] }
    : { name, file: context.pathForNewFile(beside, 'prisma-ids'), blocks, importers };
}

export function declareTypes(
  context: TypingContext,
  { name, file, blocks, importers }: Namespace,
  types: readonly string[],
): void {
  const declared = blocks.flatMap(({ statements }) => statements.map((node) => declaredNameOf(node)));
  const lines = [...new Set(types)]
    .filter((type) => !declared.includes(type))
    .sort()
    .map((type) => `type ${type} = import(${context.quotedSpecifier(file, context.moduleOf(type))}).${type}`);
  const [block] = blocks;
  if (block) for (const line of lines) addToBlock(context, block.statements, block.parent, line, 'end');
  if (block || lines.length === 0) return;

  const { indent, lineEnd, semicolon } = context.styleOf(file);
  const text = [
    '// The types that comments such as `/// [UserId]` name in the Prisma schema.',
    'declare global {',
    `${indent}namespace ${name} {`,
    ...lines.map((line) => indent + indent + line + semicolon),
    `${indent}}`,
    '}',
    '',
    `export {}${semicolon}`,
    '',
  ];
  context.create(file, text.join(lineEnd));
  // Unlike an import, this stays in the package's declaration files, and so reaches the packages that use it.
  for (const importer of importers) {
    const style = context.styleOf(fileOf(importer));
    const line = `export type * from ${context.quotedSpecifier(fileOf(importer), file)}${style.semicolon}`;
    const start = style.lineEnd.repeat(importer.text.endsWith('\n') ? 1 : 2);
    context.edit(fileOf(importer), importer.end, importer.end, start + line + style.lineEnd);
  }
}
