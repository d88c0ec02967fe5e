import { phraseOf, type Phrase } from '../../concepts/phrases.js';
import { wordSet } from '../../concepts/words.js';
import type { Kind } from '../kind.js';

/** Before `path`, these make it one in the file system, where a bare `path` may lead through a URL or an object. */
const ON_DISK = wordSet(`
  file dir directory folder config output tmp temp executable binary bin cert tsconfig disk fs absolute abs repo pkg
  cache log dest out install
`);

const DISK_WORDS = wordSet('filepath dirpath dirname cwd workdir outdir tmpdir rootdir');

const NOT_A_FOLDER = wordSet('sort order text scroll swipe flex layout writing move pagination');

function isDiskPath({ modifiers, head }: Phrase): boolean {
  const before = modifiers.at(-1);
  if (DISK_WORDS.has(head)) return true;
  if (head === 'path') return before !== undefined && ON_DISK.has(before);
  if (head === 'directory') return true;
  return head === 'dir' && before !== undefined && !NOT_A_FOLDER.has(before);
}

export const path: Kind<'path'> = {
  name: 'path',
  primitives: ['string'],
  soleType: 'FilePath',
  readName({ name }) {
    const phrase = phraseOf(name);
    return phrase && isDiskPath(phrase) ? { family: 'path', type: 'FilePath' } : undefined;
  },
  typeWords: /\bpath$/,
  checksFormat: () => true,
};
