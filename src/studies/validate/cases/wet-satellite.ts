/**
 * The Wet Satellite Model, flown in 1992, as Gerrits & Veldman (2003) describe it. It is spun about
 * its minor axis, and the water in its thin annulus turns that into a flat spin.
 */
import type { CaseInput } from '../../../index.js';
import { ZERO, type Vec3 } from '../../../math/vector.js';
import { recordSteps } from '../../record.js';
import { column, relativeDrift, riseAboveLowest, timeOfFall, type Row } from '../../signal/rows.js';
import { atMost, check, relative, type ValidationCase } from '../check.js';
import { wetSatelliteFigure } from '../figures/wet-satellite.js';
import { radians } from '../release.js';

const SPIN = 1.2;
const DURATION = 370;
const FLIGHT_DECAY_TIME = 200;
/** The spin has decayed when ωx first falls below this share of its start. */
const DECAYED = 0.1;
const WATER_AT_20C = { density: 998.2, kinematicViscosity: 1.003e-6, surfaceTension: 0.072 };

export interface WetSatellite {
  /** Along each axis. */
  cells: number;
  contactDegrees: number;
  hysteresisDegrees: number;
  /** Of the tank's centre from the dry centre of mass. */
  tankOffset: Vec3;
  /** The angle of ω from x at release, toward y. */
  nutationDegrees: number;
}

/** The flight's angle, offset and nutation are unknown. These values were fixed before any run. */
const ASSUMED: WetSatellite = {
  cells: 60,
  contactDegrees: 60,
  hysteresisDegrees: 0,
  tankOffset: ZERO,
  nutationDegrees: 1,
};

export function wetSatelliteCase(changes: Partial<WetSatellite> = {}): CaseInput {
  const { cells, contactDegrees, hysteresisDegrees, tankOffset, nutationDegrees } = {
    ...ASSUMED,
    ...changes,
  };
  return {
    name: 'Wet Satellite Model',
    body: {
      mass: 18.8,
      inertia: [0.25, 0.38, 0.37],
      angularVelocity: [SPIN, SPIN * Math.tan(radians(nutationDegrees)), 0],
    },
    tanks: [
      {
        shape: {
          type: 'annulus',
          axis: 'x',
          innerRadius: 0.125,
          outerRadius: 0.145,
          length: 0.323,
          center: tankOffset,
        },
        cells: [cells, cells, cells],
        liquid: {
          ...WATER_AT_20C,
          contactAngle: `${contactDegrees} deg`,
          contactHysteresis: `${hysteresisDegrees} deg`,
        },
        // A flywheel gave the spin suddenly, so the water starts still.
        fill: { fraction: 0.5, down: [-1, 0, 0], still: true },
      },
    ],
    time: { end: DURATION },
  };
}

export interface Flight {
  volumeDrift: number;
  /** Of kinetic plus surface energy above its lowest earlier value, over the first kinetic energy. */
  energyRise: number;
  /** NaN if the spin outlasts the rows. */
  decayTime: number;
}

export function flightFigures(rows: readonly Row[]): Flight {
  const energies = rows.map((row) => row.kineticEnergy + row.surfaceEnergy);
  return {
    volumeDrift: relativeDrift(column(rows, 'tank1.volume')),
    energyRise: riseAboveLowest(energies) / rows[0].kineticEnergy,
    decayTime: timeOfFall(rows, 'wx', DECAYED * rows[0].wx),
  };
}

export const wetSatellite: ValidationCase = {
  name: 'C6',
  title: 'Wet Satellite Model',
  fullOnly: true,
  quickOmits: `the whole case, ${DURATION} s of flight on ${ASSUMED.cells}³ cells`,
  async *run() {
    const rows = await recordSteps(wetSatelliteCase(), DURATION, { interval: 0.1 });
    const { volumeDrift, energyRise, decayTime } = flightFigures(rows);
    yield check('drift of the volume', '', volumeDrift, atMost(1e-6));
    yield check('rise of kinetic plus surface energy', '%', energyRise, atMost(0.001));
    yield check(
      `time until ωx is below ${100 * DECAYED} % of its start`,
      's',
      decayTime,
      relative(FLIGHT_DECAY_TIME, 0.25),
    );
    yield wetSatelliteFigure(rows, FLIGHT_DECAY_TIME);
  },
};
