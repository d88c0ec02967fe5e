import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extract, projectWith } from '../codemods/extract/extracting.js';

const page = readFileSync('docs/extract.md', 'utf8');
const blocks = (label) =>
  [...page.matchAll(new RegExp(`^\`\`\`ts ${label}=(\\S+)\n([^]*?)^\`\`\`$`, 'gm'))].map(([, file, text]) => [
    file,
    text,
  ]);

test('docs/extract.md shows what extract writes', () => {
  const { files } = extract(projectWith(Object.fromEntries(blocks('file'))));
  expect(blocks('after')).toHaveLength(3);
  for (const [file, text] of blocks('after')) expect(files[file]).toContain(text);
});
