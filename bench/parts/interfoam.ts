/** Cases B and C against interFoam, whole process against whole process. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { norm, subtract, vec3 } from '../../src/math/vector.js';
import { boxCase, boxFlows, type BoxFlow } from '../cases.js';
import { hasInterFoam, runInterFoam, type Solved } from '../interfoam/run.js';
import type { Part } from '../part.js';
import { inTemporaryFolder, runCommand, timeProcess } from '../process.js';
import type { Cell } from '../table.js';

/** Before interFoam, and again after it: a run of seconds is far more at the mercy of a noisy spell. */
const RUNS = 4;

/** With the mean time of its runs. */
function runUllage(flow: BoxFlow, folder: string): Solved {
  const command = runCommand(boxCase(flow), folder);
  const times = Array.from({ length: RUNS }, () => timeProcess(command, folder).cpu);
  const cpu = times.reduce((sum, time) => sum + time) / RUNS;
  const read = (name: string): string => readFileSync(join(folder, 'out', name), 'utf8');
  const lines = read('history.csv').trim().split('\n');
  const [names, last] = [lines[0], lines[lines.length - 1]].map((line) => line.split(','));
  const centre = vec3((axis) => Number(last[names.indexOf(`tank1.c${'xyz'[axis]}`)]));
  return { cpu, steps: JSON.parse(read('summary.json')).steps, centre };
}

export const interfoam: Part = async function* (effort) {
  const title = 'Against interFoam';
  if (!hasInterFoam()) {
    yield { title, head: [], rows: [], note: "Skipped: Debian's `openfoam` is not installed." };
    return;
  }
  const rows: Cell[][] = [];
  for (const flow of boxFlows(effort)) {
    console.error(`Running interFoam on ${flow.name}.`);
    const before = await inTemporaryFolder((folder) => runUllage(flow, folder));
    const peer = await inTemporaryFolder((folder) => runInterFoam(flow, folder));
    const own = await inTemporaryFolder((folder) => runUllage(flow, folder));
    const gap = 1000 * norm(subtract(own.centre, peer.centre));
    const cpu = (before.cpu + own.cpu) / 2;
    const times = [peer.cpu, cpu, peer.cpu / cpu];
    rows.push([flow.name, flow.cells.join('×'), ...times, peer.steps, own.steps, gap]);
  }
  const times = ['interFoam, CPU s', 'Ullage, CPU s', 'Ratio'];
  yield {
    title,
    head: ['Case', 'Cells', ...times, 'interFoam steps', 'Ullage steps', 'Gap, mm'],
    rows,
    note: `interFoam also solves the air. Ullage's time is the mean of ${RUNS} runs before interFoam's and ${RUNS} after. The gap is between the two centres of mass at the end.`,
  };
};
