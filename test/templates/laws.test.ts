import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generated, issueOf, primitive, SEEDED, STYLES } from './generated.js';

const anyCase = (text) =>
  fc.tuple(text, fc.boolean()).map(([value, upper]) => (upper ? value.toUpperCase() : value));
const pieces = (...choices) =>
  fc.array(fc.constantFrom(...choices), { minLength: 1 }).map((all) => all.join(''));
const finite = { noNaN: true, noDefaultInfinity: true };

const VALID = {
  UserId: fc.string({ minLength: 1, unit: 'binary' }),
  TicketId: fc.stringMatching(/^[A-Z]{3}-\d+$/),
  OrderId: fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }),
  SessionId: anyCase(fc.uuid()),
  Tag: fc.oneof(
    pieces('a', 'A', ' b', 'ß', 'ı', 'ŉ'),
    fc.string({ unit: 'binary' }).map((text) => `x${text}`),
  ),
  OrganisationCode: fc.stringMatching(/^ ?[abAB]{2,3} ?$/),
  SeriesId: fc.stringMatching(/^[0-9A-F]{8}-\d+$/),
  Angle: fc.double({ min: -0, max: 360, noNaN: true }),
  Weight: fc.double({ min: 0, ...finite }),
  Money: fc.maxSafeInteger(),
  PhoneNumber: fc.stringMatching(/^\+?\d{2} ?(\(0\))?\d{3}[-. ]?\d{4}$/),
  Email: anyCase(fc.emailAddress()),
  FilePath: pieces('/', '\\', '.', '..', 'a', 'c:', ' ', '//'),
  Duration: fc.double(finite),
  Instant: fc.double({ min: -8.64e15, max: 8.64e15, noNaN: true }),
  HttpUrl: anyCase(fc.webUrl({ withQueryParameters: true, withFragments: true })).filter(URL.canParse),
};

describe.each(STYLES)('%s style', (style) => {
  describe.each(Object.entries(VALID))('%s', (name, valid) => {
    const { [name]: Type, [`${name}Error`]: TypeError } = generated(name, style);
    const values = valid.map(Type.parse);

    test('the canonical form is stable, and survives JSON', () => {
      const law = (value) => {
        expect(Type.is(value)).toBe(true);
        expect(Type.parse(value)).toStrictEqual(value);
        expect(Type.parse(JSON.parse(JSON.stringify(value)))).toStrictEqual(value);
      };
      fc.assert(fc.property(values, law), SEEDED);
    });

    test('compare is a total order that agrees with equals', () => {
      const { compare, equals } = Type;
      const law = (a, b, c) => {
        expect(compare(a, Type.parse(primitive(a)))).toBe(0);
        expect(compare(a, b) === 0).toBe(equals(a, b));
        expect(equals(a, b)).toBe(primitive(a) === primitive(b));
        expect(compare(a, b) + compare(b, a)).toBe(0);
        const [least, , greatest] = [a, b, c].sort(compare);
        expect(primitive(least) <= primitive(greatest)).toBe(true);
      };
      fc.assert(fc.property(values, values, values, law), SEEDED);
    });

    test('every way to parse gives the same verdict on any input', () => {
      const law = (input) => {
        const result = Type.safeParse(input);
        const standard = Type['~standard'].validate(input);
        if (result.success) {
          expect(standard).toStrictEqual({ value: result.value });
          expect(Type.parse(input)).toStrictEqual(result.value);
          expect(Type.parseOptional(input)).toStrictEqual(result.value);
        } else {
          expect(result.issue).toMatchObject({
            code: expect.any(String),
            message: expect.stringContaining(name),
          });
          expect(standard).toEqual({ issues: [result.issue] });
          expect(() => Type.parse(input)).toThrow(TypeError);
          expect(issueOf(() => Type.parse(input))).toEqual(result.issue);
          expect(Type.is(input)).toBe(false);
        }
      };
      fc.assert(fc.property(fc.oneof(valid, fc.anything({ maxDepth: 1, withBigInt: true })), law), SEEDED);
    });

    test('only parseOptional lets an absent value through', () => {
      expect([null, undefined].map(Type.parseOptional)).toEqual([null, undefined]);
      expect(issueOf(() => Type.parse(undefined)).code).toBe('wrong-type');
      expect(issueOf(() => Type.parseOptional(false)).code).toBe('wrong-type');
    });
  });
});

describe('a class', () => {
  const { UserId } = generated('UserId', 'class');
  const { Angle } = generated('Angle', 'class');
  const [a, b] = ['a', 'b'].map(UserId.parse);

  test('is immutable, stands alone and shows its value', () => {
    expect(() => (a.value = 'b')).toThrow(TypeError);
    expect(Object.getPrototypeOf(UserId.prototype)).toBe(Object.prototype);
    expect([inspect(a), `${a}`, JSON.stringify(a)]).toEqual(["UserId { value: 'a' }", 'a', '"a"']);
    expect(a).not.toEqual(b);
    expect([a.equals(UserId.parse('a')), a.equals(b), a.equals(null)]).toEqual([true, false, false]);
  });

  test('is not its primitive, nor another type', () => {
    expect(UserId.is('a')).toBe(false);
    expect(generated('Tag', 'class').Tag.safeParse(a).success).toBe(false);
  });

  test('puts absent values last', () => {
    expect([null, b, undefined, a].sort(UserId.compare)).toEqual([a, b, null, undefined]);
    expect([UserId.compare(undefined, a), UserId.compare(a, undefined)]).toEqual([1, -1]);
    expect([UserId.compare(null, undefined), UserId.equals(null, undefined)]).toEqual([0, true]);
  });

  test('of numbers is ordered by number, not as text', () => {
    expect(Angle.parse(9) < Angle.parse(10)).toBe(true);
    expect(`${Angle.parse(9)}`).toBe('9');
  });
});
