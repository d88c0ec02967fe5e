import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generated, SEEDED } from './generated.js';

const { SafeHtml } = generated('SafeHtml', 'brand');
const { html, escape, join } = SafeHtml;
const CHARACTERS = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" };

test('text is escaped exactly once, however often it is passed on', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', ...Object.entries(CHARACTERS).flat()) });
  const law = (text) => {
    const once = escape(text);
    expect(String(once)).not.toMatch(/[<>"']/);
    expect(String(once).replace(/&[#\w]+;/g, (entity) => CHARACTERS[entity])).toBe(text);
    for (const again of [escape(once), html`${html`${text}`}`, join([once], ''), escape([[once]])]) {
      expect(SafeHtml.equals(again, once)).toBe(true);
    }
  };
  fc.assert(fc.property(texts, law), SEEDED);
});

test('lists are joined, and absent values vanish while zero stays', () => {
  expect(String(html`<b>${['<', 0, null, undefined, false]}</b>`)).toBe('<b>&lt;0</b>');
  expect(String(join(['a', 'b'], ' & '))).toBe('a &amp; b');
});

test('nothing else makes one', () => {
  expect(() => html(['<b>'])).toThrow('template tag');
  expect(SafeHtml.parse).toBeUndefined();
  expect(String(escape({ value: '<b>', toString: () => '<b>' }))).toBe('&lt;b&gt;');
});
