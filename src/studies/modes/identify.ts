/** The model of one tank at one fill. */
import type { PreparedCase } from '../../setup/prepared.js';
import { levelDirections } from './directions.js';
import { distinctWaves } from './heavy-waves.js';
import { fixedInertiaOf, modesOf, remainder } from './masses.js';
import type { TankModel } from './model.js';
import { guessPeriod, isTooThin, widthAlong, type Pool } from './pool.js';
import { predict, type Prediction } from './prediction.js';
import { Rig } from './rig.js';
import type { Wave } from './ring-down.js';
import { survey, type Sounding } from './survey.js';

export interface Identified {
  model: TankModel;
  pool: Pool;
  /** One for each direction, or none if the liquid cannot slosh on this grid. */
  soundings: Sounding[];
  prediction?: Prediction;
}

export interface IdentifyOptions {
  /** Metres that each slosh mass should swing. */
  amplitude?: number;
  /** Told of each step: what is being done, and the share of that run which is over. */
  onStep?: (stage: string, share: number) => void;
}

/** Frequencies closer than this ratio are equal, and keep the order of their directions. */
const EQUAL = 1.005;

function inOrder(waves: readonly Wave[]): Wave[] {
  const leads = waves.filter((wave) => waves.find(({ pushed }) => pushed === wave.pushed) === wave);
  if (leads.length === 2 && leads[0].angularFrequency > EQUAL * leads[1].angularFrequency) {
    leads.reverse();
  }
  return [...leads, ...waves.filter((wave) => !leads.includes(wave))];
}

export async function identify(
  setting: PreparedCase,
  pool: Pool,
  { amplitude, onStep }: IdentifyOptions,
): Promise<Identified> {
  const { gravity, surfaces } = pool;
  const { tank, grid, liquidVolume } = pool.tank;
  let stage = 'settling the meniscus';
  const rig = new Rig(setting, pool.tank, gravity, (share) => onStep?.(stage, share));
  const level = levelDirections(gravity, grid.cells);
  const canSlosh = surfaces.length > 0 && !isTooThin(pool);
  // Without a surface only the liquid's inertia is read, for which any short time will do.
  const period = canSlosh ? Math.min(...level.map((e) => guessPeriod(pool, e))) : 0.1;
  if (canSlosh && tank.liquid.surfaceTension > 0) {
    await rig.settle(period, Math.min(...level.map((direction) => widthAlong(pool, direction))));
  }
  const rest = await rig.atRest(period);
  const liquid = { mass: tank.liquid.density * liquidVolume, position: rest.centre };

  stage = 'measuring the modes';
  const soundings = canSlosh ? await survey(rig, pool, amplitude) : [];
  const modes = modesOf(inOrder(distinctWaves(soundings)), liquid, gravity);

  stage = 'testing the model';
  const courses = soundings.map(({ direction, period, waves }) => ({
    direction,
    period,
    amplitude: waves[0]?.amplitude ?? modes[0]?.amplitude,
  }));
  const prediction = modes.length > 0 ? await predict(rig, courses, modes, liquid.mass) : undefined;

  const fixed = remainder(liquid, modes);
  const model = {
    name: tank.name,
    fillFraction: liquidVolume / grid.capacity,
    gravity,
    cells: grid.cells,
    liquidMass: liquid.mass,
    liquidCenter: liquid.position,
    fixedMass: fixed.mass,
    fixedMassPosition: fixed.position,
    fixedInertia: fixedInertiaOf(await rig.suddenInertia(rest, period), modes, liquid.position),
    modes,
    predictionError: prediction?.error ?? null,
  };
  return { model, pool, soundings, prediction };
}
