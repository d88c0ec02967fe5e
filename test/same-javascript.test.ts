import { expect, test } from 'vitest';
import { javaScriptTreeOf } from './same-javascript.js';

const treeOf = (source: string) => javaScriptTreeOf('a.tsx', source);

test.each([
  ['function f(id: string) {}', "import type { Id } from './id';\nfunction f(id: Id) {}"],
  ['f(a ?? b)', 'f((a ?? b) as Id)'],
  ['f(a.b)', 'f(((a.b)))'],
  ['f({ id })', 'f({ id: id as Id })'],
  ['f("a") // why', "f(\n  'a',\n);"],
  ['<A id={id} />', '<A id={id as Id} />'],
  ['a?.b!.c', 'a?.b.c'],
])('%j runs the same as %j', (one, other) => {
  expect(treeOf(one)).not.toBe('');
  expect(treeOf(one)).toBe(treeOf(other));
});

test.each([
  ['(a + b) * c', 'a + b * c'],
  ['a - (b - c)', 'a - b - c'],
  ['(await a).b', 'await a.b'],
  ['(a?.b as Id).c', 'a?.b.c'],
  ['new (a())()', 'new a()()'],
  ['f((a, b))', 'f(a, b)'],
  ['f()', 'f'],
  ['f(-a)', 'f(+a)'],
  ['a++', 'a--'],
  ['let a = 1', 'const a = 1'],
  ['for (a; ; ) {}', 'for (; a; ) {}'],
  ["f('a b')", "f('ab')"],
  ["f('(a)')", "f('a')"],
  ['f(`${a} b`)', 'f(`${a}b`)'],
  ['f(/(a)/)', 'f(/a/)'],
  ['f({ id })', 'f({ id: other })'],
  ['f(a)\n;[b] = c', 'f(a)\n[b] = c'],
  ["'use client';\nf()", 'f()'],
  ["import './id';\nf()", "import type {} from './id';\nf()"],
])('%j does not run the same as %j', (one, other) => {
  expect(treeOf(one)).not.toBe(treeOf(other));
});

test("the project's options count: decorator metadata shows a changed type", () => {
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const [plain, branded] = ['string', 'Id'].map((type) =>
    javaScriptTreeOf('a.ts', `import type { Id } from './id';\nclass A { @Column() id: ${type} }`, options),
  );
  expect(plain).not.toBe(branded);
});
