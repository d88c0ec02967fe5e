import fs from 'node:fs';
import { expect, test } from 'vitest';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { loadProject } from '../../../src/project/project.js';
import { findSuspectedBugs } from '../../../src/scan/bugs.js';
import { migrate, project } from './project.js';

const linesOf = ({ suspectedBugs }) => suspectedBugs.map(({ line }) => line);
const single = (source: string) => project({ 'src/app.ts': source }, { noUnusedLocals: false });
const bugNamed = (name: string) => fs.readFileSync(`test/rules/id-bugs/${name}/bug.txt`, 'utf8');

test('post ids that are split, indexed, asserted or mapped are reported, and not cast', () => {
  const app = single(`
    const loadUsers = (userIds: string[]) => userIds;
    export const a = (query: { postIds: string }) => loadUsers(query.postIds.split(','));
    const loadUser = (userId: string) => userId;
    export const b = (row: Record<string, string>) => loadUser(row['post_id']);
    const banUser = (userId: string) => userId;
    export const c = (postId: unknown) => banUser(postId as string);
    const muteUser = (userId: string) => userId;
    export const d = (postsById: Record<string, object>) => Object.keys(postsById).map((k) => muteUser(k));`);
  expect(linesOf(app.brand('UserId'))).toEqual([2, 4, 6, 8]);
  expect(app.read('src/app.ts')).not.toContain('UserId');
});

test('an email, a name, a slug and a token are reported, and no brand is stacked', () => {
  const app = single(`
    interface User { id: string; email: string; name: string }
    const loadUser = (userId: string) => ({ userId });
    export const a = (user: User) => loadUser(user.email);
    export const b = (user: User) => loadUser(user.name);
    export const c = (post: { slug: string }) => loadUser(post.slug);
    export const d = (token: string) => loadUser(token);`);
  expect(linesOf(app.brand('Email'))).toEqual([3]);
  const { suspectedBugs } = app.brand('UserId');
  expect(suspectedBugs.map(({ name }) => name)).toEqual(['user.email', 'user.name', 'post.slug', 'token']);
  expect(app.read('src/app.ts')).not.toContain(' as ');
  expect(suspectedBugs[3].wayOut).toContain('brand UserId --names token');
  expect(app.brand('UserId', { names: ['token'] }).suspectedBugs).toHaveLength(3);
});

test('a parameter that takes an id or a slug may be given a slug', () => {
  const { report } = migrate(`
    const loadUser = (userId: string) => (userId.length === 36 ? { id: userId } : { slug: userId });
    export const show = (slug: string) => loadUser(slug);`);
  expect(report.suspectedBugs).toEqual([]);
});

test('a function that is mapped over the wrong ids is reported where it is passed', () => {
  const app = single(`
    const loadUser = (userId: string) => ({ userId });
    export const authors = (postIds: string[]) => postIds.map(loadUser);`);
  expect(findSuspectedBugs(loadProject({ cwd: app.root }))).toMatchObject([{ line: 2 }]);
  expect(app.brand('UserId').suspectedBugs).toMatchObject([{ line: 2, name: 'loadUser' }]);
});

test('an id of any entity is not cast to one', () => {
  const app = single(`
    const findShop = (shopId: string) => ({ shopId });
    const findCoupon = (couponId: string) => ({ couponId });
    export const findAny = (entityId: string) => [findShop(entityId), findCoupon(entityId)];`);
  expect(app.brand('ShopId').heldBack).toMatchObject([{ reason: expect.stringContaining('CouponId too') }]);
  expect(app.read('src/app.ts')).not.toContain('ShopId');
});

test('an id that comes with the type of its entity is not cast to one', () => {
  const app = single(`
    const show = (shopId: string, kind: string) => ({ shopId, kind });
    export const showAny = (row: Record<string, string>) => {
      const { entityId, entityType } = row;
      return show(entityId, entityType);
    };`);
  expect(app.brand('ShopId').heldBack).toMatchObject([
    { reason: expect.stringContaining('type of its entity') },
  ]);
  expect(app.read('src/app.ts')).not.toContain('ShopId');
});

test('a literal that is cast to an id is marked for review, except in a test', () => {
  const app = project({
    'src/app.ts': `
      export type Editor = { noteId: string };
      export const empty: Editor = { noteId: 'none' };
      export const open = (text: string): Editor => ({ noteId: text });`,
    'src/app.test.ts': `import type { Editor } from './app';\nexport const editor: Editor = { noteId: 'n1' };`,
  });
  const { casts } = app.brand('NoteId');
  expect(casts).toHaveLength(3);
  expect(casts.filter(({ isLiteral }) => isLiteral)).toMatchObject([{ file: 'src/app.ts', name: "'none'" }]);
});

test.each([
  ['callback-params-shifted', ['CuratorId', 'PlaylistId']],
  ['swapped-lowercase-params', ['CookId', 'DishId']],
  ['link-row-compared', ['RaceId', 'RaceEntryId']],
])('%s is reported at its line', (name, types) => {
  const source = bugNamed(name);
  const { report } = planBrand({ cwd: single(source).root, type: types[0], types });
  expect(linesOf(report)).toContain(source.split('\n').findIndex((line) => line.includes('// BUG')) + 1);
});

test('one oddly named getter is one cause, with the flag that settles it', () => {
  const app = single(`
    declare function getRoomId(): string;
    declare function ban(userId: string): void;
    declare function mute(userId: string): void;
    ban(getRoomId());
    mute(getRoomId());`);
  const { suspectedBugs } = app.brand('UserId');
  expect(suspectedBugs).toHaveLength(2);
  expect([...new Set(suspectedBugs.map(({ wayOut }) => wayOut))]).toEqual([
    'If it does, run `npx primitive-obsession brand UserId --from src/app.ts:1`.',
  ]);
  expect(app.brand('UserId', { from: ['src/app.ts:1'] })).toMatchObject({ suspectedBugs: [], heldBack: [] });
});

test('a convention is no bug, and holds back only the place that takes both ids', () => {
  const page = `
    import { chart } from './chart';
    export const page = (pixelId: string) => chart({ websiteId: pixelId });`;
  const app = project({
    'src/chart.ts': `
      declare function count(websiteId: string): number;
      export const chart = (props: { websiteId: string }) => count(props.websiteId);`,
    'src/a.ts': page,
    'src/b.ts': page,
    'src/c.ts': page,
  });
  expect(app.brand('WebsiteId')).toMatchObject({
    suspectedBugs: [],
    retyped: [{ name: 'count(websiteId)' }],
  });
  expect(app.read('src/a.ts')).not.toContain('WebsiteId');
});

test('roles, favourites and keys are no bug when every id gets its type', () => {
  const app = single(`
    interface User { id: string; email: string }
    interface Verifier { id: string; email: string }
    interface Favorite { id: string; songId: string }
    interface Job { id: string }
    interface Song { id: string }
    declare function enqueue(opts: { jobId: string }): Job;
    export const without = (all: Verifier[], userId: string) => all.filter((v) => v.id !== userId);
    export const starred = (favoriteIds: Set<string>, song: Song) => favoriteIds.has(song.id);
    export const dedupe = (song: Song) => enqueue({ jobId: song.id });`);
  expect(planBrand({ cwd: app.root, type: '', ids: true }).report.suspectedBugs).toEqual([]);
});
