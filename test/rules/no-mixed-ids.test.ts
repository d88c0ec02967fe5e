import { describe } from 'vitest';
import { testReports } from './report-cases.js';

const review = `function createReview(slug: string, body: string, authorId: string, recipeId?: string, draftId?: string) {}`;
const job = `function reindex(tenantId: string, notebookId: string, pageId: string, digest: string) {}`;
const scheduler = `declare const scheduler: {
  enqueue<J extends (...args: any[]) => unknown>(job: J, options: { args: Parameters<J> }): void;
};`;

const modules = {
  api: `
    export ${review}
    export ${job}
    export ${scheduler}
    export interface User { id: string; name: string }
    export interface Admin extends User { rights: string[] }
    export interface Post { id: string; authorId: string }
    export interface Comment { id: string; postId: string; userId(): string }
    export declare function ban(userId: string): void;
    export declare function loadUser(id: string): User;
    export declare function loadComments(id: string): Comment[];
    export declare function transfer(fromAccountId: string, toAccountId: string): void;
    export declare function resize(width: number, height: number): void;
    export declare const post: Post, user: User, admin: Admin, comment: Comment;
    export declare const postId: string, userId: string, roomId: string;`,
};
const API = `import { ban, loadUser, loadComments, transfer, resize, post, user, admin, comment, postId, userId, roomId,
  type Post, type User } from './api';\n`;

const submit = (values: string) => `
  const submit = ({ slug, authorId, recipeId }: Record<string, string>) => (body: string) =>
    createReview(slug, body, ${values});`;
const schedule = (values: string) => `
  const schedule = (tenantId: string, notebookId: string, pageId: string, digest: string) =>
    scheduler.enqueue(reindex, { args: [${values}, pageId, digest] });`;
const captions = (value: string) => `
  const remove = (photoAlbumId: number, topCaptionId: number) => fetch(\`/photo-album/captions/\${${value}}\`);`;

describe('no-mixed-ids', () => {
  testReports(
    'no-mixed-ids',
    {
      'swapped arguments': {
        code: review + submit('«recipeId», authorId'),
        message: '`recipeId` and `authorId` look swapped: they are passed as `authorId` and `recipeId`.',
        suggested: review + submit('authorId, recipeId'),
      },
      'swapped arguments of an imported function': `import { createReview } from './api';${submit('«recipeId», authorId')}`,
      'arguments in order': review + submit('authorId, recipeId'),
      'a swapped tuple': job + scheduler + schedule('«notebookId», tenantId'),
      'a swapped tuple for an imported job': `import { reindex, scheduler } from './api';${schedule('«notebookId», tenantId')}`,
      'a tuple in order': job + scheduler + schedule('tenantId, notebookId'),
      'a swap in a generic rest parameter': `${job}
        declare function defer<A extends unknown[]>(job: (...args: A) => void, ...args: A): void;
        (tenantId: string, notebookId: string) => defer(reindex, «notebookId», tenantId, '', '');
        (tenantId: string, notebookId: string) => reindex.call(null, «notebookId», tenantId, '', '');`,
      'a swap in a constructor and in super': `${API}class Seat { constructor(userId: string, roomId: string) {} }
        class Sofa extends Seat { constructor() { super(«roomId», userId) } }
        new Seat(«roomId», user.id);`,
      'two roles of one entity, swapped': `${API}(fromAccountId: string, toAccountId: string) => transfer(«toAccountId», fromAccountId);`,
      'values other than ids, swapped': `${API}(box: { width: number; height: number }) => resize(«box.height», box.width);`,
      'a swap in code named for it': `${API}function rotate(width: number, height: number) { resize(height, width) }`,
      'a swap under a test on the pair': `${API}(width: number, height: number) => { if (width < height) resize(height, width) };`,
      'a swap under a test that both exist': `${API}(width: number, height: number) => { if (width && height) resize(«height», width) };`,
      'a call in both orders': `${API}(fromAccountId: string, toAccountId: string) => {
        transfer(fromAccountId, toAccountId); transfer(toAccountId, fromAccountId) };`,
      'a swap in recursion': `function gap(start: number, end: number): number { return start ? gap(end, start) : 0 }`,
      'the gap between two ranges': `type Range = { start: number; end: number };
        (text: string, one: Range, next: Range) => [text.slice(one.end, next.start), text.slice(«one.end», one.start)];`,
      'an index into a record': `${API}(postsByUserId: Record<string, Post[]>, byUserId: Record<string, number>) =>
        [postsByUserId[«postId»], byUserId[«post.id»], postsByUserId[user.id]];`,
      "the id in a query's filter": `${API}declare const db: any, userRepository: any;
        db.user.findUnique({ where: { id: «postId» } }); userRepository.findOne({ where: { id: «post.id» } });
        db.user.findUnique({ where: { id: post.authorId } }); db.user.findMany({ where: { post: { id: postId } } });
        db.findOne({ where: { id: postId } });`,
      'the id in a request for an action': `${API}interface ChangePasswordDto { id: string }
        (changePasswordDto: ChangePasswordDto, userId: string) => ban(changePasswordDto.id);`,
      'short names': `const f = (a: number, b: number) => a; (a: number, b: number) => f(b, a);`,

      'a wrong argument': {
        code: `${API}ban(«postId»);`,
        message: '`postId` holds a post id, but `userId` takes a user id.',
        suggested: null,
      },
      'conversions and fallbacks': `${API}ban(String(«postId»)); ban(«postId» ?? ''); ban(«post.id».toString()); ban(\`\${«postId»}\`);`,
      'an id read through the receiver’s type': `${API}(found: Post, posts: Post[]) => { ban(«found.id»); ban(«posts[0].id») };`,
      'an id read through the receiver’s name': `${API}(order: { id: string }) => ban(«order.id»);`,
      'an id through a local': `${API}{ const { id } = post; ban(«id») } { const id = post.id; ban(«id») }`,
      'a receiver whose name or base type fits': `${API}ban(admin.id); (author: Post) => ban(author.id);`,
      'a bare id parameter': `${API}(idPost: string) => loadUser(«idPost»); loadUser(comment.userId());`,
      'a repository': `${API}declare const userRepository: { findById(id: string): User }; userRepository.findById(«postId»);`,
      'things found by their parent’s id': `${API}loadComments(postId);
        function getCart(id: string) { return { userId: id } } getCart(userId);`,
      'a parameter with an alias': `${API}type UserId = string; declare function greet(who: UserId): void; greet(«postId»);`,
      'a brand outranks a name': `${API}(postId: string & { __brand: 'UserId' }) => ban(postId);`,
      assignments: `${API}const ownUserId = «postId»; const row = { user_id: «post.id» }; row.user_id = «roomId»;`,
      destructuring: `${API}const { «id»: roomId2 } = user; const { «postId»: authorId } = comment;
        declare const pair: [userId: string, postId: string]; { const [«postId», «userId»] = pair }`,
      'a JSX prop': {
        code: `${API}declare const Card: any; <Card userId={«post.id»} key={postId} />;`,
        extension: 'tsx',
      },
      returns: `${API}function getUserId() { return «postId» } const findByUserId = () => postId;`,
      comparisons: `${API}post.id === «userId»; post.authorId === user.id; comment.postId !== «comment.id»;`,
      collections: `${API}(userIds: string[], postsByUserId: Map<string, Post>) =>
        [userIds.includes(«postId»), postsByUserId.get(«postId»), postsByUserId.get(userId)];`,
      'a route with a better id at hand': captions('«photoAlbumId»'),
      'a route with the right id': captions('topCaptionId'),
      'a route that lists by a parent': `${API}fetch(\`/comments/\${postId}\`);`,
      'a swapped route': `${API}fetch(\`/users/\${«postId»}/posts/\${«userId»}\`);`,
      'a query parameter': `${API}fetch(\`/search?user_id=\${«postId»}\`);`,

      'roles, holders and qualified forms': `${API}(authorId: string, targetId: string, parentId: string, invitedUserId: string) =>
        [authorId, targetId, parentId, invitedUserId, ban(authorId), ban(targetId), ban(parentId), ban(invitedUserId)];`,
      'two words for one thing': `declare function resume(flowId: string): void; (txId: string) => resume(txId);`,
      'unusual entities with the right id at hand': `declare function resume(flowId: string): void;
        (flowId: string, kilnId: string) => resume(«kilnId»);`,
      'unusual entities that have types': `interface Kiln { id: string } interface Glaze { id: string }
        declare function fire(kilnId: string): void; (glaze: Glaze) => fire(«glaze.id»);`,
      'unusual entities that a function keeps apart': `declare function stow(holdId: string, crateId: string): void;
        declare function seal(holdId: string): void; (crateId: string) => seal(«crateId»);`,
      'unusual entities with the right object at hand': `declare function moor(berthId: string): void;
        (berth: { id: string }, vessel: { id: string }) => moor(«vessel.id»);`,
      'an operand is not its own alternative': `(chore: { id: number }, batchId: number) => chore.id === batchId;`,
      'a choice between two ids': `${API}ban(postId || userId); ban(post ? postId : userId);`,
      'an id borrowed by a wrapper': `${API}class Poll { get pollId() { return post.id } }
        class Card { get id() { return user.id } hide() { ban(this.id) } }`,
      'arguments shifted for an overload': `function send(roomId: string, userId?: string) { userId = roomId }`,
      'synonyms in the options': `/* eslint primitive-obsession/no-mixed-ids: ["error", { synonyms: [["user", "device"]] }] */
        ${API}(deviceId: string) => [ban(deviceId), ban(«postId»)];`,
      'synonyms in the record': {
        code: `${API}ban(postId); ban(«roomId»);`,
        record: { synonyms: [['posts', 'user']] },
      },
      'names of a recorded concept': {
        code: `${API}ban(roomId);`,
        record: { concepts: [{ type: 'UserId', kind: 'id', names: ['roomId'] }] },
      },
      'ignored names': `/* eslint primitive-obsession/no-mixed-ids: ["error", { ignoreNames: ["post*"] }] */ ${API}ban(postId);`,
    },
    modules,
  );
});
