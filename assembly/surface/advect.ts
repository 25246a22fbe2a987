/**
 * One sweep of the volume of fluid (Weymouth & Yue, J. Comput. Phys. 229, 2010):
 *
 *     V ΔF = inflow − outflow + c · (the sweep's dilatation),   c = 1 in a tight pressure cell, else 0.
 *
 * Over three sweeps the dilatations sum to the divergence, which the projection has removed wherever
 * c = 1. Volumes are in cells. Each flux is one f32 that both its cells add in f64, so none is lost.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt, next, previous, tallyPeak, tallyWide } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  atMost,
  below,
  both,
  choose,
  complement,
  either,
  flippedBy,
  get,
  laneBits,
  least,
  magnitude,
  minus,
  most,
  narrow,
  onlyLane,
  pick,
  plus,
  positive,
  put,
  scaled,
  times,
  unless,
  where,
  widenHigh,
  widenLow,
  widenedSum,
  within,
} from '../lanes';
import { tightLanes } from '../pressure/cushion';
import { cutSlabShare } from './cut';
import { isMixed, shareBelow } from './plane';
import { hop, isSpeck } from './specks';

class Sweep {
  /** The signed volume that crosses the low faces; `reach` is the time over the spacing. */
  @inline static volume(grid: Grid, axis: i32, cell: usize, reach: f32): Lanes {
    return times(
      grid.at(Field.OpenArea + axis, cell),
      scaled(grid.at(Field.Velocity + axis, cell), reach),
    );
  }


  @inline static ofDonor(grid: Grid, field: i32, cell: usize, low: usize, fromLow: Lanes): Lanes {
    return choose(fromLow, grid.at(field, low), grid.at(field, cell));
  }

  /** The wet share of the slab of the donor that crosses the face. */
  @inline static slabShare(
    grid: Grid,
    axis: i32,
    cell: usize,
    courant: Lanes,
    hasPlane: Lanes,
  ): Lanes {
    const low = cell - grid.stride(axis);
    const fromLow = positive(courant);
    const width = atMost(magnitude(courant), 1);
    const along = Sweep.ofDonor(grid, Field.Normal + axis, cell, low, fromLow);
    const slabCentre = flippedBy(scaled(complement(width), 0.5), courant);
    const rise = times(along, width);
    const mb = Sweep.ofDonor(grid, Field.Normal + next(axis), cell, low, fromLow);
    const mc = Sweep.ofDonor(grid, Field.Normal + previous(axis), cell, low, fromLow);
    const offset = minus(
      Sweep.ofDonor(grid, Field.Offset, cell, low, fromLow),
      times(along, slabCentre),
    );
    let share = shareBelow(rise, mb, mc, offset);
    const isNarrowed = both(hasPlane, below(grid.at(Field.OpenArea + axis, cell), all(1)));
    for (let lanes = laneBits(isNarrowed); lanes != 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const cut = cutSlabShare(
        grid,
        axis,
        cell + (lane << 2),
        pick(rise, lane),
        pick(mb, lane),
        pick(mc, lane),
        pick(offset, lane),
      );
      share = choose(onlyLane(lane), all(cut), share);
    }
    return share;
  }

  /** The liquid that crosses the low faces of a quad, at least one of whose cells is mixed. */
  @inline static mixedFlux(
    grid: Grid,
    axis: i32,
    cell: usize,
    swept: Lanes,
    reach: f32,
    dither: f32,
  ): Lanes {
    const low = cell - grid.stride(axis);
    const size = magnitude(swept);
    const fromLow = positive(swept);
    const share = Sweep.ofDonor(grid, Field.Share, cell, low, fromLow);
    const lowSpecks = isSpeck(grid, low);
    const highSpecks = isSpeck(grid, cell);
    const hasPlane = unless(
      choose(fromLow, lowSpecks, highSpecks),
      both(isMixed(share), positive(size)),
    );
    let liquid = where(above(share, all(0.5)), size);
    if (any(hasPlane)) {
      const room = Sweep.ofDonor(grid, Field.OpenVolume, cell, low, fromLow);
      const courant = scaled(grid.at(Field.Velocity + axis, cell), reach);
      // A donor cannot give more of either phase than it has. One that is flushed gives its mixture.
      const geometric = times(size, Sweep.slabShare(grid, axis, cell, courant, hasPlane));
      const bounded = least(
        most(geometric, minus(size, times(complement(share), room))),
        times(share, room),
      );
      liquid = choose(hasPlane, choose(below(size, room), bounded, times(share, size)), liquid);
    }
    liquid = flippedBy(liquid, swept);
    if (any(lowSpecks)) liquid = plus(liquid, hop(grid, axis, low, lowSpecks, 1, reach, dither));
    if (any(highSpecks))
      liquid = minus(liquid, hop(grid, axis, cell, highSpecks, -1, reach, dither));
    return liquid;
  }


  @inline static measure(
    grid: Grid,
    begin: usize,
    end: usize,
    axis: i32,
    time: f32,
    dither: f32,
  ): void {
    const reach = time * grid.number(Param.InverseSpacing + axis);
    for (let entry = begin; entry < end; entry += ENTRY) {
      const cell = cellAt(entry);
      const low = cell - grid.stride(axis);
      const swept = Sweep.volume(grid, axis, cell, reach);
      const lowShare = grid.at(Field.Share, low);
      const highShare = grid.at(Field.Share, cell);
      const liquid = any(either(isMixed(lowShare), isMixed(highShare)))
        ? Sweep.mixedFlux(grid, axis, cell, swept, reach, dither)
        : where(above(choose(positive(swept), lowShare, highShare), all(0.5)), swept);
      const inside = both(tightLanes(grid, low), tightLanes(grid, cell));
      grid.set(Field.Transfer, cell, minus(liquid, where(inside, swept)));
    }
  }
}

/** With the axis known to the compiler, the fields' addresses need no arithmetic. */
export function measureTransfer(
  grid: Grid,
  begin: usize,
  end: usize,
  axis: i32,
  time: f32,
  dither: f32,
): void {
  if (axis == 0) Sweep.measure(grid, begin, end, 0, time, dither);
  else if (axis == 1) Sweep.measure(grid, begin, end, 1, time, dither);
  else Sweep.measure(grid, begin, end, 2, time, dither);
}

/** Reduces one peak, how far any F lies outside 0 to 1, and the sum of the dilatations. */
export function applyTransfer(
  grid: Grid,
  begin: usize,
  end: usize,
  sums: usize,
  axis: i32,
  time: f32,
  isFirst: bool,
): void {
  const reach = time * grid.number(Param.InverseSpacing + axis);
  const step = grid.stride(axis);
  let excess = all(0);
  let dilatation = f64x2.splat(0);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    if (isFirst) grid.set(Borrowed.ShareBefore, cell, grid.at(Field.Share, cell));
    const wet = tightLanes(grid, cell);
    const lowDilatation = where(
      unless(tightLanes(grid, cell - step), wet),
      Sweep.volume(grid, axis, cell, reach),
    );
    const highDilatation = where(
      unless(tightLanes(grid, cell + step), wet),
      Sweep.volume(grid, axis, cell + step, reach),
    );
    dilatation = f64x2.add(
      dilatation,
      f64x2.sub(widenedSum(highDilatation), widenedSum(lowDilatation)),
    );
    const inflow = grid.at(Field.Transfer, cell);
    const outflow = grid.at(Field.Transfer, cell + step);
    const room = atLeast(grid.at(Field.OpenVolume, cell), 1e-9);
    const fraction = grid.fraction(cell);
    const first = gained(
      get(fraction),
      widenLow(inflow),
      widenLow(outflow),
      widenLow(lowDilatation),
      widenLow(highDilatation),
      widenLow(room),
    );
    const second = gained(
      get(fraction + 16),
      widenHigh(inflow),
      widenHigh(outflow),
      widenHigh(lowDilatation),
      widenHigh(highDilatation),
      widenHigh(room),
    );
    put(fraction, first);
    put(fraction + 16, second);
    const share = narrow(first, second);
    const bounded = within(share, 0, 1);
    grid.set(Field.Share, cell, bounded);
    excess = most(excess, magnitude(minus(share, bounded)));
  }
  tallyPeak(sums, 0, excess);
  tallyWide(sums, 1, dilatation);
}

/** All in pairs of f64. */
function gained(
  fraction: v128,
  inflow: v128,
  outflow: v128,
  low: v128,
  high: v128,
  room: v128,
): v128 {
  const gain = f64x2.sub(f64x2.sub(inflow, low), f64x2.sub(outflow, high));
  return f64x2.add(fraction, f64x2.div(gain, room));
}
