import { describe, it } from 'vitest';
import { scale, ZERO, type Vec3 } from '../../src/math/vector.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt } from '../../src/studies/record.js';
import { lastOf } from '../../src/studies/signal/rows.js';
import {
  BODY,
  boxTank,
  DOWNWARD,
  EMPTY_TANK,
  expectRelative,
  expectSameColumns,
  expectVector,
  expectWithin,
  components,
  FULL_MASS,
  G,
  timesUpTo,
} from './support.js';

const SLOSHING = boxTank({ fraction: 0.5, down: [0.1, 0.05, -1] }, { viscosity: 1e-3 });

describe('locked degrees of freedom', () => {
  it('do not yield to slosh or loads, while the free one keeps its momentum', async () => {
    const rows = await recordAt(
      {
        gravity: DOWNWARD,
        body: { ...BODY, free: ['x'] },
        tanks: [SLOSHING],
        loads: [{ force: [0, 100, 50], torque: [10, 20, 30] }],
        time: { end: 0.5 },
      },
      [0, ...timesUpTo(0.5, 5)],
    );
    for (const row of rows) {
      expectVector([row.y, row.z, row.qw], [0, 0, 1], 1e-12);
      expectVector(vectorOf(row, 'w'), ZERO, 1e-12);
      expectWithin(row.Px, 0, 1e-6);
    }
    // The common centre of mass stays put, so the body recoils from the liquid.
    const shift = lastOf(rows)['tank1.cx'] - rows[0]['tank1.cx'];
    expectRelative(lastOf(rows).x, (-shift * FULL_MASS) / (2 * BODY.mass + FULL_MASS), 0.03);
  });

  it('keep their initial rate, the translations along inertial axes', async () => {
    const [row] = await recordAt(
      {
        gravity: DOWNWARD,
        body: { ...BODY, free: ['x'], velocity: [0, 0.3, -0.2], angularVelocity: [0, 0, 1] },
        tanks: [EMPTY_TANK],
        loads: [{ force: [25, 40, 0], torque: [1, 2, 3], frame: 'inertial' }],
        time: { end: 2, maxStep: 0.01 },
      },
      [2],
    );
    expectVector(vectorOf(row, ''), [(25 / BODY.mass) * 2, 0.6, -0.4], 1e-7);
    expectVector(vectorOf(row, 'w'), [0, 0, 1], 1e-12);
    expectVector([row.qw, row.qx, row.qz], [Math.cos(1), 0, Math.sin(1)], 1e-7);
  });

  it('leave a compound pendulum when only one rotation is free', async () => {
    const [arm, angle] = [0.5, 1e-3];
    const frequency = Math.sqrt((BODY.mass * G * arm) / (BODY.inertia[1] + BODY.mass * arm ** 2));
    const attitude = [Math.cos(angle / 2), 0, Math.sin(angle / 2), 0];
    const rows = await recordAt(
      {
        gravity: DOWNWARD,
        body: { ...BODY, centerOfMass: [0, 0, -arm], attitude, free: ['ry'] },
        tanks: [EMPTY_TANK],
        time: { end: 2, maxStep: 0.01 },
      },
      timesUpTo(2, 4),
    );
    for (const row of rows) {
      expectWithin(2 * Math.asin(row.qy), angle * Math.cos(frequency * row.t), 1e-5 * angle);
      expectVector(vectorOf(row, ''), ZERO, 1e-12);
    }
  });

  it('make a fixed tank when all six are locked', async () => {
    const fixed = { gravity: DOWNWARD, tanks: [SLOSHING], time: { end: 0.5, step: 0.01 } };
    const times = timesUpTo(0.5, 5);
    const locked = await recordAt({ ...fixed, body: { ...BODY, free: [] } }, times);
    expectSameColumns(locked, await recordAt(fixed, times), components('tank1.c', 'tank1.f'), 1e-5);
  });
});

describe('releaseAt', () => {
  it.each([undefined, 0.02])(
    'holds the body until then exactly, with a step of %s',
    async (step) => {
      const releaseAt = 0.137;
      const [held, falling] = await recordAt(
        {
          gravity: DOWNWARD,
          body: { ...BODY, releaseAt },
          tanks: [boxTank(0.5)],
          time: { end: 0.5, step },
        },
        [0.1, 0.5],
      );
      for (const name of ['', 'v', 'a']) expectVector(vectorOf(held, name), ZERO, 1e-12);
      expectRelative(held['tank1.fz'], (-G * FULL_MASS) / 2, 1e-6);
      const fall = 0.5 - releaseAt;
      const velocity: Vec3 = scale(DOWNWARD, fall);
      expectVector(vectorOf(falling, 'v'), velocity, 1e-6);
      expectVector(vectorOf(falling, ''), scale(velocity, fall / 2), 1e-6);
    },
  );

  it('lets a load count only from the release', async () => {
    const [row] = await recordAt(
      {
        body: { ...BODY, releaseAt: 0.3 },
        tanks: [boxTank(1)],
        loads: [{ force: [10, 0, 0], until: 0.8 }],
        time: { end: 1, maxStep: 0.07 },
      },
      [1],
    );
    expectRelative(row.Px, 10 * 0.5, 1e-9);
  });
});
