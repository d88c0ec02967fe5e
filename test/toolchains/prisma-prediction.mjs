// Compiles the same probes against the client that `typeColumns` predicts and the one that Prisma then generates.
// INSTALLED_PRISMA may name a node_modules folder that has the packages, to try other versions.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { typeColumns } from '../../dist/codemods/columns/index.js';
import { loadProject } from '../../dist/project/project.js';

const PACKAGES = ['prisma@7.10.1', '@prisma/client@7.10.1', 'prisma-json-types-generator@5.1.1'];
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-prisma-')));
const installed = process.env.INSTALLED_PRISMA ?? path.join(scratch, 'node_modules');
const env = {
  ...process.env,
  PATH: [path.join(installed, '.bin'), process.env.PATH].join(path.delimiter),
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};

const schemaFor = (provider) => `generator client {
  provider = "${provider}"
  output   = "../src/client"
}
datasource db {
  provider = "postgresql"
}
model User {
  /// A comment of the project's own.
  id    String @id @default(uuid())
  meta  Json
  posts Post[]
  votes vote[]
}
model Post {
  id              Int      @id @default(autoincrement())
  authorId        String
  lastUpdatedById String?
  contributorIds  String[]
  parentPostId    Int?
  author          User     @relation(fields: [authorId], references: [id])
}
model vote {
  id     String @id @db.Uuid
  userId String
  user   User   @relation(fields: [userId], references: [id])
}
`;

const QUERIES = `declare const [db, user, post, plain]: [PrismaClient, User, Post, string];
db.post.findMany({ where: { authorId: user.id, lastUpdatedById: { in: [user.id] } } });
db.post.findMany({ where: { authorId: plain } }); // wrong
db.post.findMany({ where: { authorId: { not: { in: [plain] } } } }); // wrong
db.post.findMany({ where: { author: { id: plain } } }); // wrong
db.post.findMany({ where: { id: 1 } }); // wrong
db.post.create({ data: { authorId: user.id, contributorIds: [user.id] } });
db.post.create({ data: { authorId: plain } }); // wrong
db.post.update({ where: { id: post.id }, data: { lastUpdatedById: { set: plain } } }); // wrong
db.user.findMany({ include: { votes: true } }).then(([one]) => one.votes[0].userId === one.id);
db.user.findMany({ include: { votes: true } }).then(([one]) => one.votes[0].id === one.id); // wrong
void (user.meta satisfies Prisma.JsonValue);
db.user.findUnique({ where: { id: plain } });
db.vote.findMany({ where: { id: user.id, userId: plain } });`.split('\n');

const VALUES = [
  'plain',
  'user.id',
  '1',
  'post.id',
  'null',
  '[plain]',
  '{ in: [plain] }',
  '{ set: plain }',
  '{ set: post.id }',
  '{ has: plain }',
  '{ push: user.id }',
];

/** Each of those values in each id member of each of the client's types. */
function memberProbes(text) {
  const types = text.matchAll(/export type ((?:User|Post|vote|Vote)\w+) = \{([^}]*)\}/g);
  return [...types].flatMap(([, type, body]) =>
    [...body.matchAll(/^\s*(id|\w+Ids?)\??: (?!true|boolean|.*SortOrder)/gm)].flatMap(([, member]) =>
      VALUES.map((value) => `((_: Prisma.${type}['${member}']) => {})(${value});`),
    ),
  );
}

before(() => {
  if (process.env.INSTALLED_PRISMA) return fs.symlinkSync(installed, path.join(scratch, 'node_modules'));
  execFileSync('npm', [
    'install',
    '--prefix',
    scratch,
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
    ...PACKAGES,
  ]);
});
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

for (const [provider, entry] of [
  ['prisma-client', 'client'],
  ['prisma-client-js', 'index'],
]) {
  test(`the types of ${provider} are predicted`, () => {
    const root = path.join(scratch, provider);
    const write = (file, text) => {
      fs.mkdirSync(path.dirname(path.resolve(root, file)), { recursive: true });
      fs.writeFileSync(path.resolve(root, file), text);
    };
    const generate = () => execFileSync('prisma', ['generate'], { cwd: root, env, stdio: 'pipe' });
    const ids = { UserId: 'string', PostId: 'number', VoteId: 'string' };
    const types = Object.keys(ids).map((type) => ({ type, module: path.join(root, 'src/ids.ts') }));
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      module: 'preserve',
      skipLibCheck: true,
      types: [],
    };
    write('package.json', '{}');
    write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
    write('prisma/schema.prisma', schemaFor(provider));
    write(
      'src/ids.ts',
      Object.entries(ids)
        .map(([type, base]) => `export type ${type} = ${base} & { brand: '${type}' };\n`)
        .join(''),
    );
    generate();

    const client = loadProject({ cwd: root })
      .program.getSourceFiles()
      .filter(({ fileName }) => fileName.includes('/src/client/'));
    const probes = [
      `import type { Post, Prisma, PrismaClient, User } from './client/${entry}';`,
      ...QUERIES,
      ...client.flatMap(({ text }) => memberProbes(text)),
    ];
    assert.ok(probes.length > 1000);
    write('src/probes.ts', probes.join('\n'));
    const refusedWith = (overlay) => {
      const { program } = loadProject({ cwd: root, overlay });
      const file = program.getSourceFile(path.join(root, 'src/probes.ts'));
      return [
        ...new Set(
          program
            .getSemanticDiagnostics(file)
            .map(({ start }) => probes[file.getLineAndCharacterOfPosition(start).line]),
        ),
      ];
    };

    // In two steps, so that the second starts from a client that the generator has changed.
    for (const wanted of [types.slice(0, 1), types]) {
      const { texts, predicted, commands } = typeColumns(loadProject({ cwd: root }), wanted);
      assert.deepEqual(commands, ['npx prisma generate']);
      const foreseen = refusedWith(new Map([...texts, ...predicted]));
      for (const [file, text] of texts) write(file, text);
      generate();
      const real = refusedWith(new Map());
      assert.deepEqual(
        real.filter((probe) => !foreseen.includes(probe)),
        [],
      );
      if (wanted === types)
        assert.deepEqual(
          real.filter((probe) => QUERIES.includes(probe)),
          QUERIES.filter((probe) => probe.endsWith('// wrong')),
        );
      assert.deepEqual(
        foreseen.filter((probe) => !real.includes(probe)),
        [],
      );
    }
    const again = typeColumns(loadProject({ cwd: root }), types);
    assert.deepEqual([again.changes, again.commands], [[], []]);
  });
}
