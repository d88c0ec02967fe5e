import { describe, expect, test } from 'vitest';
import { expectMigration, project } from './project.js';

describe('a login session', () => {
  // As in Auth.js, a callback gets the project's session and the library's own at once, and returns it.
  const library = `
    export interface Account { id?: string; name?: string }
    export interface StoredAccount { id: string; email: string }
    export interface Session { expires: string }
    export interface Options {
      onSession(given: { session: { user: StoredAccount } } & { session: Session; subject: string }): Session;
    }
    export declare function createLogin(options: Options): () => Promise<Session | null>;`;

  test("is retyped in the library's augmentation, and converted where it is made", () => {
    const app = project({
      'node_modules/login/index.d.ts': library,
      'src/app.ts': `
        import { createLogin, type Account } from 'login';
        declare module 'login' {
          interface Session { user: { id: string } & Account }
        }
        const cartOf = (userId: string) => [userId];
        const current = createLogin({
          onSession({ session, subject }) {
            session.user.id = subject;
            cartOf(session.user.id);
            return session;
          },
        });
        export async function show() {
          const session = await current();
          return session && [cartOf(session.user.id), cartOf(session.user.id)];
        }`,
    });
    expect(app.brand().heldBack).toEqual([]);
    expect(app.read('src/app.ts')).toContain('user: { id: UserId } & Account');
    expect(app.read('src/app.ts').match(/\w+ as UserId/g)).toEqual(['subject as UserId']);
  });

  test("is retyped in Express's request", () => {
    const app = project({
      'src/app.ts': `
        import type { Request } from 'express';
        declare global {
          namespace Express {
            interface User { id: string }
            interface Request { user?: User }
          }
        }
        const cartOf = (userId: string) => [userId];
        export const show = ({ user }: Request) => user && [cartOf(user.id), cartOf(user.id)];`,
    });
    app.install('@types/express');
    expect(app.brand().casts).toEqual([]);
    expect(app.read('src/app.ts')).toContain('interface User { id: UserId }');
  });
});

test('a destructured property is retyped if that takes fewer casts than its uses do', () => {
  expectMigration(
    `
    declare const header: (props: { userId: § }) => void;
    declare const query: URLSearchParams;
    export function Card({ id }: { id: § }) {
      return [header({ userId: id }), header({ userId: id }), header({ userId: id })];
    }
    export const cards = [Card({ id: query.getAll('a')[0]«→ as UserId» }), Card({ id: crypto.randomUUID()«→ as UserId» })];`,
    {},
    { lib: ['es2022', 'dom'] },
  );
});

test('a bare id is the key that its function is named for, unless the key has a parameter of its own', () => {
  expectMigration(`
    export declare function getOrdersByUserId(options: { id: § }): void;
    export declare function countByUserIds(ids: §[]): void;
    export declare function getPostByUserId(id: string, userId: §): void;`);
});
