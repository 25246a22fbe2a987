/**
 * Each case of `ullage validate`, on a grid that runs in a moment. A bound is that of the full case,
 * unless a comment scales it with the cell size. Plane flows run one cell thick.
 */
import { describe, expect, it } from 'vitest';
import type { Vec3 } from '../../src/math/vector.js';
import { observedOrder } from '../../src/studies/signal/convergence.js';
import { column, farthestFrom } from '../../src/studies/signal/rows.js';
import {
  EXPECTED_ADDED_INERTIA,
  measureAddedInertia,
} from '../../src/studies/validate/cases/added-inertia.js';
import {
  expectedSpin,
  flatSpinFigures,
  LOW_FILL,
  PAPER_FILL,
  recordFlatSpin,
} from '../../src/studies/validate/cases/flat-spin.js';
import {
  fallingPressure,
  errorGrowth,
  recordDirectDrop,
  recordDrop,
} from '../../src/studies/validate/cases/free-fall.js';
import {
  expectedFinalSpin,
  measureOrderInTime,
  measureSettling,
  rateError,
  recordOnGrid,
  wholeSeconds,
  SETTLED_RATE,
} from '../../src/studies/validate/cases/full-tumble.js';
import { compareDamBreak, compareSurge } from '../../src/studies/validate/cases/interfoam.js';
import {
  measureWave,
  SMALL_WAVE,
  STEEP_WAVE,
} from '../../src/studies/validate/cases/standing-wave.js';
import { measureRestingSpeed } from '../../src/studies/validate/cases/tilted-rest.js';
import { expectRelative, expectWithin } from './support.js';

const DROP_CELLS: Vec3 = [3, 5, 10];
const WAVE_CELLS: Vec3 = [32, 1, 32];
const SPIN_CELLS: Vec3 = [24, 16, 5];

describe.each(['implicit', 'staggered'] as const)('A1: with %s coupling', (coupling) => {
  it.each([0.1, 2, 1000])('a dropped tank of mass ratio %s is weightless', async (massRatio) => {
    const drop = await recordDrop({ cells: DROP_CELLS, coupling, massRatio });
    const tolerance = 1e-6 * drop.probes[0].hydrostatic;
    for (const { name, hydrostatic } of drop.probes) {
      expectWithin(farthestFrom(hydrostatic, column(drop.held, name)), hydrostatic, tolerance);
    }
    expectWithin(fallingPressure(drop, coupling), 0, tolerance);
    expectRelative(farthestFrom(-10, column(drop.falling, 'az')), -10, 1e-6);
  });
});

it.each([1.2, 0.8])('A2: direct coupling multiplies an error by −%s a step', async (massRatio) => {
  const factors = errorGrowth(await recordDirectDrop(DROP_CELLS, massRatio));
  expectRelative(farthestFrom(-massRatio, factors), -massRatio, 0.01);
});

describe.each([0, 0.3, 0.5])('with the level %s of a cell above a face', (level) => {
  it('A3: a small wave keeps its frequency and its height', async () => {
    const wave = await measureWave({ ...SMALL_WAVE, cells: WAVE_CELLS, level });
    expectRelative(wave.angularFrequency, wave.expectedFrequency, 0.0015);
    expectWithin(wave.dampingRatio, 0, 0.0005);
  });

  it('A3: a steeper wave keeps its height', async () => {
    const wave = await measureWave({ ...STEEP_WAVE, cells: WAVE_CELLS, level });
    expectWithin(wave.dampingRatio, 0, 0.001);
  });

  it.each([1, 1000])('A4: a sliding tank of mass ratio %s swings undamped', async (massRatio) => {
    const wave = await measureWave({ ...SMALL_WAVE, cells: WAVE_CELLS, level, massRatio });
    expectRelative(wave.angularFrequency, wave.expectedFrequency, 0.0025);
    expectWithin(wave.dampingRatio, 0, 0.001);
  });
});

it('A5: inviscid liquid adds the inertia of potential flow', async () => {
  expectRelative(await measureAddedInertia([32, 16, 1]), EXPECTED_ADDED_INERTIA, 0.02);
});

it.each([1, 10])(
  'A6: a full tank of mass ratio %s ends about its major axis',
  async (massRatio) => {
    const end = await measureSettling([12, 8, 4], massRatio);
    expect(end.transverseRate).toBeLessThan(SETTLED_RATE);
    // Cells twice as large as in the quick validation, so four times its bound.
    expectRelative(end.spin, expectedFinalSpin(massRatio), 4 * 0.001);
    expect(end.energyRise).toBeLessThan(0.001);
  },
);

describe('A7: the tumble converges', () => {
  it('in space, and its momentum defect with it', async () => {
    const [coarse] = wholeSeconds(await recordOnGrid(16, 1));
    const [fine] = wholeSeconds(await recordOnGrid(32, 1));
    expect(rateError(fine)).toBeLessThan(0.06);
    expect(observedOrder(rateError(coarse), rateError(fine), 2)).toBeGreaterThan(1.5);
    expect(fine.momentumDefect / coarse.momentumDefect).toBeLessThan(0.5);
  });

  it('in time', async () => {
    expect((await measureOrderInTime(8, 0.01)).order).toBeGreaterThan(1.9);
  });
});

it('A8: a spin about the minor axis ends as a flat spin around a round void', async () => {
  const figures = flatSpinFigures((await recordFlatSpin(SPIN_CELLS, PAPER_FILL)).rows);
  const { rate, voidRadius } = expectedSpin(2);
  expect(figures.tipTime).toBeGreaterThan(5);
  expect(figures.finalTilt).toBeLessThan(5);
  // Cells twice as large, so four times the bounds on the spin, the void and the pressure.
  expectRelative(figures.finalSpin, rate, 4 * 0.005);
  expectRelative(farthestFrom(voidRadius, figures.voidRadii), voidRadius, 4 * 0.02);
  for (const { measured, expected } of [figures.pressureBefore, figures.pressureAfter]) {
    expectRelative(measured, expected, 4 * 0.02);
  }
  expect(figures.volumeDrift).toBeLessThan(1e-7);
  expect(figures.energyRise).toBeLessThan(0.001);
  expect(figures.momentumDrift).toBeLessThan(1e-6);
  expect(figures.angularMomentumDrift).toBeLessThan(1e-6);
});

it('A9: at 40 % fill it also ends about z', async () => {
  const figures = flatSpinFigures((await recordFlatSpin(SPIN_CELLS, LOW_FILL)).rows);
  expect(figures.finalTilt).toBeLessThan(5);
  expect(figures.volumeDrift).toBeLessThan(1e-7);
});

it.each([
  { flow: 'surge', compare: () => compareSurge([24, 1, 24]) },
  { flow: 'a dam break', compare: () => compareDamBreak([24, 12, 24]) },
])("A10: in $flow the centre of mass follows interFoam's", async ({ compare }) => {
  const { gap, volumeDrift } = await compare();
  // Breaking flow converges at first order: cells twice as large, so twice the bound.
  expect(gap).toBeLessThan(2 * 0.012);
  expect(volumeDrift).toBeLessThan(1e-7);
});

it('A11: liquid stays at rest under tilted gravity', async () => {
  expect(await measureRestingSpeed([12, 12, 12])).toBeLessThan(1e-4);
});
