import { expect, test } from 'vitest';
import { lint } from './declaration-rules.js';

const concepts = [
  { type: 'UserId', kind: 'id', module: 'src/types/user-id.ts' },
  { type: 'Duration', kind: 'duration', module: 'src/types/index.ts' },
  {
    type: 'OrderId',
    kind: 'id',
    module: 'ids/order-id.ts',
    workspace: { name: '@shop/ids', folder: '/project/ids' },
  },
];

function suggested(code: string, file = 'src/a.ts') {
  const [{ suggestions }] = lint(code, { settings: { concepts }, file });
  const fix = suggestions?.[0].fix;
  return fix && code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
}

const PLAIN = 'function f(userId: string) {}';
const TYPED = 'function f(userId: UserId) {}';
const IMPORT = "import type { UserId } from './types/user-id";

test.each([
  ['', `${IMPORT}.js';\n\n`],
  ["import { a } from './b';\n", `import { a } from './b';\n${IMPORT}';\n`],
  ["import { a } from './b.ts' // why\n", `import { a } from './b.ts' // why\n${IMPORT}.ts'\n`],
  ["import { a } from './b'; ", `import { a } from './b';\n${IMPORT}'; `],
  [
    'import a from "./b.js";\r\n',
    'import a from "./b.js";\r\nimport type { UserId } from "./types/user-id.js";\r\n',
  ],
  ["'use client';\n", `'use client';\n\n${IMPORT}.js';\n\n`],
  ['#!/usr/bin/env node\n', `#!/usr/bin/env node\n\n${IMPORT}.js';\n\n`],
  ['// Licence\n\n/** Docs. */\n', `// Licence\n\n${IMPORT}.js';\n\n/** Docs. */\n`],
  ['// @ts-nocheck\n', `// @ts-nocheck\n\n${IMPORT}.js';\n\n`],
  ["import { parse } from './types/user-id';\n", "import { parse, type UserId } from './types/user-id';\n"],
  ["import type { A } from './types/user-id';\n", "import type { A, UserId } from './types/user-id';\n"],
  ["import { UserId } from '@/types';\n", "import { UserId } from '@/types';\n"],
])('after %j the import follows the file', (before, after) => {
  expect(suggested(before + PLAIN)).toBe(after + TYPED);
});

test.each([
  ['(userIds?: readonly string[] | null)', '(userIds?: readonly UserId[] | null)'],
  ['(userId: string | string[])', '(userId: UserId | UserId[])'],
  ["(userId: string = 'me')", "(userId: UserId = 'me' as UserId)"],
  ['(userIds: string[] = [])', '(userIds: UserId[] = [])'],
])('%s keeps its shape', (before, after) => {
  expect(suggested(`function f${before} {}`)).toContain(`function f${after} {}`);
});

test('the specifier suits the place of the file', () => {
  expect(suggested(PLAIN, 'test/deep/a.ts')).toContain("'../../src/types/user-id.js'");
  expect(suggested("import './b';\nfunction f(timeout: number) {}")).toContain(
    "{ Duration } from './types';",
  );
  expect(suggested('function f(orderId: string) {}')).toContain("from '@shop/ids'");
  expect(suggested('function f(orderId: string) {}', 'ids/a.ts')).toContain("from './order-id.js'");
});

test.each([
  ['the type does not exist', 'function f(postId: string) {}'],
  ['its name is taken', `class UserId {} ${PLAIN}`],
  ['a package has its name', `import { UserId } from 'other'; ${PLAIN}`],
  ['a type parameter hides it', 'function f<UserId>(userId: string) {}'],
  ['the default needs converting', 'function f(timeout: number = 5) {}'],
  ['two primitives are allowed', 'function f(userId: string | number) {}'],
])('there is no suggestion when %s', (_, code) => expect(suggested(code)).toBeUndefined());
