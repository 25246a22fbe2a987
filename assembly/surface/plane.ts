/**
 * A plane m·x = d in the unit cube, with x from the cube's centre and liquid on the low side.
 *
 * With the components of m made positive, sorted and scaled to sum to 1, and α the plane's height
 * above the deepest corner, the volume is a piecewise cubic (Scardovelli & Zaleski, J. Comput. Phys.
 * 164, 2000). It is arranged here so that no term grows as a component vanishes.
 */
import { Field, Param, TRACE as SHARED_TRACE } from '../../src/liquid/fields';
import { Grid } from '../grid';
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
  flippedBy,
  least,
  length3,
  magnitude,
  mean,
  minus,
  most,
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
  within,
} from '../lanes';

/** Stands in for a vanishing component. */
const TINY: f32 = 1e-7;

export const TRACE = <f32>SHARED_TRACE;

export function isMixed(share: Lanes): Lanes {
  return both(above(share, all(TRACE)), below(share, all(1 - TRACE)));
}

function cubed(a: Lanes): Lanes {
  return times(squared(a), a);
}

function median(a: Lanes, b: Lanes, c: Lanes): Lanes {
  return most(least(a, b), least(most(a, b), c));
}

/** Dividing the exponent by three starts within 6 %, and each Newton step squares the error. */
function cubeRoot(a: Lanes): Lanes {
  const third = i32x4.trunc_sat_f32x4_s(scaled(f32x4.convert_i32x4_s(a), 1.0 / 3));
  let guess = i32x4.add(third, i32x4.splat((254 << 23) / 3));
  for (let step = 0; step < 3; step++) {
    guess = scaled(plus(plus(guess, guess), over(a, squared(guess))), 1.0 / 3);
  }
  return guess;
}

class Corner {
  /** 6·m1·m2·m3 × the volume, for m1 ≤ α ≤ m1 + m2. */
  @inline static cubic(m1: Lanes, m2: Lanes, m3: Lanes, alpha: Lanes): Lanes {
    const prism = times(m1, plus(scaled(times(alpha, minus(alpha, m1)), 3), squared(m1)));
    return minus(
      prism,
      plus(cubed(atLeast(minus(alpha, m2), 0)), cubed(atLeast(minus(alpha, m3), 0))),
    );
  }


  @inline static slope(m1: Lanes, m2: Lanes, m3: Lanes, alpha: Lanes): Lanes {
    const prism = times(m1, minus(plus(alpha, alpha), m1));
    const cut = plus(squared(atLeast(minus(alpha, m2), 0)), squared(atLeast(minus(alpha, m3), 0)));
    return scaled(minus(prism, cut), 3);
  }
}

/** The share of the cube on the liquid side. */
export function shareBelow(mx: Lanes, my: Lanes, mz: Lanes, offset: Lanes): Lanes {
  const a = magnitude(mx);
  const b = magnitude(my);
  const c = magnitude(mz);
  const scale = over(all(1), atLeast(plus(plus(a, b), c), 1e-15));
  const m1 = atLeast(times(least(least(a, b), c), scale), TINY);
  const m2 = atLeast(times(median(a, b, c), scale), TINY);
  const m3 = atLeast(times(most(most(a, b), c), scale), TINY);
  const alpha = atLeast(minus(all(0.5), times(magnitude(offset), scale)), 0);
  const cubic = choose(below(alpha, m1), cubed(alpha), Corner.cubic(m1, m2, m3, alpha));
  const isSlab = above(alpha, plus(m1, m2));
  const minority = over(
    choose(isSlab, minus(alpha, mean(m1, m2)), cubic),
    choose(isSlab, m3, scaled(times(times(m1, m2), m3), 6)),
  );
  return choose(positive(offset), complement(minority), minority);
}

/** The offset that leaves `share` of the cube on the liquid side. */
export function offsetFor(mx: Lanes, my: Lanes, mz: Lanes, share: Lanes): Lanes {
  const a = magnitude(mx);
  const b = magnitude(my);
  const c = magnitude(mz);
  const sum = atLeast(plus(plus(a, b), c), TINY);
  const scale = over(all(1), sum);
  const m1 = atLeast(times(least(least(a, b), c), scale), TINY);
  const m2 = atLeast(times(median(a, b, c), scale), TINY);
  const m3 = atLeast(times(most(most(a, b), c), scale), TINY);
  const minority = atLeast(least(share, complement(share)), 1e-9);
  const slab = plusTimes(mean(m1, m2), minority, m3);
  const isSlab = above(slab, plus(m1, m2));
  const twiceWedge = scaled(times(times(minority, m2), m3), 2);
  const target = scaled(times(twiceWedge, m1), 3);
  // Exact while the plane cuts a prism, and a start for Newton's method beyond.
  const prism = plus(
    scaled(m1, 0.5),
    root(atLeast(minus(twiceWedge, scaled(squared(m1), 1.0 / 12)), 0)),
  );
  let alpha = prism;
  const isCubic = unless(isSlab, above(prism, m2));
  if (any(isCubic)) {
    const limit = atMost(plus(m1, m2), 0.5);
    for (let step = 0; step < 3; step++) {
      const miss = minus(Corner.cubic(m1, m2, m3, alpha), target);
      alpha = least(
        minus(alpha, over(miss, atLeast(Corner.slope(m1, m2, m3, alpha), 1e-20))),
        limit,
      );
    }
    alpha = choose(isCubic, alpha, prism);
  }
  const isTetrahedron = both(below(target, cubed(m1)), above(minority, all(1e-9)));
  if (any(isTetrahedron)) alpha = choose(isTetrahedron, cubeRoot(target), alpha);
  const depth = times(minus(all(0.5), choose(isSlab, slab, alpha)), sum);
  return flippedBy(depth, minus(share, all(0.5)));
}

/**
 * Stores the area and centroid of the stored planes, in the `mixed` lanes. Seen along its steepest
 * axis, the piece is the part of the unit square between two lines p·s + q·t = height.
 */
export function measurePiece(grid: Grid, cell: usize, mixed: Lanes): void {
  const mx = grid.at(Field.Normal, cell);
  const my = grid.at(Field.Normal + 1, cell);
  const mz = grid.at(Field.Normal + 2, cell);
  const offset = grid.at(Field.Offset, cell);
  const a = magnitude(mx);
  const b = magnitude(my);
  const c = magnitude(mz);
  const alongX = above(a, most(b, c));
  const alongY = unless(alongX, above(b, c));
  const p = atLeast(choose(alongX, c, a), TINY);
  const q = atLeast(choose(alongY, c, b), TINY);
  const steep = atLeast(most(most(a, b), c), TINY);
  const alpha = minus(scaled(plus(plus(p, q), steep), 0.5), magnitude(offset));
  const overP = over(all(1), p);
  const overQ = over(all(1), q);

  let area = all(0);
  let momentS = all(0);
  let momentT = all(0);
  for (let line = 0; line < 2; line++) {
    // Below a line lie a rectangle up to s0, and a trapezoid of heights t0 and t1.
    const height = line == 0 ? minus(alpha, steep) : alpha;
    const s0 = within(times(minus(height, q), overP), 0, 1);
    const width = minus(within(times(height, overP), 0, 1), s0);
    const t0 = within(times(height, overQ), 0, 1);
    const t1 = within(times(minus(height, p), overQ), 0, 1);
    const trapezoid = times(width, mean(t0, t1));
    const sixth = scaled(width, 1.0 / 6);
    const aboutS0 = times(times(sixth, width), plus(t0, plus(t1, t1)));
    const aboutAxis = times(sixth, plusTimes(squared(t0), t1, plus(t0, t1)));
    area = minus(plus(s0, trapezoid), area);
    momentS = minus(plusTimes(aboutS0, s0, plus(scaled(s0, 0.5), trapezoid)), momentS);
    momentT = minus(plus(scaled(s0, 0.5), aboutAxis), momentT);
  }
  area = atLeast(area, 1e-12);
  const s = minus(over(momentS, area), all(0.5));
  const t = minus(over(momentT, area), all(0.5));
  const w = negated(over(plusTimes(plusTimes(magnitude(offset), p, s), q, t), steep));
  // All this was for the minority phase, in the corner that a positive normal points away from.
  const side = choose(positive(offset), all(-1), all(1));
  const z = choose(alongX, s, choose(alongY, t, w));
  grid.set(Field.Centroid, cell, both(mixed, flippedBy(times(choose(alongX, w, s), side), mx)));
  grid.set(Field.Centroid + 1, cell, both(mixed, flippedBy(times(choose(alongY, w, t), side), my)));
  grid.set(Field.Centroid + 2, cell, both(mixed, flippedBy(times(z, side), mz)));
  grid.set(Field.Area, cell, both(mixed, over(area, steep)));
}

/** Cells of offset for each metre along the normal. */
export function offsetPerMetre(grid: Grid, cell: usize): Lanes {
  const x = times(grid.at(Field.Normal, cell), grid.param(Param.InverseSpacing));
  const y = times(grid.at(Field.Normal + 1, cell), grid.param(Param.InverseSpacing + 1));
  const z = times(grid.at(Field.Normal + 2, cell), grid.param(Param.InverseSpacing + 2));
  return atLeast(length3(x, y, z), 1e-12);
}

/** One component of a unit tangent to a unit normal, with no branch (Duff et al., J. Comput. Graph. Tech. 6, 2017). */
export function tangent(axis: i32, nx: Lanes, ny: Lanes, nz: Lanes): Lanes {
  if (axis == 2) return negated(ny);
  const sign = flippedBy(all(1), nz);
  const lean = negated(over(ny, plus(sign, nz)));
  return axis == 0 ? times(nx, lean) : plusTimes(sign, ny, lean);
}

/** The cosine between the normals of two cells, in cells. */
export function facing(grid: Grid, cell: usize, other: usize): Lanes {
  let sum = times(grid.at(Field.Normal, cell), grid.at(Field.Normal, other));
  sum = plusTimes(sum, grid.at(Field.Normal + 1, cell), grid.at(Field.Normal + 1, other));
  return plusTimes(sum, grid.at(Field.Normal + 2, cell), grid.at(Field.Normal + 2, other));
}
