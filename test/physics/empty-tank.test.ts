import { describe, expect, it } from 'vitest';
import { norm, ZERO, type Vec3 } from '../../src/math/vector.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt } from '../../src/studies/record.js';
import { observedOrder } from '../../src/studies/signal/convergence.js';
import { distance } from '../../src/studies/signal/rows.js';
import { flyRigidBody, rotationOf, type RigidBody, type SteadyLoad } from './rigid-body.js';
import { DOWNWARD, EMPTY_TANK, expectRelative, expectVector } from './support.js';

describe("a body with an empty tank follows Euler's equations", () => {
  /** The transverse rate of a symmetric top turns at ωz (C − A)/A. */
  async function topError(time: { step?: number; bodySubsteps?: number }): Promise<number> {
    const end = 4;
    const [row] = await recordAt(
      {
        body: { mass: 10, inertia: [2, 2, 3], angularVelocity: [0.5, 0, 3] },
        tanks: [EMPTY_TANK],
        time: { end, ...time },
      },
      [end],
    );
    const angle = (3 * end * (3 - 2)) / 2;
    return distance(vectorOf(row, 'w'), [0.5 * Math.cos(angle), 0.5 * Math.sin(angle), 3]);
  }

  it('as a symmetric top, on the automatic step', async () => {
    expect(await topError({})).toBeLessThan(1e-5);
  });

  it('to fourth order in its sub-step', async () => {
    const coarse = await topError({ step: 0.025, bodySubsteps: 1 });
    const fine = await topError({ step: 0.025, bodySubsteps: 2 });
    expect(observedOrder(coarse, fine, 2)).toBeGreaterThan(3.7);
  });

  const body: RigidBody = {
    mass: 20,
    inertia: [
      [4, -0.5, 0.3],
      [-0.5, 5, 0.8],
      [0.3, 0.8, 6],
    ],
    centerOfMass: [0.2, -0.1, 0.3],
    position: [1, 2, 3],
    velocity: [0.5, -1, 2],
    attitude: [0.8, 0.2, -0.4, 0.4],
    angularVelocity: [1, -2, 0.7],
  };
  const push = {
    force: [10, -20, 30] as Vec3,
    at: [0.4, 0, -0.2] as Vec3,
    torque: [1, 2, -3] as Vec3,
  };
  const loads: Record<string, SteadyLoad> = {
    'no load': { force: ZERO, at: ZERO, torque: ZERO, frame: 'body' },
    'a load in body axes': { ...push, frame: 'body' },
    'a load in inertial axes': { ...push, frame: 'inertial' },
  };

  describe.each(['implicit', 'staggered', 'direct'] as const)('with %s coupling', (coupling) => {
    it.each(Object.entries(loads))(
      'with an offset centre of mass, a full inertia tensor, gravity and %s',
      async (_, load) => {
        const time = { end: 1, step: 0.005 };
        const [row] = await recordAt(
          {
            gravity: DOWNWARD,
            body,
            tanks: [EMPTY_TANK],
            loads: [load],
            time,
            solver: { coupling },
          },
          [time.end],
        );
        const expected = flyRigidBody(body, DOWNWARD, load, time.end);
        expectVector(vectorOf(row, ''), expected.position, 1e-6);
        rotationOf([row.qw, row.qx, row.qy, row.qz]).forEach((axis, index) =>
          expectVector(axis, expected.rotation[index], 1e-6),
        );
        // Accelerations come from the middle of the step, to second order in its turn.
        const turn = time.step * norm(expected.w);
        for (const name of ['alpha', 'a'] as const) {
          expectVector(vectorOf(row, name), expected[name], 2 * turn ** 2 * norm(expected[name]));
        }
        for (const name of ['w', 'v', 'P', 'L'] as const) {
          expectVector(vectorOf(row, name), expected[name], 1e-5);
        }
        expectRelative(row.kineticEnergy, expected.kineticEnergy, 1e-6);
        expectVector(vectorOf(row, 'tank1.f'), ZERO, 1e-9);
        expect(row['tank1.volume']).toBe(0);
        expect(Object.values(row).every(Number.isFinite)).toBe(true);
      },
    );
  });
});
