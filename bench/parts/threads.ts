/** One thread against two, on a large grid and on a spacecraft. */
import { isDeepStrictEqual } from 'node:util';
import { shakenCube, wetSatellite } from '../cases.js';
import type { Part } from '../part.js';
import type { Cell } from '../table.js';
import { measure, type Trial } from '../trial.js';

function compare(name: string, trial: Trial): Cell[][] {
  const runs = [1, 2].map((threads) => measure({ ...trial, threads }));
  return runs.map((run, index) => [
    name,
    `${run.cells[0]}³`,
    index + 1,
    run.steps,
    (1000 * run.elapsed) / run.steps,
    runs[0].elapsed / run.elapsed,
    run.simulated / (run.setUp + run.elapsed),
    index === 0 ? '' : isDeepStrictEqual(run.last, runs[0].last) ? 'identical' : 'DIFFERENT',
  ]);
}

export const threads: Part = function* (effort) {
  const [side, steps] = effort === 'quick' ? [48, 10] : [96, 100];
  const times = ['ms per step', 'Speed-up', 'Real-time factor'];
  yield {
    title: 'Threads',
    head: ['Case', 'Cells', 'Threads', 'Steps', ...times, 'Last sample'],
    rows: [
      ...compare('Shaken cube', { input: shakenCube(side), warmUp: steps / 5, steps }),
      ...compare('Wet Satellite Model', { input: wetSatellite(effort) }),
    ],
  };
};
