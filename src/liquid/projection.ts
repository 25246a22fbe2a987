/** Corrects the pressure of all tanks, together with the body's acceleration. */
import type { Case } from '../case/model.js';
import type { Response } from '../exchange.js';
import { apply, plus, ZERO6, type Six } from '../math/spatial.js';
import { conjugateGradients } from './conjugate-gradients.js';
import { Borrowed, Field } from './fields.js';
import { overRelaxation } from './over-relaxation.js';
import {
  balanceOutflow,
  closedCompartments,
  removeMean,
  zeroLowestPressure,
} from './pressure-level.js';
import { wallWrench } from './pressure-system.js';
import { ONE_PEAK } from './runner.js';
import type { TankLiquid } from './tank-liquid.js';

/**
 * A cell's volume may change by this share of the most that flows through any cell in the step. A free
 * vehicle turns what is left into an acceleration of the whole liquid, so it needs more digits.
 */
const TOLERANCE_PER_COURANT = { prescribed: 1e-3, free: 1e-4 };
/** What is left comes back as noise in the next step's force, so the residual must also fall this far. */
const LEAST_FALL = 0.01;
/** Liquid at rest has no flow to measure by. */
const LEAST_TOLERANCE = 1e-10;
/** Rounding in f32 allows no greater fall of the residual in one solve. */
const DEEPEST_FALL = 2e-6;

export interface Projection {
  /** Of the body, beyond the guess. */
  acceleration: Six;
  /** Of each tank's correction, on the body. */
  wrenches: Six[];
  iterations: number;
}

/** Undefined if the solver does not converge. */
export function project(
  tanks: readonly TankLiquid[],
  response: Response,
  dt: number,
  solver: Case['solver'],
  isCushioned: boolean,
): Projection | undefined {
  for (const { block } of tanks) block.runner.map('assemble', block.active);
  const closed = tanks.map(({ block }) => closedCompartments(block));
  const isAccelerated = response.acceleration.some((component) => component !== 0);
  let residual = 0;
  tanks.forEach(({ block }, index) => {
    const { runner } = block;
    // With no free surface, nothing could make up for the inflow.
    if (isCushioned && closed[index].length === 0) runner.map('cushion', block.mixed);
    block.setTwist(response.acceleration);
    if (isAccelerated) runner.map('scatterWalls', block.walls, Field.Residual);
    for (const compartment of closed[index]) removeMean(block, compartment, Field.Residual);
    residual = Math.max(residual, runner.reduce('largest', block.wet, ONE_PEAK, Field.Residual)[0]);
  });

  const courant = dt * Math.max(...tanks.map(({ motion }) => motion.crossingRate));
  const { compliance } = response;
  const perCourant = TOLERANCE_PER_COURANT[compliance ? 'free' : 'prescribed'];
  const flowing = Math.min((perCourant * courant) / dt ** 2, LEAST_FALL * residual);
  const asked =
    solver.tolerance === undefined
      ? Math.max(flowing, LEAST_TOLERANCE / dt ** 2)
      : solver.tolerance / dt ** 2;
  const tolerance = Math.max(asked, DEEPEST_FALL * residual);
  const members = tanks.map(({ block, multigrid }, index) => ({
    block,
    multigrid,
    closed: closed[index],
  }));
  const solve = solver.pressure === 'sor' ? overRelaxation : conjugateGradients;
  // Even a good guess is improved once: extrapolated from guesses alone, the pressure would drift.
  const iterations =
    residual > 1e-6 * tolerance ? solve({ tanks: members, compliance, residual, tolerance }) : 0;
  if (iterations === undefined) return undefined;

  const wrenches = tanks.map(({ block }, index) => {
    for (const compartment of closed[index]) removeMean(block, compartment, Borrowed.Solution);
    return wallWrench(block, Borrowed.Solution);
  });
  const total = wrenches.reduce((sum, wrench) => plus(sum, wrench), ZERO6);
  const acceleration = compliance
    ? plus(response.acceleration, apply(compliance, total))
    : response.acceleration;
  tanks.forEach(({ block, readsPressure, roundedOutflow }, index) => {
    block.setTwist(acceleration);
    block.runner.map('correct', block.active);
    balanceOutflow(block, dt, roundedOutflow);
    if (readsPressure)
      for (const compartment of closed[index]) zeroLowestPressure(block, compartment);
  });
  return { acceleration, wrenches, iterations };
}
