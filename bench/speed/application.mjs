// Times the commands on a checkout of an application, against its own compiler. Nothing in it is written.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { BIN, LARGE_HEAP } from '../projects.mjs';
import { measureSideBySide } from './measure.mjs';

const SCAN = { args: [BIN, 'scan', '--format', 'json'], exitCodes: [0, 1] };
const BRAND = { args: [BIN, 'brand', '--ids', '--dry-run', '--json'], exitCodes: [0, 1] };
const LAPTOP_MEGABYTES = 6 * 1024;

function resolvedFrom(folder, specifier) {
  try {
    return createRequire(path.join(folder, 'package.json')).resolve(specifier);
  } catch {
    return undefined;
  }
}

/** A full check each time, whatever the tsconfig says of incremental builds. */
function typeCheckOf(folder) {
  const tsc = resolvedFrom(folder, 'typescript/lib/tsc.js');
  if (!tsc) throw new Error(`${folder} has no TypeScript of version 6 or earlier to compare with.`);
  const flags = ['--noEmit', '--incremental', 'false', '--composite', 'false', '--tsBuildInfoFile', 'null'];
  return { args: [LARGE_HEAP, tsc, '--project', folder, ...flags], exitCodes: [0, 1, 2] };
}

/** The rows of the table for one application. `names` are those of `scan` and `brand` that are wanted. */
export function rowsOfApplication(root, names, runs) {
  const commands = Object.fromEntries(names.map((name) => [name, name === 'scan' ? SCAN : BRAND]));
  const ours = measureSideBySide(root, commands, runs);
  const output = JSON.parse(ours[names[0]].stdout);
  const folders = (output.report ?? output).packages.loaded
    .map(({ folder }) => path.join(root, folder))
    .filter((folder) => existsSync(path.join(folder, 'tsconfig.json')));
  const checks = Object.values(
    measureSideBySide(root, Object.fromEntries(folders.map((one) => [one, typeCheckOf(one)])), runs),
  );
  const sumOf = (key) => checks.reduce((sum, check) => sum + check[key], 0);
  const theirs = {
    seconds: sumOf('seconds'),
    cpuSeconds: sumOf('cpuSeconds'),
    megabytes: Math.max(...checks.map(({ megabytes }) => megabytes)),
  };
  const hasNative = resolvedFrom(root, '@typescript/native/sync') !== undefined;
  const brand = `brand --ids${hasNative ? ', TypeScript 7 beside' : ''}`;
  return [
    { work: 'scan / tsc', ours: ours.scan, unit: 'seconds', target: 0.7 },
    { work: `${brand} / tsc`, ours: ours.brand, unit: 'seconds', target: hasNative ? 1 : 2 },
    { work: `${brand} / the largest tsc`, ours: ours.brand, unit: 'megabytes', target: 2.5 },
    {
      work: `${brand} / 6 GB`,
      ours: ours.brand,
      theirs: { megabytes: LAPTOP_MEGABYTES },
      unit: 'megabytes',
      target: 1,
    },
  ]
    .filter((row) => row.ours)
    .map((row) => ({ project: path.basename(root), theirs, ...row }));
}
