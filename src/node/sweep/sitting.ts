/** One go at a study: which runs have an outcome, and the progress shown on standard error. */
import cliProgress from 'cli-progress';
import { failure, type Outcome } from '../../studies/sweep/outcome.js';
import type { StudyFolder } from './folder.js';
import type { Task } from './identity.js';

export class Sitting {
  private readonly finished = new Map<string, Outcome>();
  /** Why a run has no outcome, where that is known. */
  private readonly excuses = new Map<string, Outcome>();
  /** Runs with the same values are done once. */
  private readonly distinct: readonly Task[];
  private bar?: cliProgress.SingleBar;

  /** @param stop Aborted when the user interrupts. */
  constructor(
    readonly folder: StudyFolder,
    tasks: readonly Task[],
    readonly stop: AbortSignal,
  ) {
    const ids = new Set<string>();
    this.distinct = tasks.filter(({ id }) => !ids.has(id) && ids.add(id));
    this.collect();
  }

  get missing(): Task[] {
    return this.distinct.filter(({ id }) => !this.finished.has(id));
  }

  /** Takes in the records that have appeared in the folder. */
  collect(): void {
    const recorded = this.folder.recorded();
    for (const task of this.missing) {
      const outcome = recorded.has(task.id) && this.folder.load(task);
      if (outcome) this.finished.set(task.id, outcome);
    }
    this.bar?.update(this.finished.size);
  }

  /** Only a final outcome is saved, so an unfinished run is done again next time. */
  settle(task: Task, outcome: Outcome): void {
    if (outcome.status === 'unfinished') return void this.excuses.set(task.id, outcome);
    this.folder.save(task, outcome);
    this.finished.set(task.id, outcome);
    this.bar?.update(this.finished.size);
  }

  outcomeOf({ id }: Task): Outcome {
    return this.finished.get(id) ?? this.excuses.get(id) ?? failure('unfinished', 'not started');
  }

  /** Says what is being done, above a new progress bar. In a log, the bar is a line every so often. */
  announce(text: string): void {
    this.clearBar();
    console.error(text);
    this.bar = new cliProgress.SingleBar({
      format: '[{bar}] {value} of {total} runs, {duration_formatted} so far',
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
      noTTYOutput: true,
      notTTYSchedule: 30_000,
    });
    this.bar.start(this.distinct.length, this.finished.size);
  }

  clearBar(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
