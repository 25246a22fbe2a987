/** What makes two runs the same run, so that a result is never taken for that of another. */
import { createHash } from 'node:crypto';
import type { Override } from '../../case/overrides.js';
import type { Plan } from '../../studies/sweep/plan.js';
import { VERSION } from '../package.js';

/** Digests of what the runs of a study share. Comments and layout do not count. */
export interface Fingerprint {
  version: string;
  case: string;
  collect: string;
  files: Record<string, string>;
}

export interface Task {
  number: number;
  /** A digest of all that its outcome depends on. */
  id: string;
  overrides: Override[];
}

function digest(content: unknown): string {
  const bytes = content instanceof Uint8Array ? content : JSON.stringify(content);
  return createHash('sha256').update(bytes).digest('hex').slice(0, 24);
}

export function fingerprintOf({ input, measures, files }: Plan): Fingerprint {
  return {
    version: VERSION,
    case: digest(input),
    collect: digest(measures),
    files: Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, digest(bytes)])),
  };
}

/** In words. A file that only one of the two names is no change. */
export function changesBetween(before: Fingerprint, now: Fingerprint): string[] {
  const files = Object.keys(now.files).filter(
    (name) => (before.files[name] ?? now.files[name]) !== now.files[name],
  );
  return [
    ...(before.version === now.version ? [] : [`the version of Ullage (it was ${before.version})`]),
    ...(before.case === now.case ? [] : ['the case']),
    ...files,
    ...(before.collect === now.collect ? [] : ['collect']),
  ];
}

export function tasksOf({ runs, fileNames }: Plan, { files, ...shared }: Fingerprint): Task[] {
  return runs.map(({ number, point, overrides }) => {
    const named = fileNames[point].map((name) => files[name]);
    const values = overrides.map(({ path, value }) => JSON.stringify([path, value])).sort();
    return { number, id: digest([shared, named, values]), overrides };
  });
}
