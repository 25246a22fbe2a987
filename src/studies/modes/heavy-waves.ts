/** Which of the waves that were found belong in a model. */
import { dot } from '../../math/vector.js';
import type { RingDown, Wave } from './ring-down.js';

/** A plain box's second mode has at most 1/9 of the first's mass. It is left in the fixed mass. */
const WORTH_LISTING = 1 / 8;

export function isWithin(ratio: number, factor: number): boolean {
  return ratio < factor && ratio > 1 / factor;
}

export function heavyWaves(waves: readonly Wave[]): Wave[] {
  const seen = (wave: Wave): number => wave.massShare * dot(wave.direction, wave.pushed) ** 2;
  return waves.filter((wave) => seen(wave) >= WORTH_LISTING * seen(waves[0]));
}

/** The waves that carry real mass. One that leans is seen from both directions, and counts once. */
export function distinctWaves(soundings: readonly RingDown[]): Wave[] {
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
