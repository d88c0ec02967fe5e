// Prisma's client is generated, so its types are set in the schema: https://github.com/arthurfiorette/prisma-json-types-generator
import { existsSync } from 'node:fs';
import type ts from '#typescript';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { Obstacle } from '../data-model/facts.js';
import { fileOf } from '../data-model/layout.js';
import type { TypingContext, WantedColumn } from '../data-model/typing.js';
import { CLIENT_FILES } from './clients.js';
import { declareTypes, findNamespace } from './namespace.js';
import { predictClient } from './predict.js';
import { fieldsOf, handleOf, modelsOf } from './read-tables.js';
import { outputOf, readSchemas, settingOf, type Block, type Schema } from './schema.js';

const GENERATOR = 'prisma-json-types-generator';

/** The oldest Prisma that each release of the generator takes as a peer, the newest first. */
const RELEASES = [
  { prisma: [7, 8], range: '^5.1.1' },
  { prisma: [7, 2], range: '^4.1.1' },
  { prisma: [7, 0], range: '~4.0.1' },
  { prisma: [6, 14], range: '^3.6.2' },
  { prisma: [5, 0], range: '~3.2.2' },
] as const;

const NO_CLIENT: Obstacle = {
  text: 'the project imports no client that was generated from its schema',
  wayOut: 'Run `prisma generate`, and run again.',
};
const TOO_OLD: Obstacle = {
  text: `${GENERATOR} needs Prisma 5 or later`,
  wayOut: 'Upgrade Prisma, and run again.',
};
const NO_NUMBERS: Obstacle = {
  text: `${GENERATOR} types an Int only from version 4.1, which needs Prisma 7.2`,
  wayOut: 'Upgrade both, and run again.',
};
const NOT_INSTALLED: Obstacle = {
  text: `typing Prisma's columns needs ${GENERATOR}, which is not installed`,
  wayOut: 'Install it and run again, or run `brand --ids`, which prints the commands.',
};
const TYPE_MAP: Obstacle = {
  text: `${GENERATOR} is set to look types up in one map (useType)`,
  wayOut: 'Add the type to that map and a `/// [Type]` comment to the field.',
};

const numbersIn = (version: string): number[] => (version.match(/\d+/g) ?? []).map(Number);

function isAtLeast(version: string, [major, minor]: readonly [number, number]): boolean {
  const [ownMajor = 0, ownMinor = 0] = numbersIn(version);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** The files of the program that hold the types of a schema's models. */
function clientFilesOf(context: TypingContext, schema: Schema, clients: readonly Block[]): ts.SourceFile[] {
  const payloads = modelsOf(schema).map(({ name }) => `$${name}Payload`);
  const isInClient = (file: FilePath): boolean =>
    clients
      .map(outputOf)
      .some((folder) => (folder ? FilePath.isWithin(file, folder) : file.includes('/.prisma/client/')));
  return context.program
    .getSourceFiles()
    .filter(
      (sourceFile) =>
        isInClient(fileOf(sourceFile)) && payloads.some((name) => sourceFile.text.includes(`type ${name}`)),
    );
}

/** `allowAny` leaves Json fields as they are. Without it they would become `unknown`. */
function addGenerator(context: TypingContext, schema: Schema, { file, end, lines }: Block): void {
  const lineEnd = context.readText(file).includes('\r\n') ? '\r\n' : '\n';
  const indent = lines[0]?.indent || '  ';
  let name = 'ids';
  while (schema.some((block) => block.keyword === 'generator' && block.name === name)) name += '_';
  const block = [
    '',
    '',
    `generator ${name} {`,
    `${indent}provider = "${GENERATOR}"`,
    `${indent}allowAny = true`,
    '}',
  ];
  context.edit(file, end, end, block.join(lineEnd));
}

function commandFor(context: TypingContext, { file }: Block): string[] {
  const folder = context.packageFolderOf(file);
  const path = RelativePath.between(folder, file);
  const isConfigured =
    ['prisma.config', '.config/prisma'].some((stem) =>
      ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].some((ending) => existsSync(`${folder}/${stem}.${ending}`)),
    ) ||
    (existsSync(`${folder}/package.json`) &&
      /"prisma"\s*:\s*\{[^}]*"schema"/.test(context.readText(FilePath.resolve(folder, 'package.json'))));
  if (isConfigured || /^(prisma\/)?schema\.prisma$/.test(path)) return ['prisma', 'generate'];
  const hasModels = /^\s*model\s/m.test(context.readText(file));
  return [
    'prisma',
    'generate',
    '--schema',
    hasModels ? path : RelativePath.between(folder, FilePath.parent(file)) || '.',
  ];
}

function typeSchema(context: TypingContext, schema: Schema, columns: readonly WantedColumn[]): void {
  const generators = schema.filter(({ keyword }) => keyword === 'generator');
  const clients = generators.filter((block) => CLIENT_FILES.has(settingOf(block, 'provider')));
  const present = generators.find((block) => settingOf(block, 'provider')?.includes(GENERATOR));
  const [client, files] = [clients.at(-1), clientFilesOf(context, schema, clients)];
  if (!client || files.length === 0) return columns.forEach((wanted) => context.leave(wanted, NO_CLIENT));

  const prisma = ['prisma', '@prisma/client']
    .map((name) => context.installedVersionOf(name, client.file))
    .find(Boolean);
  const release = RELEASES.find((one) => prisma === undefined || isAtLeast(prisma, one.prisma));
  if (!release) return columns.forEach((wanted) => context.leave(wanted, TOO_OLD));
  const installed = context.installedVersionOf(GENERATOR, client.file);
  if (!installed && !present && !context.mayRequirePackages)
    return columns.forEach((wanted) => context.leave(wanted, NOT_INSTALLED));
  const isOld = !isAtLeast(installed ?? release.range, [4, 1]);
  const namespace = findNamespace(
    context,
    (present && settingOf(present, 'namespace')) ?? 'PrismaJson',
    client.file,
  );
  const typed = columns.filter((wanted) => {
    const obstacle =
      (present && settingOf(present, 'useType') !== undefined ? TYPE_MAP : undefined) ??
      (isOld && wanted.primitive === 'number'
        ? NO_NUMBERS
        : context.obstacleToImport(namespace.file, wanted.type));
    if (obstacle) context.leave(wanted, obstacle);
    return !obstacle;
  });
  if (typed.length === 0 && !present) return;

  const annotations = new Map<string, Map<string, string>>();
  for (const model of modelsOf(schema)) {
    const types = new Map<string, string>();
    const lineEnd = context.readText(model.file).includes('\r\n') ? '\r\n' : '\n';
    for (const { name, type, brand, docsOffset, indent } of fieldsOf(model)) {
      const wanted = typed.find(
        ({ table, column }) => table.handle === handleOf(model) && column.name === name,
      );
      // With `allowAny`, the generator reads only the first line of a field's comment.
      if (wanted) context.edit(model.file, docsOffset, docsOffset, `${indent}/// [${wanted.type}]${lineEnd}`);
      const id = wanted?.type ?? brand;
      if (id && /^[\w$]+$/.test(id) && /^(String|Int)$/.test(type))
        types.set(name, `${namespace.name}.${id}`);
    }
    annotations.set(model.name, types);
  }
  if (!present) addGenerator(context, schema, client);
  declareTypes(
    context,
    namespace,
    typed.map(({ type }) => type),
  );
  const predictions = files.map((sourceFile) => ({
    sourceFile,
    text: predictClient(sourceFile, annotations, { isOld }),
  }));
  const changed = predictions.filter(({ sourceFile, text }) => text !== sourceFile.text);
  for (const { sourceFile, text } of changed) context.predict(fileOf(sourceFile), text);
  context.requireGenerator({
    name: GENERATOR,
    range: release.range,
    neededBy: client.file,
    command: commandFor(context, client),
    isOutdated: changed.length > 0,
  });
}

export function typePrismaColumns(columns: readonly WantedColumn[], context: TypingContext): void {
  for (const schema of readSchemas(context)) {
    const handles = new Set<unknown>(modelsOf(schema).map(handleOf));
    typeSchema(
      context,
      schema,
      columns.filter(({ table }) => handles.has(table.handle)),
    );
  }
}
