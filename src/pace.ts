/** Chooses each time step of a run. */
import type { Vehicle } from './body/vehicle.js';
import type { Case } from './case/model.js';
import type { Frame } from './exchange.js';
import { strongestGravity, strongestStirring } from './liquid/frame-forces.js';
import type { Liquids } from './liquid/liquids.js';
import type { TankLiquid } from './liquid/tank-liquid.js';
import { angularOf } from './math/spatial.js';
import { norm } from './math/vector.js';
import { stepLimits, TURN_PER_STEP, type FlowScales } from './step-limit.js';

/** Times that differ by less than this share of a step are the same time. */
const ROUNDING = 1e-9;

function flowScales({ block, motion }: TankLiquid, frame: Frame, cfl: number): FlowScales {
  // The flow that ω̇ will have stirred up by the middle of the step counts too.
  const half = motion.crossingRate / 2;
  return {
    crossingRate: half + Math.sqrt(half ** 2 + (cfl * strongestStirring(block, frame)) / 2),
    surfaceGravity: strongestGravity(block, frame),
    hasSurface: block.band.count > 0,
    spin: norm(frame.spin),
  };
}

/** The longest step that is stable and follows the vehicle. Infinity when nothing moves. */
export function stableStep(
  { time: timing, frozen }: Case,
  time: number,
  vehicle: Vehicle,
  liquids: Liquids,
): number {
  const { mass } = liquids;
  const { frame } = vehicle.plan(time, 0, mass);
  const rate = Math.max(
    norm(frame.spin),
    vehicle.frequency(time, mass),
    Math.sqrt(TURN_PER_STEP * norm(angularOf(frame.acceleration))),
  );
  let step = TURN_PER_STEP / rate;
  for (const tank of liquids.tanks) {
    if (frozen || tank.block.active.count === 0) continue;
    const limits = stepLimits(
      tank.block,
      tank.liquid,
      flowScales(tank, frame, timing.cfl),
      timing.cfl,
    );
    step = Math.min(step, ...Object.values(limits));
  }
  return step;
}

/** When the next step ends. Automatic steps divide the time to `target` evenly; fixed ones keep their length while they can. */
export function endOfStep(time: number, target: number, longest: number, isFixed: boolean): number {
  const remaining = target - time;
  const steps = Math.ceil(remaining / longest - ROUNDING - (4 * Number.EPSILON * time) / longest);
  if (steps <= 1) return target;
  // Two middling steps are better than a whole one and a sliver.
  const endsInSliver = steps === 2 && remaining < 1.25 * longest;
  return time + (steps === Infinity || (isFixed && !endsInSliver) ? longest : remaining / steps);
}
