/**
 * The plane in each surface cell. Its first normal is the smoothed gradient of F (Youngs 1982), taken
 * across open faces only. Everything is in units of cells, where a plane is still a plane.
 */
import { Field, Flag } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  all,
  any,
  atLeast,
  below,
  both,
  choose,
  either,
  get,
  laneBits,
  least,
  length3,
  minus,
  onlyLane,
  over,
  pick,
  plus,
  plusTimes,
  positive,
  scaled,
  times,
  unless,
  where,
} from '../lanes';
import { cutOffsetFor, isCut, measureCutPiece } from './cut';
import { isMixed, measurePiece, offsetFor } from './plane';
import { SPECK, isRising } from './specks';

/** Sums over a cell's 3×3×3 neighbourhood, each taken as three rows of three. */
class Around {
  /** The middle of three values counts twice. */
  @inline static smoothed(low: Lanes, middle: Lanes, high: Lanes): Lanes {
    return plus(plus(low, high), plus(middle, middle));
  }

  /** The drop of F along one line of three cells, across its open faces. */
  @inline static drop(share: usize, open: usize, step: usize): Lanes {
    const middle = get(share);
    return plusTimes(
      times(get(open), minus(get(share - step), middle)),
      get(open + step),
      minus(middle, get(share + step)),
    );
  }


  @inline static opening(open: usize, step: usize): Lanes {
    return plus(get(open), get(open + step));
  }

  /** −∂F/∂x along an axis: the nine lines around the cell, weighted 1, 2, 1 each way. */
  @inline static descent(grid: Grid, axis: i32, cell: usize): Lanes {
    const step = grid.stride(axis);
    const side = grid.stride(axis == 0 ? 1 : 0);
    let drop = all(0);
    let weight = all(1e-9);
    for (let layer = -1; layer <= 1; layer++) {
      const line = cell + layer * grid.stride(axis == 2 ? 1 : 2);
      const share = grid.field(Field.Share) + line;
      const open = grid.field(Field.OpenArea + axis) + line;
      const nearness = all(layer == 0 ? 2 : 1);
      drop = plusTimes(
        drop,
        nearness,
        Around.smoothed(
          Around.drop(share - side, open - side, step),
          Around.drop(share, open, step),
          Around.drop(share + side, open + side, step),
        ),
      );
      weight = plusTimes(
        weight,
        nearness,
        Around.smoothed(
          Around.opening(open - side, step),
          Around.opening(open, step),
          Around.opening(open + side, step),
        ),
      );
    }
    return over(drop, weight);
  }


  @inline static row(address: usize): Lanes {
    return plus(plus(get(address - 4), get(address + 4)), get(address));
  }


  @inline static openCells(address: usize): Lanes {
    return plus(
      plus(f32x4.ceil(get(address - 4)), f32x4.ceil(get(address + 4))),
      f32x4.ceil(get(address)),
    );
  }
}

/** Whether the 27 cells around hold too little liquid, or too little void, for a plane. */
function isLone(grid: Grid, cell: usize): Lanes {
  const side = grid.stride(1);
  let liquid = all(0);
  let open = all(0);
  for (let k = -1; k <= 1; k++) {
    const share = grid.field(Field.Share) + cell + k * grid.stride(2);
    const volume = grid.field(Field.OpenVolume) + cell + k * grid.stride(2);
    liquid = plus(
      plus(liquid, Around.row(share)),
      plus(Around.row(share - side), Around.row(share + side)),
    );
    open = plus(
      plus(open, Around.openCells(volume)),
      plus(Around.openCells(volume - side), Around.openCells(volume + side)),
    );
  }
  return below(least(liquid, minus(open, liquid)), all(SPECK));
}

/** Sets the normal from the gradient of F, except in the `kept` lanes. Returns the lanes with a plane. */
function guessNormal(grid: Grid, cell: usize, kept: Lanes): Lanes {
  let hasPlane = unless(kept, isMixed(grid.at(Field.Share, cell)));
  let x = all(0),
    y = all(0),
    z = all(0);
  if (grid.is(Flag.Clear, cell)) {
    // With every face open, the same sums take one look at each cell.
    let liquid = all(0);
    for (let k = -1; k <= 1; k++) {
      const middle = grid.field(Field.Share) + cell + k * grid.stride(2);
      const low = middle - grid.stride(1),
        high = middle + grid.stride(1);
      const nearness = all(k == 0 ? 2 : 1);
      const alongX = Around.smoothed(
        minus(get(low - 4), get(low + 4)),
        minus(get(middle - 4), get(middle + 4)),
        minus(get(high - 4), get(high + 4)),
      );
      const lowRow = plus(Around.row(low), get(low)),
        highRow = plus(Around.row(high), get(high));
      liquid = plus(plus(liquid, Around.row(middle)), plus(Around.row(low), Around.row(high)));
      x = plusTimes(x, nearness, alongX);
      y = plusTimes(y, nearness, minus(lowRow, highRow));
      z = minus(
        z,
        scaled(Around.smoothed(lowRow, plus(Around.row(middle), get(middle)), highRow), <f32>k),
      );
    }
    hasPlane = unless(below(least(liquid, minus(all(27), liquid)), all(SPECK)), hasPlane);
  } else {
    hasPlane = unless(isLone(grid, cell), hasPlane);
    if (any(hasPlane)) {
      x = Around.descent(grid, 0, cell);
      y = Around.descent(grid, 1, cell);
      z = Around.descent(grid, 2, cell);
    }
  }
  hasPlane = unless(isRising(grid, cell, hasPlane, x, y, z), hasPlane);
  const length = length3(x, y, z);
  const scale = over(all(1), atLeast(length, 1e-12));
  // In the middle of a drop or a sheet there is no gradient, and any normal will do.
  const isLevel = below(length, all(1e-12));
  for (let axis = 0; axis < 3; axis++) {
    const component = times(axis == 0 ? x : axis == 1 ? y : z, scale);
    const guess = where(hasPlane, choose(isLevel, all(grid.spans(axis) ? 0.577 : 1e-6), component));
    grid.set(Field.Normal + axis, cell, choose(kept, grid.at(Field.Normal + axis, cell), guess));
  }
  hasPlane = either(kept, hasPlane);
  // In a cut cell, the search for the offset starts from the last one.
  grid.set(Field.Offset, cell, where(hasPlane, grid.at(Field.Offset, cell)));
  return hasPlane;
}

/** The offset at which the stored normal holds `share` of the open volume, in the lanes with a plane. */
export function offsetHolding(grid: Grid, cell: usize, share: Lanes, hasPlane: Lanes): Lanes {
  const mx = grid.at(Field.Normal, cell);
  let offset = offsetFor(
    mx,
    grid.at(Field.Normal + 1, cell),
    grid.at(Field.Normal + 2, cell),
    share,
  );
  for (let lanes = laneBits(both(hasPlane, isCut(grid, cell))); lanes != 0; lanes &= lanes - 1) {
    const lane = ctz(lanes);
    offset = choose(
      onlyLane(lane),
      all(cutOffsetFor(grid, cell + (lane << 2), pick(share, lane))),
      offset,
    );
  }
  return offset;
}

export function place(grid: Grid, cell: usize, hasPlane: Lanes): void {
  grid.set(Field.Offset, cell, offsetHolding(grid, cell, grid.at(Field.Share, cell), hasPlane));
  measurePiece(grid, cell, hasPlane);
  for (let lanes = laneBits(both(hasPlane, isCut(grid, cell))); lanes != 0; lanes &= lanes - 1) {
    measureCutPiece(grid, cell + (ctz(lanes) << 2));
  }
}

export function guessPlanes(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const hasPlane = guessNormal(grid, cellAt(entry), all(0));
    if (any(hasPlane)) place(grid, cellAt(entry), hasPlane);
  }
}

/** Between two sweeps: a cell that had a plane keeps its normal. */
export function shiftPlanes(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const share = grid.at(Field.Share, cell);
    const mixed = isMixed(share);
    if (!any(mixed)) continue;
    const hadPlane = positive(grid.at(Field.Area, cell));
    const hasPlane = any(unless(hadPlane, mixed)) ? guessNormal(grid, cell, hadPlane) : hadPlane;
    if (any(hasPlane))
      grid.set(Field.Offset, cell, offsetHolding(grid, cell, share, both(mixed, hasPlane)));
  }
}
