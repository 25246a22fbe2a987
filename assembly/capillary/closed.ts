/**
 * Tension pulls a closed surface nowhere: ∮κ n dA = 0. The discrete sum is not quite zero, and would
 * propel a drop or a bubble. So while no surface meets a wall, the part of κ that is linear in position,
 * which alone carries that force, is taken out.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt, tally } from '../grid';
import {
  any,
  choose,
  complement,
  either,
  justOne,
  minus,
  negated,
  positive,
  times,
  where,
} from '../lanes';
import { crossingShare, crossingValue } from '../surface/crossing';
import { touchesWall } from '../surface/label';

/** Reduces a sum that is positive if the surface meets a wall. If not, then for each axis ∮κ n dA and ∮x n dA, in cells. */
export function measurePull(grid: Grid, begin: usize, end: usize, sums: usize): void {
  for (let axis = 0; axis < 3; axis++) {
    for (let entry = begin; entry < end; entry += ENTRY) {
      const cell = cellAt(entry);
      const low = cell - grid.stride(axis);
      const lowIsWet = grid.at(Field.Wet, low);
      const area = where(
        justOne(lowIsWet, grid.at(Field.Wet, cell)),
        grid.at(Field.OpenArea + axis, cell),
      );
      if (!any(area)) continue;
      const atWall = where(either(touchesWall(grid, low), touchesWall(grid, cell)), area);
      if (any(positive(atWall))) {
        tally(sums, 0, atWall);
        return;
      }
      const theta = crossingShare(grid, axis, low, cell, lowIsWet);
      const outward = times(
        choose(lowIsWet, area, negated(area)),
        grid.param(Param.InverseSpacing + axis),
      );
      const back = choose(lowIsWet, complement(theta), theta);
      const place = minus(grid.position(axis, cell), times(back, grid.param(Param.Spacing + axis)));
      tally(
        sums,
        1 + axis,
        times(outward, crossingValue(grid, Borrowed.Curvature, low, cell, lowIsWet, theta)),
      );
      tally(sums, 4 + axis, times(outward, place));
    }
  }
}
