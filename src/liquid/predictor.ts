/** The first half of a step: every force on a tank's liquid but the correction to its pressure. */
import type { Frame, Push } from '../exchange.js';
import { apparentGravity, frozenWrench, massFromMoments } from '../math/mass.js';
import {
  angularOf,
  apply,
  linearOf,
  minus,
  motionAt,
  plus,
  six,
  times,
  ZERO6,
  type Matrix6,
  type Six,
} from '../math/spatial.js';
import { norm, subtract, ZERO } from '../math/vector.js';
import { viscousRate } from '../step-limit.js';
import { Field, Param } from './fields.js';
import { strongestGravity } from './frame-forces.js';
import { diffuseImplicitly, needsImplicitViscosity } from './implicit-viscosity.js';
import type { KernelName } from './kernels.js';
import { massMatrix, unresolvedShare } from './moments.js';
import { FIRST_MOMENTS, sums, type List } from './runner.js';
import type { TankBlock } from './tank-block.js';
import type { TankLiquid } from './tank-liquid.js';
import { slowPoles } from './wall-poles.js';

const FORCE_AND_MASS = sums(27);
const AXES = [0, 1, 2];

/** Shear across a cell, over the speed of a wave that long. Beyond it the surface starts to break. */
const GENTLE_FROUDE = 0.1;

/** The flow over the same speed. Beyond it, the currents that a rough plane would drive are lost in the flow. */
const CALM_FROUDE = 0.7;

const ANY_SPEED = 1e30;

const NO_FRAME: Frame = { gravity: ZERO, spin: ZERO, acceleration: ZERO6 };

function massOf({ cellMass, centre }: TankBlock, moments: (axis: number) => number[]): Matrix6 {
  return massFromMoments(
    AXES.map((axis) => times(moments(axis), cellMass)),
    centre,
  );
}

/** For a kernel that reduces the first moments of a force, then the second moments of a volume. */
function forceAndMass(block: TankBlock, kernel: KernelName, list: List, argument = 0): Push {
  const totals = block.runner.reduce(kernel, list, FORCE_AND_MASS, argument);
  const moments = (axis: number): number[] =>
    [9, 10, 11, 18, 19, 20].map((slot) => totals[slot + 3 * axis]);
  return { wrench: block.wrenchOf(totals), carried: massOf(block, moments) };
}

/** The acceleration of the grid's centre, which Φ holds. That leaves the turning about it. */
function uniformPart(block: TankBlock, { acceleration }: Frame): Six {
  return six(linearOf(motionAt(acceleration, block.centre)), ZERO);
}

/** @param capillarity σ/ρ. */
function setSurfaceValues(tank: TankLiquid, frame: Frame, dt: number, capillarity: number): void {
  const { block } = tank;
  const uniform = subtract(frame.gravity, linearOf(uniformPart(block, frame)));
  const side = Math.max(...block.spacing);
  const waveSpeed = Math.sqrt(
    strongestGravity(block, frame) * side + (Math.PI * capillarity) / side,
  );
  block.setParam(Param.Step, [dt]);
  block.setParam(Param.Gravity, apparentGravity(uniform, frame.spin, block.centre));
  block.setParam(Param.Spin, frame.spin);
  block.setParam(Param.Capillarity, [capillarity]);
  block.setParam(Param.GentleSlope, [GENTLE_FROUDE * waveSpeed + 1e-12]);
  // Curvature needs fine planes at any speed.
  block.setParam(Param.CalmSpeed, [capillarity > 0 ? ANY_SPEED : CALM_FROUDE * waveSpeed]);
  if (capillarity > 0) tank.capillary?.measureCurvature();
  block.runner.map('setSurfaceValues', block.band, Number(tank.hasRipples));
  tank.hasRipples = false;
  if (block.hasCutCells) block.runner.map('steadySmallPieces', block.band);
}

/**
 * The push on the body is that of the liquid frozen, less the liquid's own acceleration relative to it.
 * @param ratio This step over the last, or 0 at the start.
 * @param viscousSteps How many steps' worth of viscosity acts inside the liquid.
 */
export function predict(
  tank: TankLiquid,
  frame: Frame,
  dt: number,
  ratio: number,
  viscousSteps: number,
): Push {
  const { block, liquid } = tank;
  const { runner, active, band } = block;
  const viscosity = liquid.kinematicViscosity;
  setSurfaceValues(tank, frame, dt, liquid.surfaceTension / liquid.density);
  const loose = forceAndMass(block, 'measureLoose', block.mixed);

  // After a much shorter step, the last change is too noisy to carry far. Implicit viscosity acts on
  // the guessed pressure too, and is stable only if that is not extrapolated.
  const isStiff = needsImplicitViscosity(block, viscosity, dt);
  const pressureLead = isStiff ? 0 : Math.min((ratio + 1) / 2, 1.5);
  block.setParam(Param.LeastDepth, [Math.min(2 * viscousRate(block, viscosity) * dt, 0.5)]);
  runner.map('extrapolate', active, Math.min(ratio / 2, 1), pressureLead);
  const pressureGradient = block.wrenchOf(runner.reduce('pushFaces', active, FIRST_MOMENTS));

  const spinRate = angularOf(frame.acceleration);
  block.setParam(Param.Twist, six(ZERO, spinRate));
  runner.map('convect', active, Number(norm(frame.spin) + norm(spinRate) > 0));
  if (block.hasCutCells) runner.map('calmContactLine', band);

  let viscous = ZERO6;
  if (viscosity > 0 && viscousSteps > 0) {
    const isBackward = isStiff && band.count > 0;
    runner.map('measureStress', active, isBackward ? Field.VelocityBefore : Field.Midway);
    viscous = block.wrenchOf(runner.reduce('diffuse', active, FIRST_MOMENTS, viscousSteps));
  }
  const friction = forceAndMass(
    block,
    'applyWallFriction',
    block.frictionFaces,
    slowPoles(block.slowestLayer * dt),
  );
  viscous = plus(plus(viscous, friction.wrench), diffuseImplicitly(block, viscosity, dt));

  const unowned = forceAndMass(block, 'measureWalls', block.walls);
  const riding = plus(unowned.carried, loose.carried);
  const mass = massMatrix(block, tank.moments);
  const uniform = uniformPart(block, frame);
  const taken = [
    apply(mass, uniform),
    apply(riding, minus(frame.acceleration, uniform)),
    viscous,
    unowned.wrench,
    loose.wrench,
  ];
  return {
    wrench: taken.reduce(
      minus,
      plus(frozenWrench(mass, frame.gravity, frame.spin), pressureGradient),
    ),
    // What the grid does not resolve answers a step late, which a far lighter body would amplify. So
    // it resists a change of the acceleration. The power leaves a resolved liquid untouched.
    carried: plus(plus(riding, friction.carried), mass, unresolvedShare(tank.moments) ** 4),
  };
}

/** Sorts the faces for an impulse, beside which no finite force counts. */
export function prepareImpulse(tank: TankLiquid): void {
  const { block } = tank;
  setSurfaceValues(tank, NO_FRAME, 1, 0);
  block.setParam(Param.LeastDepth, [0]);
  block.runner.map('extrapolate', block.active, 0, 0);
  block.runner.reduce('pushFaces', block.active, FIRST_MOMENTS);
  block.runner.reduce('measureWalls', block.walls, FORCE_AND_MASS);
  block.setParam(Param.Capillarity, [tank.liquid.surfaceTension / tank.liquid.density]);
}
