/**
 * A half-full tank is held, then dropped (Gerrits & Veldman 2003, figures 1 and 2).
 * Held, p = ρg × depth. Falling, p = 0 and the body accelerates at g.
 */
import type { Axis, Coupling } from '../../../case/model.js';
import { product } from '../../../geometry/grid.js';
import { scale, type Vec3 } from '../../../math/vector.js';
import { recordAt } from '../../record.js';
import { column, farthestFrom, lastOf } from '../../signal/rows.js';
import { frozenInertia } from '../../theory/box-inertia.js';
import { absolute, check, relative, type ValidationCase } from '../check.js';
import { directCouplingFigure, freeFallFigure, type DropRecord } from '../figures/free-fall.js';
import { WATER } from '../fixtures.js';

const SIZE: Vec3 = [1, 2, 4];
const CELLS: Vec3 = [10, 20, 40];
const DEPTH = SIZE[2] / 2;
const GRAVITY = 10;
const STEP = 0.005;
const HELD_STEPS = 10;
const FALLING_STEPS = 15;
/** The paper's body of 2000 kg. */
const PAPER_RATIO = 2;
const MASS_RATIOS = [0.1, 1, PAPER_RATIO, 10, 100, 1000];

export interface Drop {
  cells: Vec3;
  coupling: Coupling;
  /** Liquid over dry body. */
  massRatio: number;
  free?: Axis[];
}

export async function recordDrop({ cells, coupling, massRatio, free }: Drop): Promise<DropRecord> {
  const spacing = SIZE[2] / cells[2];
  const probes = Array.from({ length: cells[2] / 2 }, (_, cell) => {
    const depth = DEPTH - (cell + 0.5) * spacing;
    return { name: `cell${cell}`, depth, hydrostatic: WATER.density * GRAVITY * depth };
  });
  const mass = (WATER.density * product(SIZE)) / 2 / massRatio;
  const inertia = scale(frozenInertia(SIZE), mass / product(SIZE));
  const times = Array.from({ length: HELD_STEPS + FALLING_STEPS + 1 }, (_, step) => step * STEP);
  const rows = await recordAt(
    {
      gravity: [0, 0, -GRAVITY],
      body: { mass, inertia, releaseAt: times[HELD_STEPS], ...(free && { free }) },
      tanks: [{ shape: { type: 'box', size: SIZE }, cells, liquid: WATER, fill: { depth: DEPTH } }],
      probes: probes.map(({ name, depth }) => ({ name, type: 'pressure', at: [0, 0, -depth] })),
      time: { end: lastOf(times), step: STEP },
      solver: { coupling },
    },
    times,
  );
  // The row at the instant of release belongs to neither phase.
  const [held, falling] = [rows.slice(0, HELD_STEPS), rows.slice(HELD_STEPS + 1)];
  return { gravity: GRAVITY, releaseAt: times[HELD_STEPS], probes, held, falling };
}

/** The reading farthest from zero, of any probe, once the liquid has felt the release. */
export function fallingPressure({ probes, falling }: DropRecord, coupling: Coupling): number {
  // With `staggered`, the liquid feels the acceleration of the step before.
  const rows = coupling === 'staggered' ? falling.slice(1) : falling;
  const readings = probes.flatMap(({ name }) => column(rows, name));
  return farthestFrom(0, readings);
}

export function recordDirectDrop(cells: Vec3, massRatio: number): Promise<DropRecord> {
  // Sideways and in rotation the added mass differs, and round-off would grow at other rates.
  return recordDrop({ cells, coupling: 'direct', massRatio, free: ['z'] });
}

/** Each step's error in az over that of the step before. */
export function errorGrowth({ falling }: DropRecord): number[] {
  const errors = column(falling, 'az').map((acceleration) => acceleration + GRAVITY);
  return errors.slice(1).map((error, index) => error / errors[index]);
}

export const freeFall: ValidationCase = {
  name: 'A1',
  title: 'Free fall',
  async *run() {
    for (const coupling of ['implicit', 'staggered'] as const) {
      const drops: DropRecord[] = [];
      for (const massRatio of MASS_RATIOS) {
        drops.push(await recordDrop({ cells: CELLS, coupling, massRatio }));
      }
      const { probes } = drops[0];
      const tolerance = 1e-6 * probes[0].hydrostatic;
      const label = `${coupling}, worst mass ratio:`;

      const ends = { lowest: probes[0], 'highest wet': lastOf(probes) };
      for (const [place, { name, hydrostatic }] of Object.entries(ends)) {
        const readings = drops.flatMap(({ held }) => column(held, name));
        const worst = farthestFrom(hydrostatic, readings);
        yield check(
          `${label} p held, ${place} cell`,
          'Pa',
          worst,
          absolute(hydrostatic, tolerance),
        );
      }
      const pressures = drops.map((drop) => fallingPressure(drop, coupling));
      yield check(`${label} p falling`, 'Pa', farthestFrom(0, pressures), absolute(0, tolerance));

      const accelerations = drops.flatMap(({ falling }) => column(falling, 'az'));
      const worst = farthestFrom(-GRAVITY, accelerations);
      yield check(`${label} az falling`, 'm/s²', worst, absolute(-GRAVITY, 1e-6 * GRAVITY));
      if (coupling === 'implicit') yield freeFallFigure(drops[MASS_RATIOS.indexOf(PAPER_RATIO)]);
    }
  },
};

export const directCoupling: ValidationCase = {
  name: 'A2',
  title: 'Added-mass instability of direct coupling',
  async *run() {
    const drops = new Map<number, DropRecord>();
    for (const massRatio of [1.2, 0.8]) {
      const drop = await recordDirectDrop(CELLS, massRatio);
      drops.set(massRatio, drop);
      yield check(
        `mass ratio ${massRatio}: factor on the error in az, worst step`,
        '',
        farthestFrom(-massRatio, errorGrowth(drop)),
        relative(-massRatio, 0.01),
      );
    }
    yield directCouplingFigure(drops);
  },
};
