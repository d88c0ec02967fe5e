import path from 'node:path';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { companion, issueOf, primitive, SEEDED, STYLES } from './generated.js';

const holds = (...property) => fc.assert(fc.property(...property), SEEDED);

describe.each(STYLES)('%s style', (style) => {
  test.each([
    ['UserId', '', { code: 'empty' }],
    ['UserId', 7, { code: 'wrong-type', expected: 'string' }],
    ['TicketId', 'xABC-1', { code: 'pattern-mismatch', pattern: '^[A-Z]{3}-\\d+$' }],
    ['TicketId', 'ABC-1\n', { code: 'pattern-mismatch' }],
    ['OrderId', 1.5, { code: 'not-an-integer' }],
    ['OrderId', 0, { code: 'too-small', min: 1 }],
    ['SessionId', '123e4567e89b12d3a456426614174000', { code: 'not-a-uuid' }],
    ['Tag', '  ', { code: 'empty' }],
    ['Angle', 360.1, { code: 'too-large', max: 360 }],
    ['Angle', NaN, { code: 'not-finite' }],
    ['Weight', Infinity, { code: 'not-finite' }],
    ...[
      'a',
      'a.example',
      '@b.example',
      'a@b',
      'a@b@c.example',
      'a b@c.example',
      'a@-b.example',
      'a@b..example',
    ].map((text) => ['Email', text, { code: 'not-an-email' }]),
    ['Email', `${'a'.repeat(250)}@b.example`, { code: 'too-long', maxLength: 254 }],
    ...['banana', '12345', '1234567890123456', '555+0123456', '5550123 or 4'].map((text) => [
      'PhoneNumber',
      text,
      { code: 'not-a-phone-number' },
    ]),
    ['Money', 19.99, { code: 'not-an-integer' }],
    ['FilePath', 'a\0', { code: 'null-character' }],
    ['Duration', Infinity, { code: 'not-finite' }],
    ['Instant', 9e15, { code: 'out-of-range' }],
    ['HttpUrl', '/users', { code: 'not-absolute' }],
    ['HttpUrl', 'ftp://a.example', { code: 'wrong-protocol', protocol: 'ftp:' }],
  ])('%s refuses %j', (type, input, issue) => {
    expect(companion(type, style).safeParse(input).issue).toMatchObject(issue);
  });

  test.each([
    ['SessionId', '123E4567-E89B-12D3-A456-426614174000', '123e4567-e89b-12d3-a456-426614174000'],
    ['OrganisationCode', ' acme1 ', 'ACME1'],
    ['Angle', -0, 0],
    ['PhoneNumber', ' +44 (0)20 7946-0018', '+442079460018'],
    ['PhoneNumber', '(202) 555.0123', '2025550123'],
    ['Email', ' Ann@Example.COM', 'Ann@example.com'],
    ['FilePath', 'C:\\a\\..\\b\\', 'C:/b'],
    ['FilePath', '\\\\server\\share\\.\\a', '//server/share/a'],
    ['FilePath', 'b/../c:/a', './c:/a'],
    ['HttpUrl', 'HTTPS://A.example:443', 'https://a.example/'],
  ])('%s makes %j canonical', (type, input, canonical) => {
    expect(primitive(companion(type, style).parse(input))).toBe(canonical);
    expect(companion(type, style).is(input)).toBe(style === 'brand' && type === 'HttpUrl');
  });

  test('a composite id and its parts round-trip', () => {
    const SeriesId = companion('SeriesId', style);
    holds(fc.stringMatching(/^[0-9A-F]{8}$/), fc.stringMatching(/^\d+$/), (hexa, version) => {
      const id = SeriesId.fromParts({ hexa, version });
      expect(String(id)).toBe(`${hexa}-${version}`);
      expect(SeriesId.parts(id)).toEqual({ hexa, version });
    });
    expect(issueOf(() => SeriesId.fromParts({ hexa: 'x', version: '1' })).code).toBe('pattern-mismatch');
  });

  test('a composite id takes any fixed text and any group name, and no part that spills over', () => {
    const pattern = '`\\$\\{(?<class>(a|b).*)\\\\[.]\\/(?<Subject>.+)';
    const Key = companion('Key', style, { kind: 'composite', pattern });
    expect(String(Key.fromParts({ class: 'a', Subject: 'z' }))).toBe('`${a\\./z');
    expect(issueOf(() => Key.fromParts({ class: 'a', Subject: 'y\\./z' }))).toMatchObject({
      code: 'invalid-part',
      part: 'class',
    });
  });

  test('no operation leaves the bounds', () => {
    const any = fc.double({ noNaN: true, noDefaultInfinity: true });
    for (const [min, max] of [
      [0, 360],
      [-180, 180],
      [0.1, 0.7],
    ]) {
      const Dial = companion('Dial', style, { kind: 'number', min, max });
      holds(any, (number) => {
        const start = Dial.clamp(number);
        expect(primitive(start)).toBe(Math.min(Math.max(number, min), max) + 0);
        expect(primitive(Dial.wrap(number))).toBeLessThan(max);
        expect(Dial.is(Dial.addWrapped(start, number)) && Dial.is(Dial.addClamped(start, number))).toBe(true);
      });
    }
    const Angle = companion('Angle', style);
    const [large, small] = [350, 20].map(Angle.parse);
    const results = [
      Angle.addWrapped(large, 20),
      Angle.addWrapped(small, -750),
      Angle.addClamped(large, 20),
      Angle.subtract(large, small),
    ];
    expect(results.map(primitive)).toEqual([10, 350, 360, 330]);
    expect(issueOf(() => Angle.add(large, small)).code).toBe('too-large');
  });

  test('an email has its two halves', () => {
    const Email = companion('Email', style);
    const email = Email.parse('Ann+x@B.example');
    expect([Email.localPart(email), Email.domain(email)]).toEqual(['Ann+x', 'b.example']);
  });

  test('a file path agrees with path.posix', () => {
    const FilePath = companion('FilePath', style);
    const names = fc.array(fc.constantFrom('a', 'ab', 'b.txt', '.c', '.', '..'), {
      minLength: 1,
      maxLength: 5,
    });
    const paths = fc.tuple(fc.constantFrom('', '/'), names).map(([root, all]) => root + all.join('/'));
    holds(paths, paths, (text, other) => {
      const file = FilePath.parse(text);
      const normal = path.posix.normalize(text);
      expect(String(file)).toBe(normal);
      expect(String(FilePath.join(file, other))).toBe(path.posix.join(text, other));
      expect(String(FilePath.parent(file))).toBe(path.posix.join(text, '..'));
      expect(FilePath.extension(file)).toBe(path.posix.extname(normal));
      expect(FilePath.baseName(file)).toBe(normal === '.' ? '' : path.posix.basename(normal));
      expect(FilePath.isAbsolute(file)).toBe(path.posix.isAbsolute(text));
      const isWithin = FilePath.isWithin(FilePath.parse(`/x/${text}`), FilePath.parse(`/x/${other}`));
      expect(isWithin).toBe(!path.posix.relative(`/x/${other}`, `/x/${text}`).startsWith('..'));
    });
    expect(FilePath.isWithin(FilePath.parse('../a'), FilePath.parse('.'))).toBe(false);
  });

  test.each(['Nanoseconds', 'Microseconds', 'Milliseconds', 'Seconds', 'Minutes', 'Hours', 'Days'])(
    'a duration in %s round-trips and agrees with Temporal',
    (unit) => {
      const Duration = companion('Duration', style);
      holds(fc.integer({ min: -1e7, max: 1e7 }), (count) => {
        const duration = Duration[`from${unit}`](count);
        const temporal = Temporal.Duration.from({ [unit.toLowerCase()]: count });
        expect(Duration[`to${unit}`](duration)).toBe(count);
        expect(Temporal.Duration.compare(Duration.toTemporal(duration, Temporal.Duration), temporal)).toBe(0);
        expect(Duration[`to${unit}`](Duration.fromTemporal(temporal))).toBe(count);
      });
    },
  );

  test('durations add up', () => {
    const Duration = companion('Duration', style);
    const [minute, second] = [Duration.fromMinutes(1), Duration.fromSeconds(1)];
    const results = ['add', 'subtract', 'min', 'max'].map((name) => Duration[name](minute, second));
    expect([...results, Duration.multiply(second, 3), Duration.divide(minute, 4)].map(primitive)).toEqual([
      61e3, 59e3, 1e3, 60e3, 3e3, 15e3,
    ]);
    expect(issueOf(() => Duration.divide(minute, 0)).code).toBe('not-finite');
    expect(() => Duration.fromTemporal(Temporal.Duration.from({ months: 1 }))).toThrow(RangeError);
  });

  test('an instant round-trips through dates, text and Temporal, and moves by durations', () => {
    const [Instant, Duration] = [companion('Instant', style), companion('Duration', style)];
    const dates = fc.date({ min: new Date(-8e15), max: new Date(8e15), noInvalidDate: true });
    holds(dates, fc.integer().map(Duration.parse), (date, duration) => {
      const instant = Instant.fromDate(date);
      expect(Instant.toDate(instant)).toEqual(date);
      expect(Instant.fromIsoString(Instant.toIsoString(instant))).toEqual(instant);
      expect(Instant.fromTemporal(Instant.toTemporal(instant, Temporal.Instant))).toEqual(instant);
      const moved = Instant.add(instant, duration);
      expect(Instant.since(moved, instant)).toEqual(duration);
      expect(Instant.subtract(moved, duration)).toEqual(instant);
      expect([Instant.isAfter(moved, instant), Instant.isBefore(moved, instant)]).toEqual([
        duration > 0,
        duration < 0,
      ]);
    });
    expect(Instant.toEpochSeconds(Instant.fromEpochMilliseconds(1999))).toBe(1);
    expect(Instant.toEpochMilliseconds(Instant.fromEpochSeconds(2))).toBe(2000);
    expect(Instant.toIsoString(Instant.fromIsoString('2030-01-01T00:30+01:00'))).toBe(
      '2029-12-31T23:30:00.000Z',
    );
  });

  test.each(['2030-01-01', '2030-01-01T00:00', '2030-02-30T00:00Z', '2030-01-01T25:00Z', 'May 1 2030', ''])(
    'an instant is not read from %j',
    (text) => {
      expect(issueOf(() => companion('Instant', style).fromIsoString(text)).code).toBe('not-iso-8601');
    },
  );

  describe('HttpUrl agrees with URL', () => {
    const HttpUrl = companion('HttpUrl', style);
    const urls = fc.webUrl({ withQueryParameters: true, withFragments: true }).filter(URL.canParse);

    test('on what is valid, and on its parts', () => {
      const damaged = fc
        .tuple(urls, fc.nat(12), fc.string({ maxLength: 2 }))
        .map(([url, at, text]) => url.slice(0, at) + text + url.slice(at + 1));
      holds(fc.oneof(urls, damaged), (text) => {
        const standard = URL.canParse(text) && /^https?:$/.test(new URL(text).protocol) && new URL(text);
        const { success, value } = HttpUrl.safeParse(text);
        expect(success).toBe(Boolean(standard));
        if (!standard) return;
        expect([String(value), HttpUrl.toUrl(value).href]).toEqual([standard.href, standard.href]);
        for (const [part, held] of Object.entries(HttpUrl.parts(value))) expect(held).toBe(standard[part]);
      });
    });

    test('on a query parameter', () => {
      holds(urls, fc.string(), fc.string({ unit: 'grapheme' }), (text, name, value) => {
        const standard = new URL(text);
        standard.searchParams.set(name, value);
        const changed = HttpUrl.withQueryParam(HttpUrl.parse(text), name, value);
        expect([String(changed), HttpUrl.queryParam(changed, name)]).toEqual([standard.href, value]);
      });
    });

    test('on a path segment, which changes nothing else', () => {
      const segments = fc.oneof(fc.string(), fc.constantFrom('%2e%2e', '../a', 'a?b#c', '\\'));
      holds(
        urls,
        segments.filter((text) => !['', '.', '..'].includes(text)),
        (text, segment) => {
          const before = HttpUrl.parts(HttpUrl.parse(text));
          const pathname = `${before.pathname.replace(/\/$/, '')}/${encodeURIComponent(segment)}`;
          expect(HttpUrl.parts(HttpUrl.appendPath(HttpUrl.parse(text), segment))).toEqual({
            ...before,
            pathname,
          });
        },
      );
      const climb = () => HttpUrl.appendPath(HttpUrl.parse('https://a.example/b'), 'c', '..');
      expect(issueOf(climb)).toMatchObject({ code: 'invalid-segment', segment: '..' });
    });
  });
});

test('a verbatim URL keeps its text, and equals its canonical form', () => {
  const HttpUrl = companion('HttpUrl', 'brand');
  const [verbatim, canonical] = [
    HttpUrl.parseVerbatim('https://A.example'),
    HttpUrl.parse('https://A.example'),
  ];
  expect([verbatim, HttpUrl.equals(verbatim, canonical), HttpUrl.compare(verbatim, canonical)]).toEqual([
    'https://A.example',
    true,
    0,
  ]);
  expect([null, verbatim].map(HttpUrl.parseOptionalVerbatim)).toEqual([null, verbatim]);
  expect(issueOf(() => HttpUrl.parseOptionalVerbatim('/a')).code).toBe('not-absolute');
  expect(issueOf(() => HttpUrl.parseVerbatim('/a')).code).toBe('not-absolute');
});
