import { describe, expect, test } from 'vitest';
import { expectMigration } from './project.js';

const cases = (table: Record<string, string>) =>
  test.each(Object.entries(table))('%s', (_name, marked) => {
    expect(expectMigration(marked).suspectedBugs).toEqual([]);
  });

describe('declarations', () => {
  cases({
    'every spelling, and a bare id by its owner': `
      export interface User { id: §; name: string }
      export interface Post { id: string; user_id?: § | null; likedUserIDs: readonly §[] }
      export declare function loadUser(id: §): Promise<User>;
      export declare function getUserId(): Promise<§>;`,
    'a neutral source joins, so that its uses need no cast': `
      export interface Mail { sender: §; subject: string }
      declare function ban(userId: §): void;
      export const report = (mail: Mail) => ban(mail.sender);`,
    'a neutral target joins if it is given nothing else': `
      function audit(who: §, message: string) { return [who, message]; }
      export const ban = (userId: §) => audit(userId, userId);`,
    "a callback's value is what it is called with": `
      declare function ban(userId: §): void;
      const pick = (props: { userId: §; onChange: (value: §) => void }) => props.onChange(props.userId);
      export const show = (userId: §) => pick({ userId, onChange: (picked) => ban(picked) });`,
    'a member of a computed type is converted where it is taken out': `
      type Params<Key extends string> = { readonly [key in Key]: string | undefined };
      declare function useParams<Key extends string = string>(): Readonly<[Key] extends [string] ? Params<Key> : never>;
      declare function ban(userId: §): void;
      export function page() {
        const { userId } = useParams()«→ as { userId: UserId | undefined }»;
        return userId && [ban(userId), ban(userId)];
      }`,
    'a getter of the id joins, whatever one caller uses it for': `
      export class Message { constructor(private userId: §) {} who(): § { return this.userId; } }
      declare function track(transactionId: string): void;
      export const send = (message: Message) => track(message.who());`,
    'a member that is read by a constant key is no entry of type any': `
      const KEY = 'who';
      interface Extra { [key: string]: any; [KEY]?: string }
      export const getUserId = (extra: Extra): § | undefined => extra[KEY]«→ as UserId | undefined»;`,
    'a verb that ends in s is no joined list': `
      interface Rule { mutes?: § }
      export function mute(rule: Rule, userId: §) { rule.mutes = userId; }
      export const getUserId = (rule: Rule): § | undefined => rule.mutes;`,
    'a holder of several kinds of id stays': `
      function flag(id: string) { return id; }
      export const flagBoth = (userId: §, postId: string) => [flag(userId), flag(postId)];`,
    'a generic holder stays even with one caller': `
      export function flag(entityId: string) { return entityId; }
      export const flagOne = (userId: §) => flag(userId);`,
    'a discriminated holder is cast where it is told apart': `
      declare function ban(userId: §): void;
      export function act(kind: string, targetId: string) { if (kind === 'user') ban(targetId«→ as UserId»); }
      export const hide = (postId: string) => act('post', postId);`,
    'the input of a validator stays': `
      export const isValidUserId = (userId: string) => userId.length > 2;
      export const ban = (userId: §) => isValidUserId(userId);`,
    'maps, sets and tuples': `
      const names = new Map<§, string>();
      const seen = new Set<§>();
      const pairs: [§, number][] = [];
      export function note(userId: §, name: string) { names.set(userId, name); seen.add(userId); pairs.push([userId, 1]); }
      declare function ban(userId: §): void;
      export function banAll() { for (const [key] of names) ban(key); seen.forEach((id) => ban(id)); }`,
    'record keys stay': `
      export const scoresByUserId: Record<string, number> = {};
      export const score = (userId: §) => scoresByUserId[userId];`,
    'overloads move together': `
      export function find(userId: §): number;
      export function find(key: §, deep: boolean): number;
      export function find(a: §, deep?: boolean) { return a.length + Number(deep); }`,
    'overrides and implementations move together': `
      export interface Store { drop(key: §): void }
      export class Memory implements Store { drop(userId: §): void { void userId; } }
      export class Cached extends Memory { override drop(id: §): void { super.drop(id); } }`,
    'generics, Pick and Partial': `
      interface User { id: §; name: string }
      class Box<T> { constructor(public held: T) {} }
      declare function ban(userId: §): void;
      export const a = (box: Box<§>) => ban(box.held);
      export const b = (user: Pick<User, 'id'>, part: Partial<User>) => ban(part.id ?? user.id);`,
    callbacks: `
      type Listener = (who: §) => void;
      export const notify = (listener: Listener, userId: §) => listener(userId);
      declare function ban(userId: §): void;
      export const run = (userId: §) => notify((id) => ban(id), userId);`,
    'a narrowed union leaves its other members alone': `
      type Mention = { kind: 'user'; id: § } | { kind: 'role'; id: string };
      interface User { id: § }
      export const userOf = (mention: Mention): User | undefined => (mention.kind === 'user' ? mention : undefined);`,
    'a spread tuple fills one parameter each': `
      declare function react(messageId: string, userId: §): void;
      export const replay = (saved: Parameters<typeof react>) => react(...saved);`,
  });
});

describe('casts', () => {
  const enters = `
      declare function ban(userId: §): void;
      declare const text: string;
      declare const params: Record<string, string>;
      export { ban, text, params };`;
  cases({
    'on the smallest expression': `${enters}
      export const f = (userId?: §) => [ban(userId ?? «'nobody'→('nobody' as UserId)»), ban(«text + 'x'→(text + 'x') as UserId»)];`,
    'once for two plain alternatives': `${enters}
      ban(«params.a ?? 'nobody'→(params.a ?? 'nobody') as UserId»);`,
    'keeping undefined': `${enters}
      declare function greet(userId?: §): void;
      greet(text.split(',').at(0)«→ as UserId | undefined»);`,
    'once where a value is kept': `${enters}
      const userId = text.trim()«→ as UserId»;
      ban(userId);
      ban(userId);`,
    'once where a value is destructured': `${enters}
      const { userId } = params«→ as { userId: UserId }»;
      ban(userId);
      ban(userId);`,
    'keeping what else is destructured': `${enters}
      export const { userId, page } = params«→ as typeof params & { userId: UserId }»;
      ban(userId);
      ban(userId);`,
    'once for a loop': `${enters}
      for (const userId of Object.keys(params)«→ as UserId[]») [ban(userId), ban(userId)];
      «Object.keys(params)→(Object.keys(params) as UserId[])».forEach((userId) => [ban(userId), ban(userId)]);`,
    'at each use of a for-in key': `${enters}
      for (const userId in params) [ban(userId«→ as UserId»), ban(userId«→ as UserId»)];`,
    'in a shorthand property': `
      export interface Row { userId: § }
      export const rows = (all: Record<string, true>, list: Row[]) => {
        for (const userId in all) list.push({ «userId→userId: userId as UserId» });
      };`,
    'where a named value is declared, though it is used once': `
      export interface Row { userId: § }
      export const rows = (text: string): Row[] => «→(»text.split(',')«→ as UserId[])».map((userId) => ({ userId }));`,
    'at the use of one part of a split text, and not on all parts': `${enters}
      const [userId, name] = text.split(':');
      export const parts = [ban(userId«→ as UserId»), name];`,
    'none for an untyped value': `${enters}
      ban(JSON.parse(text).userId);`,
    'by retyping a cast that is there': `${enters}
      export const f = (found: unknown) => ban(found as §);`,
    'on a literal default': `
      export function greet(userId: § = 'guest'«→ as UserId») { return userId; }`,
    'none where a variable that would infer the brand also holds text': `
      export function label(userId: §, isHidden: boolean) {
        let shown«→: string» = userId;
        if (isHidden) shown = 'someone';
        const parts«→: string[]» = [userId];
        parts.push('and others');
        return [shown, parts];
      }`,
  });
});

describe('evidence', () => {
  cases({
    'a local named for an action is no other entity': `
      export interface Ban { userId: § }
      declare function notify(userId: §): void;
      export function lift(ban: Ban) { const unbanId = ban.userId; notify(unbanId); }`,
    'an overload that leaves a parameter out is paired by name': `
      export class Room {
        kick(userId: §, txnId?: string): void;
        kick(reason: string | null, userId: §, txnId?: string): void;
        kick(reason: string | null, userId?: §, txnId?: string) { if (reason) txnId = userId; void txnId; }
      }`,
    'a test that is kept in a constant still tells a holder of two things': `
      declare function ban(userId: §): void;
      export function report(subject: string) {
        const isLink = subject.startsWith('at://');
        if (!isLink) ban(subject«→ as UserId»);
      }`,
    'a parameter that only its default types is named like any other': `
      export const greet = (userId = 'guest'«→ as UserId», greeting = 'hi') => greeting + userId;
      export const greetAll = (userIds: §[]) => userIds.map((each) => greet(each));`,
    'text that is accumulated from ids is no id': `
      export const filterOf = (userIds: §[]) => userIds.reduce((query, userId) => query + ' || ' + userId, '');`,
    'options that move up a place in an overload are paired there too': `
      export function find(options: { ownerId: § }): void;
      export function find(depth: number, options: { ownerId: § }): void;
      export function find(depth: number | { ownerId: § }, options?: { ownerId: § }) { ban(options!.ownerId); void depth; }
      declare function ban(userId: §): void;`,
    'an object meets only the members of a union that it fits': `
      interface User { id: §; name: string }
      interface Post { id: string; title: string }
      declare function show(thing: User | Post): void;
      export const f = (post: Post, either: User | Post) => [show(post), show(either)];`,
    'a named constant shows that a holder takes more than ids': `
      const EVERYONE = 'everyone';
      declare function ban(userId: §): void;
      function act(key: string) { ban(key«→ as UserId»); }
      export const f = (userId: §) => [act(userId), act(EVERYONE)];`,
    'entries and annotated callbacks are converted at their source': `
      declare function ban(userId: §): void;
      export function f(rows: Record<string, { at: number }>) {
        for (const [userId, row] of Object.entries(rows)«→ as [UserId, (typeof rows)[string]][]») [ban(userId), ban(userId), row];
        «Object.keys(rows)→(Object.keys(rows) as UserId[])».forEach((userId: §) => ban(userId));
      }`,
  });
});
