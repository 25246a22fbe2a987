/** A level surface in a sphere stays at rest, though it meets the wall at a slope in cut cells. */
import { norm, normalize, scale, type Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import { recordSteps } from '../../record.js';
import { column, distance, largest } from '../../signal/rows.js';
import { atMost, check, type ValidationCase } from '../check.js';
import { GRAVITY, INVISCID } from '../fixtures.js';

const DURATION = 30;
const QUICK_FILLS = [0.3, 0.7];
const FULL_FILLS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/** Against gravity; not of unit length. */
export const ASKEW_UPS: readonly Vec3[] = [
  [0.3, 0.2, 0.93],
  [0.5, 0.4, 0.77],
];

/** The worst of every step. */
export interface Rest {
  speed: number;
  /** The distance of the force on the tank from the liquid's weight, relative to that weight. */
  forceError: number;
}

export async function measureSphereRest(cells: number, up: Vec3, fraction: number): Promise<Rest> {
  const gravity = scale(normalize(up), -GRAVITY);
  const rows = await recordSteps(
    {
      gravity,
      tanks: [
        {
          shape: { type: 'sphere', radius: 0.5 },
          cells,
          wall: 'freeSlip',
          liquid: INVISCID,
          fill: { fraction },
        },
      ],
      time: { end: DURATION },
    },
    DURATION,
  );
  const weight = scale(gravity, INVISCID.density * rows[0]['tank1.volume']);
  const gaps = rows.map((row) => distance(vectorOf(row, 'tank1.f'), weight));
  return {
    speed: largest(column(rows, 'tank1.maxSpeed')),
    forceError: largest(gaps) / norm(weight),
  };
}

export const sphereAtRest: ValidationCase = {
  name: 'B1',
  title: 'Rest in a sphere under tilted gravity',
  quickOmits: `${FULL_FILLS.length} fills, in place of ${QUICK_FILLS.length}`,
  async *run({ full }) {
    for (const up of ASKEW_UPS) {
      for (const fraction of full ? FULL_FILLS : QUICK_FILLS) {
        const { speed, forceError } = await measureSphereRest(24, up, fraction);
        const label = `g along −(${up.join(', ')}), fill ${fraction}:`;
        yield check(`${label} largest speed`, 'm/s', speed, atMost(2e-4));
        yield check(`${label} force less weight`, '%', forceError, atMost(0.001));
      }
    }
  },
};
