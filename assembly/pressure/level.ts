/**
 * The uniform part of the pressure, in one compartment at a time.
 *
 * With a free surface, that part alone sets the net flow through the surface. Solving for it exactly
 * keeps the volume, however early the iteration stops. Without one it is arbitrary, and is taken out.
 */
import { Field, Param } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { ENTRY, Grid, cellAt, tally, tallyPeak, tallyWide } from '../grid';
import {
  Lanes,
  all,
  both,
  equal,
  magnitude,
  minus,
  plus,
  scaled,
  times,
  where,
  widenedSum,
} from '../lanes';
import { tightLanes } from './cushion';
import { Poisson } from './operator';

function isIn(grid: Grid, cell: usize, compartment: f32): Lanes {
  return equal(grid.at(Field.Compartment, cell), all(compartment));
}

function wetIn(grid: Grid, cell: usize, compartment: f32): Lanes {
  return both(grid.at(Field.Wet, cell), isIn(grid, cell, compartment));
}

class Outflow {
  /** On the low faces: 1 where liquid lies below void, −1 where above, else 0. */
  @inline static sign(grid: Grid, axis: i32, cell: usize, compartment: f32): Lanes {
    const low = where(tightLanes(grid, cell - grid.stride(axis)), all(1));
    return where(isIn(grid, cell, compartment), minus(low, where(tightLanes(grid, cell), all(1))));
  }

  /** Tallies the coefficients, and returns the outflow as two f64. */
  @inline static measure(grid: Grid, sums: usize, axis: i32, cell: usize, compartment: f32): v128 {
    const sign = Outflow.sign(grid, axis, cell, compartment);
    tally(sums, 0, times(magnitude(sign), Poisson.coefficient(grid, axis, cell)));
    return widenedSum(times(sign, Poisson.flow(grid, axis, cell)));
  }


  @inline static push(grid: Grid, axis: i32, cell: usize, compartment: f32, kick: f32): void {
    const push = times(
      Outflow.sign(grid, axis, cell, compartment),
      grid.at(Field.Conductance + axis, cell),
    );
    grid.add(
      Field.Velocity + axis,
      cell,
      scaled(push, kick * grid.number(Param.InverseSpacing + axis)),
    );
  }
}

/** Reduces the surface faces' Poisson coefficients, then the outflow A·u through those of each axis. */
export function measureOutflow(
  grid: Grid,
  begin: usize,
  end: usize,
  sums: usize,
  compartment: f32,
): void {
  let x = f64x2.splat(0),
    y = x,
    z = x;
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    x = f64x2.add(x, Outflow.measure(grid, sums, 0, cell, compartment));
    y = f64x2.add(y, Outflow.measure(grid, sums, 1, cell, compartment));
    z = f64x2.add(z, Outflow.measure(grid, sums, 2, cell, compartment));
  }
  tallyWide(sums, 1, x);
  tallyWide(sums, 2, y);
  tallyWide(sums, 3, z);
}

/** Pushes the surface faces as a uniform rise of the pressure would. */
export function pushSurface(
  grid: Grid,
  begin: usize,
  end: usize,
  compartment: f32,
  rise: f32,
): void {
  const kick = rise * grid.number(Param.Step);
  for (let entry = begin; entry < end; entry += ENTRY) {
    Outflow.push(grid, 0, cellAt(entry), compartment, kick);
    Outflow.push(grid, 1, cellAt(entry), compartment, kick);
    Outflow.push(grid, 2, cellAt(entry), compartment, kick);
  }
}

/** Reduces the number of pressure cells, and a field's sum over them. */
export function sumOverLiquid(
  grid: Grid,
  begin: usize,
  end: usize,
  sums: usize,
  compartment: f32,
  field: i32,
): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const wet = wetIn(grid, cellAt(entry), compartment);
    tally(sums, 0, where(wet, all(1)));
    tally(sums, 1, where(wet, grid.at(field, cellAt(entry))));
  }
}

export function addOverLiquid(
  grid: Grid,
  begin: usize,
  end: usize,
  compartment: f32,
  field: i32,
  amount: f32,
): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    grid.add(field, cellAt(entry), where(wetIn(grid, cellAt(entry), compartment), all(amount)));
  }
}

/** Reduces one peak: how far p/ρ falls below `ceiling`. */
export function measureSuction(
  grid: Grid,
  begin: usize,
  end: usize,
  sums: usize,
  compartment: f32,
  ceiling: f32,
): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const potential = Frame.potential(
      grid,
      grid.position(0, cell),
      grid.position(1, cell),
      grid.position(2, cell),
    );
    const pressure = plus(grid.at(Field.Pressure, cell), potential);
    tallyPeak(sums, 0, where(wetIn(grid, cell, compartment), minus(all(ceiling), pressure)));
  }
}
