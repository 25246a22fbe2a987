/**
 * Inviscid liquid in a box is let go from a tilted surface, in a tank that is fixed or free to
 * slide. Its centre of mass swings at the frequency of linear theory, and neither gains nor loses.
 */
import { product } from '../../../geometry/grid.js';
import { ZERO, type Vec3 } from '../../../math/vector.js';
import { recordSteps } from '../../record.js';
import { boxModes, slidingFrequency } from '../../theory/box-slosh.js';
import type { ValidationCase } from '../check.js';
import { GRAVITY, INVISCID } from '../fixtures.js';
import {
  atLevels,
  frequencyCheck,
  moreLevels,
  undampedCheck,
  type MeasuredWave,
} from '../levels.js';
import { strongestMode, tiltedFill } from '../release.js';

const SIZE: Vec3 = [1, 0.5, 1];
const CELLS: Vec3 = [32, 16, 32];
const QUICK_LEVELS = 4;
const FULL_LEVELS = 20;
const QUICK_OMITS = moreLevels(FULL_LEVELS, QUICK_LEVELS);
const MASS_RATIOS = [0.1, 1, 10, 100, 1000];

export interface Wave {
  cells: Vec3;
  /** How far the mean level lies above half full, in cells. */
  level: number;
  tiltDegrees: number;
  duration: number;
  /** Liquid over dry body, for a tank that slides along x. Left out, the tank is fixed. */
  massRatio?: number;
  /** An equal tank stands at each of these. Left out, there is one. */
  centers?: readonly Vec3[];
}

export const SMALL_WAVE = { tiltDegrees: 0.5, duration: 10 };
export const STEEP_WAVE = { tiltDegrees: 2, duration: 20 };
export const SIDE_BY_SIDE: readonly Vec3[] = [
  [0, -0.3, 0],
  [0, 0.3, 0],
];

export async function measureWave(wave: Wave): Promise<MeasuredWave> {
  const { cells, level, duration, massRatio, centers = [ZERO] } = wave;
  const fraction = 0.5 + level / cells[2];
  const liquidMass = centers.length * INVISCID.density * fraction * product(SIZE);
  const rows = await recordSteps(
    {
      gravity: [0, 0, -GRAVITY],
      ...(massRatio && { body: { mass: liquidMass / massRatio, inertia: [1, 1, 1], free: ['x'] } }),
      tanks: centers.map((center) => ({
        shape: { type: 'box', size: SIZE, center },
        cells,
        wall: 'freeSlip',
        liquid: INVISCID,
        fill: tiltedFill(fraction, wave.tiltDegrees),
      })),
      time: { end: duration },
    },
    duration,
  );
  const modes = boxModes({ length: SIZE[0], depth: fraction * SIZE[2], gravity: GRAVITY });
  return {
    ...strongestMode(rows),
    level,
    expectedFrequency: massRatio ? slidingFrequency(modes, massRatio) : modes[0].angularFrequency,
  };
}

function measureLevels(
  wave: Omit<Wave, 'cells' | 'level'>,
  full: boolean,
): Promise<MeasuredWave[]> {
  return atLevels(full ? FULL_LEVELS : QUICK_LEVELS, (level) =>
    measureWave({ ...wave, cells: CELLS, level }),
  );
}

export const standingWave: ValidationCase = {
  name: 'A3',
  title: 'Standing wave',
  quickOmits: QUICK_OMITS,
  async *run({ full }) {
    const small = await measureLevels(SMALL_WAVE, full);
    yield frequencyCheck('tilted 0.5°', small, 0.0015);
    yield undampedCheck('tilted 0.5°', small, 0.0005);
    yield undampedCheck('tilted 2°', await measureLevels(STEEP_WAVE, full), 0.001);
  },
};

export const slidingTank: ValidationCase = {
  name: 'A4',
  title: 'Standing wave in a tank free to slide',
  quickOmits: QUICK_OMITS,
  async *run({ full }) {
    for (const massRatio of MASS_RATIOS) {
      const waves = await measureLevels({ ...SMALL_WAVE, massRatio }, full);
      yield frequencyCheck(`mass ratio ${massRatio}`, waves, 0.0025);
      yield undampedCheck(`mass ratio ${massRatio}`, waves, 0.001);
    }
  },
};

export const twoSlidingTanks: ValidationCase = {
  name: 'B8',
  title: 'Two tanks on one sliding body',
  quickOmits: `mass ratios from 0.1 to 1000, and ${moreLevels(QUICK_LEVELS, 2)}`,
  async *run({ full }) {
    for (const massRatio of full ? MASS_RATIOS : [1, 100]) {
      const waves = await atLevels(full ? QUICK_LEVELS : 2, (level) =>
        measureWave({ ...SMALL_WAVE, cells: CELLS, level, massRatio, centers: SIDE_BY_SIDE }),
      );
      yield frequencyCheck(`joint mass ratio ${massRatio}`, waves, 0.0025);
    }
  },
};
