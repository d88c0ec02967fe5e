const LONGEST_MS = 100;

/** Blocks for a moment before another try. The length is uneven, so that rivals fall out of step. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_MS);
}
