import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { findRecord, loadRecord, readRecord } from '../../src/configs/record-file.js';
import { CONCEPT_KINDS, RECORD_FILE } from '../../src/configs/record.js';
import { FilePath } from '../../src/files/file-path.js';
import { temporaryFolder } from '../files/temporary-folder.js';

const schema = JSON.parse(readFileSync('schema.json', 'utf8'));
const fitsSchema = new Ajv().compile(schema);

const read = (content: string | Buffer) =>
  readRecord(FilePath.resolve(temporaryFolder({ [RECORD_FILE]: content }), RECORD_FILE));
const withConcept = (fields) => ({ version: 1, concepts: [{ type: 'UserId', kind: 'id', ...fields }] });

const FULL = {
  ...withConcept({
    module: 'src/ids.ts',
    names: ['sender'],
    pattern: '^u\\d+$',
    ignoreNames: ['x'],
    ignoreFiles: ['y'],
    owner: 'Core',
  }),
  boundaries: [{ name: 'readRow', from: 'pg' }],
  synonyms: [['user', 'member']],
  ignoreNames: ['traceId'],
  ignoreFiles: ['legacy/**'],
  comment: 'größe',
};

describe('reading the record', () => {
  const json = JSON.stringify(FULL, undefined, '\t');

  it.each([
    ['plain', json],
    ['with a byte-order mark and CRLF', `\uFEFF${json.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\uFEFF${json}`, 'utf16le')],
    ['with comments and a trailing comma', `// ours\n${json.replace(/\n}$/, ', /* end */}')}`],
  ])('reads it %s, unknown keys included', (_form, content) => {
    expect(read(content)).toEqual(FULL);
  });

  it('agrees with the schema on what is valid', () => {
    expect(fitsSchema(FULL)).toBe(true);
    expect(fitsSchema({ version: 1 })).toBe(true);
    expect(read('{"version":1}').concepts).toEqual([]);
    expect(schema.properties.concepts.items.properties.kind.enum).toEqual(CONCEPT_KINDS);
  });

  it.each([
    [[], 'The content must be an object, but is [].'],
    [{ concepts: [] }, 'version must be 1, but is missing.'],
    [{ version: '1' }, 'version must be 1, but is "1".'],
    [{ version: 2, concepts: 'a new shape' }, 'has version 2, which is newer'],
    [{ version: 1, concepts: {} }, 'concepts must be an array'],
    [withConcept({ kind: 'uuuid' }), 'but is "uuuid". Did you mean uuid?'],
    [withConcept({ type: 'user-id' }), 'concepts[0].type must be a type name'],
    [withConcept({ names: 'sender' }), 'concepts[0].names must be an array, but is "sender".'],
    [withConcept({ ignoreFiles: [''] }), 'concepts[0].ignoreFiles[0] must be a non-empty string'],
    [withConcept({ pattern: '(' }), 'concepts[0].pattern must be a valid regular expression'],
    [{ version: 1, synonyms: ['user', 'member'] }, 'synonyms[0] must be an array'],
    [
      { version: 1, boundaries: [{ from: 'pg' }] },
      'boundaries[0].name must be a non-empty string, but is missing.',
    ],
  ])('refuses %j, as the schema does', (record, message) => {
    expect(() => read(JSON.stringify(record))).toThrow(message);
    expect(fitsSchema(record)).toBe(false);
  });

  it.each([
    [
      '{\n  "version": 1\n  "concepts": []\n}',
      `${RECORD_FILE}:3:3: This is not valid JSON (comma expected).`,
    ],
    ['', `${RECORD_FILE}:1:1: This is not valid JSON`],
    ['{ "version": 1, "ignoreFile": [] }', 'ignoreFile is not a known key. Did you mean ignoreFiles?'],
    [
      '{ "version": 1, "concepts": [{ "type": "A", "kind": "id" }, { "type": "A", "kind": "id" }] }',
      'lists A twice',
    ],
  ])('names the fault in %j', (content, message) => {
    expect(() => read(content)).toThrow(message);
  });

  it('is looked for upwards, but not beyond the repository', () => {
    const root = temporaryFolder({ [RECORD_FILE]: '{"version":1}', 'src/a.ts': '', 'other/.git/HEAD': '' });
    expect(findRecord(FilePath.resolve(root, 'src'))).toBe(`${root}/${RECORD_FILE}`);
    expect(loadRecord(FilePath.resolve(root, 'other'))).toMatchObject({
      file: undefined,
      record: { concepts: [] },
    });
  });
});
