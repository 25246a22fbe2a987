/** Does the missing runs as Slurm job arrays, one task for each run. */
import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UllageError } from '../../errors.js';
import { failure, nameRuns, spans } from '../../studies/sweep/outcome.js';
import type { Basis } from '../../studies/sweep/plan.js';
import { FILES, type StudyFolder } from './folder.js';
import type { Sitting } from './sitting.js';
import { explainMissing, writeArrays, type JobArray } from './slurm-arrays.js';
import { arrayLimit, complaintOf, logOption, queuedArrays, submit } from './slurm-tools.js';

export const PASSED_ON = ['partition', 'time', 'account'] as const;
export type SlurmOptions = Partial<Record<(typeof PASSED_ON)[number], string>>;

/** Holds the jobs' name, from before they are submitted until they are known to have ended. */
const QUEUED = join(FILES.slurm, 'queued.json');
/** Milliseconds between looks at the folder, and at most between questions to Slurm. */
const [LOOK_EVERY, ASK_EVERY] = [500, 30_000];

function unknownFate(folder: StudyFolder, name: string, error: unknown): UllageError {
  return new UllageError(
    `squeue cannot say whether the jobs ${name} have ended: ${complaintOf(error)}\n  Try again when Slurm answers. If they have ended, remove ${join(folder.path, QUEUED)}.`,
  );
}

/** The name of the folder's jobs, if any of them is still waiting or running. */
export async function jobsInQueue(folder: StudyFolder): Promise<string | undefined> {
  const name = folder.readJson<{ name: string }>(QUEUED)?.name;
  if (name === undefined) return undefined;
  const arrays = await queuedArrays(name).catch((error: unknown) => {
    throw unknownFate(folder, name, error);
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
  let ended = 0;
  let refusal: unknown;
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
    // sbatch also gives up when it loses touch with Slurm, so the queue has the last word.
    let doubt: unknown;
    await watchQueue(sitting, () =>
      queuedArrays(name).then(
        (jobs) => jobs.length > 0,
        (error: NodeJS.ErrnoException) => {
          if (accepted.length > 0 && error.code !== 'ENOENT') doubt = error;
        },
      ),
    );
    if (sitting.stop.aborted || sitting.missing.length === 0) return;
    if (doubt) throw unknownFate(sitting.folder, name, doubt);
    sitting.folder.remove(QUEUED);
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
