import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { companion, issueOf, primitive, SEEDED, SPECS, STYLES } from './generated.js';

const holds = (...property) => fc.assert(fc.property(...property), { ...SEEDED, numRuns: 300 });
const UNITS = ['Seconds', 'Minutes', 'Hours', 'Days'];
const padded = (max, min = 0) => fc.integer({ min, max }).map((part) => String(part).padStart(2, '0'));

describe.each([...STYLES.map((style) => [style, false]), ['brand', true]])(
  '%s, migrated: %s',
  (style, trustsCounts) => {
    const Duration = companion('Duration', style, { ...SPECS.Duration, trustsCounts });
    const Instant = companion('Instant', style, { ...SPECS.Instant, trustsCounts });

    test('whole milliseconds stay whole in every unit', () => {
      expect(primitive(Duration.fromSeconds(16.1))).toBe(16_100);
      expect(primitive(Duration.fromHours(1 / 3))).toBe(1_200_000);
      holds(fc.constantFrom(...UNITS), fc.integer({ min: -1e13, max: 1e13 }), (unit, milliseconds) => {
        const count = Temporal.Duration.from({ milliseconds }).total(unit.toLowerCase());
        const own = Duration[`to${unit}`](Duration.fromMilliseconds(milliseconds));
        expect(Math.abs(own - count)).toBeLessThanOrEqual(Math.abs(count) * Number.EPSILON);
        expect(primitive(Duration[`from${unit}`](own))).toBe(milliseconds);
      });
    });

    test('a decimal of up to twelve digits comes back exactly', () => {
      const digits = fc.oneof(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 0, max: 1e12 - 1 }));
      holds(fc.constantFrom(...UNITS), digits, fc.integer({ min: 1, max: 14 }), (unit, all, places) => {
        const count = Number(`${all}e-${places}`);
        expect(Duration[`to${unit}`](Duration[`from${unit}`](count))).toBe(count);
      });
    });

    test('a fraction is as long as Temporal reads it', () => {
      holds(fc.constantFrom(...UNITS.slice(0, 3)), fc.nat(99), fc.nat(999_999), (unit, whole, part) => {
        const text = `${whole}.${String(part).padStart(6, '0')}`;
        const duration = Duration.toTemporal(Duration[`from${unit}`](Number(text)), Temporal.Duration);
        expect(Temporal.Duration.compare(duration, `PT${text}${unit[0]}`)).toBe(0);
      });
    });

    test('an instant agrees with Temporal on seconds, order and distance', () => {
      const counts = fc.integer({ min: -4e12, max: 4e12 });
      holds(counts, counts, (one, other) => {
        const [a, b] = [one, other].map((count) => Instant.fromEpochSeconds(count / 1000));
        const [left, right] = [one, other].map((count) => Temporal.Instant.fromEpochMilliseconds(count));
        expect(Instant.toIsoString(a)).toBe(left.toString({ fractionalSecondDigits: 3 }));
        const second = left.round({ smallestUnit: 'second', roundingMode: 'floor' });
        expect(Instant.toEpochSeconds(a) * 1000).toBe(second.epochMilliseconds);
        expect(Instant.compare(a, b)).toBe(Temporal.Instant.compare(left, right));
        expect(primitive(Instant.since(a, b))).toBe(left.since(right).total('milliseconds'));
      });
    });

    test('an instant is read from the same texts as Temporal, offsets of every form included', () => {
      expect(Instant.toIsoString(Instant.fromIsoString('2030-01-31T12:00:00+0100'))).toBe(
        '2030-01-31T11:00:00.000Z',
      );
      const joined = (...parts) =>
        fc
          .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
          .map((all) => all.join(''));
      const optional = (part) => fc.oneof(fc.constant(''), part);
      const fraction = optional(fc.stringMatching(/^\.\d{1,9}$/));
      const year = fc.constantFrom('0001', '1900', '1969', '2000', '2024', '2030', '+012345', '-000400');
      const minutes = optional(joined(fc.constantFrom('', ':'), padded(61)));
      const offset = optional(
        fc.oneof(fc.constant('Z'), joined(fc.constantFrom('+', '-'), padded(25), minutes)),
      );
      const time = joined(padded(23), ':', padded(61), optional(joined(':', padded(59), fraction)));
      holds(joined(year, '-', padded(13), '-', padded(32), 'T', time, offset), (text) => {
        let expected = 'not-iso-8601';
        try {
          expected = Temporal.Instant.from(text).epochMilliseconds;
        } catch {
          // Temporal refuses it too.
        }
        const read = () => primitive(Instant.fromIsoString(text));
        expect(issueOf(read)?.code ?? read()).toBe(expected);
      });
    });
  },
);
