/**
 * The curvature of the surface, in the cells where it acts: those with a face between liquid and void.
 * The others, such as the tip of a thin wedge, only follow the flow, so they have no say in it.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt, next, previous, tally } from '../grid';
import {
  Lanes,
  all,
  any,
  atLeast,
  atMost,
  below,
  both,
  choose,
  complement,
  length3,
  magnitude,
  mean,
  minus,
  most,
  over,
  plus,
  plusTimes,
  positive,
  root,
  scaled,
  squared,
  times,
  unless,
  where,
  within,
} from '../lanes';
import { crossingArea } from '../surface/label';
import { heightCurvature, isKnown } from './heights';
import { fittedCurvature } from './paraboloid';

/** The variance of a piece along an axis over its squared extent: 1/12 for a square, 1/18 for a triangle. */
const VARIANCE: f32 = 1.0 / 13;

/**
 * Where the surface is oblique to the grid, columns along different axes disagree, and that drives a
 * current. So they give way to the fit between these values of the normal's largest component.
 */
const SQUARE: f32 = 0.95;
const OBLIQUE: f32 = 0.85;

/** Stores each piece's say, and its spread along each axis. */
export function weighPieces(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const area = grid.at(Field.Area, cell);
    grid.set(Borrowed.Say, cell, where(positive(crossingArea(grid, cell)), area));
    if (!any(area)) continue;
    const depth = magnitude(grid.at(Field.Offset, cell));
    for (let axis = 0; axis < 3; axis++) {
      const across = mean(
        magnitude(grid.at(Field.Normal + next(axis), cell)),
        magnitude(grid.at(Field.Normal + previous(axis), cell)),
      );
      const perSlope = over(all(1), atLeast(magnitude(grid.at(Field.Normal + axis, cell)), 1e-6));
      const extent = minus(
        atMost(times(plus(depth, across), perSlope), 0.5),
        atLeast(times(minus(depth, across), perSlope), -0.5),
      );
      const side = grid.spans(axis)
        ? grid.number(Param.Spacing + axis) / grid.number(Param.CellSize)
        : <f32>0;
      const variance = scaled(squared(scaled(extent, side)), VARIANCE);
      grid.set(
        Borrowed.Spread + axis,
        cell,
        times(variance, root(grid.at(Field.OpenVolume, cell))),
      );
    }
  }
}

/** Uses `workspace`, and reduces nothing. */
export function measureCurvature(grid: Grid, begin: usize, end: usize, workspace: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const wanted = positive(grid.at(Borrowed.Say, cell));
    if (!any(wanted)) continue;
    let steepest = all(0);
    for (let axis = 0; axis < 3; axis++)
      steepest = most(steepest, magnitude(grid.at(Field.Normal + axis, cell)));
    let trust = where(
      wanted,
      within(scaled(minus(steepest, all(OBLIQUE)), 1 / (SQUARE - OBLIQUE)), 0, 1),
    );
    const columns = heightCurvature(grid, cell, positive(trust));
    trust = where(isKnown(columns), trust);
    let curvature = where(positive(trust), times(trust, columns));
    const fitted = both(wanted, below(trust, all(1)));
    if (any(fitted)) {
      const fit = fittedCurvature(grid, cell, fitted, workspace);
      curvature = plusTimes(curvature, complement(trust), fit);
    }
    grid.set(Borrowed.Curvature, cell, where(wanted, curvature));
  }
}

/** A cell that has no curvature of its own, but has a face between liquid and void, takes its neighbours'. */
function curvatureAt(grid: Grid, cell: usize): Lanes {
  const hasOwn = positive(grid.at(Borrowed.Say, cell));
  const own = where(hasOwn, grid.at(Borrowed.Curvature, cell));
  if (!any(unless(hasOwn, positive(crossingArea(grid, cell))))) return own;
  let sum = all(0);
  let weights = all(1e-20);
  for (let k = -1; k <= 1; k++) {
    for (let j = -1; j <= 1; j++) {
      const row = cell + j * grid.stride(1) + k * grid.stride(2);
      for (let other = row - 4; other <= row + 4; other += 4) {
        const weight = where(positive(grid.at(Field.Area, other)), grid.at(Borrowed.Say, other));
        sum = plusTimes(sum, weight, grid.at(Borrowed.Curvature, other));
        weights = plus(weights, weight);
      }
    }
  }
  return choose(hasOwn, own, over(sum, weights));
}

/** Only cells with a curvature of their own are read, and they keep it. */
export function completeCurvature(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    grid.set(Borrowed.Curvature, cellAt(entry), curvatureAt(grid, cellAt(entry)));
  }
}

/** Reduces the area of the free surface over a cell's volume: each face's ΔF sees its share n² of it. */
export function sumSurfaceArea(grid: Grid, begin: usize, end: usize, sums: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    for (let axis = 0; axis < 3; axis++) {
      const low = cell - grid.stride(axis);
      const jump = magnitude(minus(grid.at(Field.Share, cell), grid.at(Field.Share, low)));
      const along = magnitude(sharedNormal(grid, axis, low, cell));
      const size = length3(
        sharedNormal(grid, 0, low, cell),
        sharedNormal(grid, 1, low, cell),
        sharedNormal(grid, 2, low, cell),
      );
      const facing = choose(positive(size), over(along, atLeast(size, 1e-20)), all(1));
      tally(
        sums,
        0,
        times(
          times(jump, facing),
          times(grid.at(Field.OpenArea + axis, cell), grid.param(Param.InverseSpacing + axis)),
        ),
      );
    }
  }
}

/** One component of two cells' normals, in metres, weighted by their areas. */
function sharedNormal(grid: Grid, axis: i32, low: usize, high: usize): Lanes {
  const sum = plusTimes(
    times(grid.at(Field.Area, low), grid.at(Field.Normal + axis, low)),
    grid.at(Field.Area, high),
    grid.at(Field.Normal + axis, high),
  );
  return times(sum, grid.param(Param.InverseSpacing + axis));
}
