/** The sums over cells that the body and the time step need. Each cell counts at its centre. */
import { Field, Param } from '../src/liquid/fields';
import { ENTRY, Grid, cellAt, tally, tallyPeak, tallyWide } from './grid';
import {
  Lanes,
  above,
  all,
  any,
  atMost,
  choose,
  complement,
  dot3,
  get,
  magnitude,
  mean,
  plus,
  plusTimes,
  positive,
  scaled,
  times,
  where,
  widenHigh,
  widenLow,
} from './lanes';
import { TRACE, isMixed } from './surface/plane';

/** A cell with no pressure only has to keep its liquid from skipping a cell, so its speed counts for less. */
const VOID_WEIGHT: f32 = 0.7;

/**
 * Reduces Σv, Σv·(x, y, z), Σv·(x², y², z²) and Σv·(yz, zx, xy), for v = F × open volume. Then
 * Σv·(1 − F)·normal: the liquid of a surface cell lies about half of that, in cells, behind its centre.
 * Last, Σv over the mixed cells.
 */
export function sumMass(grid: Grid, begin: usize, end: usize, sums: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const volume = times(grid.at(Field.Share, cell), grid.at(Field.OpenVolume, cell));
    const x = grid.position(0, cell);
    const y = grid.position(1, cell);
    const z = grid.position(2, cell);
    const alongX = times(volume, x);
    const alongY = times(volume, y);
    const alongZ = times(volume, z);
    tally(sums, 0, volume);
    tally(sums, 1, alongX);
    tally(sums, 2, alongY);
    tally(sums, 3, alongZ);
    tally(sums, 4, times(alongX, x));
    tally(sums, 5, times(alongY, y));
    tally(sums, 6, times(alongZ, z));
    tally(sums, 7, times(alongY, z));
    tally(sums, 8, times(alongZ, x));
    tally(sums, 9, times(alongX, y));
    tally(sums, 13, where(isMixed(grid.at(Field.Share, cell)), volume));
    const mixed = positive(grid.at(Field.Area, cell));
    if (!any(mixed)) continue;
    const lag = where(mixed, times(volume, complement(grid.at(Field.Share, cell))));
    for (let axis = 0; axis < 3; axis++) {
      tally(sums, 10 + axis, times(lag, grid.at(Field.Normal + axis, cell)));
    }
  }
}

class Motion {
  /** A face less than half open counts in proportion, as it does in convection. */
  @inline static speed(grid: Grid, axis: i32, face: usize): Lanes {
    const area = grid.at(Field.OpenArea + axis, face);
    return times(atMost(plus(area, area), 1), grid.at(Field.Velocity + axis, face));
  }

  /** Tallies the flow along an axis, and returns twice its part of A·u². */
  @inline static flow(grid: Grid, sums: usize, axis: i32, cell: usize): Lanes {
    const high = cell + grid.stride(axis);
    const lowVelocity = grid.at(Field.Velocity + axis, cell);
    const highVelocity = grid.at(Field.Velocity + axis, high);
    const lowFlow = times(grid.at(Field.OpenArea + axis, cell), lowVelocity);
    const highFlow = times(grid.at(Field.OpenArea + axis, high), highVelocity);
    const flow = times(grid.at(Field.Share, cell), mean(lowFlow, highFlow));
    tally(sums, 3 + 4 * axis, flow);
    tally(sums, 4 + 4 * axis, times(flow, grid.position(0, cell)));
    tally(sums, 5 + 4 * axis, times(flow, grid.position(1, cell)));
    tally(sums, 6 + 4 * axis, times(flow, grid.position(2, cell)));
    return plusTimes(times(lowFlow, lowVelocity), highFlow, highVelocity);
  }
}

/**
 * Reduces two peaks, Σ|u|/Δx and the squared speed. Then Σ F·A·u², and for each component of the flow
 * f = F·A·u the sums Σf and Σf·(x, y, z).
 */
export function sumMotion(grid: Grid, begin: usize, end: usize, sums: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const share = grid.at(Field.Share, cell);
    const hasLiquid = above(share, all(TRACE));
    if (!any(hasLiquid)) continue;
    const west = Motion.speed(grid, 0, cell),
      east = Motion.speed(grid, 0, cell + 4);
    const south = Motion.speed(grid, 1, cell),
      north = Motion.speed(grid, 1, cell + grid.stride(1));
    const down = Motion.speed(grid, 2, cell),
      up = Motion.speed(grid, 2, cell + grid.stride(2));
    const twiceRate = dot3(
      plus(magnitude(west), magnitude(east)),
      plus(magnitude(south), magnitude(north)),
      plus(magnitude(down), magnitude(up)),
      grid.param(Param.InverseSpacing),
      grid.param(Param.InverseSpacing + 1),
      grid.param(Param.InverseSpacing + 2),
    );
    const weight = choose(grid.at(Field.Wet, cell), all(0.5), all(0.5 * VOID_WEIGHT));
    const x = plus(west, east),
      y = plus(south, north),
      z = plus(down, up);
    tallyPeak(sums, 0, where(hasLiquid, times(weight, twiceRate)));
    tallyPeak(sums, 1, where(hasLiquid, scaled(dot3(x, y, z, x, y, z), 0.25)));
    const twiceEnergy = plus(
      plus(Motion.flow(grid, sums, 0, cell), Motion.flow(grid, sums, 1, cell)),
      Motion.flow(grid, sums, 2, cell),
    );
    tally(sums, 2, times(share, scaled(twiceEnergy, 0.5)));
  }
}

/** Reduces Σ F × open volume, in f64. */
export function sumVolume(grid: Grid, begin: usize, end: usize, sums: usize): void {
  let volume = f64x2.splat(0);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const open = grid.at(Field.OpenVolume, cell);
    const first = f64x2.mul(get(grid.fraction(cell)), widenLow(open));
    volume = f64x2.add(
      volume,
      f64x2.add(first, f64x2.mul(get(grid.fraction(cell) + 16), widenHigh(open))),
    );
  }
  tallyWide(sums, 0, volume);
}
