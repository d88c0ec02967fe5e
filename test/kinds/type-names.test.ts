import { expect, it } from 'vitest';
import { planGenerate } from '../../src/codemods/generate/index.js';
import { loadRecord } from '../../src/configs/record-file.js';
import { kindToMigrate } from '../../src/kinds/type-names.js';
import { project } from '../codemods/brand/project.js';

const kindIn = (text) => JSON.parse(text).concepts[0].kind;

it.each([
  ['Instant', 'createdAtMs: number', 'instant'],
  ['Money', 'priceCents: number', 'money'],
  ['Percentage', 'percentage: number', 'number'],
  ['InviteCode', 'inviteCode: string', 'code'],
  ['Email', 'email: string', 'email'],
])('brand and generate give %s the same kind', (type, member, kind) => {
  const app = project({ 'src/app.ts': `export interface Row { ${member} }\n` });
  const { changes } = planGenerate({ cwd: app.root, type });
  expect(kindIn(changes.at(-1).edits[0].text)).toBe(kind);
  app.brand(type, { validate: false });
  expect(kindIn(app.read('primitive-obsession.json'))).toBe(kind);
});

it.each([
  ['AvatarUrl', 'string'],
  ['RoutePath', 'string'],
  ['StatusCode', 'number'],
])('%s, a %s, takes over no other values', (type, primitive) => {
  expect(kindToMigrate(type, primitive)).toBe('id');
});

it('an instant that was recorded as an id is read as an instant, and corrected', () => {
  const app = project({
    'src/app.ts': 'export interface Row { createdAtMs: number }\n',
    'primitive-obsession.json': JSON.stringify({ version: 1, concepts: [{ type: 'Instant', kind: 'id' }] }),
  });
  expect(loadRecord(app.root).record.concepts[0].kind).toBe('instant');
  app.brand('Instant', { validate: false });
  expect(kindIn(app.read('primitive-obsession.json'))).toBe('instant');
});
