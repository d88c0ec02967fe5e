import { expect, test } from 'vitest';
import { expectMigration, migrate, project } from './project.js';

const pathOf = (finding) => finding.path.map(({ name }) => name);

test('a post id passed for a user id is reported with its path, and not cast', () => {
  const report = expectMigration(`
    interface Comment { userId(): § }
    declare function loadComment(idPost: string, idComment: string): Comment;
    declare function loadUser(idUser: string): void;
    export function show(idPost: string, idComment: string) {
      const comment = loadComment(idPost, idComment);
      const idUser = comment.userId();
      loadUser(idPost);
      return idUser;
    }`);
  expect(report.suspectedBugs).toMatchObject([{ file: 'src/app.ts', line: 7, name: 'idPost' }]);
  expect(pathOf(report.suspectedBugs[0])).toEqual(['show(idPost)', 'loadUser(idUser)']);
  expect(report.heldBack).toMatchObject([
    { name: 'loadUser(idUser)', reason: expect.stringContaining('src/app.ts:7') },
  ]);
});

test('nothing that the wrong value reaches is cast either', () => {
  const { text, report } = migrate(`
    declare function select(userId: string): void;
    function loadUser(userId: string) { select(userId); }
    export const show = (postId: string) => loadUser(postId);`);
  expect(text).not.toContain('UserId');
  expect(report.heldBack.map(({ name }) => name)).toEqual(['select(userId)', 'loadUser(userId)']);
});

test.each([
  [
    'neutral names',
    'const pass = (id: string) => { const key = id; ban(key); }; export const f = (postId: string) => pass(postId);',
    ['f(postId)', 'pass(id)', 'key', 'ban(userId)'],
  ],
  [
    'its owner',
    'interface Post { id: string } export const f = (post: Post) => ban(post.id);',
    ['Post.id', 'ban(userId)'],
  ],
  ['a conversion', 'export const f = (postId: number) => ban(String(postId));', ['f(postId)', 'ban(userId)']],
  [
    'untyped data',
    "export const f = () => ban(JSON.parse('').postId);",
    ["JSON.parse('').postId", 'ban(userId)'],
  ],
])('a mix-up is followed through %s', (_name, source, path) => {
  const { report, text } = migrate(`declare function ban(userId: string): void;\n${source}\n`);
  expect(report.suspectedBugs.map(pathOf)).toEqual([path]);
  expect(text).not.toContain(' as ');
});

test('a user id passed for a post id is reported too', () => {
  const report = expectMigration(`
    declare function hide(postId: string): void;
    export const f = (userId: §) => hide(userId);`);
  expect(report.suspectedBugs).toMatchObject([{ line: 2, message: expect.stringContaining('PostId') }]);
});

test('roles and declared synonyms are no mix-up', () => {
  const app = project({
    'primitive-obsession.json': JSON.stringify({ version: 1, concepts: [], synonyms: [['user', 'pilot']] }),
    'src/app.ts': `
      declare function ban(userId: string): void;
      export const f = (authorId: string, pilotId: string) => [ban(authorId), ban(pilotId)];`,
  });
  expect(app.brand().suspectedBugs).toEqual([]);
  expect(app.read('src/app.ts')).toContain('(authorId: UserId, pilotId: UserId)');
});

test('an id nested in a parameter belongs to that parameter, not to the function', () => {
  const report = expectMigration(`
    declare function ban(userId: §): void;
    export const updateMessage = (messageId: string, editor: { id: § }) => [messageId, ban(editor.id)];`);
  expect(report.suspectedBugs).toEqual([]);
});

test('a write through a key that names several properties takes each brand in turn', () => {
  const app = project({
    'src/app.ts': `
      interface Event { roomId: string; userId: string; type: string }
      declare function intern(text: string): string;
      export function compact(event: Event, key: keyof Event) {
        event[key] = intern(event[key]);
      }`,
  });
  app.brand('RoomId');
  const { suspectedBugs, heldBack } = app.brand('UserId');
  expect([suspectedBugs, heldBack]).toEqual([[], []]);
  expect(app.read('src/app.ts')).toContain('event[key] = intern(event[key]) as RoomId & UserId;');
});

test.each(['./ids', 'ids'])('a value with a brand from %s gets no second one', (module) => {
  const ids = `
    export type PublishedId = string & { __kind: 'publishedId' };
    export declare function publish(text: string): PublishedId;`;
  const app = project({
    'src/ids.ts': ids,
    'node_modules/ids/index.d.ts': ids,
    'src/app.ts': `
      import { publish } from '${module}';
      declare function open(documentId: string): void;
      const [published] = [publish('a')];
      open(published);`,
  });
  expect(app.brand('DocumentId')).toMatchObject({
    suspectedBugs: [],
    heldBack: [{ name: 'open(documentId)', reason: expect.stringContaining('has the type PublishedId') }],
  });
  expect(app.read('src/app.ts')).toContain('open(published);');
});

test('a brand for a state of an id holds back a comparison, and is no bug', () => {
  const app = project({
    'src/app.ts': `
      type PublishedId = string & { __kind: 'publishedId' };
      export const isLive = (orderId: string, live: PublishedId) => orderId === live;`,
  });
  expect(app.brand('OrderId')).toMatchObject({ suspectedBugs: [], heldBack: [{ name: 'isLive(orderId)' }] });
});

test('a name that the project declares with the type is no other attribute', () => {
  const app = project({
    'src/app.ts': `
      export type BranchId = string;
      export interface Choice { branchName: BranchId | 'none' }
      declare function open(branchId: BranchId): void;
      declare const state: Record<string, string>;
      open(state.branchName);
      open(state.ownerName);`,
  });
  expect(app.brand('BranchId').suspectedBugs).toMatchObject([{ name: 'state.ownerName' }]);
});

test('an error holds back only the declaration that causes it', () => {
  const { report } = migrate(`
    type Slug = string & { __kind: 'slug' };
    export interface Row { userId: string }
    export interface Card { userId: string }
    export function isOwn(userId: string, slug: Slug, row: Row) {
      if (slug === userId) return { userId: row.userId };
    }`);
  expect(report.heldBack.map(({ name }) => name)).toEqual(['isOwn(userId)']);
  expect(report.suspectedBugs).toMatchObject([{ line: 5, name: 'slug === userId' }]);
});

test('a general type leaves the id of a particular entity for its own', () => {
  const app = project({
    'src/app.ts': `
      declare function open(documentId: string): void;
      export const show = (commentId: string, id: string) => [open(commentId), open(id)];`,
  });
  expect(app.brand('DocumentId').suspectedBugs).toEqual([]);
  expect(app.read('src/app.ts')).toContain(
    '(commentId: string, id: DocumentId) => [open(commentId as DocumentId), open(id)]',
  );
});

test('an id that goes on under a name that nothing sets apart is no bug', () => {
  const { report } = migrate(`
    declare function exclude(perspectiveId: string): void;
    declare function hide(postId: string): void;
    export const leave = (userId: string) => [exclude(userId), hide(userId)];`);
  expect(report.suspectedBugs.map(({ message }) => message)).toEqual([
    expect.stringContaining('expects PostId'),
  ]);
});
