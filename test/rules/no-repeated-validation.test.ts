import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-repeated-validation', code, options, record);

describe.each(
  Object.entries({
    repeated: [
      'function a(email: string) { if (!email.includes(\'@\')) throw e; } function b(newEmail: string) { if (!newEmail.includes("@")) { log(); throw e; } }',
      'function a(seriesId: string) { validateSeriesId(seriesId); } const b = (seriesId: string) => { validateSeriesId(seriesId); };',
      'class A { constructor(private angle: number) { assert(angle >= 0 && angle < 360); } turn(angle: number) { assert(angle >= 0 && angle < 360); } }',
      'function a(sku: string, n: number) { if (!SKU.test(sku) || n < 0) throw e; } function b(sku: string) { if (!SKU.test(sku)) return null; }',
      'function loadUser(id: string) { if (!id) throw e; } function deleteUser(id: string) { if (!id) throw e; }',
      'function a(zipCode: string) { if (zipCode.length !== 5) throw e; } function b(zipCode: string) { if (zipCode.length !== 5) return Promise.reject(e); }',
    ],
  }),
)('%s', (messageId, snippets) => {
  test.each(snippets)('%s', (code) => {
    expect(lint(code).map((report) => report.messageId)).toEqual([messageId]);
  });
});

test.each([
  'type int = number; function a(mask: int) { if (mask < 0) throw e; } function b(level: int) { if (level < 0) throw e; }',
  'function a(userId: string) { if (!userId) throw e; } function b(postId: string) { if (!postId) throw e; }',
  'function a(userId?: string) { if (!userId) throw e; } function b(userId: string | null) { if (!userId) throw e; }',
  'function a(userId: string) { if (!users.has(userId)) throw e; } function b(userId: string) { if (!users.has(userId)) throw e; }',
  'function a(userId: string) { checkAccess(userId); } function b(userId: string) { checkAccess(userId); }',
  'function a(userId: string) { if (userId === this.me) throw e; } function b(userId: string) { if (userId === this.me) throw e; }',
  'function a(userId: string) { if (!userId) return; } function b(userId: string) { if (!userId) return; }',
  'function a(userId: UserId) { validateUserId(userId); } function b(userId: UserId) { validateUserId(userId); }',
  'function a(value: number) { if (value < 0) throw e; } function b(value: number) { if (value < 0) throw e; }',
  'function a(sku: string) { if (sku.length < 3) throw e; } function b(sku: string) { if (sku.length > 9) throw e; }',
])('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

test('the report names the functions, the check and the type', () => {
  const code = ['open', 'close']
    .map((name) => `function ${name}(orderId: string) { if (!ID.test(orderId)) throw e; }`)
    .join('');
  expect(lint(code)[0].message).toMatch(/`open` and `close` each check `!ID.test\(orderId\)`.*`OrderId`/);
  expect(lint(code, { minFunctions: 3 })).toEqual([]);
  expect(lint(code, { ignoreNames: ['orderId'] })).toEqual([]);
});
