/** Brands and wrappers, each in its own module, for the rules that keep such types sound. */
export const SEMANTIC_MODULES = {
  ids: `
    export type UserId = string & { readonly __brand: { readonly UserId: true } };
    export type AdminId = UserId & { readonly __brand: { readonly AdminId: true } };
    declare const tag: unique symbol;
    type Branded<T, Name> = T & { [tag]: Name };
    export type PostId = Branded<string, 'PostId'>;
    export type NonEmptyString = Branded<string, 'NonEmptyString'>;
    export type Loose = string & { __flavour?: 'Loose' };
    export const UserId = {
      parse: (value: unknown): UserId => value as UserId,
      parseOptional: <Input>(value: Input): UserId | (Input & undefined) => value as UserId,
      is: (value: unknown): value is UserId => typeof value === 'string',
      equals: (left: UserId, right: UserId) => left === right,
      compare(left: UserId, right: UserId) { return left < right ? -1 : left > right ? 1 : 0; },
    };
    export const AdminId = { parse: (value: string) => value as AdminId };
    export const isPostId = (value: string): value is PostId => value !== '';
    export declare function parseAuthor(post: PostId): UserId;
    export declare function ban(user: UserId): void;`,
  values: `
    export type Tag = string & { readonly __brand: 'Tag' };
    function equalTags(left: Tag, right: Tag) { return left === right || left.toLowerCase() === right.toLowerCase(); }
    export const Tag = { equals: equalTags, compare: (a: Tag, b: Tag) => a.length - b.length };
    export type Title = string & { readonly __brand: 'Title' };
    export const Title = { compare: (x: Title, y: Title) => x.localeCompare(y) };
    export type Rank = number & { readonly __brand: 'Rank' };
    export const Rank = { compare: (left: Rank, right: Rank) => left - right };
    export class Code {
      readonly #text: string = '';
      static equals(left: Code, right: Code) { return left.#text === right.#text; }
    }
    export class Connection { open = false; equals(other: Connection) { return this.open === other.open; } }`,
  barrel: `export type { UserId } from './ids';`,
  schemas: `
    import * as v from 'valibot';
    export const OrderId = v.pipe(v.string(), v.brand('OrderId'));
    export type OrderId = v.InferOutput<typeof OrderId>;
    export const first = 'order-1' as OrderId;`,
};
