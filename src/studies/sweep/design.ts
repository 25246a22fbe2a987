/** The runs of a study: which values each one gives to the case. */
import type { Override } from '../../case/overrides.js';
import { readQuantity, type Kind } from '../../case/units.js';
import { Draws } from '../random/draws.js';

export type Distribution =
  { type: 'normal'; mean: number; sd: number } | { type: 'uniform'; min: number; max: number };

/** A key of the case that the study varies. It has either `values` or a `distribution`, in SI. */
export interface Variable {
  key: string;
  /** Its line in the study file. */
  source: string;
  values?: readonly unknown[];
  distribution?: Distribution;
  /** Left out if it is not a quantity: a name, a count, a vector. */
  kind?: Kind;
  /** The unit that the study writes it in, for plots. */
  unit?: string;
}

/** As it stands in results.csv. */
export type Cell = number | string;

export interface PlannedRun {
  /** From 1. */
  number: number;
  /** Its point of the grid, from 0. */
  point: number;
  overrides: Override[];
  /** One for each variable. */
  cells: Cell[];
}

export function gridSize(variables: readonly Variable[]): number {
  return variables.reduce((size, { values }) => size * (values?.length ?? 1), 1);
}

/** Each variable's value at a point of the grid, or undefined if it is drawn. The last runs fastest. */
export function gridValues(variables: readonly Variable[], point: number): unknown[] {
  return variables.map(
    ({ values }, index) =>
      values?.[Math.floor(point / gridSize(variables.slice(index + 1))) % values.length],
  );
}

/** A whole is set before its parts, so that a study can vary both. */
export function overridesOf(variables: readonly Variable[], values: unknown[]): Override[] {
  return variables
    .flatMap(({ key, source }, index) => {
      const value = values[index];
      // Null removes a key, which must be there first.
      const steps = value === null ? [0, null] : value === undefined ? [] : [value];
      return steps.map((step) => ({ source, path: key.split('.'), value: step }));
    })
    .sort((a, b) => a.path.length - b.path.length);
}

export function cellOf({ kind }: Variable, value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string') return JSON.stringify(value);
  const reading = kind && readQuantity(value, kind);
  return reading && 'value' in reading ? reading.value : value;
}

function draw(distribution: Distribution, draws: Draws): number {
  return distribution.type === 'normal'
    ? draws.normal(distribution.mean, distribution.sd)
    : draws.uniform(distribution.min, distribution.max);
}

/** The grid is gone through once for each sample, so more samples only add runs at the end. */
export function planRuns(
  variables: readonly Variable[],
  samples: number,
  seed: number,
): PlannedRun[] {
  const points = gridSize(variables);
  return Array.from({ length: points * samples }, (_, index) => {
    const [number, point] = [index + 1, index % points];
    const values = gridValues(variables, point).map((value, place) => {
      const { key, kind, distribution } = variables[place];
      if (!distribution) return value;
      const drawn = draw(distribution, Draws.named(`${seed} ${number} ${key}`));
      return kind === 'angle' ? `${drawn} rad` : drawn;
    });
    const cells = variables.map((variable, place) => cellOf(variable, values[place]));
    return { number, point, overrides: overridesOf(variables, values), cells };
  });
}
