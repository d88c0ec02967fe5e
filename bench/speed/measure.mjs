import { spawnSync } from 'node:child_process';
import path from 'node:path';

const REPORT_USAGE = path.join(import.meta.dirname, 'report-usage.cjs');

/** Runs Node.js once. Any exit code but the expected ones throws: a failed run's time means nothing. */
export function measure(cwd, { args, exitCodes = [0] }) {
  const start = performance.now();
  const { status, signal, output } = spawnSync(process.execPath, ['--require', REPORT_USAGE, ...args], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: '' },
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, usage] = output;
  if (!exitCodes.includes(status))
    throw new Error(`${args.join(' ')} ended with ${status ?? signal}\n${stderr.slice(-2000)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, stdout };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each command's medians. They take turns, in alternating order, so that a change in load hits all alike. */
export function measureSideBySide(cwd, commands, runs) {
  const samples = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    const names = Object.keys(commands);
    for (const name of run % 2 ? names.reverse() : names) {
      const sample = measure(cwd, commands[name]);
      console.error(
        `${path.basename(cwd)}: ${name}: ${sample.seconds.toFixed(1)} s, ${Math.round(sample.megabytes)} MB`,
      );
      samples[name].push(sample);
    }
  }
  const mediansOf = (list) => ({
    ...Object.fromEntries(
      ['seconds', 'cpuSeconds', 'megabytes'].map((key) => [key, median(list.map((sample) => sample[key]))]),
    ),
    stdout: list[0].stdout,
  });
  return Object.fromEntries(Object.entries(samples).map(([name, list]) => [name, mediansOf(list)]));
}
