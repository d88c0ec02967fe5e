import { expect, test } from 'vitest';
import { underlined } from './declaration-rules.js';

const PROPS = '{ params }: { params: Promise<{ shopId: string }> }';

test.each([
  ['route.ts', 'export const maxDuration: number = 30;', []],
  ['route.ts', `export async function GET(request: Request, ${PROPS}) {}`, []],
  ['route.ts', 'interface C { params: { shopId: string } }\nexport const PUT = (r: Request, c: C) => c;', []],
  ['layout.tsx', `export default function Layout(${PROPS}) {}`, []],
  ['page.tsx', `export default function Page(${PROPS}) {}`, ['shopId']],
  ['route.ts', `function load(${PROPS}) {}`, ['shopId']],
  ['other.ts', `export async function GET(request: Request, ${PROPS}) {}`, ['shopId']],
])('only what Next.js reserves is left alone: %s, %s', (file, code, reported) => {
  expect(underlined(code, { file: `app/shops/${file}` })).toEqual(reported);
});
