/**
 * Viscosity inside the liquid, as the divergence of ν(∇u + ∇uᵀ). A stress counts by the smallest open
 * area among the faces it joins. So it vanishes at the free surface and along walls, whose friction is
 * the wall layer's; a rigid motion feels nothing; and the operator is symmetric and negative.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, Moments, cellAt, next, previous } from '../grid';
import {
  Lanes,
  all,
  any,
  atLeast,
  choose,
  equal,
  least,
  minus,
  most,
  over,
  plusTimes,
  positive,
  scaled,
  times,
  where,
} from '../lanes';

/** The open area of the faces that the projection solves for. */
export function ownedArea(grid: Grid, axis: i32, cell: usize): Lanes {
  return where(
    positive(grid.at(Field.Conductance + axis, cell)),
    grid.at(Field.OpenArea + axis, cell),
  );
}

class Strain {
  /** ∂(field)/∂(toward), between `cell` and the cell before it. */
  @inline static slope(grid: Grid, field: i32, toward: i32, cell: usize): Lanes {
    const rise = minus(grid.at(field, cell), grid.at(field, cell - grid.stride(toward)));
    return times(rise, grid.param(Param.InverseSpacing + toward));
  }


  @inline static store(grid: Grid, velocity: i32, axis: i32, cell: usize): void {
    const high = cell + grid.stride(axis);
    const lowArea = grid.at(Field.OpenArea + axis, cell);
    const highArea = grid.at(Field.OpenArea + axis, high);
    const smaller = least(lowArea, highArea);
    const againstWall = where(
      equal(grid.at(Field.OpenVolume, cell), all(1)),
      most(lowArea, highArea),
    );
    const weight = where(grid.at(Field.Wet, cell), choose(positive(smaller), smaller, againstWall));
    const stretch = Strain.slope(grid, velocity + axis, axis, high);
    grid.set(Borrowed.Stress + axis, cell, scaled(times(weight, stretch), 2));

    const b = next(axis);
    const c = previous(axis);
    const edge = least(
      least(ownedArea(grid, b, cell), ownedArea(grid, b, cell - grid.stride(c))),
      least(ownedArea(grid, c, cell), ownedArea(grid, c, cell - grid.stride(b))),
    );
    const shear = times(edge, Strain.slope(grid, velocity + b, c, cell));
    grid.set(
      Borrowed.Stress + 3 + axis,
      cell,
      plusTimes(shear, edge, Strain.slope(grid, velocity + c, b, cell)),
    );
  }


  @inline static apply(grid: Grid, sums: usize, axis: i32, cell: usize, viscosity: Lanes): void {
    const conductance = grid.at(Field.Conductance + axis, cell);
    const solved = positive(conductance);
    if (!any(solved)) return;
    const b = next(axis);
    const c = previous(axis);
    let force = times(viscosity, Strain.slope(grid, Borrowed.Stress + axis, axis, cell));
    force = plusTimes(
      force,
      viscosity,
      Strain.slope(grid, Borrowed.Stress + 3 + c, b, cell + grid.stride(b)),
    );
    force = plusTimes(
      force,
      viscosity,
      Strain.slope(grid, Borrowed.Stress + 3 + b, c, cell + grid.stride(c)),
    );
    // A face at the surface has the mass θ.
    const felt = where(solved, times(force, conductance));
    const area = atLeast(grid.at(Field.OpenArea + axis, cell), 1e-9);
    grid.add(Field.Velocity + axis, cell, over(times(felt, grid.param(Param.Step)), area));
    Moments.ofQuad(grid, sums, axis, cell, where(solved, force));
  }
}

export function measureStress(grid: Grid, begin: usize, end: usize, velocity: i32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    Strain.store(grid, velocity, 0, cellAt(entry));
    Strain.store(grid, velocity, 1, cellAt(entry));
    Strain.store(grid, velocity, 2, cellAt(entry));
  }
}

/** Acts for a number of `steps` at once. Reduces the first moments of the force on the liquid, per density and cell volume. */
export function diffuse(grid: Grid, begin: usize, end: usize, sums: usize, steps: f32): void {
  const viscosity = scaled(grid.param(Param.Viscosity), steps);
  for (let entry = begin; entry < end; entry += ENTRY) {
    Strain.apply(grid, sums, 0, cellAt(entry), viscosity);
    Strain.apply(grid, sums, 1, cellAt(entry), viscosity);
    Strain.apply(grid, sums, 2, cellAt(entry), viscosity);
  }
}
