import { describe, it } from 'vitest';
import { add, cross, scale, subtract, vec3, type Vec3 } from '../../src/math/vector.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt } from '../../src/studies/record.js';
import { inviscidInertia } from '../../src/studies/theory/box-inertia.js';
import {
  BODY,
  boxTank,
  components,
  DENSITY,
  DOWNWARD,
  expectRelative,
  expectSameColumns,
  expectVector,
  FULL_MASS,
  G,
  SIZE,
  timesUpTo,
} from './support.js';

describe('the force and torque of the liquid on the body', () => {
  const center: Vec3 = [0.3, -0.2, 0.5];

  it.each([0.45, 0.5, 1])('are its weight at rest, at a fill of %s', async (fraction) => {
    const rows = await recordAt(
      { gravity: DOWNWARD, tanks: [boxTank(fraction, { center })], time: { end: 0.2 } },
      [0, 0.2],
    );
    const weight = scale(DOWNWARD, fraction * FULL_MASS);
    const tolerance = 1e-6 * G * FULL_MASS;
    for (const row of rows) {
      expectVector(vectorOf(row, 'tank1.f'), weight, tolerance);
      expectVector(vectorOf(row, 'tank1.t'), cross(center, weight), tolerance);
    }
  });

  it('are centrifugal in a tank that spins off its centre', async () => {
    const [row] = await recordAt(
      {
        body: { ...BODY, angularVelocity: [0, 0, 2], free: [] },
        tanks: [boxTank(1, { center })],
        time: { end: 0.2 },
      },
      [0.2],
    );
    const force = scale([center[0], center[1], 0], FULL_MASS * 2 ** 2);
    expectVector(vectorOf(row, 'tank1.f'), force, 1e-6 * FULL_MASS);
    expectVector(vectorOf(row, 'tank1.t'), cross(center, force), 1e-6 * FULL_MASS);
  });

  it("are what the dry body's own equations need to move as it does", async () => {
    const thrust: Vec3 = [20, -10, 400];
    const rows = await recordAt(
      {
        body: { ...BODY, angularVelocity: [0.5, -0.3, 1] },
        tanks: [boxTank(0.6, { center: [0.05, 0.1, -0.1], viscosity: 1e-3 })],
        loads: [{ force: thrust }],
        time: { end: 0.5, maxStep: 0.005 },
      },
      timesUpTo(0.5, 5),
    );
    const timesInertia = (rate: Vec3): Vec3 => vec3((axis) => BODY.inertia[axis] * rate[axis]);
    const names = components('tank1.f', 'tank1.t');
    const needed = rows.map((row) => {
      const spin = vectorOf(row, 'w');
      const force = subtract(scale(vectorOf(row, 'a'), BODY.mass), thrust);
      const torque = add(timesInertia(vectorOf(row, 'alpha')), cross(spin, timesInertia(spin)));
      return Object.fromEntries([...force, ...torque].map((value, index) => [names[index], value]));
    });
    expectSameColumns(rows, needed, names, 0.01);
  });

  it('add the reduced mass to the inertia when the tank is off the centre of mass', async () => {
    const [row] = await recordAt(
      {
        body: { ...BODY, centerOfMass: [-0.4, 0.3, 0] },
        tanks: [boxTank(1, { cells: [32, 16, 1] })],
        loads: [{ torque: [0, 0, 1] }],
        time: { end: 0.2, maxStep: 0.02 },
      },
      [0.2],
    );
    const reducedMass = 1 / (1 / BODY.mass + 1 / FULL_MASS);
    const inertia = BODY.inertia[2] + DENSITY * inviscidInertia(SIZE) + reducedMass * 0.5 ** 2;
    expectRelative(row.wz, 0.2 / inertia, 0.01);
  });
});
