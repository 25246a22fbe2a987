/** The shell scripts that a study writes. */
import { fileURLToPath } from 'node:url';
import type { PlannedRun } from '../../studies/sweep/design.js';

/** As the build lays them out: this code is in dist/cli/. */
export const WORKER = fileURLToPath(new URL('sweep-worker.js', import.meta.url));
const CLI = fileURLToPath(new URL('../cli.js', import.meta.url));

/** Words that a POSIX shell takes as they are. */
function quoted(...words: string[]): string {
  return words
    .map((word) => (/^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}

/** Gives `ullage run` the values of one row, and any other options. */
export function rerunScript(casePath: string, runs: readonly PlannedRun[]): string {
  const rows = runs.map(({ number, overrides }) => {
    const options = overrides.flatMap(({ path, value }) => [
      '--set',
      `${path.join('.')}=${JSON.stringify(value)}`,
    ]);
    return `  ${number}) shift; run ${quoted(...options)} "$@" ;;`;
  });
  return `#!/bin/sh
# Repeats one row of results.csv with all the outputs of "ullage run".
run() { exec ${quoted(process.execPath, CLI, 'run', casePath)} "$@"; }
case "$1" in
${rows.join('\n')}
  *) echo 'Usage: sh rerun.sh RUN --out DIR, with RUN from 1 to ${runs.length}' >&2; exit 2 ;;
esac
`;
}

/** Task i of the array does run number `offset` + i. */
export function jobScript(batchPath: string, offset: number): string {
  const command = quoted(process.execPath, WORKER, batchPath);
  return `#!/bin/sh\nexec ${command} "$((${offset} + SLURM_ARRAY_TASK_ID))"\n`;
}
