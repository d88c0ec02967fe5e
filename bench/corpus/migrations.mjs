/**
 * The migrations to run on each project. Every list starts from the untouched project, and each of its steps
 * builds on the one before.
 *
 * @typedef {object} Step
 * @property {string} command
 * @property {string} [names] The words that end the names to count, if not the type's own.
 * @property {number} [minShare] Of the matching declarations, how many must be retyped.
 * @property {number} [maxCastsPerAnnotation]
 * @property {boolean} [changesCode]
 */

const NEARLY_ALL = { minShare: 0.9 };
const FEW_CASTS = { maxCastsPerAnnotation: 1 / 8 };
const MOST = { minShare: 0.5, changesCode: true };

const brand = (type, targets) => ({ command: `brand ${type}`, ...targets });
const byDepths = (type) => [brand(`${type} --depth 1`), brand(`${type} --depth 2`), brand(type)];

/** `ids` are the three most frequent id concepts. `depths` must end as the first step of `ids` does. */
export const MIGRATIONS = {
  'supabase-auth': {
    ids: [brand('ClientId'), brand('FlowId'), brand('ChallengeId')],
    urls: [brand('HttpUrl', { ...MOST, names: 'url|uri' })],
  },
  rxjs: {},
  'stream-chat': {
    ids: [brand('UserId', { ...NEARLY_ALL, ...FEW_CASTS }), brand('MessageId'), brand('Cid')],
  },
  mongodb: {
    ids: [brand('ConnectionId'), brand('TopologyId'), brand('RequestId')],
    durations: [brand('Duration', { ...MOST, names: 'ms|seconds|timeout|duration' })],
  },
  'matrix-js-sdk': {
    ids: [
      brand('RoomId', { ...NEARLY_ALL, ...FEW_CASTS }),
      brand('EventId', { ...NEARLY_ALL, ...FEW_CASTS }),
      brand('UserId'),
    ],
    depths: byDepths('RoomId'),
  },
  'solid-core': { ids: [brand('UserId'), brand('EntityId'), brand('ModuleId')] },
  'atproto-pds': {
    ids: [brand('Did', NEARLY_ALL), brand('Cid'), brand('Nsid')],
    depths: byDepths('Did'),
  },
  sanity: {
    ids: [brand('DocumentId'), brand('ReleaseId'), brand('ProjectId')],
    cluster: [{ command: 'extract DocumentId --from src/core/util/draftUtils.ts', ...MOST }],
  },
};

/**
 * `generatedFolders` must stay untouched, and their declarations do not count. `builtWithTsc` compares decorator
 * metadata as a whole-program build emits it.
 */
export const TRAITS = {
  'atproto-pds': { generatedFolders: ['src/lexicon/'] },
  'solid-core': { builtWithTsc: true },
};
