/** Slurm's own commands, and what they print. */
import { execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { UllageError } from '../../errors.js';
import { reasonOf } from '../file-errors.js';

const ask = promisify(execFile);

/** Slurm's default MaxArraySize. */
const USUAL_LIMIT = 1001;

/** The indices of an array must stay below this. */
export async function arrayLimit(): Promise<number> {
  const { stdout } = await ask('scontrol', ['show', 'config']).catch(() => ({ stdout: '' }));
  const limits = [...stdout.matchAll(/(?:^MaxArraySize\s*=\s*|max_array_tasks=)([1-9]\d*)/gm)];
  return limits.length > 0 ? Math.min(...limits.map(([, limit]) => Number(limit))) : USUAL_LIMIT;
}

/** The arrays of this name that have a task waiting or running. Rejects if Slurm cannot say. */
export async function queuedArrays(name: string): Promise<string[]> {
  // A user's SQUEUE_PARTITION or SQUEUE_STATES would hide jobs.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^SQUEUE_/.test(key)),
  );
  const options = ['--all', '--noheader', '--format=%F', `--name=${name}`];
  const { stdout } = await ask('squeue', options, { env, maxBuffer: Infinity });
  return [...new Set(stdout.match(/^\d+/gm))];
}

/** What a command that failed has to say, on one line. */
export function complaintOf(error: unknown): string {
  return (error as { stderr?: string }).stderr?.trim().split('\n').at(-1) || reasonOf(error);
}

export interface Submission {
  /** The job's number. Rejects if it is refused. */
  accepted: Promise<string>;
  /** Settles when sbatch has stopped waiting. */
  ended: Promise<void>;
}

/** `sbatch --wait`. Aborting ends the wait, and leaves the job as it is. */
export function submit(
  options: readonly string[],
  signal: AbortSignal,
  say: (line: string) => void,
): Submission {
  const child = spawn('sbatch', ['--wait', '--parsable', ...options], {
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
  });
  createInterface(child.stderr).on('line', say);
  const accepted = new Promise<string>((accept, refuse) => {
    createInterface(child.stdout).on('line', (line) => {
      const [, job] = /^(?:Submitted batch job )?(\d+)(?:;|\s|$)/.exec(line) ?? [];
      if (job) accept(job);
    });
    child.on('error', (error) => {
      const remedy = 'Give this command on a login node of the cluster, or leave out --slurm.';
      refuse(new UllageError(`sbatch cannot be started: ${reasonOf(error)}\n  ${remedy}`));
    });
    child.on('close', () => {
      const remedy = 'See its message above, and check --partition, --time and --account.';
      refuse(new UllageError(`sbatch did not accept the job array\n  ${remedy}`));
    });
  });
  const ended = new Promise<void>((end) => child.on('exit', () => end()).on('error', () => end()));
  return { accepted, ended };
}

/** In `--output`, % starts a pattern. A backslash turns all patterns off, so such a folder gets no logs. */
export function logOption(folder: string): string {
  const pattern = folder.includes('\\') ? '/dev/null' : `${folder.replaceAll('%', '%%')}/%a.log`;
  return `--output=${pattern}`;
}

/** Why a task left no result. */
export function causeInLog(log: string | undefined): string {
  if (log === undefined) return 'its Slurm task was cancelled in the queue, or could not start';
  if (/DUE TO TIME LIMIT/.test(log)) return 'its Slurm task reached the time limit';
  if (/oom.kill|out.of.memory|memory limit|allocat/i.test(log))
    return 'its Slurm task ran out of memory';
  if (/CANCELLED/.test(log)) return 'its Slurm task was cancelled';
  return 'its Slurm task ended without a result; see its log';
}
