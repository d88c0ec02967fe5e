import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../src/edits/changes.js';
import { recordChanges } from '../../src/planner/plan/record-change.js';
import { RECORD_FILE } from '../../src/configs/record.js';
import { temporaryFolder } from '../files/temporary-folder.js';

const USER = { type: 'UserId', kind: 'id', module: 'src/ids.ts' };

function recorded(text: string | undefined, concept) {
  const [change] = recordChanges(temporaryFolder(text === undefined ? {} : { [RECORD_FILE]: text }), [
    concept,
  ]);
  return change && applyEdits(text ?? '', change.edits);
}

describe('recording a concept', () => {
  it('creates and extends a record as Prettier would print it', async () => {
    const first = recorded(undefined, { ...USER, names: ['sender'], ignoreNames: [] })!;
    const second = recorded(first, { type: 'PostId', kind: 'uuid' })!;
    expect(JSON.parse(second).concepts).toEqual([
      { ...USER, names: ['sender'] },
      { type: 'PostId', kind: 'uuid' },
    ]);
    expect(await format(second, { parser: 'json' })).toBe(second);
  });

  it('changes nothing that is recorded already', () => {
    const text =
      '{"version":1,"concepts":[{"type":"UserId","kind":"id","module":"./src/ids.ts","names":["a","b"]}]}';
    expect(recorded(text, { ...USER, names: ['b'], pattern: undefined })).toBeUndefined();
  });

  it.each([
    [
      'tabs, CRLF and no final line end',
      '{\r\n\t"version": 1,\r\n\t"concepts": []\r\n}',
      '{\r\n\t"version": 1,\r\n\t"concepts": [\r\n\t\t{\r\n\t\t\t"type": "A",\r\n\t\t\t"kind": "id"\r\n\t\t}\r\n\t]\r\n}',
    ],
    ['one line', '{ "version": 1 }\n', '{ "version": 1, "concepts": [ { "type": "A", "kind": "id" } ] }\n'],
    [
      'a comment after the last entry',
      '{\n "version": 1,\n "concepts": [\n  { "type": "B", "kind": "id" } // ours\n ]\n}',
      '{\n "version": 1,\n "concepts": [\n  { "type": "B", "kind": "id" }, // ours\n  {\n   "type": "A",\n   "kind": "id"\n  }\n ]\n}',
    ],
    [
      'a trailing comma',
      '{\n "version": 1,\n "concepts": [\n  { "type": "B", "kind": "id" },\n ],\n}',
      '{\n "version": 1,\n "concepts": [\n  { "type": "B", "kind": "id" },\n  {\n   "type": "A",\n   "kind": "id"\n  },\n ],\n}',
    ],
  ])('keeps %s', (_form, before, after) => {
    expect(recorded(before, { type: 'A', kind: 'id' })).toBe(after);
  });

  it('adds to an entry and keeps what it does not know', () => {
    const before =
      '{ "version": 1, "concepts": [{ "type": "UserId", "kind": "code", "names": ["a"], "team": 7 }] }';
    expect(recorded(before, { ...USER, names: ['b', 'a'] })).toBe(
      '{ "version": 1, "concepts": [{ "type": "UserId", "kind": "id", "names": ["a", "b"], "team": 7, "module": "src/ids.ts" }] }',
    );
  });
});
