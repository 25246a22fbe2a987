/**
 * The pressure equation K x = r, for the correction x to the guessed pressure:
 *
 *     K = −D (conductance) G,   r = −D u / dt,
 *
 * where D is the divergence weighted by open area and G = −Dᵀ the gradient (Ng, Min & Gibou,
 * J. Comput. Phys. 228, 2009). x is zero at the free surface.
 */
import { Borrowed, Field, Param, Rank } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  all,
  any,
  atLeast,
  both,
  choose,
  get,
  minus,
  negated,
  over,
  plus,
  plusTimes,
  positive,
  squared,
  times,
  unless,
  where,
} from '../lanes';

export class Poisson {
  /** Σ link × (own − neighbour) along one axis. Differences keep the digits that a diagonal would lose. */
  @inline static along(link: usize, value: usize, step: usize, own: Lanes): Lanes {
    return plusTimes(
      times(get(link), minus(own, get(value - step))),
      get(link + step),
      minus(own, get(value + step)),
    );
  }

  /** K applied to a field, in one quad. */
  @inline static apply(grid: Grid, field: i32, cell: usize): Lanes {
    const value = grid.field(field) + cell;
    const own = get(value);
    const x = Poisson.along(grid.field(Field.Link) + cell, value, 4, own);
    const y = Poisson.along(grid.field(Field.Link + 1) + cell, value, grid.stride(1), own);
    const z = Poisson.along(grid.field(Field.Link + 2) + cell, value, grid.stride(2), own);
    return plus(plusTimes(x, grid.at(Field.Leak, cell), own), plus(y, z));
  }


  @inline static coefficient(grid: Grid, axis: i32, cell: usize): Lanes {
    const open = times(
      grid.at(Field.OpenArea + axis, cell),
      grid.at(Field.Conductance + axis, cell),
    );
    return times(open, squared(grid.param(Param.InverseSpacing + axis)));
  }


  @inline static flow(grid: Grid, axis: i32, cell: usize): Lanes {
    return times(grid.at(Field.OpenArea + axis, cell), grid.at(Field.Velocity + axis, cell));
  }


  @inline static invert(diagonal: Lanes): Lanes {
    return where(positive(diagonal), over(all(1), atLeast(diagonal, 1e-30)));
  }
}

class Assembly {
  /** Stores the link across the low faces, and returns the coefficients of both sides toward the void. */
  @inline static link(grid: Grid, axis: i32, cell: usize, low: Lanes, high: Lanes): Lanes {
    const lowIsWet = grid.at(Field.Wet, cell - grid.stride(axis));
    const highIsWet = grid.at(Field.Wet, cell + grid.stride(axis));
    grid.set(Field.Link + axis, cell, where(both(grid.at(Field.Wet, cell), lowIsWet), low));
    return plus(unless(lowIsWet, low), unless(highIsWet, high));
  }


  @inline static outflow(grid: Grid, axis: i32, cell: usize): Lanes {
    const high = Poisson.flow(grid, axis, cell + grid.stride(axis));
    return times(
      minus(high, Poisson.flow(grid, axis, cell)),
      grid.param(Param.InverseSpacing + axis),
    );
  }
}

export function assemble(grid: Grid, begin: usize, end: usize): void {
  const perStep = over(all(-1), grid.param(Param.Step));
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const wet = grid.at(Field.Wet, cell);
    if (!any(wet)) {
      grid.set(Field.Link, cell, all(0));
      grid.set(Field.Link + 1, cell, all(0));
      grid.set(Field.Link + 2, cell, all(0));
      grid.set(Field.Leak, cell, all(0));
      grid.set(Field.InverseDiagonal, cell, all(0));
      grid.set(Field.Residual, cell, all(0));
      grid.set(Field.Spare, cell, all(0));
      grid.set(Borrowed.Solution, cell, all(0));
      continue;
    }
    const west = Poisson.coefficient(grid, 0, cell),
      east = Poisson.coefficient(grid, 0, cell + 4);
    let leak = Assembly.link(grid, 0, cell, west, east);
    const south = Poisson.coefficient(grid, 1, cell),
      north = Poisson.coefficient(grid, 1, cell + grid.stride(1));
    leak = plus(leak, Assembly.link(grid, 1, cell, south, north));
    const down = Poisson.coefficient(grid, 2, cell),
      up = Poisson.coefficient(grid, 2, cell + grid.stride(2));
    leak = plus(leak, Assembly.link(grid, 2, cell, down, up));
    const diagonal = plus(plus(plus(west, east), plus(south, north)), plus(down, up));
    grid.set(Field.Leak, cell, where(wet, leak));
    grid.set(Field.InverseDiagonal, cell, where(wet, Poisson.invert(diagonal)));
    const divergence = plus(
      plus(Assembly.outflow(grid, 0, cell), Assembly.outflow(grid, 1, cell)),
      Assembly.outflow(grid, 2, cell),
    );
    grid.set(Field.Residual, cell, where(wet, times(divergence, perStep)));
    grid.set(Field.Spare, cell, all(0));
    grid.set(Borrowed.Solution, cell, all(0));
  }
}

class Correction {

  @inline static along(
    grid: Grid,
    axis: i32,
    cell: usize,
    own: Lanes,
    dt: Lanes,
    twists: bool,
  ): void {
    const low = cell - grid.stride(axis);
    const rise = minus(own, where(grid.at(Field.Wet, low), grid.at(Borrowed.Solution, low)));
    const conductance = grid.at(Field.Conductance + axis, cell);
    const gradient = times(times(conductance, rise), grid.param(Param.InverseSpacing + axis));
    const braking = twists
      ? plusTimes(gradient, grid.at(Field.Mobility + axis, cell), Frame.rigid(grid, axis, cell))
      : gradient;
    grid.add(Field.Velocity + axis, cell, times(dt, braking));
    grid.set(Borrowed.Rank + axis, cell, where(positive(conductance), all(<f32>Rank.Solved)));
  }
}

/** Accelerates the liquid by the solution, and against the body's further acceleration `Param.Twist`. */
export function correct(grid: Grid, begin: usize, end: usize): void {
  const dt = negated(grid.param(Param.Step));
  const twists = !grid.isZero(Param.Twist, 6);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const wet = grid.at(Field.Wet, cell);
    const own = where(wet, grid.at(Borrowed.Solution, cell));
    Correction.along(grid, 0, cell, own, dt, twists);
    Correction.along(grid, 1, cell, own, dt, twists);
    Correction.along(grid, 2, cell, own, dt, twists);
    // A void cell follows its surface, which is the best guess for when it fills.
    const change = choose(
      wet,
      own,
      minus(grid.at(Field.SurfaceValue, cell), grid.at(Field.Pressure, cell)),
    );
    grid.add(Field.Pressure, cell, change);
    grid.add(Field.PressureChange, cell, change);
  }
}
