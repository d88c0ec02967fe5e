import { describe } from 'vitest';
import { testReports } from './report-cases.js';
import { SEMANTIC_MODULES } from './semantic-modules.js';

const ALL = `import { AdminId, UserId, isPostId, type PostId } from './ids';
import { Code, Connection, Rank, Tag, Title } from './values';
declare const tag: Tag, other: Tag, tags: Tag[], userId: UserId, postId: PostId, text: string;\n`;

describe('prefer-type-operations', () => {
  testReports(
    'prefer-type-operations',
    {
      equality: {
        code: `${ALL}«tag !== other»;`,
        message: '`Tag` has its own equality, which `!==` ignores. Use `Tag.equals`.',
        suggested: `${ALL}!Tag.equals(tag, other);`,
      },
      'an optional operand': { code: `${ALL}(maybe?: Tag) => «tag === maybe»;`, suggested: null },
      'an operator of order': {
        code: `${ALL}«tag <= other»;`,
        suggested: `${ALL}Tag.compare(tag, other) <= 0;`,
      },
      localeCompare: {
        code: `${ALL}«tag.localeCompare(other)»;`,
        suggested: `${ALL}Tag.compare(tag, other);`,
      },
      'a default sort': { code: `${ALL}tags.«sort»();`, suggested: `${ALL}tags.sort(Tag.compare);` },
      'a default sort of numbers': `${ALL}(ranks: Rank[]) => [ranks.«sort»(), ranks[0] < ranks[1]];`,
      'an order that is the locale’s': `${ALL}(a: Title, b: Title) => [a.localeCompare(b), [a, b].«sort»(), a === b];`,
      'a wrapper class': `${ALL}(a: Code, b: Code) => «a === b»;`,
      'a class with an identity': `${ALL}(a: Connection, b: Connection) => a === b;`,
      'operations that are the primitive’s': `${ALL}(b: UserId) => [userId === b, userId < b, userId.localeCompare(b), [b].sort()];`,
      'plain values and comparators': `${ALL}tag === text; tag === ''; tag === undefined; tags.sort(Tag.compare);`,
      'a shortcut before the real test': `${ALL}tag === other || Tag.equals(tag, other);`,
      'parsing again': {
        code: `${ALL}const id = «UserId.parse»(userId);`,
        suggested: `${ALL}const id = userId;`,
      },
      'guarding again': `${ALL}«UserId.is»(userId); «isPostId»(postId);`,
      'checks that can fail': `${ALL}UserId.parse(text); AdminId.parse(userId); isPostId(text as PostId);
        (maybe?: UserId) => [UserId.is(maybe), UserId.parse(maybe)];`,
    },
    SEMANTIC_MODULES,
  );
});
