import { describe, expect, it } from 'vitest';
import { AXES, type Axis } from '../../src/case/model.js';
import type { CaseInput } from '../../src/index.js';
import { conjugate, multiply, turnBy } from '../../src/math/quaternion.js';
import { vectorOf } from '../../src/output/history.js';
import { recordAt, recordSteps } from '../../src/studies/record.js';
import { fitModes } from '../../src/studies/signal/fit-modes.js';
import { column, relativeDrift, type Row } from '../../src/studies/signal/rows.js';
import { bisect } from '../../src/studies/theory/bisect.js';
import { boxModes } from '../../src/studies/theory/box-slosh.js';
import {
  BODY,
  boxTank,
  DENSITY,
  DOWNWARD,
  EMPTY_TANK,
  expectRelative,
  expectVector,
  expectWithin,
  FULL_MASS,
  G,
  timesUpTo,
} from './support.js';

function dry(body: object, springs: object[], rest: object = {}): CaseInput {
  const theCase = { body: { ...BODY, ...body }, springs, tanks: [EMPTY_TANK], time: { end: 10 } };
  return { ...theCase, ...rest } as CaseInput;
}

function kicked(axis: Axis, rate: number): object {
  const vector = [...'xyz'].map((name) => (axis.endsWith(name) ? rate : 0));
  return axis.startsWith('r') ? { angularVelocity: vector } : { velocity: vector };
}

const inertiaOf = (axis: Axis): number => BODY.inertia[AXES.indexOf(axis) - 3] ?? BODY.mass;
const energies = (rows: Row[]): number[] =>
  rows.map((row) => row.kineticEnergy + row.potentialEnergy);

describe('a dry body', () => {
  it.each(AXES)('is a damped oscillator in %s, about wherever it starts', async (axis) => {
    const [frequency, ratio, rate, mass] = [5, 0.1, 2, inertiaOf(axis)];
    const [position, attitude] = [[1, 2, 3], turnBy([0.5, -1, 2])];
    const springs = [
      { axis, stiffness: mass * frequency ** 2 },
      { axis, damping: 2 * ratio * frequency * mass },
    ];
    const body = { position, attitude, ...kicked(axis, rate) };
    const damped = frequency * Math.sqrt(1 - ratio ** 2);
    for (const row of await recordAt(dry(body, springs), [0.3, 1, 2])) {
      const turn = multiply(conjugate(attitude), [row.qw, row.qx, row.qy, row.qz]);
      const moved = [
        ...vectorOf(row, '').map((place, index) => place - position[index]),
        ...turn.slice(1).map((part) => 2 * Math.atan2(part, turn[0])),
      ];
      const swing =
        (rate / damped) * Math.exp(-ratio * frequency * row.t) * Math.sin(damped * row.t);
      AXES.forEach((name, index) => expectWithin(moved[index], name === axis ? swing : 0, 1e-6));
      expectRelative(row.potentialEnergy, (mass * (frequency * swing) ** 2) / 2, 1e-4);
    }
  });

  it.each(['rx', 'ry', 'rz'] as const)(
    'winds a spring in %s through several turns',
    async (axis) => {
      const input = dry(kicked(axis, 15), [{ axis, stiffness: inertiaOf(axis) }]);
      for (const row of await recordAt(input, [Math.PI / 2, 3])) {
        expectWithin(row[`w${axis[1]}`], 15 * Math.cos(row.t), 1e-5);
        expectRelative(
          row.potentialEnergy,
          (inertiaOf(axis) * (15 * Math.sin(row.t)) ** 2) / 2,
          1e-5,
        );
      }
    },
  );

  it.each(['rx', 'ry', 'rz', 'rx ry', 'rx rz', 'ry rz', 'rx ry rz'])(
    'keeps its energy on springs in %s, at large angles about all axes',
    async (names) => {
      const axes = names.split(' ');
      const springs = [...axes, 'x', 'z'].map((axis, index) => ({
        axis,
        stiffness: 40 + 15 * index,
      }));
      const body = {
        angularVelocity: [1.5, -1.2, 1.4],
        velocity: [0.3, 0.2, 0],
        centerOfMass: [0.1, -0.05, 0.02],
        attitude: turnBy([1, 2, 0.5]),
      };
      const rows = await recordSteps(dry(body, springs), axes.length > 1 ? 1.5 : 0.7);
      expect(Math.max(...column(rows, 'potentialEnergy'))).toBeGreaterThan(energies(rows)[0] / 10);
      expect(relativeDrift(energies(rows))).toBeLessThan(1e-6);
    },
  );

  it('rolls at the same frequency on any heading', async () => {
    const springs = [
      { axis: 'rx', stiffness: 6 * 4 ** 2 },
      { axis: 'ry', stiffness: 500 },
    ];
    const turn = (sign: number, from: number) => ({
      torque: [0, 0, sign * 11 * 3],
      from,
      until: from + 1,
    });
    const loads = [turn(1, 0), turn(-1, 1), { torque: [0.01, 0, 0], from: 2 }];
    const [row] = await recordAt(dry({}, springs, { loads }), [3]);
    expectWithin(2 * Math.atan2(row.qz, row.qw), 3, 1e-6);
    expectRelative(row.wx, (0.01 / (6 * 4)) * Math.sin(4), 1e-5);
  });

  it('stops with the reason before its gimbal locks', async () => {
    const input = dry(kicked('ry', 1), [{ axis: 'rx', stiffness: 5 }]);
    await expect(recordAt(input, [2])).rejects.toThrow(/t = 1\.[45].* 85° in ry.*body\.free/);
  });

  it('follows a stiff spring and a heavy damper', async () => {
    const [swung] = await recordAt(dry(kicked('x', 1), [{ axis: 'x', stiffness: 50e10 }]), [1e-4]);
    expectWithin(swung.vx, Math.cos(10), 1e-5);
    const [slowed] = await recordAt(dry(kicked('rx', 1), [{ axis: 'rx', damping: 6e6 }]), [3e-6]);
    expectRelative(slowed.wx, Math.exp(-3), 1e-5);
  });

  it('feels its springs only once it is released', async () => {
    const input = dry({ releaseAt: 1, ...kicked('y', 1) }, [{ axis: 'y', stiffness: 200 }]);
    const [held, free] = await recordAt(input, [1, 2]);
    expect(held.y).toBe(0);
    expectWithin(free.y, Math.sin(2) / 2, 1e-6);
  });
});

describe('with liquid', () => {
  const mass = BODY.mass + FULL_MASS / 2;

  it('sags by mg/k, unless a load carries its weight', async () => {
    const springs = [{ axis: 'z', stiffness: 100 * mass, damping: 20 * mass }];
    const input = dry({ free: ['z'] }, springs, {
      gravity: DOWNWARD,
      tanks: [boxTank(0.5, { cells: [4, 1, 4] })],
    });
    const [sagged] = await recordAt(input, [1.5]);
    expectRelative(sagged.z, -G / 100, 1e-4);
    expectRelative(sagged['tank1.fz'], (-G * FULL_MASS) / 2, 1e-3);
    const [level] = await recordAt(
      { ...input, loads: [{ force: [0, 0, mass * G], frame: 'inertial' }] },
      [0.5],
    );
    expectVector(vectorOf(level, ''), [0, 0, 0], 1e-9);
  });

  it("has the two frequencies of the tank's equivalent model", async () => {
    const stiffness = 25 * mass;
    const input = dry({ free: ['x'], velocity: [0.01, 0, 0] }, [{ axis: 'x', stiffness }], {
      gravity: DOWNWARD,
      tanks: [boxTank(0.5, { cells: [40, 1, 32] })],
    });
    const rows = await recordSteps(input, 6, { interval: 0.03 });
    const { modes } = fitModes(column(rows, 't'), column(rows, 'x'), 3);
    const found = modes.slice(0, 2).toSorted((a, b) => a.angularFrequency - b.angularFrequency);
    // k/ω² = m + Σ mₙω²/(ωₙ² − ω²) has a root on each side of the first mode.
    const slosh = boxModes({ length: 1, depth: 0.4, gravity: G });
    const excess = (frequency: number): number =>
      slosh.reduce(
        (sum, mode) =>
          sum + (mode.massShare * FULL_MASS) / 2 / ((mode.angularFrequency / frequency) ** 2 - 1),
        mass - stiffness / frequency ** 2,
      );
    const poles = [0, slosh[0].angularFrequency, slosh[1].angularFrequency];
    found.forEach(({ angularFrequency, dampingRatio }, index) => {
      expectRelative(angularFrequency, bisect(excess, poles[index], poles[index + 1]), 2.5e-3);
      expectWithin(dampingRatio, 0, 1e-3);
    });
  });

  it('follows a light body that turns round a heavy liquid', async () => {
    const tank = {
      ...boxTank(1),
      shape: { type: 'cylinder', radius: 0.5, length: 1 },
      cells: [16, 16, 1],
    };
    const body = { mass: 5, inertia: [1, 1, 1], free: ['rz'], ...kicked('rz', 0.01) };
    const springs = [{ axis: 'rz', stiffness: 1e4 }];
    const rows = await recordSteps(
      dry(body, springs, { tanks: [{ ...tank, fill: { fraction: 1, still: true } }] }),
      0.3,
    );
    // The liquid's 98 kg m² stay behind, but for the little that the grid's corners carry.
    const [mode] = fitModes(column(rows, 't'), column(rows, 'wz'), 1).modes;
    expectWithin(1e4 / mode.angularFrequency ** 2 - 1, 0, 0.01 * 98);
    expectWithin(mode.dampingRatio, 0, 1e-3);
  });

  it('swings in a U-tube with ω² = 2g/L', async () => {
    const [bore, span, depth] = [0.1, 0.6, 0.35];
    const shape = {
      type: 'difference',
      of: [
        { type: 'box', size: [span + 2 * bore, 0.1, 0.5], center: [0, 0, 0.25] },
        { type: 'box', size: [span, 1, 1], center: [0, 0, 0.5 + bore] },
      ],
    };
    const fill = { volume: 0.1 * bore * (span + 2 * depth), down: [0.01, 0, -1] };
    const tanks = [{ ...boxTank(fill), shape, cells: [64, 1, 40] }];
    const rows = await recordSteps({ gravity: DOWNWARD, tanks, time: { end: 3 } } as CaseInput, 3);
    const [mode] = fitModes(column(rows, 't'), column(rows, 'tank1.cx'), 1).modes;
    // By conformal mapping, potential flow round a square corner has the inertia of this much straight tube.
    const corner = bore * (1 - (2 * Math.LN2) / Math.PI);
    const length = span + 2 * (depth - bore) + 2 * corner;
    expectRelative(mode.angularFrequency, Math.sqrt((2 * G) / length), 5e-3);
  });
});

describe('frozen liquid', () => {
  it('moves as a dry body of the same mass, centre and inertia', async () => {
    const [sides, centre] = [
      [1, 0.5, 0.4],
      [0.2, 0, -0.2],
    ];
    const liquid = DENSITY * sides[0] * sides[1] * sides[2];
    const inertia = sides.map(
      (side, axis) => BODY.inertia[axis] + (liquid * (Math.hypot(...sides) ** 2 - side ** 2)) / 12,
    );
    const body = { centerOfMass: centre, angularVelocity: [1, 2, -1], releaseAt: 0.1 };
    const springs = ['x', 'y', 'z', 'rx', 'ry'].map((axis) => ({ axis, stiffness: 2000 }));
    const times = timesUpTo(1, 4);
    const tanks = [boxTank(0.5, { center: [0.2, 0, 0], cells: [32, 16, 32] })];
    const frozen = await recordAt(
      dry(body, springs, { gravity: DOWNWARD, tanks, frozen: true }),
      times,
    );
    const solid = await recordAt(
      dry({ ...body, mass: BODY.mass + liquid, inertia }, springs, { gravity: DOWNWARD }),
      times,
    );
    frozen.forEach((row, index) => {
      for (const name of ['', 'v', 'w'])
        expectVector(vectorOf(row, name), vectorOf(solid[index], name), 0.02);
      expectVector(vectorOf(row, 'tank1.c'), [0.2, 0, -0.2], 1e-6);
      expect(row['tank1.maxSpeed']).toBe(0);
    });
  });

  it('pushes on a shaken tank with its weight and its inertia', async () => {
    const motion = { harmonic: [{ axis: 'x', amplitude: 0.1, period: 1 }] } as const;
    const input = {
      gravity: DOWNWARD,
      motion,
      tanks: [boxTank(0.5)],
      frozen: true,
      time: { end: 1 },
    };
    const [row] = await recordAt(input, [0.2]);
    const [push, weight] = [(-FULL_MASS / 2) * row.ax, (-FULL_MASS / 2) * G];
    expectVector(vectorOf(row, 'tank1.f'), [push, 0, weight], 0.01 * push);
    expectRelative(row['tank1.ty'], -0.2 * push, 0.01);
  });
});
