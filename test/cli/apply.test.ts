import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { changeToFile, newFile } from '../../src/edits/changes.js';
import { EMPTY_REPORT } from '../../src/planner/plan/index.js';
import { readText } from '../../src/files/source-text.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { git, runCli, TSCONFIG } from './run-cli.js';

const SOURCE = 'let a: string;\n';

function retype(root, file, type = 'UserId') {
  const text = readText(`${root}/${file}`);
  const start = text.indexOf('string');
  return changeToFile(file, text, [{ start, end: start + 'string'.length, text: type }]);
}

/** A project in `app`, inside a folder that also holds things which are not the project's. */
function setUp(files = {}) {
  const own = Object.entries({ 'tsconfig.json': TSCONFIG, 'src/a.ts': SOURCE, ...files });
  const top = temporaryFolder({
    'other/b.ts': SOURCE,
    ...Object.fromEntries(own.map(([file, content]) => [`app/${file}`, content])),
  });
  const planFile = `${temporaryFolder()}/plan.json`;
  const root = `${top}/app`;
  function apply(changes, { flags = '', cwd = root, fields = {}, terminal = {} } = {}) {
    const plan = {
      version: 1,
      command: 'brand',
      type: 'UserId',
      module: 'src/ids.ts',
      changes,
      report: EMPTY_REPORT,
    };
    fs.writeFileSync(planFile, JSON.stringify({ ...plan, ...fields }));
    return runCli(cwd, `apply ${planFile} ${flags}`, terminal);
  }
  async function expectRefusal(changes, message, fields = {}) {
    const before = contentsOf(top);
    const { exitCode, stdout, stderr } = await apply([retype(root, 'src/a.ts'), ...changes], { fields });
    expect(stderr).toMatch(message);
    expect([exitCode, stdout, contentsOf(top)]).toEqual([2, '', before]);
  }
  return { top, root, apply, expectRefusal };
}

describe('applying a saved plan', () => {
  it.each([
    ['../other/new.ts', /outside the project/],
    ['src/../../other/new.ts', /outside the project/],
    ['.', /outside the project/],
    ['C:\\new.ts', /not a path within/],
    ['node_modules/x/index.ts', /in node_modules/],
    ['src/NODE_MODULES/x.ts', /in NODE_MODULES/],
    ['.git/hooks/x', /in \.git/],
    ['.primitive-obsession-run/pending.json', /in \.primitive-obsession-run/],
    ['tsconfig.json', /exists already/],
    ['src/a.ts/b.ts', /src\/a\.ts\/b\.ts/],
  ])('refuses to create %s', (file, message) => setUp().expectRefusal([newFile(file, 'x')], message));

  it('refuses an absolute path', async () => {
    const { top, expectRefusal } = setUp();
    await expectRefusal([newFile(`${top}/other/new.ts`, 'x')], /not a path within/);
  });

  it('refuses links that lead out of the project or into a dependency', async () => {
    const { top, root, expectRefusal } = setUp({ 'node_modules/x/index.ts': SOURCE });
    fs.symlinkSync(`${top}/other`, `${root}/src/folder`);
    fs.symlinkSync(`${top}/other/b.ts`, `${root}/src/file.ts`);
    fs.symlinkSync(`${top}/other/none.ts`, `${root}/src/dangling.ts`);
    fs.symlinkSync(`${root}/node_modules/x`, `${root}/src/x`);
    await expectRefusal([newFile('src/folder/deep/new.ts', 'x')], /a link leads it outside/);
    await expectRefusal([retype(root, 'src/file.ts')], /a link leads it outside/);
    await expectRefusal([newFile('src/dangling.ts', 'x')], /dangling\.ts/);
    await expectRefusal([retype(root, 'src/x/index.ts')], /in node_modules/);
  });

  it('writes through a link within the project, and keeps the link', async () => {
    const { root, apply } = setUp();
    fs.symlinkSync('a.ts', `${root}/src/link.ts`);
    await apply([retype(root, 'src/link.ts'), retype(root, 'src/a.ts')]);
    expect(contentsOf(`${root}/src`)).toEqual({ 'a.ts': 'let a: UserId;\n', 'link.ts': '-> a.ts' });
  });

  it('refuses a file that was edited or removed since planning', async () => {
    const { root, expectRefusal } = setUp({ 'src/b.ts': SOURCE });
    const change = retype(root, 'src/b.ts');
    fs.appendFileSync(`${root}/src/b.ts`, '// mine\n');
    await expectRefusal([change], /src\/b\.ts has been edited since/);
    fs.rmSync(`${root}/src/b.ts`);
    await expectRefusal([change], /src\/b\.ts was in the project at planning/);
  });

  it('refuses a damaged plan', async () => {
    const { root, expectRefusal } = setUp({ 'src/b.ts': SOURCE });
    const change = retype(root, 'src/b.ts');
    await expectRefusal([], /version 2, which is newer/, { version: 2 });
    await expectRefusal([], /report\.retyped must be an array/, { report: {} });
    await expectRefusal(
      [{ ...change, edits: [{ start: -1, end: 0, text: '' }] }],
      /changes\[1\]\.edits\[0\]\.start/,
    );
    await expectRefusal(
      [{ ...change, edits: [{ start: 0, end: 99, text: '' }] }],
      /plan for src\/b\.ts is damaged/,
    );
    await expectRefusal([{ ...change, edits: [...change.edits, ...change.edits] }], /overlaps/);
    await expectRefusal([retype(root, 'src/a.ts', 'PostId')], /two different ways/);
    expect((await runCli(root, 'apply none.json')).stderr).toMatch(/none\.json: there is no such file/);
    expect((await runCli(root, 'apply src/a.ts')).stderr).toMatch(/not valid JSON/);
  });

  it('refuses non-ASCII text for a file in a legacy encoding', async () => {
    const { root, expectRefusal } = setUp({ 'src/b.ts': Buffer.from(`// caf\xe9\n${SOURCE}`, 'latin1') });
    await expectRefusal([retype(root, 'src/b.ts', 'GrößeId')], /src\/b\.ts .* Save it as UTF-8/);
  });
});

describe('the patch of a dry run', () => {
  const FORMS = {
    'src/crlf.ts': 'let b;\r\nlet a: string;\r\nlet c;\r\n',
    'src/mixed.ts': 'let b;\nlet a: string;\r\nlet c;\n',
    'src/cr.ts': 'let b;\rlet a: string;\r',
    'src/mark.ts': `\uFEFF${SOURCE}`,
    'src/unended.ts': 'let b;\nlet a: string;',
    'src/unended-crlf.ts': 'let a: string;\r\nlet b;',
    'src/le.ts': Buffer.from(`\uFEFFlet b;\r\n${SOURCE}`, 'utf16le'),
    'src/be.ts': Buffer.from(`\uFEFFlet b;\r\n${SOURCE}`, 'utf16le').swap16(),
    'src/legacy.ts': Buffer.from(`// caf\xe9 \x85\n${SOURCE}`, 'latin1'),
    'src/my files/größe 🙂.ts': `// 🙂\n${SOURCE}`,
    'src/"quoted".ts': SOURCE,
  };

  it.each([
    ['outside a repository', undefined, 'app'],
    ['at the top of a repository', 'app', 'app'],
    ['in a package of a repository', '.', 'app'],
    ['in a folder of the project', '.', 'app/src'],
    ['above the project', undefined, '.'],
  ])('gives git apply the bytes of a real run, %s', async (_where, repository, standing) => {
    const [patched, written] = [setUp(FORMS), setUp(FORMS)];
    const changes = [
      ...Object.keys(FORMS).map((file) => retype(written.root, file)),
      newFile('src/new dir/ids.ts', 'export {};\n'),
    ];
    if (repository) git(`${patched.top}/${repository}`, ['init', '-q']);
    const [before, cwd] = [contentsOf(patched.top), `${patched.top}/${standing}`];
    const { bytes, stderr } = await patched.apply(changes, { cwd, flags: `--dry-run -p ${patched.root}` });
    expect(stderr).toContain('would write 12 files');
    expect(contentsOf(patched.top)).toEqual(before);
    git(cwd, ['apply'], bytes);
    expect((await written.apply(changes)).exitCode).toBe(0);
    expect(contentsOf(patched.top)).toEqual(contentsOf(written.top));
  });

  it('says where to apply it when it reaches above the working directory', async () => {
    const { root, apply } = setUp();
    const { bytes, stderr } = await apply([newFile('ids.ts', 'x\n')], {
      cwd: `${root}/src`,
      flags: '--dry-run',
    });
    expect(stderr).toContain(`run git apply in ${root}\n`);
    git(root, ['apply'], bytes);
    expect(contentsOf(root)['ids.ts']).toBe('x\n');
  });
});

describe('the summary', () => {
  const place = (name, line = 1) => ({ file: 'src/a.ts', line, column: 5, name });
  const report = {
    retyped: [place('userId'), place('authorId')],
    casts: [{ ...place('body.id'), reason: 'from the request' }],
    castsRemoved: [place('old')],
    heldBack: [1, 2, 3, 4, 5, 6, 7].map((line) => ({ ...place('key', line), reason: 'holds other values' })),
    suspectedBugs: [
      {
        ...place('postId'),
        message: 'A PostId is used as a UserId.',
        path: [place('postId'), place('id', 2)],
      },
    ],
    publicApi: [place('input')],
    canThrow: [{ ...place('query.id'), reason: 'parsed' }],
    uncheckedFiles: ['src/App.vue'],
    notes: ['A note.\x1b[2J'],
    progress: { branded: 2, total: 3, next: 'npx primitive-obsession brand UserId --depth 2' },
  };
  const summarise = (options = {}) => {
    const { root, apply } = setUp();
    return apply([retype(root, 'src/a.ts'), newFile('src/ids.ts', 'x')], { fields: { report }, ...options });
  };

  it('is short, and exits 1 for a suspected bug', async () => {
    const { exitCode, stdout } = await summarise();
    expect(exitCode).toBe(1);
    expect(stdout).toMatchInlineSnapshot(`
      "UserId (new, in src/ids.ts): wrote 2 files.
      2 declarations retyped, 1 cast added, 1 cast removed, 7 held back, 1 suspected bug.

      Held back (7)
        7 × holds other values
          src/a.ts:1:5 key
          src/a.ts:2:5 key
          src/a.ts:3:5 key
          and 4 more (--all lists them)

      Public API whose callers must now pass UserId (1)
        src/a.ts:1:5 input

      Places that validate now, and so can throw (1)
        src/a.ts:1:5 query.id: parsed

      Files that import a changed file but that the compiler does not check (1)
        src/App.vue

      Notes (1)
        A note. [2J

      Suspected bugs (1)
        src/a.ts:1:5 postId: A PostId is used as a UserId.
          from src/a.ts:1:5 postId
            to src/a.ts:2:5 id

      UserId covers 2 of 10 declarations (20%): 2 retyped, 1 left for a later step, 7 held back.
      Next: npx primitive-obsession brand UserId --depth 2
      "
    `);
  });

  it('lists every place with --all', async () => {
    const { stdout } = await summarise({ flags: '--all' });
    for (const part of ['authorId', 'body.id: from the request', ':5 old', 'src/a.ts:7:5 key'])
      expect(stdout).toContain(part);
  });

  it('is JSON with --json', async () => {
    const { stdout } = await summarise({ flags: '--json' });
    expect(JSON.parse(stdout)).toMatchObject({ version: 1, outcome: 'written', report });
  });

  it.each([
    [{ isTTY: true }, true],
    [{ isTTY: false }, false],
    [{ isTTY: true, env: { NO_COLOR: '1' } }, false],
    [{ isTTY: true, env: { TERM: 'dumb' } }, false],
    [{ isTTY: false, env: { FORCE_COLOR: '1' } }, true],
  ])('on %j has colour: %s', async (terminal, hasColour) => {
    expect((await summarise({ terminal })).stdout.includes('\x1b[')).toBe(hasColour);
  });
});
