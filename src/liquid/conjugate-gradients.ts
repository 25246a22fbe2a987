/** Conjugate gradients, preconditioned by a tank's multigrid if it has one, else by the diagonal. */
import { apply, inner, plus, times, ZERO6 } from '../math/spatial.js';
import { Borrowed, Field } from './fields.js';
import {
  longestSide,
  removeDrift,
  wallWrench,
  type PressureSystem,
  type PressureTank,
} from './pressure-system.js';
import { ONE_PEAK, ONE_SUM } from './runner.js';

/** Below this share of the first residual, the rounding that gathers in the null space matters. */
const ROUNDING_SHOWS = 1e-3;

/** Returns r·z, times scale². */
function precondition({ block, multigrid }: PressureTank, scale: number): number {
  const { runner, wet } = block;
  if (multigrid) multigrid.cycle();
  else runner.map('relaxFromZero', wet, Field.Smoothed, 1);
  return (
    block.cellMass *
    runner.reduce('innerProduct', wet, ONE_SUM, Field.Residual, Field.Smoothed, scale)[0]
  );
}

/** product = the whole operator × direction. Returns their inner product, times scale². */
function multiply({ tanks, compliance }: PressureSystem, scale: number): number {
  let energy = 0;
  for (const { block } of tanks) {
    energy += block.cellMass * block.runner.reduce('applyOperator', block.wet, ONE_SUM, scale)[0];
  }
  if (!compliance) return energy;
  const wrench = tanks.reduce(
    (sum, { block }) => plus(sum, wallWrench(block, Borrowed.Direction)),
    ZERO6,
  );
  const acceleration = apply(compliance, wrench);
  for (const { block } of tanks) {
    block.setTwist(times(acceleration, -1));
    block.runner.map('scatterWalls', block.walls, Borrowed.Product);
  }
  return energy + scale ** 2 * inner(wrench, acceleration);
}

/** Leaves x in `Borrowed.Solution`. Returns the iterations it took, or undefined if it gave up. */
export function conjugateGradients(system: PressureSystem): number | undefined {
  const { tanks, tolerance } = system;
  const scale = Math.fround(1 / system.residual);
  const mostIterations = 1000 + 100 * longestSide(system);
  let lastAlignment = Infinity;
  for (const { multigrid } of tanks) multigrid?.coarsen();
  for (let iteration = 1; iteration <= mostIterations; iteration++) {
    let alignment = 0;
    for (const tank of tanks) alignment += precondition(tank, scale);
    for (const { block } of tanks) {
      block.runner.map(
        'combine',
        block.wet,
        Borrowed.Direction,
        alignment / lastAlignment,
        Field.Smoothed,
        1,
      );
    }
    lastAlignment = alignment;
    const distance = alignment / multiply(system, scale);
    if (!(distance > 0 && distance < Infinity)) return undefined;
    let residual = 0;
    for (const { block } of tanks) {
      residual = Math.max(
        residual,
        block.runner.reduce('descend', block.wet, ONE_PEAK, distance)[0],
      );
    }
    if (residual <= tolerance) return iteration;
    if (residual < ROUNDING_SHOWS * system.residual) for (const tank of tanks) removeDrift(tank);
  }
  return undefined;
}
