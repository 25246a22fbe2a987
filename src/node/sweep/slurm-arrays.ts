/** The files of Slurm job arrays: what their tasks read, and the logs that they leave. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { serialize } from 'node:v8';
import { groupBy } from '../../studies/sweep/groups.js';
import { failure } from '../../studies/sweep/outcome.js';
import type { Basis } from '../../studies/sweep/plan.js';
import { VERSION } from '../package.js';
import { FILES } from './folder.js';
import type { Task } from './identity.js';
import { jobScript } from './scripts.js';
import type { Sitting } from './sitting.js';
import { causeInLog } from './slurm-tools.js';
import type { Batch } from './worker.js';

export interface JobArray {
  /** Absolute. It holds the script and the logs. */
  path: string;
  /** A task's index is its run's number less this. */
  offset: number;
  tasks: readonly Task[];
}

/** Writes what the tasks read, in a new folder for each array. */
export function writeArrays(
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
    folder.create(place);
    folder.write(join(place, 'job.sh'), jobScript(resolve(folder.path, batchName), offset));
    return { path, offset, tasks };
  });
  const batch: Batch = { version: VERSION, folder: resolve(folder.path), basis, tasks: missing };
  folder.write(batchName, serialize(batch));
  return arrays;
}

/** Gives each run that has no result the cause that its log shows. */
export function explainMissing(sitting: Sitting, arrays: readonly JobArray[]): void {
  const missing = new Set(sitting.missing);
  for (const { path, offset, tasks } of arrays) {
    for (const task of tasks.filter((one) => missing.has(one))) {
      const log = join(path, `${task.number - offset}.log`);
      const cause = causeInLog(existsSync(log) ? readFileSync(log, 'utf8') : undefined);
      sitting.settle(task, failure('unfinished', cause));
    }
  }
}
