/**
 * A body tumbles with a full tank of viscous liquid (Gerrits & Veldman 2003, figures 3 to 6).
 * Friction takes energy but not angular momentum, so it ends spinning about its major axis.
 */
import { rounded } from '../../../format.js';
import type { CaseInput } from '../../../index.js';
import type { Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import { recordSteps, recordThrough } from '../../record.js';
import { observedOrder } from '../../signal/convergence.js';
import { column, distance, largestRise, lastOf, type Row } from '../../signal/rows.js';
import { finalSpinWhenFull } from '../../theory/steady-spin.js';
import { atLeast, atMost, check, relative, type Check, type ValidationCase } from '../check.js';
import {
  gridFigure,
  massRatioFigure,
  stepFigure,
  tumbleFigure,
  type LabelledRun,
} from '../figures/tumble.js';
import { PAPER_BODY, paperBox } from '../fixtures.js';

const INITIAL_SPIN: Vec3 = [3, 2, 1];
export const SETTLED_RATE = 0.01;
/** Three times what the lightest liquid needs. */
const LONGEST_RUN = 3000;
const QUICK_CELLS: Vec3 = [24, 16, 8];
const FULL_CELLS: Vec3 = [36, 24, 12];

/**
 * ω at 1, 2 and 3 s for ν = 0.01 at mass ratio 10, extrapolated to zero cell size from a separate,
 * scalar implementation of the same equations. It is not an exact solution.
 */
const REFERENCE_RATES: readonly Vec3[] = [
  [2.116, 2.195, -1.222],
  [2.125, -1.686, -1.31],
  [-0.654, -2.453, -0.968],
];

interface Tumble {
  cells: Vec3;
  /** Liquid over dry body. */
  massRatio: number;
  kinematicViscosity: number;
  time: { end: number; step?: number };
}

function tumbleCase({ cells, massRatio, kinematicViscosity, time }: Tumble): CaseInput {
  const { size, density } = paperBox(massRatio * PAPER_BODY.mass);
  const liquid = { density, kinematicViscosity };
  return {
    body: { ...PAPER_BODY, angularVelocity: INITIAL_SPIN },
    tanks: [{ shape: { type: 'box', size }, cells, liquid, fill: { fraction: 1 } }],
    time,
  };
}

export function expectedFinalSpin(massRatio: number): number {
  return finalSpinWhenFull(paperBox(massRatio * PAPER_BODY.mass), INITIAL_SPIN);
}

export interface SettledTumble {
  rows: Row[];
  time: number;
  transverseRate: number;
  spin: number;
  energyRise: number;
}

export async function measureSettling(cells: Vec3, massRatio: number): Promise<SettledTumble> {
  const transverseRate = ({ wx, wy }: Row): number => Math.hypot(wx, wy);
  const rows = await recordSteps(
    tumbleCase({ cells, massRatio, kinematicViscosity: 1e-3, time: { end: LONGEST_RUN } }),
    LONGEST_RUN,
    { interval: 0.05, stopWhen: (row) => transverseRate(row) < SETTLED_RATE },
  );
  const last = lastOf(rows);
  return {
    rows,
    time: last.t,
    transverseRate: transverseRate(last),
    spin: Math.abs(last.wz),
    energyRise: largestRise(column(rows, 'kineticEnergy')),
  };
}

/** A row for every step, landing on each whole second, at ν = 0.01 on side³ cells. */
export function recordOnGrid(side: number, end: number): Promise<Row[]> {
  const cells: Vec3 = [side, side, side];
  return recordThrough(
    tumbleCase({ cells, massRatio: 10, kinematicViscosity: 0.01, time: { end } }),
    Array.from({ length: end }, (_, index) => index + 1),
  );
}

/** The rows at 1 s, 2 s and so on. */
export function wholeSeconds(rows: readonly Row[]): Row[] {
  return rows.filter(({ t }) => t > 0 && Number.isInteger(t));
}

/** The distance of ω from the reference, at a whole second. */
export function rateError(row: Row): number {
  return distance(vectorOf(row, 'w'), REFERENCE_RATES[Math.round(row.t) - 1]);
}

/** Richardson's order, from three runs that are each `refinement` times finer than the last. */
function orderOf(rows: Row[], refinement: number): number {
  const [coarse, medium, fine] = rows.map((row) => vectorOf(row, 'w'));
  return observedOrder(distance(coarse, medium), distance(medium, fine), refinement);
}

/** The order of ω at 1 s for ν = 1e-3, from the given step, a fifth of it and a 25th. */
export async function measureOrderInTime(
  side: number,
  longestStep: number,
): Promise<{ order: number; runs: LabelledRun[] }> {
  const refinement = 5;
  const cells: Vec3 = [side, side, side];
  const runs: LabelledRun[] = [];
  for (const power of [0, 1, 2]) {
    const time = { end: 1, step: longestStep / refinement ** power };
    const input = tumbleCase({ cells, massRatio: 10, kinematicViscosity: 1e-3, time });
    runs.push({
      label: `${rounded(1000 * time.step, 3)} ms`,
      rows: await recordThrough(input, [time.end]),
    });
  }
  const ends = runs.map(({ rows }) => lastOf(rows));
  return { order: orderOf(ends, refinement), runs };
}

function orderCheck(label: string, order: number): Check {
  return check(`order of ω at 1 s, ${label}`, '', order, atLeast(1.5, 2));
}

function defectCheck(label: string, coarse: Row, fine: Row): Check {
  const ratio = fine.momentumDefect / coarse.momentumDefect;
  return check(`momentumDefect at ${fine.t} s, ${label}`, '', ratio, atMost(0.5, 0.25));
}

export const tumbleToMajorAxis: ValidationCase = {
  name: 'A6',
  title: 'A full tank ends spinning about its major axis',
  quickOmits: `${FULL_CELLS.join('×')} cells, in place of ${QUICK_CELLS.join('×')}`,
  async *run({ full }) {
    const runs = new Map<number, Row[]>();
    for (const massRatio of [0.1, 1, 10, 100]) {
      const end = await measureSettling(full ? FULL_CELLS : QUICK_CELLS, massRatio);
      const label = `mass ratio ${massRatio}:`;
      const settled = `${label} transverse rate at ${end.time.toFixed(0)} s`;
      const expected = expectedFinalSpin(massRatio);
      yield check(settled, 'rad/s', end.transverseRate, atMost(SETTLED_RATE));
      yield check(`${label} final spin about z`, 'rad/s', end.spin, relative(expected, 0.001));
      yield check(`${label} largest rise of energy`, '%', end.energyRise, atMost(0.001));
      if (massRatio === 10) yield tumbleFigure(end.rows, massRatio, expected);
      runs.set(massRatio, end.rows);
    }
    yield massRatioFigure(runs, expectedFinalSpin);
  },
};

export const tumbleConvergence: ValidationCase = {
  name: 'A7',
  title: 'Convergence of the tumble in space and time',
  quickOmits: 'the 80³ grid, and with it an order in space that needs no reference',
  async *run({ full }) {
    const grids: LabelledRun[] = [];
    const runOn = async (side: number, end: number): Promise<Row[]> => {
      const rows = await recordOnGrid(side, end);
      grids.push({ label: `${side}³`, rows });
      return wholeSeconds(rows);
    };
    const coarse = await runOn(20, 3);
    const medium = await runOn(40, 3);
    for (const row of medium) {
      yield check(`error of ω at ${row.t} s on 40³`, 'rad/s', rateError(row), atMost(0.06));
    }
    const order = observedOrder(rateError(coarse[0]), rateError(medium[0]), 2);
    yield orderCheck('20³ and 40³ against the reference', order);
    yield defectCheck('40³ over 20³', lastOf(coarse), lastOf(medium));
    if (full) {
      const [fine] = await runOn(80, 1);
      yield orderCheck('20³, 40³ and 80³', orderOf([coarse[0], medium[0], fine], 2));
      yield defectCheck('80³ over 40³', medium[0], fine);
    }
    yield gridFigure(grids, REFERENCE_RATES);
    const inTime = await measureOrderInTime(40, 5e-3);
    yield orderCheck('steps of 5, 1 and 0.2 ms', inTime.order);
    yield stepFigure(inTime.runs);
  },
};
