/** Arithmetic on four f32 at once. A mask has all bits of a lane set, or none. */

export type Lanes = v128;

export function all(value: f32): Lanes {
  return f32x4.splat(value);
}

/** 0, 1, 2, 3. */
export function laneIndex(): Lanes {
  return f32x4(0, 1, 2, 3);
}

export function get(address: usize): Lanes {
  return v128.load(address);
}

export function put(address: usize, value: Lanes): void {
  v128.store(address, value);
}

/** The f32 at `address`, in every lane. */
export function spread(address: usize): Lanes {
  return v128.load32_splat(address);
}

export function plus(a: Lanes, b: Lanes): Lanes {
  return f32x4.add(a, b);
}

export function minus(a: Lanes, b: Lanes): Lanes {
  return f32x4.sub(a, b);
}

export function times(a: Lanes, b: Lanes): Lanes {
  return f32x4.mul(a, b);
}

export function over(a: Lanes, b: Lanes): Lanes {
  return f32x4.div(a, b);
}

export function scaled(a: Lanes, factor: f32): Lanes {
  return times(a, all(factor));
}

/** sum + a·b. */
export function plusTimes(sum: Lanes, a: Lanes, b: Lanes): Lanes {
  return plus(sum, times(a, b));
}

export function mean(a: Lanes, b: Lanes): Lanes {
  return scaled(plus(a, b), 0.5);
}

export function squared(a: Lanes): Lanes {
  return times(a, a);
}

export function negated(a: Lanes): Lanes {
  return f32x4.neg(a);
}

export function magnitude(a: Lanes): Lanes {
  return f32x4.abs(a);
}

export function root(a: Lanes): Lanes {
  return f32x4.sqrt(a);
}

export function least(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmin(a, b);
}

export function most(a: Lanes, b: Lanes): Lanes {
  return f32x4.pmax(a, b);
}

export function atLeast(a: Lanes, floor: f32): Lanes {
  return most(a, all(floor));
}

export function atMost(a: Lanes, ceiling: f32): Lanes {
  return least(a, all(ceiling));
}

export function within(a: Lanes, floor: f32, ceiling: f32): Lanes {
  return atMost(atLeast(a, floor), ceiling);
}

/** 1 − a. */
export function complement(a: Lanes): Lanes {
  return minus(all(1), a);
}

/** a, negated in the lanes where `sign` is negative. */
export function flippedBy(a: Lanes, sign: Lanes): Lanes {
  return v128.xor(a, v128.and(sign, all(-0.0)));
}

/** The smaller in size of two numbers of one sign, else 0. */
export function minmod(a: Lanes, b: Lanes): Lanes {
  return most(least(a, b), atMost(most(a, b), 0));
}

export function minmod3(a: Lanes, b: Lanes, c: Lanes): Lanes {
  return most(least(least(a, b), c), atMost(most(most(a, b), c), 0));
}

export function dot3(ax: Lanes, ay: Lanes, az: Lanes, bx: Lanes, by: Lanes, bz: Lanes): Lanes {
  return plusTimes(plusTimes(times(ax, bx), ay, by), az, bz);
}

export function length3(x: Lanes, y: Lanes, z: Lanes): Lanes {
  return root(dot3(x, y, z, x, y, z));
}

export function above(a: Lanes, b: Lanes): Lanes {
  return f32x4.gt(a, b);
}

export function below(a: Lanes, b: Lanes): Lanes {
  return f32x4.lt(a, b);
}

export function equal(a: Lanes, b: Lanes): Lanes {
  return f32x4.eq(a, b);
}

export function positive(a: Lanes): Lanes {
  return above(a, all(0));
}

/** True of +0 alone, and not of −0. */
export function isBlank(a: Lanes): Lanes {
  return i32x4.eq(a, all(0));
}

export function both(a: Lanes, b: Lanes): Lanes {
  return v128.and(a, b);
}

export function either(a: Lanes, b: Lanes): Lanes {
  return v128.or(a, b);
}

export function justOne(a: Lanes, b: Lanes): Lanes {
  return v128.xor(a, b);
}

export function any(mask: Lanes): bool {
  return v128.any_true(mask);
}

/** Bit n is set when lane n of the mask is. */
export function laneBits(mask: Lanes): i32 {
  return i32x4.bitmask(mask);
}

export function choose(mask: Lanes, chosen: Lanes, otherwise: Lanes): Lanes {
  return v128.bitselect(chosen, otherwise, mask);
}

/** The value where the mask is set, else 0. */
export function where(mask: Lanes, value: Lanes): Lanes {
  return v128.and(value, mask);
}

export function unless(mask: Lanes, value: Lanes): Lanes {
  return v128.andnot(value, mask);
}

export function total(a: Lanes): f32 {
  const halves = plus(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** Lanes 0 and 1 as two f64. */
export function widenLow(a: Lanes): v128 {
  return f64x2.promote_low_f32x4(a);
}

/** Lanes 2 and 3 as two f64. */
export function widenHigh(a: Lanes): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f32>(a, a, 2, 3, 2, 3));
}

/** Two f64 that sum to the four lanes. */
export function widenedSum(a: Lanes): v128 {
  return f64x2.add(widenLow(a), widenHigh(a));
}

export function narrow(low: v128, high: v128): Lanes {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** The mask of one lane. */
export function onlyLane(lane: i32): Lanes {
  return equal(laneIndex(), all(<f32>lane));
}

/** One lane's value. */
export function pick(a: Lanes, lane: i32): f32 {
  return total(where(onlyLane(lane), a));
}
