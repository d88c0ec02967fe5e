import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const AUTHOR = ['-c', 'user.name=corpus', '-c', 'user.email=corpus@example.invalid'];

/** A temporary clone of a corpus project that borrows its dependencies, so that the corpus is never written. */
export function createWorkingCopy(project) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), `corpus-${path.basename(project)}-`)));
  const outputOf = (...args) =>
    execFileSync('git', args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 30 });
  const git = (...args) => outputOf(...args).trim();
  const lines = (...args) =>
    git(...args)
      .split('\n')
      .filter(Boolean);
  git('clone', '--quiet', '--config', 'core.autocrlf=false', project, '.');
  symlinkSync(path.join(project, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  mkdirSync(path.join(root, '.git/info'), { recursive: true });
  appendFileSync(path.join(root, '.git/info/exclude'), '\n/node_modules\n');
  const start = git('rev-parse', 'HEAD');

  return {
    root,
    start,
    sources: () => lines('ls-files').filter((file) => /\.[cm]?tsx?$/.test(file)),
    changedBetween: (...commits) => lines('diff', '--name-only', ...commits),
    patchOf: (commit) => outputOf('show', '--format=', commit),
    commit(message) {
      git('add', '--all');
      git(...AUTHOR, 'commit', '--quiet', '--no-gpg-sign', '--allow-empty', '--message', message);
      return git('rev-parse', 'HEAD');
    },
    reset() {
      git('reset', '--quiet', '--hard', start);
      git('clean', '--quiet', '--force', '-d');
    },
    remove: () => rmSync(root, { recursive: true, force: true }),
  };
}
