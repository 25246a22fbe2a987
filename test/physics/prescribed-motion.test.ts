import { describe, it } from 'vitest';
import { vectorOf } from '../../src/output/history.js';
import { recordAt } from '../../src/studies/record.js';
import { inviscidInertia } from '../../src/studies/theory/box-inertia.js';
import { boxModes } from '../../src/studies/theory/box-slosh.js';
import {
  boxTank,
  DENSITY,
  DOWNWARD,
  EMPTY_TANK,
  expectSameColumns,
  expectVector,
  expectWithin,
  FULL_MASS,
  G,
  SIZE,
  timesUpTo,
} from './support.js';

describe('harmonic motion', () => {
  it('sums its terms, and reports their rates in body axes', async () => {
    const rows = await recordAt(
      {
        motion: {
          harmonic: [
            { axis: 'x', amplitude: 0.1, period: Math.PI, phase: '0.5 rad' },
            { axis: 'x', amplitude: 0.02, period: Math.PI / 2 },
            { axis: 'rz', amplitude: '0.3 rad', period: 2 * Math.PI },
          ],
        },
        tanks: [EMPTY_TANK],
        time: { end: 2, maxStep: 0.01 },
      },
      [0, 0.7, 2],
    );
    for (const row of rows) {
      const [slow, fast, yaw] = [2 * row.t + 0.5, 4 * row.t, 0.3 * Math.sin(row.t)];
      const alongX = (size: number) => [size * Math.cos(yaw), -size * Math.sin(yaw), 0] as const;
      expectVector(vectorOf(row, ''), [0.1 * Math.sin(slow) + 0.02 * Math.sin(fast), 0, 0], 1e-9);
      expectVector(vectorOf(row, 'v'), alongX(0.2 * Math.cos(slow) + 0.08 * Math.cos(fast)), 1e-9);
      expectVector(vectorOf(row, 'a'), alongX(-0.4 * Math.sin(slow) - 0.32 * Math.sin(fast)), 1e-9);
      expectVector(vectorOf(row, 'q'), [0, 0, Math.sin(yaw / 2)], 1e-9);
      expectVector(vectorOf(row, 'w'), [0, 0, 0.3 * Math.cos(row.t)], 1e-9);
      expectVector(vectorOf(row, 'alpha'), [0, 0, -yaw], 1e-9);
    }
  });

  it('in surge drives the slosh and the force of linear theory', async () => {
    const [amplitude, forcing, depth] = [0.002, 4, 0.41];
    const rows = await recordAt(
      {
        gravity: DOWNWARD,
        motion: {
          harmonic: [{ axis: 'x', amplitude, period: (2 * Math.PI) / forcing, phase: '-90 deg' }],
        },
        tanks: [boxTank({ depth }, { cells: [30, 1, 24] })],
        time: { end: 2, maxStep: 0.01 },
      },
      timesUpTo(2, 20),
    );
    // Each mode obeys ξ'' + ωₙ²ξ = −x'', from rest, and pulls on the tank with mₙωₙ²ξ.
    const modes = boxModes({ length: SIZE[0], depth, gravity: G });
    const mass = DENSITY * SIZE[0] * SIZE[1] * depth;
    const peak = amplitude * forcing ** 2;
    const theory = rows.map(({ t }) => {
      const acceleration = peak * Math.cos(forcing * t);
      let [center, force] = [0, -mass * acceleration];
      for (const { angularFrequency: own, massShare } of modes) {
        const shift = (peak * Math.cos(own * t) - acceleration) / (own ** 2 - forcing ** 2);
        center += massShare * shift;
        force += mass * massShare * (acceleration + own ** 2 * shift);
      }
      return { 'tank1.cx': center, 'tank1.fx': force };
    });
    expectSameColumns(rows, theory, ['tank1.cx', 'tank1.fx'], 0.02);
  });

  it('in heave leaves the surface flat and changes only the weight', async () => {
    const rows = await recordAt(
      {
        gravity: DOWNWARD,
        motion: { harmonic: [{ axis: 'z', amplitude: 0.5, period: Math.PI }] },
        tanks: [boxTank(0.45)],
        time: { end: 2, maxStep: 0.005 },
      },
      timesUpTo(2, 5),
    );
    for (const row of rows) {
      const mass = 0.45 * FULL_MASS;
      expectWithin(row['tank1.fz'], -mass * (G - 2 * Math.sin(2 * row.t)), 0.01 * 2 * mass);
      expectWithin(row['tank1.maxSpeed'], 0, 1e-6);
    }
  });

  it('in yaw meets the inertia of potential flow in a full tank', async () => {
    const rows = await recordAt(
      {
        motion: {
          harmonic: [{ axis: 'rz', amplitude: '0.01 rad', period: Math.PI, phase: '90 deg' }],
        },
        tanks: [boxTank(1, { cells: [32, 16, 1] })],
        time: { end: 2, maxStep: 0.005 },
      },
      timesUpTo(2, 5),
    );
    const inertia = DENSITY * inviscidInertia(SIZE);
    const theory = rows.map(({ t }) => ({ 'tank1.tz': inertia * 0.04 * Math.cos(2 * t) }));
    expectSameColumns(rows, theory, ['tank1.tz'], 0.02);
  });
});
