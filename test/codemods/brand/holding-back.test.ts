import { describe, expect, it } from 'vitest';
import { expectMigration, project } from './project.js';

const places = (list) => list.map(({ file, line }) => `${file}:${line}`);

describe('an error holds back only what causes it', () => {
  it('leaves a handler that a computed type calls, and no property of the same name elsewhere', () => {
    const app = project({
      'src/tool.ts': `
        declare function register<S>(shape: S, run: (args: { [K in keyof S]: string }) => unknown): void;
        function handler({ noteId }: { noteId: string }) { return noteId.length; }
        register(JSON.parse('') as Record<'noteId', true>, handler);
      `,
      'src/unrelated.ts': `
        export interface Props { noteId: string }
        export function Badge({ noteId }: { noteId: string }) { return noteId.length; }
      `,
    });
    const report = app.brand('NoteId');
    expect(places(report.heldBack)).toEqual(['src/tool.ts:2']);
    expect(places(report.retyped)).toEqual(['src/unrelated.ts:1', 'src/unrelated.ts:2']);
  });

  it('tells two errors of one file apart, and keeps the other members of their types', () => {
    const app = project({
      'src/app.ts': `
        type Loose<T> = { [K in keyof T]: T[K] extends string ? string : T[K] };
        declare function mount<P>(view: (props: P) => void, render: (view: (props: Loose<P>) => void) => void): P;
        interface Left { userId: string }
        interface Right { userId: string }
        export interface Apart { userId: string }
        declare const left: (props: Left) => void;
        declare const right: (props: Right) => void;
        export const a: (props: Loose<Left>) => void = left;
        export const b: (props: Loose<Right>) => void = right;
        export { mount };
      `,
    });
    const report = app.brand();
    expect(places(report.retyped)).toContain('src/app.ts:5');
    expect(report.heldBack.map(({ line, reason }) => [line, /app\.ts:(\d+)/.exec(reason)?.[1]])).toEqual([
      [3, '8'],
      [4, '9'],
    ]);
  });

  it('leaves a constraint, and retypes the rest', () => {
    const report = expectMigration(`
      declare const rows: { id: string; owner: string; title: string }[];
      function visible<T extends { id: string; userId?: string }>(list: T[], rootUserId: §): T[] {
        return list.filter((row) => row.id === rootUserId);
      }
      export const titles = (userId: §) => visible(rows, userId).map((row) => row.title);
    `);
    expect(report.heldBack).toMatchObject([{ line: 2, reason: expect.stringContaining('constraint') }]);
  });
});

it.each([true, false])(
  'a later step removes the cast of a tuple (strictNullChecks: %s)',
  (strictNullChecks) => {
    const files = {
      'src/app.ts': `
      const run = (shopId: string, limit?: number, ...tags: boolean[]) => [shopId, limit, tags];
      export const count = (...args: [shopId: string, limit?: number, ...tags: boolean[]]) => run(...args);
      export const route = () => run(JSON.parse('') as string, 1);
      export const outer = (shopId: string) => count(shopId);
      export const far = () => outer(JSON.parse('') as string);
    `,
    };
    const [stepped, whole] = [project(files, { strictNullChecks }), project(files, { strictNullChecks })];
    stepped.brand('ShopId', { depth: 1 });
    expect(stepped.read('src/app.ts')).toContain('args as [ShopId, number?, ...boolean[]]');
    stepped.brand('ShopId');
    whole.brand('ShopId');
    expect(stepped.read('src/app.ts')).toBe(whole.read('src/app.ts'));
  },
);

describe('what Next.js reserves', () => {
  const load = { 'src/load.ts': 'export const load = (shopId: string) => ({ shopId });\n' };

  it.each([
    [
      'a route handler',
      'route.ts',
      'export async function GET(_: unknown, { params }: { params: Promise<{ shopId: string }> }) { BODY }',
    ],
    [
      'a handler under another name, with a named type',
      'route.ts',
      `interface Context { params: Promise<{ shopId: string }> }
       const handler = async (_: unknown, { params }: Context) => { BODY };
       export { handler as POST };`,
    ],
    [
      'a wrapped handler',
      'route.ts',
      `const logged = <C,>(run: (request: unknown, context: C) => unknown) => (a: unknown, b: C) => run(a, b);
       export const PUT = logged(async (_, { params }: { params: Promise<{ shopId: string }> }) => { BODY });`,
    ],
    [
      'a layout',
      'layout.ts',
      'export default async function Layout({ params }: { params: Promise<{ shopId: string }> }) { BODY }',
    ],
  ])('keeps the params of %s, and converts once inside', (_, name, source) => {
    const file = `src/app/[shopId]/${name}`;
    const body = 'const { shopId } = await params; return [load(shopId), load(shopId), load(shopId)];';
    const app = project({
      ...load,
      [file]: `import { load } from '../../load';\n${source.replace('BODY', body)}\n`,
    });
    const report = app.brand('ShopId');
    expect(app.read(file)).toContain('Promise<{ shopId: string }>');
    expect(app.read(file)).toContain('const { shopId } = (await params) as { shopId: ShopId };');
    expect(report.casts).toHaveLength(1);
    expect(report.heldBack).toMatchObject([{ file, reason: expect.stringContaining('Next.js') }]);
  });

  it('retypes the params of a page, which Next.js does not check', () => {
    const app = project({
      'src/app/[shopId]/page.ts':
        'export default (props: { params: Promise<{ shopId: string }> }) => props;\n',
    });
    expect(app.brand('ShopId').retyped).toHaveLength(1);
  });
});
