// Writes the fixtures of a release, by running that release: node record-release.mjs <folder of the built package>
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { publicNamesOf } from './public-names.mjs';

const folder = path.resolve(process.argv[2]);
const { version, bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
const fixtures = path.join(import.meta.dirname, 'fixtures');
const release = path.join(fixtures, version);
const project = fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-'));

function run(args) {
  const script = path.join(folder, bin['primitive-obsession']);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args.split(' ')], {
    cwd: project,
    encoding: 'utf8',
  });
  return { exitCode: status, stdout, stderr };
}

function succeed(args) {
  const { exitCode, stderr } = run(args);
  if (exitCode !== 0) throw new Error(`${args}: ${stderr}`);
}

fs.rmSync(release, { recursive: true, force: true });
fs.cpSync(path.join(fixtures, 'project'), project, { recursive: true });
succeed('brand UserId --names sender');
succeed('generate CouponId --pattern [A-Z]{3}-\\d+');
succeed('brand Instant --names createdAtMs');
fs.cpSync(project, path.join(release, 'before'), { recursive: true });

succeed(`brand OrderId --plan plan.json`);
succeed(`apply plan.json`);
fs.copyFileSync(path.join(project, 'plan.json'), path.join(release, 'plan.json'));
fs.rmSync(path.join(project, 'plan.json'));
fs.cpSync(project, path.join(release, 'after'), { recursive: true });

fs.rmSync(project, { recursive: true });
fs.cpSync(path.join(release, 'before'), project, { recursive: true });
const names = await publicNamesOf({ folder, project, run });
fs.writeFileSync(path.join(release, 'public-names.txt'), `${names.join('\n')}\n`);
fs.rmSync(project, { recursive: true });
