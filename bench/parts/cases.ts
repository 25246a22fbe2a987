/** The five cases: their cost, and where it goes. */
import { baffledSphere, boxCase, boxFlows, flatSpin, wetSatellite } from '../cases.js';
import { kernelModules, stageOf } from '../kernel-sources.js';
import type { Part } from '../part.js';
import { percent, type Cell } from '../table.js';
import { cost, measure, MIB, peakBytes, type Measurement } from '../trial.js';

const DEAREST_SHOWN = 5;

export const cases: Part = function* (effort) {
  const inputs = [
    ...boxFlows(effort).map(boxCase),
    flatSpin(effort),
    baffledSphere(effort),
    wetSatellite(effort),
  ];
  const runs = inputs.map((input) => measure({ input, profile: true }));
  const rows = (cells: (run: Measurement) => Cell[]): Cell[][] =>
    runs.map((run, index) => [inputs[index].name ?? '', ...cells(run)]);

  yield {
    title: 'Cases',
    head: [
      'Case',
      'Cells',
      'Simulated s',
      'Steps',
      'Set-up s',
      'Stepping s',
      'ns per liquid cell and step',
      'Pressure iterations',
      'Peak MiB',
      'Real-time factor',
    ],
    rows: rows((run) => [
      run.cells.join('×'),
      run.simulated,
      run.steps,
      run.setUp,
      run.elapsed,
      cost(run),
      run.iterations,
      peakBytes(run) / MIB,
      run.simulated / (run.setUp + run.elapsed),
    ]),
  };

  const modules = kernelModules();
  const called = runs.flatMap(({ shares }) => shares.map(([kernel]) => modules.get(kernel) ?? ''));
  const stages = [...new Set(called.map(stageOf))].sort();
  yield {
    title: 'Share of each stage',
    head: ['Case', ...stages, 'host'],
    rows: rows(({ shares }) => {
      const ofStages = stages.map((stage) =>
        shares
          .filter(([kernel]) => stageOf(modules.get(kernel) ?? '') === stage)
          .reduce((sum, [, share]) => sum + share, 0),
      );
      return [...ofStages, ofStages.reduce((rest, share) => rest - share, 1)].map(percent);
    }),
  };

  yield {
    title: 'Dearest kernels',
    head: ['Case', 'Kernels'],
    rows: rows(({ shares }) => [
      shares
        .slice(0, DEAREST_SHOWN)
        .map(([kernel, share]) => `\`${kernel}\` ${percent(share)}`)
        .join(', '),
    ]),
  };
};
