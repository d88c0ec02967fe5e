import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { UserError } from '../user-error.js';
import { FilePath } from './file-path.js';
import { pause } from './pause.js';
import { explainSystemError, ignoringSystemErrors, systemCodeOf } from './system-error.js';

/** Holds the lock and the journal. It exists only during a run, or after one that was killed. */
export const RUN_FOLDER = '.primitive-obsession-run';
export const BUSY = 'Another run of primitive-obsession is changing this project';

/** All that a claim says is in its name, so it is never half written. */
const CLAIM = /^claim-(?<machine>\w+)-(?<process>\d+)-(?<birth>\d*)$/;
const THIS_MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
const ATTEMPTS = 4;
const HEARTBEAT_MS = 5_000;
/** A process in another container or machine cannot be looked up, so its claim counts while it is renewed. */
const MISSED_HEARTBEATS = 6;

export interface Lock {
  release(this: void): void;
}

/**
 * Claims a project, or throws if a live process has. Each run adds its claim and then looks for others,
 * so two can never both proceed, and a dead run's claim needs no taking over.
 */
export function lockProject(root: FilePath): Lock {
  const folder = FilePath.resolve(root, RUN_FOLDER);
  const own = `claim-${THIS_MACHINE}-${process.pid}-${statusOf('self')?.birth ?? ''}`;
  const claim = FilePath.resolve(folder, own);
  const withdraw = (): void => {
    ignoringSystemErrors(() => fs.unlinkSync(claim));
    ignoringSystemErrors(() => fs.rmdirSync(folder));
  };

  for (let attempt = 1; ; attempt++) {
    let rival: string | undefined;
    try {
      fs.mkdirSync(folder, { recursive: true });
      if (fs.lstatSync(folder).isSymbolicLink()) throw new UserError(`${folder} is a link. Remove it.`);
      fs.writeFileSync(claim, '');
      rival = liveClaimsIn(folder).find((name) => name !== own);
      if (!rival) break;
    } catch (error) {
      // A run that ends removes the folder, perhaps just after it was found here.
      if (systemCodeOf(error) === 'ENOENT' && attempt < ATTEMPTS) continue;
      withdraw();
      throw explainSystemError(error, `Cannot write in ${root}`);
    }
    withdraw();
    if (attempt >= ATTEMPTS) {
      throw new UserError(`${BUSY} (process ${CLAIM.exec(rival)?.groups?.process}). Wait for it to end.`);
    }
    // Two runs that start together both step back, so each tries again.
    pause();
  }

  const renew = (): void => ignoringSystemErrors(() => fs.utimesSync(claim, new Date(), new Date()));
  const heartbeat = setInterval(renew, HEARTBEAT_MS).unref();
  return {
    release(): void {
      clearInterval(heartbeat);
      withdraw();
    },
  };
}

export function isLocked(root: FilePath): boolean {
  const folder = FilePath.resolve(root, RUN_FOLDER);
  return fs.existsSync(folder) && liveClaimsIn(folder).length > 0;
}

/** Removes the dead ones on the way. */
function liveClaimsIn(folder: FilePath): string[] {
  return fs.readdirSync(folder).filter((name) => {
    const claimant = CLAIM.exec(name)?.groups;
    if (!claimant) return false;
    const claim = FilePath.resolve(folder, name);
    const isLive = claimant.machine === THIS_MACHINE ? isRunning(claimant) : isRenewed(claim);
    if (!isLive) ignoringSystemErrors(() => fs.unlinkSync(claim));
    return isLive;
  });
}

function isRenewed(claim: FilePath): boolean {
  const stats = fs.statSync(claim, { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.mtimeMs < MISSED_HEARTBEATS * HEARTBEAT_MS;
}

function isRunning(claimant: Readonly<Record<string, string>>): boolean {
  const status = statusOf(claimant.process ?? '');
  if (status) return !status.isZombie && status.birth === claimant.birth;
  try {
    return process.kill(Number(claimant.process), 0);
  } catch (error) {
    return systemCodeOf(error) === 'EPERM';
  }
}

/** Linux tells when a process started, which exposes a number that has been given out again. */
function statusOf(entry: string): { readonly isZombie: boolean; readonly birth?: string } | undefined {
  try {
    const line = fs.readFileSync(`/proc/${entry}/stat`, 'utf8');
    const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
    return { isZombie: fields[0] === 'Z', birth: fields[19] };
  } catch {
    return undefined;
  }
}
