/** How time and memory grow with the grid and the length of a run. */
import { flatSpin, shakenCube } from '../cases.js';
import type { Part } from '../part.js';
import { figure, type Table } from '../table.js';
import { cost, measure, MIB, peakBytes, type Measurement } from '../trial.js';

function cellCount({ cells }: Measurement): number {
  return cells[0] * cells[1] * cells[2];
}

/** Of the least-squares line. */
function slope(xs: number[], ys: number[]): number {
  const mean = xs.reduce((sum, x) => sum + x) / xs.length;
  const rise = xs.reduce((sum, x, index) => sum + (x - mean) * ys[index], 0);
  return rise / xs.reduce((sum, x) => sum + (x - mean) ** 2, 0);
}

function sizeTable(title: string, runs: Measurement[]): Table {
  return {
    title,
    head: [
      'Cells',
      'Steps',
      'Set-up s',
      'ms per step',
      'ns per liquid cell and step',
      'Pressure iterations',
      'Peak MiB',
    ],
    rows: runs.map((run) => [
      `${run.cells[0]}³`,
      run.steps,
      run.setUp,
      (1000 * run.elapsed) / run.steps,
      cost(run),
      run.iterations,
      peakBytes(run) / MIB,
    ]),
  };
}

export const scaling: Part = function* (effort) {
  const [sides, steps] = effort === 'quick' ? [[24, 40], 10] : [[48, 64, 80, 104], 100];
  const runs = sides.map((side) => measure({ input: shakenCube(side), warmUp: steps / 5, steps }));
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const growth = `With ${figure(cellCount(last) / cellCount(first))} times the cells, a cell costs ${figure(cost(last) / cost(first))} times as much.`;
  const bytes = slope(runs.map(cellCount), runs.map(peakBytes));
  yield {
    ...sizeTable('Scaling', runs),
    note: `${growth} Peak memory grows by ${figure(bytes)} bytes a cell.`,
  };
};

export const large: Part = function* (effort) {
  const input = shakenCube(effort === 'quick' ? 56 : 200);
  yield sizeTable('A large grid', [measure({ input, warmUp: 1, steps: 5 })]);
};

export const memory: Part = function* (effort) {
  const { peaks, simulated, steps } = measure({ input: flatSpin(effort) });
  yield {
    title: 'Memory against the length of a run',
    head: ['Simulated s', 'Peak MiB so far'],
    rows: peaks.map((bytes, quarter) => [(simulated * (quarter + 1)) / 4, bytes / MIB]),
    note: `The flat spin, over ${steps} steps.`,
  };
};
