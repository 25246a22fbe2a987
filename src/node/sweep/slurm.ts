/** Does the missing runs as Slurm job arrays, one task for each run. */
import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { UllageError } from '../../errors.js';
import { failure, nameRuns, spans } from '../../studies/sweep/outcome.js';
import type { Basis } from '../../studies/sweep/plan.js';
import { groupBy } from '../../studies/sweep/groups.js';
import { VERSION } from '../package.js';
import { cannotWrite, FILES, type StudyFolder } from './folder.js';
import type { Task } from './identity.js';
import { jobScript } from './scripts.js';
import type { Sitting } from './sitting.js';
import {
  arrayLimit,
  causeInLog,
  complaintOf,
  logOption,
  queuedArrays,
  submit,
} from './slurm-tools.js';
import type { Batch } from './worker.js';

export const PASSED_ON = ['partition', 'time', 'account'] as const;
export type SlurmOptions = Partial<Record<(typeof PASSED_ON)[number], string>>;

/** Holds the jobs' name, from before they are submitted until they are known to have ended. */
const QUEUED = join(FILES.slurm, 'queued.json');
/** Milliseconds between looks at the folder, and at most between questions to Slurm. */
const [LOOK_EVERY, ASK_EVERY] = [500, 30_000];

/** The name of the folder's jobs, if any of them is still waiting or running. */
export async function jobsInQueue(folder: StudyFolder): Promise<string | undefined> {
  const name = folder.readJson<{ name: string }>(QUEUED)?.name;
  if (name === undefined) return undefined;
  const arrays = await queuedArrays(name).catch((error: unknown) => {
    throw new UllageError(
      `squeue cannot say whether the jobs ${name} have ended: ${complaintOf(error)}\n  Try again where Slurm answers. If they have ended, remove ${join(folder.path, QUEUED)}.`,
    );
  });
  if (arrays.length > 0) return name;
  folder.remove(QUEUED);
  return undefined;
}

/** Collects results until none is missing, the user interrupts, or `isOver` says so. */
async function watch(sitting: Sitting, isOver: () => boolean | Promise<boolean>): Promise<void> {
  for (;;) {
    const wasOver = await isOver();
    sitting.collect();
    if (wasOver || sitting.stop.aborted || sitting.missing.length === 0) return;
    await sleep(LOOK_EVERY);
  }
}

/** For jobs that no sbatch of ours is waiting on. It asks less and less often. */
async function watchQueue(sitting: Sitting, isQueued: () => Promise<unknown>): Promise<void> {
  let [askAt, interval] = [0, LOOK_EVERY];
  await watch(sitting, async () => {
    if (performance.now() < askAt) return false;
    interval = Math.min(2 * interval, ASK_EVERY);
    askAt = performance.now() + interval;
    return !(await isQueued());
  });
}

interface JobArray {
  /** Absolute. It holds the script and the logs. */
  path: string;
  /** A task's index is its run's number less this. */
  offset: number;
  tasks: readonly Task[];
}

/** Writes what the tasks read, in a new folder for each array. */
function writeArrays(
  { folder, missing }: Sitting,
  basis: Basis,
  name: string,
  limit: number,
): JobArray[] {
  const batchName = join(FILES.slurm, name, 'batch.bin');
  const arrays = groupBy(missing, ({ number }) => Math.floor(number / limit)).map((tasks) => {
    const offset = tasks[0].number - (tasks[0].number % limit);
    const place = join(FILES.slurm, name, `from-${offset}`);
    const path = resolve(folder.path, place);
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw cannotWrite(path, error);
    }
    folder.write(join(place, 'job.sh'), jobScript(resolve(folder.path, batchName), offset));
    return { path, offset, tasks };
  });
  const batch: Batch = { version: VERSION, folder: resolve(folder.path), basis, tasks: missing };
  folder.write(batchName, serialize(batch));
  return arrays;
}

function explainMissing(sitting: Sitting, arrays: readonly JobArray[]): void {
  const missing = new Set(sitting.missing);
  for (const { path, offset, tasks } of arrays) {
    for (const task of tasks.filter((one) => missing.has(one))) {
      const log = join(path, `${task.number - offset}.log`);
      const cause = causeInLog(existsSync(log) ? readFileSync(log, 'utf8') : undefined);
      sitting.settle(task, failure('unfinished', cause));
    }
  }
}

/** If one array is refused, as by a limit on jobs, those before it are still waited for. */
async function submitMissing(
  sitting: Sitting,
  basis: Basis,
  name: string,
  options: SlurmOptions,
): Promise<void> {
  const arrays = writeArrays(sitting, basis, name, await arrayLimit());
  const passed = PASSED_ON.flatMap((key) => (key in options ? [`--${key}=${options[key]}`] : []));
  const waiting = new AbortController();
  setMaxListeners(0, waiting.signal);
  const giveUp = (): void => waiting.abort();
  sitting.stop.addEventListener('abort', giveUp);
  const accepted: JobArray[] = [];
  let [ended, refusal]: [number, unknown?] = [0];
  sitting.folder.write(QUEUED, JSON.stringify({ name }));
  try {
    for (const array of arrays) {
      if (sitting.stop.aborted) return;
      const numbers = array.tasks.map(({ number }) => number);
      const indices = spans(numbers.map((number) => number - array.offset)).join(',');
      const own = [`--job-name=${name}`, `--array=${indices}`, logOption(array.path)];
      const script = join(array.path, 'job.sh');
      const submission = submit([...own, ...passed, script], waiting.signal, console.error);
      const job = await submission.accepted.catch((error: unknown) => void (refusal = error));
      if (job === undefined) break;
      accepted.push(array);
      void submission.ended.then(() => ended++);
      sitting.announce(`Submitted job array ${job}, for ${nameRuns(numbers, 5)}.`);
    }
    await watch(sitting, () => ended === accepted.length);
    // sbatch also stops waiting when it loses touch with Slurm, so the queue has the last word.
    await watchQueue(sitting, () => jobsInQueue(sitting.folder).catch(() => undefined));
    if (sitting.stop.aborted) return;
    explainMissing(sitting, accepted);
    if (refusal) throw refusal;
  } finally {
    giveUp();
  }
}

/** @param queued The name of earlier jobs. They are waited for, so that no run is submitted twice. */
export async function runOnSlurm(
  sitting: Sitting,
  basis: Basis,
  options: SlurmOptions,
  queued?: string,
): Promise<void> {
  const { folder, stop } = sitting;
  let name = queued;
  if (name) {
    sitting.announce(`Waiting for the jobs ${name}, which were submitted earlier.`);
    await watchQueue(sitting, () => jobsInQueue(folder));
  }
  if (!stop.aborted && sitting.missing.length > 0) {
    name = `ullage-${randomBytes(4).toString('hex')}`;
    await submitMissing(sitting, basis, name, options);
  }
  sitting.clearBar();
  if (sitting.missing.length === 0) folder.remove(QUEUED);
  else if (stop.aborted && name) {
    for (const task of sitting.missing)
      sitting.settle(task, failure('unfinished', 'left to Slurm'));
    console.error(`The jobs go on. To cancel them: scancel --name=${name}`);
  }
}
