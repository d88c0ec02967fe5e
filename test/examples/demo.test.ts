import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../files/temporary-folder.js';

test('the demo shows the diff, and ends with the wrong query refused', () => {
  const folder = temporaryFolder();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['examples/demo.mjs'], {
    encoding: 'utf8',
    env: { ...process.env, TMPDIR: folder, TEMP: folder },
  });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toContain("+  id: text('id').primaryKey().$type<UserId>(),");
  expect(stdout.split('$ npx tsc --noEmit').at(-1)).toMatch(
    /^src\/wrong-query\.ts[^]*'UserId' is missing in .*PostId/m,
  );
}, 300_000);
