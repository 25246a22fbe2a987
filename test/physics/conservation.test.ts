import { describe, expect, it } from 'vitest';
import { add, dot, norm, scale, transform, vec3, type Vec3 } from '../../src/math/vector.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt, recordSteps } from '../../src/studies/record.js';
import {
  column,
  largest,
  largestRise,
  lastOf,
  relativeDrift,
  vectorDrift,
  type Row,
} from '../../src/studies/signal/rows.js';
import { frozenInertia } from '../../src/studies/theory/box-inertia.js';
import { rotationOf } from './rigid-body.js';
import {
  BODY,
  boxTank,
  DENSITY,
  DOWNWARD,
  expectRelative,
  expectVector,
  FULL_MASS,
  G,
  SIZE,
} from './support.js';

const SPIN: Vec3 = [2, -1, 1.5];
const VELOCITY: Vec3 = [0.3, 0.2, -0.1];

it('the momenta and the energy start as those of one solid', async () => {
  const [row] = await recordAt(
    {
      body: { ...BODY, angularVelocity: SPIN, velocity: VELOCITY },
      tanks: [boxTank(1, { cells: [20, 20, 20] })],
      time: { end: 1 },
    },
    [0],
  );
  const momentum = scale(VELOCITY, BODY.mass + FULL_MASS);
  const liquid = scale(frozenInertia(SIZE), DENSITY);
  const angularMomentum = vec3((axis) => (BODY.inertia[axis] + liquid[axis]) * SPIN[axis]);
  // The liquid's centre is a sum in f32.
  expectVector(vectorOf(row, 'P'), momentum, 1e-5 * norm(momentum));
  // A sum over cell centres may miss 1/20² of the inertia.
  expectVector(vectorOf(row, 'L'), angularMomentum, norm(angularMomentum) / 20 ** 2);
  const energy = (dot(momentum, VELOCITY) + dot(angularMomentum, SPIN)) / 2;
  expectRelative(row.kineticEnergy, energy, 1 / 20 ** 2);
});

describe('a lopsided body that tumbles with a partly filled tank', () => {
  const centerOfMass: Vec3 = [0.1, -0.05, 0.2];
  const record = (coupling: 'implicit' | 'staggered') =>
    recordSteps(
      {
        body: { ...BODY, centerOfMass, angularVelocity: SPIN, velocity: VELOCITY },
        tanks: [boxTank(0.6, { cells: [15, 8, 12], viscosity: 1e-3 })],
        time: { end: 3 },
        solver: { coupling },
      },
      3,
    );

  it.each(['implicit', 'staggered'] as const)(
    'keeps its momentum, angular momentum and volume with %s coupling',
    async (coupling) => {
      const rows = await record(coupling);
      for (const name of ['P', 'L']) {
        expect(vectorDrift(rows, name) / norm(vectorOf(rows[0], name)), name).toBeLessThan(1e-6);
      }
      expect(relativeDrift(column(rows, 'tank1.volume'))).toBeLessThan(1e-7);
    },
  );

  it('gains no energy, and its common centre of mass flies straight', async () => {
    const rows = await record('implicit');
    expect(largestRise(column(rows, 'kineticEnergy'))).toBeLessThan(0.001);

    const liquidMass = 0.6 * FULL_MASS;
    const mass = BODY.mass + liquidMass;
    const commonCenter = (row: Row): Vec3 => {
      const moment = add(
        scale(centerOfMass, BODY.mass),
        scale(vectorOf(row, 'tank1.c'), liquidMass),
      );
      const rotation = rotationOf([row.qw, row.qx, row.qy, row.qz]);
      return add(vectorOf(row, ''), transform(rotation, scale(moment, 1 / mass)));
    };
    const expected = add(commonCenter(rows[0]), scale(vectorOf(rows[0], 'P'), 3 / mass));
    // The surface moves the mass, and the velocities carry the momentum: they agree to a part of a cell.
    expectVector(commonCenter(lastOf(rows)), expected, SIZE[0] / 15 / 2);
  });
});

it('an inviscid wave trades the potential energy of its tilt for kinetic energy', async () => {
  const slope = 0.03;
  const rows = await recordSteps(
    {
      gravity: DOWNWARD,
      tanks: [boxTank({ fraction: 0.5, down: [slope, 0, -1] }, { cells: [30, 1, 24] })],
      time: { end: 1.2 },
    },
    1.2,
  );
  // ½ρg ∫η² dA, with η = slope · x.
  const waveEnergy = (DENSITY * G * SIZE[1] * slope ** 2 * SIZE[0] ** 3) / 24;
  expectRelative(largest(column(rows, 'kineticEnergy')), waveEnergy, 0.05);
  const gains = rows.map(
    (row) => row.kineticEnergy + row.potentialEnergy - rows[0].potentialEnergy,
  );
  expect(largest(gains.map(Math.abs)) / waveEnergy).toBeLessThan(0.05);
});
