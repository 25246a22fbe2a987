/**
 * Velocities outside the liquid. Two layers continue the liquid's own, linearly where it is gentle.
 * Beyond them spray keeps the velocity of its free fall, and lends it to the faces around it.
 */
import { Borrowed, Field, Flag, Param, Rank } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  both,
  choose,
  either,
  equal,
  get,
  least,
  magnitude,
  minmod,
  minus,
  most,
  over,
  plus,
  plusTimes,
  positive,
  put,
  scaled,
  times,
  where,
  within,
} from '../lanes';
import { isCut } from '../surface/cut';
import { TRACE } from '../surface/plane';
import { meanVelocity } from '../surface/specks';

/** Successive slopes that differ by less than this share are continued in full, and by twice it not at all. */
const STRAIGHT: f32 = 0.3;

/** In units of `Param.GentleSlope`: twice the speed of a wave one cell long. */
const RACING: f32 = 20;
const FILM: f32 = 0.01;

function isUnknown(grid: Grid, axis: i32, cell: usize): Lanes {
  return both(
    equal(grid.at(Borrowed.Rank + axis, cell), all(<f32>Rank.None)),
    positive(grid.at(Field.OpenArea + axis, cell)),
  );
}

class Neighbour {
  /** The open area of the next face along `toward`, if it is known and no wall lies between. A clear quad has no walls. */
  @inline static weight(
    grid: Grid,
    axis: i32,
    toward: i32,
    cell: usize,
    isHigh: bool,
    threshold: Lanes,
    isClear: bool,
  ): Lanes {
    const step = grid.stride(toward);
    const other = isHigh ? cell + step : cell - step;
    const known = above(grid.at(Borrowed.Rank + axis, other), threshold);
    if (isClear) return where(known, all(1));
    const side = grid.field(Field.OpenArea + toward) + (isHigh ? other : cell);
    const joined = positive(plus(get(side), get(side - grid.stride(axis))));
    return where(both(known, joined), grid.at(Field.OpenArea + axis, other));
  }

  /** The change across one more cell, where the three faces from `step` on lie on a gentle, straight line. */
  @inline static change(grid: Grid, axis: i32, cell: usize, step: usize, threshold: Lanes): Lanes {
    const velocity = grid.field(Field.Velocity + axis) + cell;
    const ranks = grid.field(Borrowed.Rank + axis) + cell;
    const isDeep = above(least(get(ranks + 2 * step), get(ranks + 3 * step)), threshold);
    const slope = minus(get(velocity + step), get(velocity + 2 * step));
    const deeper = minus(get(velocity + 2 * step), get(velocity + 3 * step));
    // Continuing a short wave's profile, which is far from straight, would feed that wave.
    const bend = over(
      magnitude(minus(slope, deeper)),
      atLeast(scaled(magnitude(deeper), STRAIGHT), 1e-20),
    );
    const roughness = most(bend, over(magnitude(slope), grid.param(Param.GentleSlope)));
    return where(isDeep, times(within(minus(all(2), roughness), 0, 1), slope));
  }

  /** Σ weight × value over the two neighbours along `toward`. Only the two layers continue a slope. */
  @inline static sum(
    grid: Grid,
    axis: i32,
    toward: i32,
    cell: usize,
    low: Lanes,
    high: Lanes,
    rank: i32,
  ): Lanes {
    const step = grid.stride(toward);
    const velocity = grid.field(Field.Velocity + axis) + cell;
    let sum = plusTimes(times(low, get(velocity - step)), high, get(velocity + step));
    if (rank == Rank.None) return sum;
    const threshold = all(<f32>rank);
    if (any(low))
      sum = plusTimes(sum, low, Neighbour.change(grid, axis, cell, 0 - step, threshold));
    if (any(high)) sum = plusTimes(sum, high, Neighbour.change(grid, axis, cell, step, threshold));
    return sum;
  }
}

/**
 * Liquid beside a sloping wall. Where it races, it keeps its own velocity if that is the lower: dragged
 * along for nothing by the liquid behind it, a thin sheet would gain energy with every lap of the tank.
 */
function isFilm(grid: Grid, axis: i32, cell: usize): Lanes {
  const low = cell - grid.stride(axis);
  const hasLiquid = above(most(grid.at(Field.Share, low), grid.at(Field.Share, cell)), all(FILM));
  return both(hasLiquid, either(isCut(grid, low), isCut(grid, cell)));
}

class Layer {
  /** Gives unknown faces the mean of their neighbours above `rank`. */
  @inline static fill(grid: Grid, axis: i32, cell: usize, rank: i32, isClear: bool): void {
    const unknown = isUnknown(grid, axis, cell);
    if (!any(unknown)) return;
    const velocity = grid.field(Field.Velocity + axis) + cell;
    const ranks = grid.field(Borrowed.Rank + axis) + cell;
    const threshold = all(<f32>rank);
    const west = Neighbour.weight(grid, axis, 0, cell, false, threshold, isClear);
    const east = Neighbour.weight(grid, axis, 0, cell, true, threshold, isClear);
    const south = Neighbour.weight(grid, axis, 1, cell, false, threshold, isClear);
    const north = Neighbour.weight(grid, axis, 1, cell, true, threshold, isClear);
    const down = Neighbour.weight(grid, axis, 2, cell, false, threshold, isClear);
    const up = Neighbour.weight(grid, axis, 2, cell, true, threshold, isClear);
    const weights = plus(plus(plus(west, east), plus(south, north)), plus(down, up));
    const reached = rank == Rank.None ? unknown : both(unknown, positive(weights));
    if (!any(reached)) return;
    // Starting from +0 drops the sign of a zero, which a neighbour that another thread is writing could set.
    let sum = plus(
      all(0),
      Neighbour.sum(grid, axis, 0, cell, where(reached, west), where(reached, east), rank),
    );
    sum = plus(
      sum,
      Neighbour.sum(grid, axis, 1, cell, where(reached, south), where(reached, north), rank),
    );
    sum = plus(
      sum,
      Neighbour.sum(grid, axis, 2, cell, where(reached, down), where(reached, up), rank),
    );
    let value = over(sum, atLeast(weights, 1e-20));
    if (!isClear && rank != Rank.None) {
      const film = isFilm(grid, axis, cell);
      if (any(film)) {
        const racing = above(magnitude(value), scaled(grid.param(Param.GentleSlope), RACING));
        value = choose(both(racing, film), minmod(value, get(velocity)), value);
      }
    }
    put(ranks, choose(reached, threshold, get(ranks)));
    put(velocity, choose(reached, value, get(velocity)));
  }


  @inline static fillQuad(grid: Grid, cell: usize, rank: i32, isClear: bool): void {
    Layer.fill(grid, 0, cell, rank, isClear);
    Layer.fill(grid, 1, cell, rank, isClear);
    Layer.fill(grid, 2, cell, rank, isClear);
  }
}

/**
 * Fills the layer `rank`. With `Rank.None` it is the last pass, which stills the faces out of reach.
 * It writes only faces that no other quad takes a value from in this pass.
 */
export function extend(grid: Grid, begin: usize, end: usize, rank: i32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    if (grid.is(Flag.Clear, cell)) Layer.fillQuad(grid, cell, rank, true);
    else Layer.fillQuad(grid, cell, rank, false);
  }
}

/** One component of the wall's area vector in a cell, over the cell's volume. */
function wallArea(grid: Grid, axis: i32, cell: usize): Lanes {
  const closing = minus(
    grid.at(Field.OpenArea + axis, cell),
    grid.at(Field.OpenArea + axis, cell + grid.stride(axis)),
  );
  return times(closing, grid.param(Param.InverseSpacing + axis));
}

/** Stores how fast the liquid of each cut cell runs into its wall, over the wall's area. */
export function measureImpact(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const film = both(isCut(grid, cell), above(grid.at(Field.Share, cell), all(TRACE)));
    let into = all(0);
    let area = all(1e-12);
    for (let axis = 0; axis < 3 && any(film); axis++) {
      const wall = wallArea(grid, axis, cell);
      into = plusTimes(into, wall, meanVelocity(grid, axis, cell));
      area = plusTimes(area, wall, wall);
    }
    grid.set(Borrowed.Impact, cell, where(film, over(atLeast(into, 0), area)));
  }
}

class Spray {
  /**
   * A face flies on only with liquid upwind of it: stranded on a wall, it would speed up for ever. On a
   * sloping wall it also loses what runs into the wall, so that a film slides down.
   */
  @inline static mark(grid: Grid, axis: i32, cell: usize, hasCutCells: bool): void {
    const unknown = isUnknown(grid, axis, cell);
    if (!any(unknown)) return;
    const low = cell - grid.stride(axis);
    const lowShare = grid.at(Field.Share, low);
    const highShare = grid.at(Field.Share, cell);
    let velocity = grid.at(Field.Velocity + axis, cell);
    if (hasCutCells) {
      const lowImpact = where(
        positive(lowShare),
        times(grid.at(Borrowed.Impact, low), wallArea(grid, axis, low)),
      );
      const highImpact = times(grid.at(Borrowed.Impact, cell), wallArea(grid, axis, cell));
      const impact = over(
        plusTimes(times(lowShare, lowImpact), highShare, highImpact),
        atLeast(plus(lowShare, highShare), TRACE),
      );
      velocity = minus(velocity, where(unknown, impact));
      grid.set(Field.Velocity + axis, cell, velocity);
    }
    const flies = both(unknown, above(choose(positive(velocity), lowShare, highShare), all(TRACE)));
    grid.add(Borrowed.Rank + axis, cell, where(flies, all(<f32>Rank.Spray)));
  }
}

export function markSpray(grid: Grid, begin: usize, end: usize, hasCutCells: bool): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    Spray.mark(grid, 0, cellAt(entry), hasCutCells);
    Spray.mark(grid, 1, cellAt(entry), hasCutCells);
    Spray.mark(grid, 2, cellAt(entry), hasCutCells);
  }
}
