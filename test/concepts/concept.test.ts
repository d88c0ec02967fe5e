import { describe, expect, test } from 'vitest';
import { conceptOf } from '../../src/kinds/concept.js';
import { isSpellingOf } from '../../src/kinds/id/names.js';

const each = (list: string) => list.trim().split(/\s+/);
const typeOf = (name, primitive = 'string', rest = {}) => conceptOf({ name, primitive, ...rest })?.type;

/** The names in a list that do not get the type, so that a failure shows them all. */
const strays = (list, primitive, type) => each(list).filter((name) => typeOf(name, primitive) !== type);

describe('names', () => {
  test.each([
    [
      'UserId',
      'userId userID user_id USER_ID _userId userid idUser idOfUser userIds userIdList userId2 userUuid',
    ],
    ['UserId', 'targetUserId invitedUserId createdByUserId senderUserId adminUserId userIdsToRemove'],
    ['MessageId', 'last_read_message_id replyToMessageId com.example.message_id'],
    ['ApiKeyId', 'apiKeyId oldApiKeyId'],
    ['DataSourceId', 'dataSourceId'],
    ['FeedId', 'feedId'],
    ['AuthorId', 'authorId'],
    ['Did', 'did repoDid dids'],
    ['Uuid', 'uuid'],
    ['HttpUrl', 'url baseUrl baseURL redirect_uri href urlString imageUrls blobStoreUrl'],
    ['Email', 'email senderEmail emailAddress'],
    ['PhoneNumber', 'phone phoneNumber mobileNumber'],
    ['FilePath', 'filePath filepath outDir cwd directory absolutePath'],
    ['SafeHtml', 'html bodyHTML htmlContent'],
    ['OrganisationCode', 'organisationCode parentOrganisationCode'],
    ['CostCentreCode', 'costCentreCode'],
    [undefined, 'valid grid android paid items id targetId parentId selectedId usersById roomIdOrAlias'],
    [undefined, 'idToken idPrefix didChange hasUserId elementId inputId ariaLabelledById testId timeoutId'],
    [
      undefined,
      'uri dataUrl databaseUrl wsUrl relativeUrl base64Url urlPattern curl timeout createdAt price',
    ],
    [undefined, 'emailSubject path fieldPath sortDir errorCode sourceCode code htmlFor'],
  ])('as text, %s: %s', (type, names) => expect(strays(names, 'string', type)).toEqual([]));

  test.each([
    ['PostId', 'idPost postId'],
    ['Duration', 'timeoutMs ttlSeconds timeout delay maxAge expires_in pollInterval daysLeft maxTimeMS ms'],
    ['Duration', 'expiresInSeconds durationInHours retryAfterMs elapsedTime'],
    [
      'Instant',
      'createdAt expires_at expiresAtMs timestamp nowMs lastSyncTime epochSeconds startTime mtimeMs',
    ],
    ['Money', 'price totalCents refundAmount accountBalance'],
    ['Angle', 'angle headingDegrees radians'],
    [
      undefined,
      'secondItem items params framesPerSecond timeoutCount numDays time startMs insertAt sizeInKb',
    ],
    [undefined, 'confidenceInterval date daysInMonth amount temperatureDegrees url email numUserIds'],
  ])('as a number, %s: %s', (type, names) => expect(strays(names, 'number', type)).toEqual([]));
});

test.each([
  [{ typeName: 'User' }, 'UserId'],
  [{ typeName: 'IUserDto' }, 'UserId'],
  [{ typeName: 'DeleteUserParams' }, 'UserId'],
  [{ typeName: 'zShopSchema' }, 'ShopId'],
  [{ typeName: 'BlogPost' }, 'BlogPostId'],
  [{ typeName: 'User', functionName: 'constructor' }, 'UserId'],
  [{ typeName: 'UserRepository', functionName: 'find' }, 'UserId'],
  [{ typeName: 'UsersService', functionName: 'findOneById' }, 'UserId'],
  [{ typeName: 'UserRepository', functionName: 'loadPost' }, 'PostId'],
  [{ functionName: 'loadUser' }, 'UserId'],
  [{ functionName: 'getBlogPostById' }, 'BlogPostId'],
  [{ functionName: 'getStaffByShopId' }, 'ShopId'],
  [{ typeName: 'OrderRepository', functionName: 'countByBlogPostIds' }, 'BlogPostId'],
  [{ functionName: 'findByIdAndShopId' }, undefined],
  [{ functionName: 'getUserByExternalId' }, undefined],
  [{ functionName: 'getUserAvatar' }, undefined],
  [{ functionName: 'getPostsForUser' }, undefined],
  [{ functionName: 'startDragging' }, undefined],
  [{ functionName: 'getElementById' }, undefined],
  [{ functionName: 'clearTimeout' }, undefined],
  [{ typeName: 'Scheduler', functionName: 'recycle' }, undefined],
  [{ typeName: 'ButtonProps' }, undefined],
  [{ typeName: 'Tooltip' }, undefined],
  [{ typeName: 'UserViewImpl' }, 'UserId'],
  [{ typeName: 'RouteMatchSnapshot' }, undefined],
  [{ typeName: 'BaseEntity' }, undefined],
  [{ typeName: 'Identifiable' }, undefined],
  [{ typeName: 'messageToRemove' }, undefined],
])('a bare id in %o is %s', (owner, type) => expect(typeOf('id', 'number', { owner })).toBe(type));

test.each([
  ['getUserIdByEmail', 'UserId'],
  ['getEmailByUserId', 'Email'],
  ['slugToUserId', 'UserId'],
  ['getOrCreateSessionId', 'SessionId'],
  ['nameForUserId', undefined],
  ['formatUserId', undefined],
  ['tryReadDir', undefined],
])('the result of %s is %s', (name, type) => expect(typeOf(name, 'string', { isResult: true })).toBe(type));

test('a plural name that holds one primitive is a count or a joined list', () => {
  expect(typeOf('userIds', 'string', { collection: false })).toBeUndefined();
  expect(typeOf('timeouts', 'number', { collection: false })).toBeUndefined();
  expect(typeOf('seconds', 'number', { collection: false })).toBe('Duration');
});

test('siblings decide what a name alone cannot', () => {
  expect(typeOf('amount', 'number', { siblings: () => ['amount', 'currency'] })).toBe('Money');
  expect(typeOf('hours', 'number', { siblings: () => ['hours', 'minutes'] })).toBeUndefined();
  expect(typeOf('getUTCHours', 'number', { isResult: true })).toBeUndefined();
  expect(typeOf('hours', 'number', { siblings: () => ['date', 'hours'] })).toBe('Duration');
});

test("a project's own concepts come first", () => {
  const known = [
    { type: 'UserId', kind: 'id', names: ['authorId', 'sender'] },
    { type: 'TimeSpan', kind: 'duration' },
    { type: 'Slug', kind: 'code' },
  ];
  const read = (name, primitive = 'string') => conceptOf({ name, primitive }, known);
  expect(read('author_ids')).toMatchObject({ family: 'id', type: 'UserId' });
  expect(read('timeoutMs', 'number')).toMatchObject({ type: 'TimeSpan', unit: 'milliseconds' });
  expect(read('newSlug')).toMatchObject({ family: 'custom', type: 'Slug' });
  expect(read('slug', 'number')).toBeUndefined();
});

test.each([
  ['invited_user_ids', 'UserId', true],
  ['idUser', 'UserID', true],
  ['publishedId', 'PublishedId', true],
  ['oldOrganisationCode', 'OrganisationCode', true],
  ['apiKeyId', 'KeyId', false],
  ['postsByUserId', 'UserId', false],
])('%s spells %s: %s', (name, type, expected) => expect(isSpellingOf(name, type)).toBe(expected));

test('an owner too doubtful to propose a type still matches one that the user names', () => {
  const owner = { functionName: 'loadBlogPost' };
  expect(typeOf('id', 'string', { owner })).toBeUndefined();
  expect(isSpellingOf('id', 'BlogPostId', owner)).toBe(true);
});
