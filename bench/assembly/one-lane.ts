/**
 * The primitives of `assembly/lanes.ts` for one f32, in AssemblyScript. The scalar build puts these in
 * place of the functions of the same names, and keeps the rest. A mask still has all its bits set, or
 * none, because fields store masks.
 */

export type Lanes = f32;

function bitsOf(a: Lanes): i32 {
  return reinterpret<i32>(a);
}

function maskOf(holds: bool): Lanes {
  return reinterpret<f32>(-(<i32>holds));
}

export function all(value: f32): Lanes {
  return value;
}

export function get(address: usize): Lanes {
  return load<f32>(address);
}

export function put(address: usize, value: Lanes): void {
  store<f32>(address, value);
}

export function spread(address: usize): Lanes {
  return load<f32>(address);
}

export function plus(a: Lanes, b: Lanes): Lanes {
  return a + b;
}

export function minus(a: Lanes, b: Lanes): Lanes {
  return a - b;
}

export function times(a: Lanes, b: Lanes): Lanes {
  return a * b;
}

export function over(a: Lanes, b: Lanes): Lanes {
  return a / b;
}

export function negated(a: Lanes): Lanes {
  return -a;
}

export function magnitude(a: Lanes): Lanes {
  return abs<f32>(a);
}

export function root(a: Lanes): Lanes {
  return sqrt<f32>(a);
}

export function least(a: Lanes, b: Lanes): Lanes {
  return select<f32>(b, a, b < a);
}

export function most(a: Lanes, b: Lanes): Lanes {
  return select<f32>(b, a, a < b);
}

export function above(a: Lanes, b: Lanes): Lanes {
  return maskOf(a > b);
}

export function below(a: Lanes, b: Lanes): Lanes {
  return maskOf(a < b);
}

export function equal(a: Lanes, b: Lanes): Lanes {
  return maskOf(a === b);
}

export function both(a: Lanes, b: Lanes): Lanes {
  return reinterpret<f32>(bitsOf(a) & bitsOf(b));
}

export function either(a: Lanes, b: Lanes): Lanes {
  return reinterpret<f32>(bitsOf(a) | bitsOf(b));
}

export function justOne(a: Lanes, b: Lanes): Lanes {
  return reinterpret<f32>(bitsOf(a) ^ bitsOf(b));
}

export function flippedBy(a: Lanes, sign: Lanes): Lanes {
  return select<f32>(-a, a, bitsOf(sign) < 0);
}

export function isBlank(a: Lanes): Lanes {
  return maskOf(bitsOf(a) === 0);
}

export function any(mask: Lanes): bool {
  return bitsOf(mask) !== 0;
}

export function laneIndex(): Lanes {
  return 0;
}

export function laneBits(mask: Lanes): i32 {
  return bitsOf(mask) >>> 31;
}

export function choose(mask: Lanes, chosen: Lanes, otherwise: Lanes): Lanes {
  return select<f32>(chosen, otherwise, bitsOf(mask));
}

export function where(mask: Lanes, value: Lanes): Lanes {
  return select<f32>(value, 0, bitsOf(mask));
}

export function unless(mask: Lanes, value: Lanes): Lanes {
  return select<f32>(0, value, bitsOf(mask));
}

export function total(a: Lanes): f32 {
  return a;
}
