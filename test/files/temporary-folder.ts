import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { FilePath } from '../../src/files/file-path.js';

/** A folder with these files, removed when the test ends. */
export function temporaryFolder(files: Record<string, string | Buffer> = {}) {
  const root = FilePath.resolve(fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-'))));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [file, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
  return root;
}

/** Everything in a folder, byte for byte: a file as Latin-1, a link as its target, a folder as `/`. */
export function contentsOf(root: string, prefix = ''): Record<string, string> {
  const contents: Record<string, string> = {};
  for (const entry of fs.readdirSync(path.join(root, prefix), { withFileTypes: true })) {
    const [name, full] = [prefix + entry.name, path.join(root, prefix, entry.name)];
    if (entry.name === '.git') continue;
    if (entry.isSymbolicLink()) contents[name] = `-> ${fs.readlinkSync(full)}`;
    else if (entry.isDirectory()) Object.assign(contents, { [name]: '/' }, contentsOf(root, `${name}/`));
    else contents[name] = fs.readFileSync(full, 'latin1');
  }
  return contents;
}
