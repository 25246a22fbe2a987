/** A controller's ticks cut steps short wherever they fall. */
import { describe, expect, it } from 'vitest';
import { restoreSimulation, type CaseInput, type LoadInput } from '../../src/index.js';
import { recordAt, withSimulation } from '../../src/studies/record.js';
import { fitModes } from '../../src/studies/signal/fit-modes.js';
import { column, lastOf, relativeDrift, type Row } from '../../src/studies/signal/rows.js';
import {
  BODY,
  boxTank,
  DOWNWARD,
  EMPTY_TANK,
  expectRelative,
  expectSameColumns,
  expectWithin,
  timesUpTo,
} from './support.js';

const SLIDING: CaseInput = {
  gravity: DOWNWARD,
  body: { ...BODY, mass: 100, free: ['x'] },
  tanks: [
    boxTank({ fraction: 0.47, down: [0.02, 0, -1] }, { cells: [20, 1, 16], viscosity: 1e-6 }),
  ],
  time: { end: 4 },
};

/** A row at the end of each tick. */
function control(input: CaseInput, times: number[], law: (tick: number, row: Row) => LoadInput) {
  return withSimulation(input, (simulation) =>
    times.map((time, tick) => {
      simulation.setLoad(law(tick, simulation.sample()));
      simulation.advanceTo(time);
      return simulation.sample();
    }),
  );
}

/** Rows at `times`, from a run that also stops at `stops`. */
async function interrupted(input: CaseInput, times: number[], stops: number[]): Promise<Row[]> {
  const rows = await recordAt(
    input,
    [...new Set([...times, ...stops])].sort((a, b) => a - b),
  );
  return rows.filter(({ t }) => times.includes(t));
}

it.each([0.1, 0.003])('a dry body follows the exact discrete loop, every %s s', async (period) => {
  const law = (angle: number, rate: number): number => 40 * (1 - angle) - 20 * rate;
  const rows = await control(
    { body: BODY, tanks: [EMPTY_TANK], time: { end: 1 } },
    Array.from({ length: 30 }, (_, tick) => (tick + 1) * period),
    (_, { qw, qz, wz }) => ({ torque: [0, 0, law(2 * Math.atan2(qz, qw), wz)] }),
  );
  let [angle, rate] = [0, 0];
  for (const row of rows) {
    const acceleration = law(angle, rate) / BODY.inertia[2];
    angle += period * (rate + (period * acceleration) / 2);
    rate += period * acceleration;
    expectWithin(2 * Math.atan2(row.qz, row.qw), angle, 1e-7);
    expectWithin(row.wz, rate, 1e-7);
    expectWithin(row.alphaz, acceleration, 1e-6);
  }
});

describe('a load that jumps at every tick', () => {
  // The first is zero, since the row at t = 0 shows a load of the case but not one of setLoad.
  const force = (tick: number): number[] => [20 * Math.sin(tick / 4) + 20 * (tick % 2), 0, 0];
  const times = timesUpTo(1.5, 30);
  const NAMES = ['x', 'vx', 'ax', 'tank1.cx', 'tank1.fx', 'tank1.ty'];
  const held = (input: CaseInput) => control(input, times, (tick) => ({ force: force(tick) }));

  it('acts as it does from the case, whose times differ by a rounding', async () => {
    const loads = times.map((_, tick) => ({
      force: force(tick),
      from: tick * 0.05,
      until: (tick + 1) * 0.05,
    }));
    expect(loads.some(({ until }, tick) => until !== times[tick])).toBe(true);
    expectSameColumns(
      await held(SLIDING),
      await recordAt({ ...SLIDING, loads }, times),
      NAMES,
      1e-5,
    );
  });

  it('gives its whole impulse, and is as accurate as a run with no load', async () => {
    const rows = await held(SLIDING);
    const impulse = times.reduce((sum, _, tick) => sum + 0.05 * force(tick)[0], 0);
    expectRelative(lastOf(rows).Px, impulse, 1e-10);
    const fine = { ...SLIDING, time: { end: 4, maxStep: 0.005 } };
    const errorOf = (coarse: Row[], exact: Row[], name: string): number =>
      Math.hypot(...exact.map((row, tick) => row[name] - coarse[tick][name])) /
      Math.hypot(...column(exact, name));
    const exact = await held(fine);
    const [plain, plainExact] = [await recordAt(SLIDING, times), await recordAt(fine, times)];
    for (const name of NAMES)
      expect(errorOf(rows, exact, name), name).toBeLessThan(errorOf(plain, plainExact, name));
  });
});

describe('further stops', async () => {
  const times = timesUpTo(4, 80);
  const after = (...gaps: number[]): number[] =>
    gaps.flatMap((gap) => times.map((time) => time + gap));
  const STOPS = {
    'a rounding away': times.map((_, tick) => (tick + 1) * 0.05),
    '30 ns later': after(3e-8),
    'in a burst': after(1e-7, 2e-7, 2e-7 + 1e-13, 1e-3),
    'at 100π Hz': timesUpTo(1256 / (100 * Math.PI), 1256),
  };
  const modeOf = (rows: Row[]) => fitModes(times, column(rows, 'vx'), 3).modes[0];
  const plain = modeOf(await recordAt(SLIDING, times));
  const SPINNING: CaseInput = {
    body: { mass: 100, inertia: [16, 18, 25], angularVelocity: [0.3, 0, 3] },
    tanks: [boxTank(1, { size: [1, 0.8, 0.6], cells: [8, 6, 5] })],
    time: { end: 4 },
  };

  it.each(Object.entries(STOPS))('%s leave a wave as it is', async (_, stops) => {
    const rows = await interrupted(SLIDING, times, stops);
    const mode = modeOf(rows);
    // Shorter steps take away the plain run's own error of (ω dt)²/24, which is 0.1 %.
    expectRelative(mode.angularFrequency, plain.angularFrequency, 1.5e-3);
    expectWithin(mode.dampingRatio, plain.dampingRatio, 5e-4);
    expect(relativeDrift(column(rows, 'tank1.volume'))).toBeLessThan(1e-9);
    expectWithin(lastOf(rows).Px, 0, 1e-10);
  });

  it('feed no energy to a spinning liquid', async () => {
    const rows = await interrupted(SPINNING, times, STOPS['in a burst']);
    expectSameColumns(rows, await recordAt(SPINNING, times), ['kineticEnergy'], 1e-5);
  });

  it('may be saved and restored between, to the last bit', () =>
    withSimulation(SPINNING, async (simulation) => {
      for (const time of [0.1, 0.101]) simulation.advanceTo(time);
      const bytes = simulation.checkpoint();
      simulation.advanceTo(0.2);
      const expected = simulation.sample();
      const copy = await restoreSimulation(bytes);
      copy.advanceTo(0.2);
      expect(copy.sample()).toEqual(expected);
    }));
});

it('takes a time that is a rounding in the past for the present', () =>
  withSimulation(SLIDING, (simulation) => {
    simulation.advanceTo(3 * 0.1);
    simulation.advanceTo(0.3);
    expect(simulation.time).toBe(3 * 0.1);
    expect(() => simulation.advanceTo(0.2999999)).toThrow(/already at/);
  }));

it('is not disturbed by sample, which shows a load only once it has acted', async () => {
  const run = (watch: boolean) =>
    withSimulation(SLIDING, (simulation) => {
      for (const time of timesUpTo(0.5, 7)) {
        const before = watch && simulation.sample();
        simulation.setLoad({ force: [100 * time, 0, 0] });
        if (watch) expect(simulation.sample()).toEqual(before);
        simulation.advanceTo(time);
      }
      return simulation.sample();
    });
  expect(await run(true)).toEqual(await run(false));
});

it('shows a pulse at its end, however short it is', async () => {
  const loads = [{ force: [500, 0, 0], from: 0.5, until: 0.5001 }];
  const input = { body: BODY, tanks: [boxTank(0, { cells: [2, 2, 2] })], loads, time: { end: 1 } };
  const rows = await recordAt(input, [0.5, 0.5001, 0.6]);
  [0, 10, 0].forEach((acceleration, index) => expectWithin(rows[index].ax, acceleration, 1e-9));
});
