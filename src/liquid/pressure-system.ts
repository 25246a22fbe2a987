/**
 * The pressure correction of all tanks as one system, joined through the body:
 *
 *     (K + W C Wᵀ μ) x = r,
 *
 * with C the body's compliance and μ a cell's mass. It is symmetric under the inner product weighted by μ.
 */
import { wrenchFrom, ZERO6, type Matrix6, type Six } from '../math/spatial.js';
import { Field } from './fields.js';
import type { Multigrid } from './multigrid.js';
import { removeMean } from './pressure-level.js';
import { sums } from './runner.js';
import type { TankBlock } from './tank-block.js';

export interface PressureTank {
  block: TankBlock;
  /** Left out unless it is the preconditioner. */
  multigrid?: Multigrid;
  /** The compartments whose uniform pressure is arbitrary. */
  closed: readonly number[];
}

export interface PressureSystem {
  tanks: readonly PressureTank[];
  compliance?: Matrix6;
  /** The largest residual at the start, and the largest that may remain. */
  residual: number;
  tolerance: number;
}

const WRENCH = sums(6);

/** −μ Wᵀ × field: the force and torque of that pressure on the body. */
export function wallWrench(block: TankBlock, field: number): Six {
  const totals = block.runner.reduce('gatherWalls', block.walls, WRENCH, field);
  return wrenchFrom(
    ZERO6.map((_, index) => -block.cellMass * totals[index]),
    block.centre,
  );
}

/** Cells along the longest side of any tank. */
export function longestSide({ tanks }: PressureSystem): number {
  return Math.max(...tanks.flatMap(({ block }) => block.cells));
}

/** Takes from the residual the uniform part that no pressure could remove. */
export function removeDrift({ block, closed }: PressureTank): void {
  for (const compartment of closed) removeMean(block, compartment, Field.Residual);
}
