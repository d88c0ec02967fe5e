import { describe } from 'vitest';
import { testReports } from './report-cases.js';
import { SEMANTIC_MODULES } from './semantic-modules.js';

const IDS = `import { AdminId, UserId, ban, parseAuthor, type Loose, type NonEmptyString, type PostId } from './ids';
declare const text: string, maybe: string | undefined, body: any, postId: PostId, userId: UserId;\n`;

describe('no-brand-cast', () => {
  testReports(
    'no-brand-cast',
    {
      'a cast': { code: `${IDS}ban(text as «UserId»);`, suggested: `${IDS}ban(UserId.parse(text));` },
      'a double cast': { code: `${IDS}1 as unknown as «UserId»;`, suggested: `${IDS}UserId.parse(1);` },
      'an optional value': {
        code: `${IDS}maybe as «UserId | undefined»;`,
        suggested: `${IDS}UserId.parseOptional(maybe);`,
      },
      'other forms': `${IDS}<«PostId»>text; [text] as «readonly UserId[]»; body as «Promise<Set<UserId>>»;`,
      'a type-only import': {
        code: `import type { PostId, UserId } from './ids'; '' as «UserId»;`,
        suggested: `import { type PostId, UserId } from './ids'; UserId.parse('');`,
      },
      'an inline type import': {
        code: `import { type UserId as Id } from './ids'; '' as «Id»;`,
        suggested: `import { UserId as Id } from './ids'; Id.parse('');`,
      },
      'a barrel that exports the type alone': {
        code: `import { UserId } from './barrel'; '' as «UserId»;`,
        suggested: null,
      },
      'a hidden companion': { code: `${IDS}(UserId: number) => text as «UserId»;`, suggested: null },
      'a brand without a parser': { code: `${IDS}text as «PostId»;`, suggested: null },
      'a parser that does not take the value': { code: `${IDS}1 as unknown as «AdminId»;`, suggested: null },
      'a cast from another brand': { code: `${IDS}postId as string as «UserId»;`, suggested: null },
      'a local alias is no home': `${IDS}type Mine = UserId; text as «Mine»;`,
      'a library brand': `import type { OrderId } from './schemas'; '' as «OrderId»;`,
      'casts that confer nothing': `${IDS}(id?: UserId) => id as UserId; [] as UserId[]; text as Loose; text as string & {};
        [1] as const; <T extends UserId>(id: UserId) => id as T;`,
      'any in an argument': {
        code: `${IDS}ban(«body.user»);`,
        suggested: `${IDS}ban(UserId.parse(body.user));`,
      },
      'any in a shorthand property': {
        code: `${IDS}const row: { body: UserId } = { «body» };`,
        suggested: `${IDS}const row: { body: UserId } = { body: UserId.parse(body) };`,
      },
      'any elsewhere': `${IDS}let id: UserId = «JSON.parse(text)»; id = «text as any»; const ids: UserId[] = [«body»];
        async function load(): Promise<UserId> { return «body» }`,
      'any that meets no brand': `${IDS}const plain: string = body; UserId.parse(body); ban(missing);`,
      laundering: {
        code: `${IDS}UserId.parse(«postId»);`,
        message:
          'This parses a value of type `PostId` as `UserId`, which hides a mix-up. Pass the right value.',
      },
      'laundering through a schema': `${IDS}import * as v from 'valibot'; import { OrderId } from './schemas'; v.parse(OrderId, «userId»);`,
      'refining, converting and asking': `${IDS}AdminId.parse(userId); parseAuthor(postId); UserId.is(postId);
        (raw: NonEmptyString) => UserId.parse(raw);`,
      'ignored types': `/* eslint primitive-obsession/no-brand-cast: ["error", { ignoreTypes: ["Post*"] }] */
        ${IDS}text as PostId; text as «UserId»;`,
    },
    SEMANTIC_MODULES,
  );
});
