import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-composite-string', code, options, record);

describe.each(
  Object.entries({
    split: [
      "id.split('-');",
      "const [hexa, version] = seriesId.toUpperCase().split('-');",
      "const SEPARATOR = ':'; event.roomId.split(SEPARATOR)[1];",
      "userId.slice(0, userId.indexOf(':'));",
      "const [kind, name] = cacheKey.split('|');",
    ],
    join: [
      "const seriesId = hexa + '-' + version;",
      'const id = `${hexa}-${version}`;',
      "function toSeriesId(hexa, version) { return [hexa, version].join('-'); }",
      'save({ orderId: `${shop.code}/${String(serial)}` });',
    ],
  }),
)('%s', (messageId, snippets) => {
  test.each(snippets)('%s', (code) => {
    expect(lint(code).map((report) => report.messageId)).toEqual([messageId]);
  });
});

test.each([
  "ids.split(',');",
  'const clientId = `${userId}-${randomId()}`;',
  'column({ id: group ? `${group}_${name}` : name });',
  "userId.split(',');",
  "uuid.split('-')[0];",
  "key.split('.').reduce(get, root);",
  "hotkey.split('+');",
  "date.split('-');",
  "userId.indexOf(':') > 0;",
  'const className = `${block}-${element}`;',
  'const requestId = `${host}-${Date.now()}`;',
  'const inputId = `${form}-${name}`;',
  '<li key={`${group}-${name}`} id={`${group}-${name}`} />;',
  'const label = `${seriesId} - ${title}`;',
  'function open(hexa: string, version: number) {} function close(hexa: string, version: number) {}',
  "type SeriesId = string & { brand: 1 }; function partsOf(seriesId: SeriesId) { return seriesId.split('-'); }",
])('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

test('a join that undoes a split, and its parts as parameters, are the same identifier', () => {
  const reports = lint(`
    const [hexa, version] = seriesId.split('-');
    send(hexa + '-' + version);
    function open(hexa: string, version: number) {}
    function close(force: boolean, hexa: string, version: number) {}`);
  expect(reports.map(({ messageId }) => messageId)).toEqual(['split', 'join', 'parts']);
  for (const { message } of reports) expect(message).toContain('`SeriesId`');
  expect(reports[2].message).toContain('`open` and `close`');
});

test("a recorded pattern's groups are parts in every file", () => {
  const concepts = [{ type: 'SeriesId', kind: 'composite', pattern: '(?<hexa>\\w+)-(?<version>\\d+)' }];
  expect(lint('function open(hexa: string, version: number) {}', {}, { concepts })).toHaveLength(1);
});

test('options add names and exemptions', () => {
  expect(lint('ticket.split("-")', { names: ['ticket'] })).toHaveLength(1);
  expect(lint('seriesId.split("-")', { ignoreNames: ['seriesId'] })).toEqual([]);
});
