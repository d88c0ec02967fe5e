import { expect, test } from 'vitest';
import { memberNameOf } from '../../src/concepts/member-names.js';

test.each([
  ['FormatSeriesId', 'format'],
  ['seriesIdToPath', 'toPath'],
  ['versionOfSeriesId', 'version'],
  ['sortSeriesIds', 'sort'],
  ['isArchivedId', 'isArchived'],
  ['getShelfFromId', 'getShelf'],
  ['idMatches', 'matches'],
  ['getArchivedId', 'getArchivedId'],
  ['toSeriesId', 'toSeriesId'],
])('%s becomes SeriesId.%s', (name, member) => {
  expect(memberNameOf(name, 'SeriesId')).toBe(member);
});
