import { describe, it } from 'vitest';
import type { CaseInput } from '../../src/index.js';
import { ZERO } from '../../src/math/vector.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt, withSimulation } from '../../src/studies/record.js';
import {
  BODY,
  boxTank,
  EMPTY_TANK,
  expectRelative,
  expectVector,
  expectWithin,
  FULL_MASS,
} from './support.js';

const WINDOW = { from: 0.123, until: 0.4567 };
const DURATION = WINDOW.until - WINDOW.from;

describe('a timed load is exact', () => {
  it.each([undefined, 0.013, 0.1, 1])('on a dry body, with a step of %s', async (step) => {
    const [row] = await recordAt(
      {
        body: BODY,
        tanks: [EMPTY_TANK],
        loads: [{ force: [20, 0, 0], ...WINDOW }],
        time: { end: 1, step },
      },
      [1],
    );
    const speed = (20 * DURATION) / BODY.mass;
    expectRelative(row.vx, speed, 1e-12);
    expectRelative(row.x, speed * (1 - (WINDOW.from + WINDOW.until) / 2), 1e-12);
    expectWithin(row.ax, 0, 1e-12);
  });

  it.each([undefined, 0.013, 0.05])('with sloshing liquid, with a step of %s', async (step) => {
    const record = (load: CaseInput['loads']) =>
      recordAt({ body: BODY, tanks: [boxTank(0.5)], loads: load, time: { end: 1, step } }, [1]);
    const [pushed] = await record([{ force: [20, -10, 5], frame: 'inertial', ...WINDOW }]);
    expectVector(vectorOf(pushed, 'P'), [20 * DURATION, -10 * DURATION, 5 * DURATION], 1e-6);
    const [turned] = await record([{ torque: [2, -1, 3], frame: 'inertial', ...WINDOW }]);
    expectVector(vectorOf(turned, 'L'), [2 * DURATION, -DURATION, 3 * DURATION], 1e-6);
    expectVector(vectorOf(turned, 'P'), ZERO, 1e-6);
  });

  it('when it is far shorter than a step, and overlaps another', async () => {
    const [row] = await recordAt(
      {
        body: BODY,
        tanks: [boxTank(1)],
        loads: [{ force: [0, 1e4, 0], from: 0.333, until: 0.3331 }, { force: [0, 2, 0] }],
        time: { end: 1, step: 0.1 },
      },
      [1],
    );
    expectRelative(row.vy, (1 + 2) / (BODY.mass + FULL_MASS), 1e-6);
  });
});

describe('setLoad', () => {
  const fullTank: CaseInput = { body: BODY, tanks: [boxTank(1)], time: { end: 1, maxStep: 0.03 } };
  const mass = BODY.mass + FULL_MASS;

  it("holds until the next call, and adds to the case's loads", () =>
    withSimulation({ ...fullTank, loads: [{ force: [9, 0, 0] }] }, (simulation) => {
      simulation.setLoad({ force: [36, 0, 0] });
      simulation.advanceTo(0.1);
      simulation.advanceTo(0.25);
      expectRelative(simulation.sample().ax, 45 / mass, 1e-6);
      simulation.setLoad({ force: [0, 0, -18] });
      simulation.advanceTo(0.75);
      simulation.setLoad({});
      simulation.advanceTo(1);
      expectVector(vectorOf(simulation.sample(), 'P'), [9 + 36 * 0.25, 0, -18 * 0.5], 1e-6);
    }));

  it('acts at the dry centre of mass, unless given a point', () =>
    withSimulation(
      { ...fullTank, body: { ...BODY, centerOfMass: [0.1, 0.2, 0] }, tanks: [EMPTY_TANK] },
      (simulation) => {
        simulation.setLoad({ force: [10, 0, 0] });
        simulation.advanceTo(0.5);
        expectVector(vectorOf(simulation.sample(), 'w'), ZERO, 1e-12);
        simulation.setLoad({ force: [10, 0, 0], at: [0.1, -0.3, 0] });
        simulation.advanceTo(1);
        expectRelative(simulation.sample().wz, (10 * 0.5 * 0.5) / BODY.inertia[2], 1e-7);
      },
    ));
});
