/** Does the missing runs on this machine. Processes, not threads, so that one may die alone. */
import { fork, type ChildProcess } from 'node:child_process';
import { failure, type Outcome } from '../../studies/sweep/outcome.js';
import type { Basis } from '../../studies/sweep/plan.js';
import type { Task } from './identity.js';
import { WORKER } from './scripts.js';
import type { Sitting } from './sitting.js';
import type { Order } from './worker.js';

/** A process that does one run after another, and is replaced if it dies. */
class Worker {
  private child?: ChildProcess;
  private answer?: (outcome: Outcome) => void;

  constructor(private readonly basis: Basis) {}

  perform(task: Task): Promise<Outcome> {
    return new Promise((answer) => {
      this.answer = answer;
      const order: Order = this.child ? { task } : { task, basis: this.basis };
      this.child ??= this.start();
      // If this fails, the process has ended, and its own event says why.
      this.child.send?.(order, () => {});
    });
  }

  end(): void {
    this.answer?.(failure('unfinished', 'interrupted'));
    this.child?.kill('SIGKILL');
  }

  private start(): ChildProcess {
    const child = fork(WORKER, {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const lose = (cause: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      this.answer?.(failure('unfinished', cause));
    };
    return child
      .on('message', (outcome: Outcome) => this.answer?.(outcome))
      .on('error', ({ code }: NodeJS.ErrnoException) => lose(`its process did not start: ${code}`))
      .on('exit', (status, signal) => {
        // Ctrl-C reaches every process of the terminal, in any order.
        if (signal === 'SIGINT') lose('interrupted');
        else lose(`its process ${signal ? `was killed by ${signal}` : `exited with ${status}`}`);
      });
  }
}

export async function runLocally(sitting: Sitting, basis: Basis, jobs: number): Promise<void> {
  const { missing, stop } = sitting;
  const workers = Array.from({ length: Math.min(jobs, missing.length) }, () => new Worker(basis));
  sitting.announce(`Running ${missing.length}, ${workers.length} at a time.`);
  let next = 0;
  const endAll = (): void => {
    next = missing.length;
    for (const worker of workers) worker.end();
  };
  const keepBusy = async (worker: Worker): Promise<void> => {
    while (next < missing.length && !stop.aborted) {
      const task = missing[next++];
      sitting.settle(task, await worker.perform(task));
    }
    worker.end();
  };
  stop.addEventListener('abort', endAll);
  await Promise.all(workers.map(keepBusy)).finally(endAll);
}
