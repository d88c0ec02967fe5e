import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/edits/changes.js';
import { composeEdits } from '../../../src/edits/compose.js';

const drafts = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.string({ maxLength: 4 })), { maxLength: 5 });

function editsWithin(text, draft) {
  let end = 0;
  return draft.map(([gap, length, added]) => {
    const start = Math.min(end + gap, text.length);
    end = Math.min(start + length, text.length);
    return { start, end, text: added };
  });
}

test('composed edits do what the two do in turn', () => {
  const property = fc.property(fc.string({ maxLength: 20 }), drafts, drafts, (text, one, two) => {
    const first = editsWithin(text, one);
    const between = applyEdits(text, first);
    const second = editsWithin(between, two);
    expect(applyEdits(text, composeEdits(first, second))).toBe(applyEdits(between, second));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
