/**
 * One step of any length. A controller's ticks, the case's loads and the rows of output cut steps
 * short wherever they fall, and the run must not depend on where that is.
 */
import { Field } from './liquid/fields.js';
import type { Run } from './run.js';

// Each of these is a share of the step that the run would take if nothing cut it short.

/** The change of velocity in such a step is too little to extrapolate over a whole one. */
const SHORT = 0.5;
/** Its pressure is mostly the round-off of a whole step before it. */
const BRIEF = 0.1;
/** Its pressure is mostly its own round-off. */
const NOISY = 1e-3;
/** The liquid changes by no more than its rounding. */
const SLIVER = 1e-6;
/** The longest time over which the change of velocity is measured. */
const LONGEST_TREND = 2;

/** @param longest The step that was allowed. */
export function stride(run: Run, end: number, stable: number, longest: number): void {
  const { time, trendTime, liquids } = run;
  const dt = end - time;
  const whole = Math.min(longest, Math.max(liquids.lastStep, run.longestStep));
  if (dt < SLIVER * whole) return run.coastTo(end);

  // Without its trend the next step would follow Euler's rule, which feeds a spinning liquid.
  const keepsTrend =
    dt < SHORT * Math.min(whole, trendTime) && trendTime + dt < LONGEST_TREND * whole;
  const earlier = (keepsTrend ? liquids.tanks : []).map(({ block }) => ({
    block,
    velocity: block.floats(Field.VelocityBefore, 3).slice(),
  }));
  const isBrief = dt < Math.max(BRIEF * liquids.lastStep, NOISY * whole, SLIVER * longest);
  run.stepTo(end, stable, dt < BRIEF * whole ? dt / whole : 1);
  if (isBrief) run.findForces(time);
  for (const { block, velocity } of earlier) block.floats(Field.VelocityBefore, 3).set(velocity);
  if (keepsTrend) run.trendTime += trendTime;
}
