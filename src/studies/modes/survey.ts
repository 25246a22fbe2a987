/** Finds a pool's directions, and the waves along each, by pushing it and letting it ring. */
import { dot, norm, scale, subtract, type Vec3 } from '../../math/vector.js';
import { lastOf } from '../signal/rows.js';
import { levelDirections, principalDirections } from './directions.js';
import { guessPeriod, widthAlong, type Pool } from './pool.js';
import type { Pulse } from './pulses.js';
import type { Reading, Rig } from './rig.js';
import { ringDown, type RingDown, type Wave } from './ring-down.js';

export interface Sounding extends RingDown {
  direction: Vec3;
  /** Of the heaviest wave, or else a guess. */
  period: number;
}

/** In periods. A push this brief raises the lowest modes alike, so none is missed. */
const PUSH = 0.25;
const PERIODS = { scouting: 3, least: 3, most: 8 };
/** Small enough to be linear: the surface's slope, and the wave over the depth or the headroom. */
const GENTLE = { slope: 0.02, height: 0.04 };
/** How far the period or the amplitude may be from the plan before a run is repeated. */
const TOLERANCE = { period: 1.5, amplitude: 1.1 };
const MOST_TRIES = 3;
/** A plain box's second mode has at most 1/9 of the first's mass. It is left in the fixed mass. */
const WORTH_LISTING = 1 / 8;

function periodOf(wave: Wave): number {
  return (2 * Math.PI) / wave.angularFrequency;
}

function isWithin(ratio: number, factor: number): boolean {
  return ratio < factor && ratio > 1 / factor;
}

/** The Δv that swings a pendulum of this period through a gentle angle: gθ/ω. */
function gentleSpeed(pool: Pool, direction: Vec3, period: number): number {
  const height = GENTLE.height * Math.min(pool.depth, pool.headroom);
  const slope = Math.min(GENTLE.slope, height / (widthAlong(pool, direction) / 2));
  return (norm(pool.gravity) * slope * period) / (2 * Math.PI);
}

function pushAlong(direction: Vec3, speed: number, period: number): Pulse {
  return { from: 0, duration: PUSH * period, speedChange: scale(direction, speed) };
}

/** Damping may depend on the amplitude, so a record ends once a period has had under half the first's. */
function hasFaded(readings: readonly Reading[], direction: Vec3, period: number): boolean {
  const now = lastOf(readings).time;
  if (now < (PERIODS.least + PUSH) * period) return false;
  const peak = (from: number): number =>
    Math.max(
      ...readings
        .filter(({ time }) => time >= from && time <= from + period)
        .map(({ centre }) => Math.abs(dot(subtract(centre, readings[0].centre), direction))),
    );
  return peak(now - period) < peak(0) / 2;
}

/** Short runs with equal pushes give the tank's own directions, and a period for each. */
async function scout(rig: Rig, pool: Pool): Promise<{ direction: Vec3; period: number }[]> {
  const level = levelDirections(pool.gravity, pool.tank.grid.cells);
  const guesses = level.map((direction) => guessPeriod(pool, direction));
  const [shortest, longest] = [Math.min(...guesses), Math.max(...guesses)];
  const speed = Math.min(...level.map((each, index) => gentleSpeed(pool, each, guesses[index])));
  const pulses = level.map((direction) => pushAlong(direction, speed, shortest));
  const runs: Reading[][] = [];
  for (const pulse of pulses)
    runs.push(await rig.push([pulse], shortest, PERIODS.scouting * longest));
  const directions = level.length === 2 ? principalDirections(level, runs) : level;
  return directions.map((direction, index) => {
    const [wave] = direction === level[index] ? ringDown(runs[index], pulses[index]).waves : [];
    return { direction, period: wave ? periodOf(wave) : guessPeriod(pool, direction) };
  });
}

/** @param amplitude Metres of swing. Left out, the waves are gentle. */
export async function survey(rig: Rig, pool: Pool, amplitude?: number): Promise<Sounding[]> {
  const plans = await scout(rig, pool);
  const soundings: Sounding[] = [];
  for (const { direction, period: scouted } of plans) {
    const across = plans.find((other) => other.direction !== direction)?.direction;
    let [period, boost, mayFade] = [scouted, 1, true];
    let found: RingDown = { waves: [], misfit: 1 };
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const speed = amplitude
        ? (boost * amplitude * 2 * Math.PI) / period
        : gentleSpeed(pool, direction, period);
      const pulse = pushAlong(direction, speed, period);
      const readings = await rig.push([pulse], period, (PERIODS.most + PUSH) * period, (sofar) =>
        mayFade ? hasFaded(sofar, direction, period) : false,
      );
      found = ringDown(readings, pulse, across);
      const [wave] = found.waves;
      // Liquid in a U-tube, or behind a baffle, swings far slower than its surface's width suggests.
      const measured = wave ? periodOf(wave) : 3 * period;
      const reached = wave && amplitude ? wave.amplitude / amplitude : 1;
      // Two modes that beat fade too, but only a whole record tells them apart.
      const wasCut = mayFade && lastOf(readings).time < PERIODS.most * period;
      mayFade &&= !(wasCut && heavyWaves(found.waves).length > 1);
      const isGood =
        isWithin(measured / period, TOLERANCE.period) &&
        isWithin(reached, TOLERANCE.amplitude) &&
        (mayFade || !wasCut);
      [boost, period] = [(boost * measured) / period / reached, measured];
      if (isGood) break;
    }
    soundings.push({ ...found, direction, period: found.waves.length > 0 ? period : scouted });
  }
  return soundings;
}

function heavyWaves(waves: readonly Wave[]): Wave[] {
  const seen = (wave: Wave): number => wave.massShare * dot(wave.direction, wave.pushed) ** 2;
  return waves.filter((wave) => seen(wave) >= WORTH_LISTING * seen(waves[0]));
}

/** The waves that carry real mass. One that leans is seen from both directions, and counts once. */
export function distinctWaves(soundings: readonly Sounding[]): Wave[] {
  const squareness = (wave: Wave): number => Math.abs(dot(wave.direction, wave.pushed));
  const isSame = (a: Wave, b: Wave): boolean =>
    a.pushed !== b.pushed &&
    isWithin(a.angularFrequency / b.angularFrequency, 1.03) &&
    Math.abs(dot(a.direction, b.direction)) > 0.9;
  const waves = soundings.flatMap(({ waves }) => heavyWaves(waves));
  const kept: Wave[] = [];
  for (const wave of waves.toSorted((a, b) => squareness(b) - squareness(a))) {
    if (!kept.some((other) => isSame(wave, other))) kept.push(wave);
  }
  return waves.filter((wave) => kept.includes(wave));
}
