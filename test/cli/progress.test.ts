import { expect, onTestFinished, test, vi } from 'vitest';
import { progressOn } from '../../src/cli/terminal.js';

/** What is written during a stage that takes 65 seconds, and after its end. */
function written(isTTY, env = {}) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const chunks = [];
  const stream = { isTTY, write: (chunk) => chunks.push(chunk) };
  const progress = progressOn({ stdout: stream, stderr: stream, env });
  progress.show('Checking');
  vi.advanceTimersByTime(65_000);
  progress.clear();
  vi.advanceTimersByTime(65_000);
  return chunks.filter((chunk) => chunk.includes('Checking'));
}

test('a terminal shows the time elapsed, each second', () => {
  const lines = written(true);
  expect([lines.length, lines.at(-1)]).toEqual([66, '1:05 Checking']);
});

test('a terminal without escape codes gets a line within every ten seconds', () => {
  expect(written(true, { NO_COLOR: '1' }).slice(0, 2)).toEqual(['0:00 Checking\n', '0:08 Checking\n']);
});

test('a log gets each stage once', () => {
  expect(written(false)).toEqual(['Checking\n']);
});
