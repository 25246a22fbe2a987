/** A body tumbles with an ellipsoid full of inviscid liquid, whose motion Poincaré solved exactly. */
import type { Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import { recordAt } from '../../record.js';
import { distance } from '../../signal/rows.js';
import { poincareSpin, type FullEllipsoid } from '../../theory/poincare.js';
import { atMost, check, type ValidationCase } from '../check.js';
import { INVISCID } from '../fixtures.js';

const CRAFT: FullEllipsoid = {
  radii: [0.5, 0.4, 0.3],
  density: INVISCID.density,
  dryInertia: [4, 6, 8],
};
const INITIAL_SPIN: Vec3 = [0.5, 0.3, 2];
const TIMES = [1, 2, 3, 4];

export function exactSpin(time: number): Vec3 {
  return poincareSpin(CRAFT, INITIAL_SPIN, time);
}

/** The distance of ω from the exact one after each second, on side³ cells. */
export async function measureSpinErrors(side: number): Promise<number[]> {
  const rows = await recordAt(
    {
      body: { mass: 50, inertia: CRAFT.dryInertia, angularVelocity: INITIAL_SPIN },
      tanks: [
        {
          shape: { type: 'ellipsoid', radii: CRAFT.radii },
          cells: [side, side, side],
          wall: 'freeSlip',
          liquid: INVISCID,
          fill: { fraction: 1 },
        },
      ],
      time: { end: Math.max(...TIMES) },
    },
    TIMES,
  );
  return rows.map((row) => distance(vectorOf(row, 'w'), exactSpin(row.t)));
}

export const fullEllipsoid: ValidationCase = {
  name: 'B4',
  title: 'Tumbling with a full ellipsoid',
  async *run() {
    for (const [index, error] of (await measureSpinErrors(32)).entries()) {
      yield check(`error of ω at ${TIMES[index]} s`, 'rad/s', error, atMost(0.02));
    }
  },
};
