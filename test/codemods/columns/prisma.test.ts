// The real generator is compared with the prediction in test/toolchains/prisma-prediction.mjs.
import { expect, test } from 'vitest';
import { typeColumns } from '../../../src/codemods/columns/index.js';
import { FilePath } from '../../../src/files/file-path.js';
import { tsconfig } from '../brand/project.js';
import { application, typesOf } from './typing.js';

const prisma = (version = '7.10.1', files = {}) =>
  application([], {
    'package.json': '{}',
    'pnpm-lock.yaml': '',
    'node_modules/prisma/package.json': JSON.stringify({ version }),
    'prisma/schema/main.prisma':
      'generator client {\n  provider = "prisma-client"\n  output = "../../src/client"\n}\n\ndatasource db {\n  provider = "postgresql"\n}\n',
    'prisma/schema/models/blog.prisma': `
      model User {
        /// Never shown. }
        key   String @id @map("user_id") // model Nothing {
        posts Post[]
      }
      model Post {
        id     Int     @id
        by     String?
        author User?   @relation("a", fields: [by], references: [key])
      }
      model Like {
        postId Int
        slugId String
        @@id([postId, slugId])
      }`,
    'src/client/models.ts': 'export type $UserPayload = { scalars: Readonly<{ key: string }> };\n',
    'src/db.ts': "export * from './client/models';\n",
    ...files,
  });

test('reads a schema of several files', () => {
  expect(typesOf(prisma().model())).toEqual({
    'User.key': 'UserId',
    'Post.id': 'PostId',
    'Post.by': 'UserId',
    'Like.postId': 'PostId',
    'Like.slugId': expect.stringContaining('no foreign key'),
  });
});

test('annotates the schema in steps, and says what to run', () => {
  const app = prisma();
  const first = app.type(['UserId']);
  expect(first.commands).toEqual([
    "pnpm add -D 'prisma-json-types-generator@^5.1.1'",
    'pnpm exec prisma generate --schema prisma/schema',
  ]);
  expect([...first.predicted.values()]).toEqual([
    'export type $UserPayload = { scalars: Readonly<{ key: PrismaJson.UserId }> };\n',
  ]);
  expect(app.type().predicted).toEqual(first.predicted);
  expect(app.read('src/client/models.ts')).not.toContain('UserId');
  expect(app.read('prisma/schema/models/blog.prisma')).toContain(
    '{\n  /// [UserId]\n  /// Never shown. }\n  key',
  );
  expect(app.read('prisma/schema/main.prisma').match(/allowAny = true/g)).toHaveLength(1);
  app.expectRefusals(`
    import type { UserId } from './ids';
    declare const [user, post]: [PrismaJson.UserId, PrismaJson.PostId];
    void (user satisfies UserId);
    void (post satisfies UserId); // wrong`);
});

test('an older Prisma gets an older generator, which types no numbers', () => {
  const { commands, left } = prisma('6.16.0').type();
  expect(commands[0]).toContain('@^3.6.2');
  expect(left.map(({ name }) => name)).toEqual(['Post.id', 'Like.postId']);
});

test('without leave to require the generator, nothing changes', () => {
  const app = prisma();
  const types = [{ type: 'UserId', module: FilePath.resolve(app.root, 'src/ids.ts') }];
  const { changes, commands, left } = typeColumns(app.load(), types, { mayRequirePackages: false });
  expect([changes, commands]).toEqual([[], []]);
  expect(left[0].reason.text).toContain('is not installed');
});

test('a namespace that no tsconfig includes is exported by the module that makes the client', () => {
  const app = prisma('7.10.1', {
    'tsconfig.json': tsconfig({}, { include: [], files: ['src/db.ts', 'src/client/models.ts'] }),
    'src/db.ts': 'declare class PrismaClient {}\nexport const db = new PrismaClient();\n',
  });
  app.type(['UserId']);
  expect(app.read('src/db.ts')).toMatch(/\n\nexport type \* from '.\/prisma-ids';\n$/);
  expect(app.load().program.getSourceFile(`${app.root}/src/prisma-ids.ts`)?.text).toContain('type UserId');
});
