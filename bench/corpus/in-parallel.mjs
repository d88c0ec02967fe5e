import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs this script again for each project, `jobs` at a time. Gives the projects whose run failed. */
export async function runInParallel(projects, jobs) {
  const waiting = [...projects];
  const failed = [];
  async function work() {
    for (let project = waiting.shift(); project; project = waiting.shift()) {
      // Of a flag that is given twice, the last counts.
      const args = [...process.argv.slice(1), '--projects', project];
      const [status] = await once(spawn(process.execPath, args, { stdio: 'inherit' }), 'exit');
      if (status !== 0) failed.push(project);
    }
  }
  await Promise.all(Array.from({ length: jobs }, work));
  return failed;
}
