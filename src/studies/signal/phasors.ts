/** The size and phase of known modes in other signals, by linear least squares. */
import { inner } from '../../math/spatial.js';
import type { DampedMode } from './fit-modes.js';

export type Pole = Pick<DampedMode, 'angularFrequency' | 'dampingRatio'>;

/** (a, b) of exp(−λt) (a cos ωt + b sin ωt), with t from the first sample. */
export type Phasor = readonly [number, number];

export function decayRate({ angularFrequency, dampingRatio }: Pole): number {
  return (angularFrequency * dampingRatio) / Math.sqrt(1 - dampingRatio ** 2);
}

/** The part of `signal` that is in phase with `reference`, as a multiple of it. */
export function inPhaseRatio(signal: Phasor, reference: Phasor): number {
  return inner(signal, reference) / inner(reference, reference);
}

/** Gauss-Jordan elimination, which needs no pivoting for normal equations. */
function solve(matrix: number[][], right: number[]): number[] {
  const rows = matrix.map((row, index) => [...row, right[index]]);
  rows.forEach((_, pivot) => {
    const scaled = rows[pivot].map((value) => value / rows[pivot][pivot]);
    rows.forEach((row, index) => {
      rows[index] = index === pivot ? scaled : row.map((v, at) => v - row[pivot] * scaled[at]);
    });
  });
  return rows.map((row) => row[rows.length]);
}

/** Gives a function from a signal to its phasor at each pole. A constant is fitted, and dropped. */
export function phasorFitter(
  times: readonly number[],
  poles: readonly Pole[],
): (values: readonly number[]) => Phasor[] {
  const since = times.map((time) => time - times[0]);
  const waves = poles.flatMap((pole) =>
    [Math.cos, Math.sin].map((wave) =>
      since.map((time) => Math.exp(-decayRate(pole) * time) * wave(pole.angularFrequency * time)),
    ),
  );
  const basis = [...waves, since.map(() => 1)];
  const gram = basis.map((row) => basis.map((other) => inner(row, other)));
  return (values) => {
    const weights = solve(
      gram,
      basis.map((wave) => inner(wave, values)),
    );
    return poles.map((_, index) => [weights[2 * index], weights[2 * index + 1]]);
  };
}
