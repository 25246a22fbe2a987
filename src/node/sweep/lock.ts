/** One command at a time in a study's folder, even from several login nodes. */
import { statSync, utimes, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { UllageError } from '../../errors.js';
import { cannotWrite, FILES, type StudyFolder } from './folder.js';

/** Milliseconds. The holder touches the file, so one that has been killed loses it in time. */
const [TOUCH_EVERY, STALE_AFTER] = [10_000, 120_000];

interface Holder {
  host: string;
  pid: number;
}

function hasEnded({ host, pid }: Holder): boolean {
  if (host !== hostname()) return false;
  try {
    process.kill(pid, 0);
    return pid === process.pid;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Returns the function that gives the folder up. */
export function lockFolder(folder: StudyFolder): () => void {
  const path = join(folder.path, FILES.lock);
  const holder = folder.readJson<Holder>(FILES.lock);
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  if ((holder && hasEnded(holder)) || Date.now() - touched > STALE_AFTER) folder.remove(FILES.lock);
  try {
    writeFileSync(path, JSON.stringify({ host: hostname(), pid: process.pid }), { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw cannotWrite(path, error);
    const who = holder ? ` (process ${holder.pid} on ${holder.host})` : '';
    throw new UllageError(
      `${folder.path}: another sweep is at work here${who}\n  Wait for it, or stop it. If it has ended, remove ${path}.`,
    );
  }
  const timer = setInterval(() => utimes(path, new Date(), new Date(), () => {}), TOUCH_EVERY);
  return () => {
    clearInterval(timer);
    folder.remove(FILES.lock);
  };
}
