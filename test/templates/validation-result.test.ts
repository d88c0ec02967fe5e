import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generated, SEEDED } from './generated.js';

const { ValidationResult } = generated('ValidationResult', 'class');
const { success, warning, error, errorWhen, warningWhen, aggregate, property, code } = ValidationResult;
const required = code.of('required');

test('aggregates flatten, keep their order, and fail only on an error', () => {
  const leaves = fc.oneof(
    fc.constant(success),
    fc.string().map((text) => warning(text)),
    fc.string().map((text) => error(text, required)),
  );
  const law = (a, b, c) => {
    const all = aggregate(a, b, c);
    expect(aggregate(aggregate(a, b), success, aggregate(c))).toEqual(all);
    expect(all.issues).toEqual([a, b, c].flatMap(({ issues }) => issues));
    expect(all.isValid).toBe(a.isValid && b.isValid && c.isValid);
    expect(all.has(required)).toBe(!all.isValid);
    expect(all.errors.length + all.warnings.length).toBe(all.issues.length);
  };
  fc.assert(fc.property(leaves, leaves, leaves, law), SEEDED);
});

test('a condition decides between an issue and success', () => {
  expect([errorWhen(false, 'no'), warningWhen(false, 'no')]).toEqual([success, success]);
  expect(String(aggregate(errorWhen(true, 'a'), warningWhen(true, 'b')))).toBe('error: a\nwarning: b');
  expect(warning('b').isValid).toBe(true);
});

test('with gives a new result, and none can be changed', () => {
  const bare = error('Missing', required);
  const named = bare.with(property.of('name'));
  expect([bare, named].map(({ issues }) => property.read(issues[0]))).toEqual([undefined, 'name']);
  expect(named.has(required, property.of('name'))).toBe(true);
  expect(() => named.issues.pop()).toThrow(TypeError);
  expect(() => (named.issues[0].metadata.code = 'other')).toThrow(TypeError);
  expect(JSON.parse(JSON.stringify(named))).toEqual({
    isValid: false,
    issues: [{ severity: 'error', message: 'Missing', metadata: { code: 'required', property: 'name' } }],
  });
});

test.each(['limit', 'constructor', '__proto__'])('a key named %s reads only what it wrote', (name) => {
  const key = ValidationResult.key(name);
  expect(key.read(error('a').issues[0])).toBeUndefined();
  expect(key.read(error('a', key.of(3)).with(required).issues[0])).toBe(3);
});
