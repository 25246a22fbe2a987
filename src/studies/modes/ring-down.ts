/** The modes in the free decay that follows one push. */
import { angularOf, linearOf, wrenchFrom } from '../../math/spatial.js';
import { add, cross, dot, normalize, scale, subtract, vec3 } from '../../math/vector.js';
import type { Vec3 } from '../../math/vector.js';
import { fitModes } from '../signal/fit-modes.js';
import { decayRate, inPhaseRatio, phasorFitter } from '../signal/phasors.js';
import type { Phasor, Pole } from '../signal/phasors.js';
import { lastOf } from '../signal/rows.js';
import { SLIGHT_TURN, tidy } from './directions.js';
import { swingAt, type Pulse } from './pulses.js';
import type { Reading } from './rig.js';

/** Its frequency is that of the damped oscillation. */
export interface Wave extends Pole {
  direction: Vec3;
  /** Of the push that raised it. */
  pushed: Vec3;
  /** Of the liquid's mass. */
  massShare: number;
  amplitude: number;
  /** The point nearest to the liquid's centre on the line along which the wave's force acts. */
  forcePoint: Vec3;
}

export interface RingDown {
  /** The heaviest first. */
  waves: Wave[];
  /** What they leave unexplained of the motion of the liquid's centre, as a share of its rms. */
  misfit: number;
}

const MOST_MODES = 4;
/** A true mode's phase follows from its pole. This is the cosine of how far off it may be. */
const IN_PHASE = 0.8;
/** No mode outweighs the liquid, though a measurement of one that is all of it may, by a little. */
const MOST_SHARE = 1.03;

/** ∫A³/∫A² over the first amplitude, since a fit weighs each time by the square of the swing. */
function weightedDecay(pole: Pole, duration: number): number {
  const folds = decayRate(pole) * duration;
  return Math.abs(folds) < 1e-6 ? 1 : (2 * Math.expm1(-3 * folds)) / (3 * Math.expm1(-2 * folds));
}

function spread(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length);
}

/**
 * A mode of mass share μ along e moves the liquid's centre by μ q e, and its q is known from its pole
 * and the push. Its torque about the centre is r × F, which gives r across e.
 * @param across The other level direction, into which a lopsided tank's modes may lean.
 */
export function ringDown(readings: readonly Reading[], pulse: Pulse, across?: Vec3): RingDown {
  const pushed = normalize(pulse.speedChange);
  const rest = readings[0].centre;
  const free = readings.filter(({ time }) => time >= pulse.duration);
  const times = free.map(({ time }) => time);
  const shifts = (direction: Vec3): number[] =>
    free.map(({ centre }) => dot(subtract(centre, rest), direction));
  let fit: ReturnType<typeof fitModes>;
  try {
    fit = fitModes(times, shifts(pushed), MOST_MODES, { splitClose: true });
  } catch (error) {
    if (error instanceof RangeError) return { waves: [], misfit: 1 };
    throw error;
  }
  const phasorsOf = phasorFitter(times, fit.modes);
  const wrenches = free.map(({ wrench }) => wrenchFrom(wrench, scale(rest, -1)));
  const vectors = (part: typeof linearOf): Phasor[][] =>
    [0, 1, 2].map((axis) => phasorsOf(wrenches.map((wrench) => part(wrench)[axis])));
  const [forces, torques] = [vectors(linearOf), vectors(angularOf)];
  const [ahead, aside] = [phasorsOf(shifts(pushed)), across && phasorsOf(shifts(across))];

  const waves = fit.modes.flatMap(({ angularFrequency, dampingRatio }, index): Wave[] => {
    const pole = { angularFrequency, dampingRatio };
    const lean = aside ? inPhaseRatio(aside[index], ahead[index]) : 0;
    const direction =
      across && Math.abs(lean) > 2 * SLIGHT_TURN ? tidy(add(pushed, scale(across, lean))) : pushed;
    const swing = swingAt(pole, direction, [pulse], times[0]);
    const moved = inPhaseRatio(ahead[index], swing) / dot(direction, pushed);
    const size = Math.hypot(...ahead[index]) / Math.abs(dot(direction, pushed));
    if (!(moved * Math.hypot(...swing) > IN_PHASE * size && moved < MOST_SHARE)) return [];
    const [cosine, sine] = [0, 1].map((part) =>
      dot(
        vec3((axis) => forces[axis][index][part]),
        direction,
      ),
    );
    const lever = vec3((axis) => inPhaseRatio(torques[axis][index], [cosine, sine]));
    const amplitude = Math.hypot(...swing) * weightedDecay(pole, lastOf(times) - times[0]);
    const forcePoint = add(rest, cross(direction, lever));
    return [{ ...pole, direction, pushed, massShare: moved, amplitude, forcePoint }];
  });
  const weight = (wave: Wave): number => wave.massShare * dot(wave.direction, pushed) ** 2;
  return {
    waves: waves.sort((a, b) => weight(b) - weight(a)),
    misfit: fit.residual / spread(shifts(pushed)),
  };
}
