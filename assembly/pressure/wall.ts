/**
 * What joins the pressure to the body (Batty, Bertails & Bridson, ACM Trans. Graph. 26, 2007).
 * W, the divergence of the six rigid motions, is non-zero only beside walls. −Wᵀx is the force and
 * torque of a pressure x on the body, per density and cell volume.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { ENTRY, Grid, Moments, cellAt, next, previous, tally } from '../grid';
import { Lanes, all, any, dot3, mean, minus, plus, scaled, times, where } from '../lanes';

function mobileArea(grid: Grid, axis: i32, cell: usize): Lanes {
  return times(grid.at(Field.OpenArea + axis, cell), grid.at(Field.Mobility + axis, cell));
}

function centreVelocity(grid: Grid, axis: i32, cell: usize): Lanes {
  return mean(
    grid.at(Field.Midway + axis, cell),
    grid.at(Field.Midway + axis, cell + grid.stride(axis)),
  );
}

class Wall {

  @inline static measure(grid: Grid, sums: usize, axis: i32, cell: usize, spins: bool): void {
    const high = cell + grid.stride(axis);
    const opening = minus(mobileArea(grid, axis, high), mobileArea(grid, axis, cell));
    const push = times(opening, grid.param(Param.InverseSpacing + axis));
    const owned = mean(grid.at(Field.OpenArea + axis, cell), grid.at(Field.OpenArea + axis, high));
    const unowned = times(
      grid.at(Field.Share, cell),
      minus(grid.at(Field.OpenVolume, cell), owned),
    );
    grid.set(Borrowed.WallPush + axis, cell, where(grid.at(Field.Wet, cell), push));
    if (!any(unowned)) return;
    const b = grid.position(next(axis), cell);
    const c = grid.position(previous(axis), cell);
    Moments.second(sums, 9, axis, unowned, b, c);
    if (!spins) return;
    const turn = Frame.cross(
      grid,
      Param.Spin,
      axis,
      centreVelocity(grid, next(axis), cell),
      centreVelocity(grid, previous(axis), cell),
    );
    Moments.first(sums, 0, axis, scaled(times(unowned, turn), 2), b, c);
  }
}

/**
 * Stores W. Liquid that no face owns, such as the half cell at a flat wall, moves with the body: this
 * reduces the first moments of its Coriolis acceleration, then the second moments of its volume.
 */
export function measureWalls(grid: Grid, begin: usize, end: usize, sums: usize): void {
  const spins = !grid.isZero(Param.Spin, 3);
  for (let entry = begin; entry < end; entry += ENTRY) {
    Wall.measure(grid, sums, 0, cellAt(entry), spins);
    Wall.measure(grid, sums, 1, cellAt(entry), spins);
    Wall.measure(grid, sums, 2, cellAt(entry), spins);
  }
}

/** Reduces the six sums of Wᵀ × field, about the grid's centre. */
export function gatherWalls(grid: Grid, begin: usize, end: usize, sums: usize, field: i32): void {
  let forceX = all(0),
    forceY = all(0),
    forceZ = all(0);
  let torqueX = all(0),
    torqueY = all(0),
    torqueZ = all(0);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const value = grid.at(field, cell);
    const fx = times(value, grid.at(Borrowed.WallPush, cell));
    const fy = times(value, grid.at(Borrowed.WallPush + 1, cell));
    const fz = times(value, grid.at(Borrowed.WallPush + 2, cell));
    const x = grid.position(0, cell),
      y = grid.position(1, cell),
      z = grid.position(2, cell);
    forceX = plus(forceX, fx);
    forceY = plus(forceY, fy);
    forceZ = plus(forceZ, fz);
    torqueX = plus(torqueX, minus(times(y, fz), times(z, fy)));
    torqueY = plus(torqueY, minus(times(z, fx), times(x, fz)));
    torqueZ = plus(torqueZ, minus(times(x, fy), times(y, fx)));
  }
  tally(sums, 0, forceX);
  tally(sums, 1, forceY);
  tally(sums, 2, forceZ);
  tally(sums, 3, torqueX);
  tally(sums, 4, torqueY);
  tally(sums, 5, torqueZ);
}

/** Adds W × `Param.Twist` to a field. */
export function scatterWalls(grid: Grid, begin: usize, end: usize, field: i32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const x = grid.position(0, cell),
      y = grid.position(1, cell),
      z = grid.position(2, cell);
    const push = dot3(
      grid.at(Borrowed.WallPush, cell),
      grid.at(Borrowed.WallPush + 1, cell),
      grid.at(Borrowed.WallPush + 2, cell),
      Frame.rigidAt(grid, 0, y, z),
      Frame.rigidAt(grid, 1, z, x),
      Frame.rigidAt(grid, 2, x, y),
    );
    grid.add(field, cell, push);
  }
}
