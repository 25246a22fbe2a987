/**
 * A body with a partly filled tank spins about its minor axis, x, and tips over into a flat spin
 * about its major axis, z (Gerrits & Veldman 2003, figures 7 to 9).
 */
import type { Simulation } from '../../../index.js';
import { norm, type Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import { recordSteps } from '../../record.js';
import {
  column,
  farthestFrom,
  largest,
  largestRise,
  lastOf,
  relativeDrift,
  vectorDrift,
  worstOf,
  type Row,
} from '../../signal/rows.js';
import { frozenInertia } from '../../theory/box-inertia.js';
import { steadySpin, totalInertia, type SteadySpin } from '../../theory/steady-spin.js';
import { atMost, between, check, relative, type Check, type ValidationCase } from '../check.js';
import {
  cutsFigure,
  flatSpinFigure,
  snapshotsFigure,
  type Snapshot,
} from '../figures/flat-spin.js';
import { PAPER_BODY, paperBox } from '../fixtures.js';

const CELLS: Vec3 = [48, 32, 10];
export const PAPER_FILL = 0.65;
export const LOW_FILL = 0.4;
const BOX = paperBox(120, PAPER_FILL);
const SPIN = 5;
const SEED_SPIN = 1e-8;
const DURATION = 100;
/** The first waves have died by then, and the tumble has not yet grown out of its seed. */
const SETTLED_ABOUT_X = 5;
/** Points that are wet both before and after, at several distances from either axis. */
const PRESSURE_POINTS: readonly Vec3[] = [
  [0.45, 0.25, 0],
  [-0.5, -0.3, 0],
  [-0.3, 0.35, -0.05],
  [0.55, -0.35, 0.05],
];

/** The liquid starts as two slabs against the y walls, around a void of this width. */
function initialGap(fill: number): number {
  return (1 - fill) * BOX.size[1];
}

/** The steady spin about an axis that has the angular momentum of the start. */
export function expectedSpin(axis: number): SteadySpin {
  const [length, , height] = BOX.size;
  const [gapInertia] = frozenInertia([length, initialGap(PAPER_FILL), height]);
  const inertia = totalInertia(BOX)[0] - BOX.density * gapInertia;
  return steadySpin(BOX, PAPER_FILL, axis, inertia * SPIN);
}

/** There is a snapshot at the first row from each of `snapshotTimes`. */
export async function recordFlatSpin(
  cells: Vec3,
  fill: number,
  snapshotTimes: readonly number[] = [],
): Promise<{ rows: Row[]; snapshots: Snapshot[] }> {
  const [length, width, height] = BOX.size;
  const thickness = (width - initialGap(fill)) / 2;
  const slabs = [-1, 1].map((side) => ({
    type: 'box' as const,
    size: [length, thickness, height] as const,
    center: [0, (side * (width - thickness)) / 2, 0] as const,
  }));
  const snapshots: Snapshot[] = [];
  const observe = (simulation: Simulation): void => {
    const { time } = simulation;
    if (time < (snapshotTimes[snapshots.length] ?? Infinity)) return;
    snapshots.push({ time, fields: simulation.fields(), surface: simulation.surface() });
  };
  const rows = await recordSteps(
    {
      body: { ...PAPER_BODY, angularVelocity: [SPIN, SEED_SPIN, 0] },
      tanks: [
        {
          shape: { type: 'box', size: BOX.size },
          cells,
          liquid: { density: BOX.density, kinematicViscosity: 1e-3 },
          fill: { region: { type: 'union', of: slabs } },
        },
      ],
      probes: [
        ...PRESSURE_POINTS.map((at, index) => ({
          name: `pressure${index}`,
          type: 'pressure' as const,
          at,
        })),
        { name: 'wetAlongX', type: 'level', at: [0, 0, 0], direction: [1, 0, 0] },
        { name: 'wetAlongY', type: 'level', at: [0, 0, 0], direction: [0, 1, 0] },
      ],
      time: { end: DURATION },
    },
    DURATION,
    { interval: 0.02, observe },
  );
  return { rows, snapshots };
}

export interface PressureReading {
  measured: number;
  expected: number;
}

export interface FlatSpinFigures {
  /** When the rate across x first reaches a tenth of the initial spin. */
  tipTime: number;
  /** The largest angle between ω and the z axis over the last 5 s, in degrees. */
  finalTilt: number;
  finalSpin: number;
  /** Half the dry length of the x axis and of the y axis. */
  voidRadii: number[];
  /** Each at the point that is farthest from theory. */
  pressureBefore: PressureReading;
  pressureAfter: PressureReading;
  volumeDrift: number;
  energyRise: number;
  /** Over |L|. */
  angularMomentumDrift: number;
  /** P is zero, so this is over |L| per half length of the tank. */
  momentumDrift: number;
}

export function flatSpinFigures(rows: readonly Row[]): FlatSpinFigures {
  const last = lastOf(rows);
  const before = rows.find(({ t }) => t >= SETTLED_ABOUT_X) ?? {};
  const tilts = rows
    .filter(({ t }) => t >= last.t - 5)
    .map(({ wx, wy, wz }) => Math.atan2(Math.hypot(wx, wy), Math.abs(wz)));
  const angularMomentum = norm(vectorOf(rows[0], 'L'));
  return {
    tipTime: rows.find(({ wy, wz }) => Math.hypot(wy, wz) >= SPIN / 10)?.t ?? NaN,
    finalTilt: (largest(tilts) * 180) / Math.PI,
    finalSpin: Math.abs(last.wz),
    voidRadii: [last.wetAlongX, last.wetAlongY].map((wet, axis) => (BOX.size[axis] - wet) / 2),
    pressureBefore: worstPressure(before, expectedSpin(0)),
    pressureAfter: worstPressure(last, expectedSpin(2)),
    volumeDrift: relativeDrift(column(rows, 'tank1.volume')),
    energyRise: largestRise(column(rows, 'kineticEnergy')),
    angularMomentumDrift: vectorDrift(rows, 'L') / angularMomentum,
    momentumDrift: (vectorDrift(rows, 'P') * BOX.size[0]) / (2 * angularMomentum),
  };
}

function worstPressure(row: Row, theory: SteadySpin): PressureReading {
  const readings = PRESSURE_POINTS.map((point, index) => ({
    measured: row[`pressure${index}`],
    expected: theory.pressureAt(point),
  }));
  return worstOf(readings, ({ measured, expected }) => measured / expected - 1);
}

function endChecks({ finalTilt, volumeDrift }: FlatSpinFigures): Check[] {
  return [
    // At 5°, the part of ω along z is 0.4 % short of the whole.
    check('angle of the final spin from z', 'deg', finalTilt, atMost(5)),
    check('relative drift of volume', '', volumeDrift, atMost(1e-7)),
  ];
}

export const flatSpin: ValidationCase = {
  name: 'A8',
  title: 'Flat spin',
  async *run() {
    const { rows, snapshots } = await recordFlatSpin(CELLS, PAPER_FILL, [
      SETTLED_ABOUT_X,
      DURATION,
    ]);
    const figures = flatSpinFigures(rows);
    const { rate, voidRadius } = expectedSpin(2);
    const radius = farthestFrom(voidRadius, figures.voidRadii);
    const pressures = { before: figures.pressureBefore, after: figures.pressureAfter };

    // The time grows with the logarithm of the seed, so it is only known to about a factor of 2.
    yield check('time until it tips over', 's', figures.tipTime, between(5, 20, 10));
    yield check('final spin about z', 'rad/s', figures.finalSpin, relative(rate, 0.005));
    yield check('final radius of the void', 'm', radius, relative(voidRadius, 0.02));
    for (const [phase, { measured, expected }] of Object.entries(pressures)) {
      yield check(`p ${phase}, at the worst point`, 'Pa', measured, relative(expected, 0.02));
    }
    yield* endChecks(figures);
    yield check('largest rise of energy', '%', figures.energyRise, atMost(0.001));
    yield check('relative drift of P', '', figures.momentumDrift, atMost(1e-6));
    yield check('relative drift of L', '', figures.angularMomentumDrift, atMost(1e-6));
    yield flatSpinFigure(rows, expectedSpin(2));
    yield cutsFigure([
      [snapshots[0], expectedSpin(0)],
      [snapshots[1], expectedSpin(2)],
    ]);
  },
};

export const lowFillFlatSpin: ValidationCase = {
  name: 'A9',
  title: 'Flat spin at 40 % fill',
  async *run() {
    const { rows, snapshots } = await recordFlatSpin(CELLS, LOW_FILL, [0, 5, 15, 25, DURATION]);
    yield* endChecks(flatSpinFigures(rows));
    yield snapshotsFigure(rows, snapshots);
  },
};
