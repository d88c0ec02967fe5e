// Preloaded into a measured process: at exit, writes what it used to descriptor 3.
const fs = require('node:fs');

const SAMPLE_MS = 250;

/** A process's memory with that of its children, in kilobytes. It is 0 where there is no /proc, or no such process. */
function memoryOfTree(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = fs
      .readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + memoryOfTree(child), own);
  } catch {
    return 0;
  }
}

// A forked child inherits this preload, but not the descriptor.
if (require('node:worker_threads').isMainThread && !process.send) {
  let peak = 0;
  setInterval(() => (peak = Math.max(peak, memoryOfTree(process.pid))), SAMPLE_MS).unref();
  process.on('exit', () => {
    const usage = process.resourceUsage();
    fs.writeSync(3, JSON.stringify({ ...usage, maxRSS: Math.max(usage.maxRSS, peak) }));
  });
}
