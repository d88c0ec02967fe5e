// The places where a generated type must agree with an independent implementation.
import path from 'node:path';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { companion, generated, issueOf, primitive, SEEDED, STYLES } from './generated.js';

const holds = (...property) => fc.assert(fc.property(...property), SEEDED);
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });

// prettier-ignore
describe('SafeHtml, as parse5 reads it,', () => {
  const { html } = generated('SafeHtml', 'brand').SafeHtml;
  const texts = textOf('a', ' ', '"', "'", '<', '>', '=', '&', '&amp;', '</b>', ' onclick=');
  const treeOf = ({ tagName, attrs, childNodes, value }) =>
    value ?? [tagName, Object.fromEntries(attrs.map((one) => [one.name, one.value])), ...childNodes.map(treeOf)];
  const read = (markup) => parseFragment(String(markup)).childNodes.map(treeOf);

  test('keeps text and nested markup inside a quoted attribute', () => {
    holds(texts, (text) => {
      const bold = html`<b class="x" id='y'>${text}</b>`;
      const held = `<b class="x" id='y'>${text}</b>`;
      expect(read(html`<a title="${bold}" lang = 'it"s ${bold}' rel="?a=">!</a>`)).toEqual([
        ['a', { title: held, lang: `it"s ${held}`, rel: '?a=' }, '!'],
      ]);
      expect(read(html`<i ${html`title="${bold}"`} id="${text}"></i>`)).toEqual([['i', { title: held, id: text }]]);
    });
  });

  test('keeps nested markup as it is in an element, whatever quotes stand around it', () => {
    holds(texts, (text) => {
      const bold = html`<b class="x">.${text}</b>`;
      expect(read(html`<p id="a=" lang='>'>it's 1 < x="${bold}"</p>`)).toEqual([
        ['p', { id: 'a=', lang: '>' }, `it's 1 < x="`, ['b', { class: 'x' }, `.${text}`], '"'],
      ]);
    });
  });

  test('has the text of a template with an invalid escape', () => {
    expect(read(html`C:\users ${'<'}\x21`)).toEqual(['C:\\users <!']);
  });
});

test('a URL that keeps its text has nothing that URL drops or mends', () => {
  const HttpUrl = companion('HttpUrl', 'brand');
  const urls = fc.webUrl({ withQueryParameters: true, withFragments: true }).filter(URL.canParse);
  holds(urls, fc.nat(), fc.constantFrom('\r', '\n', '\t'), (url, offset, control) => {
    expect([HttpUrl.parseVerbatim(url), HttpUrl.is(new URL(url).href)]).toEqual([url, true]);
    const at = offset % (url.length + 1);
    const slashes = [':', ':/', ':///', ':\\\\'].map((text) => url.replace('://', text));
    for (const text of [url.slice(0, at) + control + url.slice(at), ` ${url}`, `${url} `, ...slashes]) {
      expect([HttpUrl.is(text), HttpUrl.parse(text)]).toEqual([false, new URL(url).href]);
      expect(issueOf(() => HttpUrl.parseOptionalVerbatim(text)).code).toBe('misspelled');
    }
  });
});

describe.each(STYLES)('%s style', (style) => {
  test('a file path agrees with path.win32', () => {
    const FilePath = companion('FilePath', style);
    const names = fc.array(fc.constantFrom('a', 'ab', '.', '..', '..'), { maxLength: 4 });
    const roots = fc.constantFrom('.\\', '\\', 'C:\\', 'C:', '\\\\host\\share\\', '//host//other/');
    const paths = fc.tuple(roots, names).map(([root, all]) => root + all.join('\\'));
    const spelled = (text) => text.replaceAll('\\', '/').replace(/(?<=[^:])\/$|(?<=^C:)\.\/?$/, '');
    holds(paths, paths, names, (text, other, more) => {
      const [file, folder] = [text, other].map(FilePath.parse);
      expect(String(file)).toBe(spelled(path.win32.normalize(text)));
      const joined = path.win32.join(text === 'C:' ? 'C:.' : text, ...more);
      expect(String(FilePath.join(file, ...more))).toBe(spelled(joined));
      expect(FilePath.isAbsolute(file)).toBe(path.win32.isAbsolute(text));
      const way = path.win32.relative(
        path.win32.resolve('D:\\x\\y', other),
        path.win32.resolve('D:\\x\\y', text),
      );
      if (FilePath.isWithin(file, folder)) expect(way).not.toMatch(/^(\.\.|\\|C:)/);
    });
    expect(FilePath.isWithin(FilePath.parse('C:secret'), FilePath.parse('.'))).toBe(false);
    expect(String(FilePath.join(FilePath.parse('//host/share'), '../other'))).toBe('//host/share/other');
  });

  test('a composite id sorts by its parts, and its numbers as BigInt does', () => {
    const SeriesId = companion('SeriesId', style);
    const parts = fc.record({
      hexa: fc.constantFrom('0000000A', '00000010', '9A000000', '10A00000'),
      version: fc.stringMatching(/^[1-9]\d{0,20}$/),
    });
    holds(parts, parts, (a, b) => {
      const difference =
        BigInt(`0x${a.hexa}`) - BigInt(`0x${b.hexa}`) || BigInt(a.version) - BigInt(b.version);
      expect(SeriesId.compare(SeriesId.fromParts(a), SeriesId.fromParts(b))).toBe(
        Math.sign(Number(difference)),
      );
    });
    expect(SeriesId.compare(SeriesId.parse('00000000-01'), SeriesId.parse('00000000-1'))).not.toBe(0);
  });

  test('money is exact, as Intl and BigInt are', () => {
    const Money = companion('Money', style);
    holds(fc.maxSafeInteger(), fc.nat(3), (units, decimals) => {
      const format = new Intl.NumberFormat('en', { useGrouping: false, minimumFractionDigits: decimals });
      const text = Money.toDecimal(Money.parse(units), decimals);
      expect(text).toBe(format.format(`${units}e-${decimals}`));
      expect(primitive(Money.fromDecimal(text, decimals))).toBe(units);
    });
    holds(fc.integer(), fc.nat(3000), (units, thousandths) => {
      const size = (BigInt(Math.abs(units)) * BigInt(thousandths) + 500n) / 1000n;
      const product = Money.multiply(Money.parse(units), thousandths / 1000);
      expect(primitive(product)).toBe(Math.sign(units) * Number(size) + 0);
    });
    holds(fc.integer(), fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 1 }), (units, weights) => {
      const shares = Money.allocate(Money.parse(units), weights).map(primitive);
      const total = weights.reduce((sum, weight) => sum + weight);
      expect(shares.reduce((sum, share) => sum + share)).toBe(units);
      for (const [index, share] of shares.entries())
        expect(Math.abs(share - (units * weights[index]) / total)).toBeLessThanOrEqual(1);
    });
    expect([Money.fromDecimal(19.99, 2), Money.multiply(Money.parse(100), 1.005)].map(primitive)).toEqual([
      1999, 101,
    ]);
    for (const text of ['1.999', '1,5', '', '1.', 0.1 + 0.2])
      expect(issueOf(() => Money.fromDecimal(text, 2)).code).toBe('not-a-decimal');
    expect(() => Money.allocate(Money.parse(1), [0])).toThrow(RangeError);
  });
});
