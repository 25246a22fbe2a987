/**
 * Drops and bubbles too small for a plane. A plane would break them into a mist that never settles, so
 * each moves whole: it hops to the next cell when its Courant number exceeds the sweep's `dither`,
 * which the host spreads evenly over 0 to 1. Besides the flow, a drop sinks and a bubble rises at
 * ½√(gΔx), the speed of one half a cell across, since the pressure cannot see it.
 *
 * A speck's cell is mixed, but its normal is zero.
 */
import { Field, Param } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { Grid, next, previous } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  below,
  both,
  choose,
  dot3,
  equal,
  flippedBy,
  least,
  length3,
  magnitude,
  minus,
  negated,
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
} from '../lanes';
import { isMixed } from './plane';

/** With less of a phase than this in the 27 cells around it, a cell holds a speck. */
export const SPECK: f32 = 0.3;

export function isSpeck(grid: Grid, cell: usize): Lanes {
  const x = magnitude(grid.at(Field.Normal, cell));
  const size = plus(
    x,
    plus(magnitude(grid.at(Field.Normal + 1, cell)), magnitude(grid.at(Field.Normal + 2, cell))),
  );
  return both(isMixed(grid.at(Field.Share, cell)), equal(size, all(0)));
}

/** F, or 1 in a closed cell. */
function shareOrFull(grid: Grid, cell: usize): Lanes {
  return plus(
    grid.at(Field.Share, cell),
    unless(positive(grid.at(Field.OpenVolume, cell)), all(1)),
  );
}

/**
 * A larger bubble that leaves every cell around it a pressure cell is unseen too. It rises as specks,
 * unless surface tension can hold it, or its normal (x, y, z) faces up as a resting surface's does.
 */
export function isRising(
  grid: Grid,
  cell: usize,
  mixed: Lanes,
  x: Lanes,
  y: Lanes,
  z: Lanes,
): Lanes {
  // Nearly always there is void on one of the six sides.
  let nearest = least(shareOrFull(grid, cell - 4), shareOrFull(grid, cell + 4));
  nearest = least(
    nearest,
    least(shareOrFull(grid, cell - grid.stride(1)), shareOrFull(grid, cell + grid.stride(1))),
  );
  nearest = least(
    nearest,
    least(shareOrFull(grid, cell - grid.stride(2)), shareOrFull(grid, cell + grid.stride(2))),
  );
  let rising = unless(
    below(nearest, all(0.5)),
    both(mixed, above(grid.at(Field.Share, cell), all(0.5))),
  );
  if (!any(rising)) return rising;
  const px = grid.position(0, cell),
    py = grid.position(1, cell),
    pz = grid.position(2, cell);
  const gx = Frame.gravity(grid, 0, px, py, pz),
    gy = Frame.gravity(grid, 1, py, pz, px),
    gz = Frame.gravity(grid, 2, pz, px, py);
  const gravity = length3(gx, gy, gz);
  const tension = over(grid.param(Param.Capillarity), squared(grid.param(Param.CellSize)));
  const facesUp = below(dot3(gx, gy, gz, x, y, z), scaled(times(gravity, length3(x, y, z)), -0.5));
  rising = unless(facesUp, both(rising, above(gravity, tension)));
  for (let k = -1; k <= 1 && any(rising); k++) {
    for (let j = -1; j <= 1; j++) {
      const row = cell + j * grid.stride(1) + k * grid.stride(2);
      for (let other = row - 4; other <= row + 4; other += 4) {
        rising = unless(below(shareOrFull(grid, other), all(0.5)), rising);
      }
    }
  }
  return rising;
}

/** Over the cells' open faces along an axis. */
export function meanVelocity(grid: Grid, axis: i32, cell: usize): Lanes {
  const high = cell + grid.stride(axis);
  const lowArea = grid.at(Field.OpenArea + axis, cell);
  const highArea = grid.at(Field.OpenArea + axis, high);
  const flow = plusTimes(
    times(lowArea, grid.at(Field.Velocity + axis, cell)),
    highArea,
    grid.at(Field.Velocity + axis, high),
  );
  return over(flow, atLeast(plus(lowArea, highArea), 1e-9));
}

/**
 * The liquid that the `specks` send through their high face (`side` 1) or their low one (−1), in cells.
 * A bubble sends a negative amount. `reach` is the time over the spacing.
 */
export function hop(
  grid: Grid,
  axis: i32,
  cell: usize,
  specks: Lanes,
  side: f32,
  reach: f32,
  dither: f32,
): Lanes {
  const high = cell + grid.stride(axis);
  const share = grid.at(Field.Share, cell);
  const isBubble = above(share, all(0.5));
  const lowArea = grid.at(Field.OpenArea + axis, cell);
  const highArea = grid.at(Field.OpenArea + axis, high);
  const gravity = Frame.gravity(
    grid,
    axis,
    grid.positionNear(axis, cell),
    grid.positionNear(next(axis), cell),
    grid.positionNear(previous(axis), cell),
  );
  const settling = flippedBy(
    scaled(root(times(magnitude(gravity), grid.param(Param.Spacing + axis))), 0.5),
    gravity,
  );
  const velocity = plus(
    meanVelocity(grid, axis, cell),
    choose(isBubble, negated(settling), settling),
  );
  const leaves = both(
    above(scaled(velocity, side * reach), all(dither)),
    positive(side > 0 ? highArea : lowArea),
  );
  const amount = times(minus(share, where(isBubble, all(1))), grid.at(Field.OpenVolume, cell));
  return where(both(specks, leaves), amount);
}
