import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { CONCEPT_KINDS } from '../../src/kinds/index.js';

const FILE = `${import.meta.dirname}/../../schema.json`;

// `npm run docs` rewrites the list.
it('schema.json lists every kind', async () => {
  const text = fs
    .readFileSync(FILE, 'utf8')
    .replace(/"enum": \[\s*"id",[^\]]*\]/, `"enum": ${JSON.stringify(CONCEPT_KINDS)}`);
  await expect(await format(text, { ...(await resolveConfig(FILE)), filepath: FILE })).toMatchFileSnapshot(
    FILE,
  );
});
