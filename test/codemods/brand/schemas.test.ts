import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { fieldsOfSchemas } from '../../../src/analysis/boundaries/schema-fields.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { hasZodBrand, takesZodBrand } from '../../../src/frameworks/zod/brand.js';
import { typeSchema } from '../../../src/planner/draft/schema-typing.js';
import { loadProject } from '../../../src/project/project.js';
import { project } from './project.js';

function load(files: Record<string, string>, options = {}) {
  const app = project(files, options);
  app.install('zod', 'valibot', '@trpc/server', 'drizzle-orm');
  return { ...app, loaded: loadProject({ cwd: app.root }) };
}

test('the fields that are named for an id are found, each with its owner', () => {
  const { loaded } = load({
    'src/app.ts': `
      import { initTRPC } from '@trpc/server';
      import { pgTable, text } from 'drizzle-orm/pg-core';
      import * as v from 'valibot';
      import { z } from 'zod';
      import { z as old } from 'zod/v3';
      const id = z.string();
      const base = z.object({ title: z.string(), kindId: z.enum(['a']) });
      export const post = base.extend({ id, author: z.object({ id: z.int() }).optional() }).strict();
      export const shape = { tagIds: old.string().brand('TagId').array().optional(), name: old.string() };
      export const order = v.object({ shopId: v.nullable(v.string()) });
      export const routes = { getShop: initTRPC.create().procedure.input(z.object({ id: z.uuid() })).query(() => 1) };
      export const table = pgTable('posts', { id: text('id') });
      export const plain = (row: { id: string }) => Object.freeze({ id: row.id, postId: String(1) });`,
  });
  const found = fieldsOfSchemas(loaded).map(({ declaration, holder, siblings, primitive, brand }) => [
    holder.functionName ? `${holder.functionName}(${holder.name})` : `${holder.typeName}.${holder.name}`,
    brand ?? primitive,
    siblings,
    takesZodBrand(loaded.checker, declaration),
  ]);
  expect(found).toEqual([
    ['post.id', 'string', ['author'], 'zod'],
    ['author.id', 'number', [], 'zod'],
    ['shape.tagIds', 'TagId', ['name'], undefined],
    ['order.shopId', 'string', [], undefined],
    ['getShop(id)', 'string', [], 'zod'],
  ]);
});

test('a tRPC caller can pass only the right id, and gets it back, whichever way a schema is typed', () => {
  const procedures = {
    zod: ['z.object({ ID: z.uuid() })', 'UserId'],
    number: ['z.object({ ID: z.int().positive().describe("a") })', 'SeatId'],
    own: ['z.object({ ID: z.uuid() })', 'PostId'],
    old: ['old.object({ ID: old.string().uuid() })', 'UserId'],
    valibot: ['v.object({ ID: v.pipe(v.string(), v.uuid()) })', 'UserId'],
  };
  const entries = Object.entries(procedures);
  const { loaded, root, read } = load(
    {
      'src/ids.ts': `
        import type { $brand } from 'zod';
        export type UserId = string & $brand<'UserId'>;
        export type SeatId = number & $brand<'SeatId'>;
        export type ShopId = string & $brand<'shop'>;
        export type PostId = string & { readonly __brand: { readonly PostId: true } };`,
      'src/router.ts': `
        import { initTRPC } from '@trpc/server';
        import * as v from 'valibot';
        import { z } from 'zod';
        import { z as old } from 'zod/v3';
        import type { PostId, UserId } from './ids';
        const { router, procedure } = initTRPC.create();
        export const caller = router({
          ${entries.map(([name, [schema]]) => `${name}: procedure.input(${schema.replace('ID', 'id')}).query(({ input }) => input.id),`).join(' ')}
        }).createCaller({});`,
      'src/client.ts': `
        import type { PostId, SeatId, ShopId, UserId } from './ids';
        import { caller } from './router';
        declare const ids: { PostId: PostId; SeatId: SeatId; ShopId: ShopId; UserId: UserId };
        ${entries.map(([name, [, type]]) => `caller.${name}({ id: ids.${type} }) satisfies Promise<${type}>;`).join(' ')}
        ${entries.map(([name, [, type]]) => `caller.${name}({ id: ${type === 'SeatId' ? 1 : 'ids.ShopId'} });`).join(' ')}`,
    },
    { declaration: true },
  );
  const { checker, sourceFiles } = loaded;
  const aliases = sourceFiles[1].statements.filter(ts.isTypeAliasDeclaration);
  const withZodBrand = aliases
    .filter((alias) => hasZodBrand(checker, checker.getTypeAtLocation(alias)))
    .map(({ name }) => name.text);
  expect(withZodBrand).toEqual(['UserId', 'SeatId']);

  const edits = fieldsOfSchemas(loaded).flatMap(({ declaration, holder }) => {
    const [, type] = procedures[holder.functionName!];
    return typeSchema(checker, declaration, {
      type,
      validate: false,
      hasZodBrand: withZodBrand.includes(type),
    })!.edits;
  });
  fs.writeFileSync(path.join(root, 'src/router.ts'), applyEdits(read('src/router.ts'), edits));

  const typed = loadProject({ cwd: root });
  const errors = typed.sourceFiles.flatMap((file) => [
    ...typed.program.getSemanticDiagnostics(file),
    ...typed.program.getDeclarationDiagnostics(file),
  ]);
  const lines = errors.map(
    ({ file, start, code }) => `${code} at ${file!.getLineAndCharacterOfPosition(start!).line + 1}`,
  );
  expect(lines).toEqual(entries.map(() => '2322 at 5'));
  expect(fieldsOfSchemas(typed).map(({ brand }) => brand)).toEqual(entries.map(([, [, type]]) => type));
});

test('brand types the fields that are read, and a later run adds their checks', () => {
  const app = project({
    'src/app.ts': `
      import { object, parse, string } from 'valibot';
      import { z } from 'zod/v3';
      const userId = z.string().min(1);
      const Query = z.object({ userId });
      const Body = z.object({ userId: z.string().uuid().optional() });
      const Form = object({ userId: string() });
      declare function ban(userId?: string): void;
      export const route = (data: unknown) => [
        ban(Query.parse(data).userId),
        ban(Body.parse(data).userId),
        ban(parse(Form, data).userId),
      ];`,
  });
  app.install('zod', 'valibot');
  expect(app.brand('UserId', { validate: false }).casts).toEqual([]);
  expect(app.read('src/app.ts')).toContain('userId: userId as z.ZodString & z.ZodType<UserId>');
  expect(app.read('src/app.ts')).toContain('userId: string() as GenericSchema as GenericSchema<UserId>');
  expect(app.brand('UserId', { validate: true }).canThrow).toHaveLength(3);
});
