import { expect, it } from 'vitest';
import { diagonal } from '../../src/case/inertia.js';
import { ZERO, type Vec3 } from '../../src/math/vector.js';
import { recordAt } from '../../src/studies/record.js';
import { distance } from '../../src/studies/signal/rows.js';
import { flyRigidBody } from './rigid-body.js';
import { BODY, DENSITY } from './support.js';

it('a curved free-slip wall takes no swirl from inviscid liquid', async () => {
  const [first, last] = await recordAt(
    {
      body: { ...BODY, inertia: [1e-9, 1e-9, 1e-9], angularVelocity: [1, 0, 0], free: [] },
      tanks: [
        {
          shape: { type: 'annulus', axis: 'x', innerRadius: 0.8, outerRadius: 1, length: 1 },
          cells: [1, 40, 40],
          wall: 'freeSlip',
          liquid: { density: DENSITY, kinematicViscosity: 0 },
          fill: { fraction: 1, still: true },
        },
      ],
      time: { end: 2 * Math.PI },
    },
    [0, 2 * Math.PI],
  );
  // The tank turns once around liquid that should stay still.
  const carriedAlong = (DENSITY * Math.PI * (1 - 0.8 ** 4)) / 2;
  expect(Math.abs(last.Lx - first.Lx) / carriedAlong).toBeLessThan(0.03);
});

it('a very light shell on a coarse grid keeps its energy around a full sphere', async () => {
  const [first, last] = await recordAt(
    {
      body: { mass: 10, inertia: [2, 3, 4], angularVelocity: [1, 0.5, 2] },
      tanks: [
        {
          shape: { type: 'sphere', radius: 1 },
          cells: 8,
          liquid: { density: DENSITY, kinematicViscosity: 1e-6 },
          fill: { fraction: 1 },
        },
      ],
      time: { end: 3 },
    },
    [0, 3],
  );
  // The liquid holds nearly all the energy, and a sphere has no grip on it.
  expect(Math.abs(last.kineticEnergy / first.kineticEnergy - 1)).toBeLessThan(0.01);
});

it('a body around a sloshing, free-slip sphere tends to the tumble of the dry body', async () => {
  const inertia: Vec3 = [200, 300, 400];
  const body = { mass: 1000, angularVelocity: [1, 0.5, 2] as Vec3 };
  const pose = { centerOfMass: ZERO, position: ZERO, velocity: ZERO, attitude: [1, 0, 0, 0] };
  const { w } = flyRigidBody(
    { ...body, ...pose, inertia: diagonal(inertia) },
    ZERO,
    { force: ZERO, at: ZERO, torque: ZERO, frame: 'body' },
    1,
  );
  const errorOn = async (cells: number) => {
    const [{ wx, wy, wz }] = await recordAt(
      {
        body: { ...body, inertia },
        tanks: [
          {
            shape: { type: 'sphere', radius: 1 },
            cells,
            wall: 'freeSlip',
            liquid: { density: DENSITY, kinematicViscosity: 0 },
            fill: { fraction: 0.5 },
          },
        ],
        time: { end: 1 },
      },
      [1],
    );
    return distance([wx, wy, wz], w);
  };
  // At least first order, as the surface breaks.
  expect(await errorOn(20)).toBeLessThan((await errorOn(10)) / 2);
});
