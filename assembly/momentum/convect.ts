/**
 * The explicit inertial terms: −u·∇u − 2ω×u − ω̇×r, at the middle of the step.
 *
 * Convection is Σ flow × (value on the side − own value) over the six sides of a face's volume. With
 * the mean on each side that is skew-symmetric (Verstappen & Veldman, J. Comput. Phys. 187, 2003).
 * The side values lean upwind, to third order, within Koren's (1993) limiter.
 */
import { Borrowed, Field, Param, Rank } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { ENTRY, Grid, cellAt, next, previous } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  atMost,
  both,
  choose,
  either,
  equal,
  get,
  isBlank,
  magnitude,
  minmod3,
  minus,
  most,
  negated,
  over,
  plus,
  plusTimes,
  positive,
  scaled,
  times,
  unless,
  where,
} from '../lanes';
import { TRACE } from '../surface/plane';

/** A face's volume counts as at least this share of a cell, so that small faces do not set the step. */
const LEAST_VOLUME: f32 = 0.5;

/**
 * Starts a step. The velocity is carried on by `lead` times its last change (one-leg Adams-Bashforth),
 * and the guess for the pressure by `pressureLead` times its own.
 */
export function extrapolate(
  grid: Grid,
  begin: usize,
  end: usize,
  lead: f32,
  pressureLead: f32,
): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    Inertial.extrapolate(grid, 0, cell, lead);
    Inertial.extrapolate(grid, 1, cell, lead);
    Inertial.extrapolate(grid, 2, cell, lead);
    const change = scaled(grid.at(Field.PressureChange, cell), pressureLead);
    grid.set(Field.PressureChange, cell, change);
    grid.add(Field.Pressure, cell, change);
  }
}

class Inertial {

  @inline static extrapolate(grid: Grid, axis: i32, cell: usize, lead: f32): void {
    const now = grid.at(Field.Velocity + axis, cell);
    // Spray steps by Euler's rule, which upwind convection allows at twice the Courant number.
    const change = where(
      above(grid.at(Borrowed.Rank + axis, cell), all(<f32>Rank.Spray)),
      minus(now, grid.at(Field.VelocityBefore + axis, cell)),
    );
    const midway = plus(now, scaled(change, lead));
    grid.set(Field.VelocityBefore + axis, cell, now);
    grid.set(Field.Midway + axis, cell, midway);
    grid.set(Borrowed.Flow + axis, cell, times(midway, grid.at(Field.OpenArea + axis, cell)));
  }


  @inline static isWhole(grid: Grid, cell: usize): Lanes {
    return equal(grid.at(Field.OpenVolume, cell), all(1));
  }

  /** From the upwind face to the side, given the difference across the side and the one before it. */
  @inline static lean(across: Lanes, before: Lanes): Lanes {
    return minmod3(across, before, scaled(plus(plus(across, across), before), 1.0 / 6));
  }

  /**
   * The difference before a side, given the `area` of the face upwind of it. A wall there gives none,
   * and a mere step gives `across`.
   */
  @inline static beyond(area: Lanes, rise: Lanes, across: Lanes): Lanes {
    return either(where(positive(area), rise), where(isBlank(area), across));
  }

  /** Twice Σ flow × (side − own) over the two sides along `toward`, in cells. Only `smooth` lanes lean. */
  @inline static transport(
    grid: Grid,
    axis: i32,
    toward: i32,
    cell: usize,
    smooth: Lanes,
    meetsWall: bool,
  ): Lanes {
    const step = grid.stride(toward);
    const velocity = grid.field(Field.Midway + axis) + cell;
    const own = get(velocity);
    const low = get(velocity - step);
    const high = get(velocity + step);
    let lowRise = minus(own, low);
    let highRise = minus(high, own);
    // The difference before each side, for flow toward the face and away from it.
    let lowEntering = minus(low, get(velocity - 2 * step));
    let highEntering = minus(get(velocity + 2 * step), high);
    let lowLeaving = highRise;
    let highLeaving = lowRise;
    if (meetsWall) {
      // A face has a velocity to convect if it is open, or lies along a wall (`Field.OpenArea`).
      const area = grid.field(Field.OpenArea + axis) + cell;
      lowRise = unless(isBlank(get(area - step)), lowRise);
      highRise = unless(isBlank(get(area + step)), highRise);
      lowEntering = Inertial.beyond(get(area - 2 * step), lowEntering, lowRise);
      highEntering = Inertial.beyond(get(area + 2 * step), highEntering, highRise);
      // With a step behind it, a face that leaned on its way out would feed itself.
      lowLeaving = where(positive(get(area + step)), highRise);
      highLeaving = where(positive(get(area - step)), lowRise);
    }
    const flow = grid.field(Borrowed.Flow + toward) + cell;
    const back = grid.stride(axis);
    const lowFlow = plus(get(flow), get(flow - back));
    const highFlow = plus(get(flow + step), get(flow + step - back));
    const lowLean = Inertial.lean(lowRise, choose(positive(lowFlow), lowEntering, lowLeaving));
    const highLean = Inertial.lean(highRise, choose(positive(highFlow), highLeaving, highEntering));
    const leaning = minus(times(magnitude(highFlow), highLean), times(magnitude(lowFlow), lowLean));
    const upwind = plusTimes(times(atLeast(lowFlow, 0), lowRise), atMost(highFlow, 0), highRise);
    return plus(upwind, where(smooth, leaning));
  }

  /** The same per metre, by the shorter way where no wall is near. */
  @inline static along(grid: Grid, axis: i32, toward: i32, cell: usize, smooth: Lanes): Lanes {
    const sides =
      load<u8>(grid.inland(cell)) & (1 << toward)
        ? Inertial.transport(grid, axis, toward, cell, smooth, false)
        : Inertial.transport(grid, axis, toward, cell, smooth, true);
    return times(sides, grid.param(Param.InverseSpacing + toward));
  }

  /** Twice the open area that a cell's two faces along an axis stand for. */
  @inline static support(grid: Grid, axis: i32, cell: usize): Lanes {
    const open = plus(
      grid.at(Field.OpenArea + axis, cell),
      grid.at(Field.OpenArea + axis, cell + grid.stride(axis)),
    );
    return choose(Inertial.isWhole(grid, cell), all(2), open);
  }

  /** The velocity along `axis`, averaged by open area over the faces of two cells. */
  @inline static across(grid: Grid, axis: i32, low: usize, high: usize): Lanes {
    const flow = grid.field(Borrowed.Flow + axis);
    const step = grid.stride(axis);
    const sum = plus(
      plus(get(flow + low), get(flow + low + step)),
      plus(get(flow + high), get(flow + high + step)),
    );
    return over(
      sum,
      atLeast(plus(Inertial.support(grid, axis, low), Inertial.support(grid, axis, high)), 1e-9),
    );
  }


  @inline static accelerate(grid: Grid, axis: i32, cell: usize, spins: bool): void {
    const low = cell - grid.stride(axis);
    const hasLiquid = above(
      most(grid.at(Field.Share, low), grid.at(Field.Share, cell)),
      all(TRACE),
    );
    const moving = both(hasLiquid, positive(grid.at(Field.OpenArea + axis, cell)));
    if (!any(moving)) return;
    // Spray has no pressure to check it, so it takes the plain upwind value, which makes no new extreme.
    const solved = positive(grid.at(Field.Conductance + axis, cell));
    const transport = plus(
      plus(
        Inertial.along(grid, axis, 0, cell, solved),
        Inertial.along(grid, axis, 1, cell, solved),
      ),
      Inertial.along(grid, axis, 2, cell, solved),
    );
    const twiceVolume = atLeast(
      plus(grid.at(Field.OpenVolume, low), grid.at(Field.OpenVolume, cell)),
      2 * LEAST_VOLUME,
    );
    let drag = over(transport, twiceVolume);
    if (spins) {
      const b = Inertial.across(grid, next(axis), low, cell);
      const c = Inertial.across(grid, previous(axis), low, cell);
      drag = plus(drag, scaled(Frame.cross(grid, Param.Spin, axis, b, c), 2));
      drag = plus(drag, Frame.rigid(grid, axis, cell));
    }
    grid.add(
      Field.Velocity + axis,
      cell,
      where(moving, negated(times(drag, grid.param(Param.Step)))),
    );
  }
}

/** `Param.Twist` is ω̇×r. */
export function convect(grid: Grid, begin: usize, end: usize, spins: bool): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    Inertial.accelerate(grid, 0, cell, spins);
    Inertial.accelerate(grid, 1, cell, spins);
    Inertial.accelerate(grid, 2, cell, spins);
  }
}
