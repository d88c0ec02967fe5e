import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadSettings } from '../../src/configs/load-settings.js';
import { createUserProject } from '../integration/user-project.js';

const userId = { type: 'UserId', kind: 'id', module: 'packages/ids/src/user-id.ts' };
const project = createUserProject({
  'primitive-obsession.json': JSON.stringify({ version: 1, concepts: [userId], ignoreNames: ['traceId'] }),
  'packages/ids/package.json': '{ "name": "@shop/ids" }',
  'other/.git': '',
  'broken.json': '{ "version": 1, "concepts": [{ "type": "UserId", "kind": "idd" }] }',
});
const load = (from: string) => loadSettings({ from: path.join(project.folder, from) })['primitive-obsession'];
afterAll(project.remove);

test.each(['.', 'packages/ids', 'primitive-obsession.json'])('the record is found from %s', (from) => {
  expect(load(from)).toMatchObject({
    concepts: [{ ...userId, workspace: { name: '@shop/ids' } }],
    ignoreNames: ['traceId'],
    onlyExistingTypes: false,
  });
});

test('a project needs no record', () => {
  expect(load('other')).toMatchObject({ concepts: [] });
});

test('a wrong path or a bad value is named', () => {
  expect(() => load('missing.json')).toThrow(/missing\.json does not exist/);
  expect(() => load('broken.json')).toThrow(/broken\.json.*kind/);
});
