/** The paper's figures 3 to 6: a body tumbles with a full tank. */
import type { Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import {
  historyOf,
  levelOver,
  TIME,
  timeChart,
  type Chart,
  type Figure,
  type Point,
  type Series,
} from '../../report/figure.js';
import { valueAt } from '../../signal/history.js';
import { lastOf, type Row } from '../../signal/rows.js';
import { RATE_LABEL, ratesChart } from './rates.js';

export interface LabelledRun {
  label: string;
  rows: readonly Row[];
}

/** The final spin may have either sign. */
function finalSpinLevel(rows: readonly Row[], spin: number, label?: string): Series {
  return levelOver(rows, Math.sign(lastOf(rows).wz) * spin, label);
}

export function tumbleFigure(rows: readonly Row[], massRatio: number, spin: number): Figure {
  return {
    id: 'tumble',
    title: `Figure 3. A tumble with a full tank, at mass ratio ${massRatio}`,
    caption:
      `Friction keeps L, so the body must end spinning about z at |L|/I = ${spin.toFixed(4)} ` +
      'rad/s, either way round. The path is faint on the far side of the sphere.',
    panels: [
      ratesChart('Rates', rows, finalSpinLevel(rows, spin, 'final spin in theory')),
      {
        kind: 'globe',
        title: 'Direction of ω in body axes',
        path: rows.map((row) => vectorOf(row, 'w')),
      },
    ],
  };
}

export function massRatioFigure(
  runs: ReadonlyMap<number, readonly Row[]>,
  spinAt: (massRatio: number) => number,
): Figure {
  const histories = [...runs].map(([massRatio, rows]) =>
    timeChart(`Mass ratio ${massRatio}`, RATE_LABEL, [
      { label: 'ωz', points: historyOf(rows, 'wz'), style: 'line', colour: 2 },
      finalSpinLevel(rows, spinAt(massRatio), `${spinAt(massRatio).toFixed(4)} in theory`),
    ]),
  );
  const ratios = Array.from({ length: 41 }, (_, index) => 10 ** (index / 10 - 1.5));
  const ends = [...runs].map(([ratio, rows]): Point => [ratio, Math.abs(lastOf(rows).wz)]);
  const finalSpins: Chart = {
    kind: 'chart',
    title: 'Final spin',
    x: { label: 'mass ratio, liquid over dry body', log: true },
    y: { label: RATE_LABEL },
    series: [
      { label: 'Ullage', points: ends, style: 'dots', colour: 0 },
      { label: '|L|/I', points: ratios.map((ratio) => [ratio, spinAt(ratio)]), style: 'expected' },
    ],
  };
  return {
    id: 'mass-ratios',
    title: 'Figure 6. The same tumble at each mass ratio',
    caption: 'Each run lasts until the rate across z has died. It must end at |L|/I about z.',
    panels: [...histories, finalSpins],
  };
}

function differenceOf(coarse: LabelledRun, fine: LabelledRun, colour: number): Series {
  const points = coarse.rows.map((row): Point => {
    const gaps = ['wx', 'wy', 'wz'].map((name) => row[name] - valueAt(fine.rows, name, row.t));
    return [row.t, Math.hypot(...gaps)];
  });
  // The runs share their start, where the difference is nothing and would stretch the log scale.
  const later = points.filter(([t]) => t >= 0.05);
  return { label: `${coarse.label} less ${fine.label}`, points: later, style: 'line', colour };
}

/** @param reference ω at each whole second from 1 s. */
function convergencePanels(runs: readonly LabelledRun[], reference: readonly Vec3[] = []): Chart[] {
  const rates = ['x', 'y', 'z'].map((name, axis) => {
    const series = runs.map(({ label, rows }, colour): Series => ({
      label,
      points: historyOf(rows, `w${name}`),
      style: 'line',
      colour,
    }));
    const points = reference.map((rate, index): Point => [index + 1, rate[axis]]);
    if (points.length > 0) series.push({ label: 'reference', points, style: 'dots' });
    return timeChart(`ω${name}`, RATE_LABEL, series);
  });
  const differences: Chart = {
    kind: 'chart',
    title: 'Differences between successive runs',
    x: TIME,
    y: { label: '|Δω| (rad/s)', log: true },
    series: runs.slice(1).map((fine, index) => differenceOf(runs[index], fine, index)),
  };
  return [...rates, differences];
}

export function gridFigure(runs: readonly LabelledRun[], reference: readonly Vec3[]): Figure {
  return {
    id: 'grids',
    title: 'Figure 4. The tumble on finer grids',
    caption:
      'At second order, each doubling of the grid divides the difference by 4. The reference ' +
      'is extrapolated to zero cell size from a separate implementation.',
    panels: convergencePanels(runs, reference),
  };
}

export function stepFigure(runs: readonly LabelledRun[]): Figure {
  return {
    id: 'steps',
    title: 'Figure 5. The tumble with shorter steps',
    caption: 'At second order, a step 5 times shorter divides the difference by 25.',
    panels: convergencePanels(runs),
  };
}
