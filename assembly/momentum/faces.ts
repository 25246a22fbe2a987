/**
 * Sorts the faces, and pushes them with the guessed pressure.
 *
 * Between a pressure cell and the void, the surface's value stands a share θ of the way across (the
 * ghost fluid method: Gibou, Fedkiw, Cheng & Kang, J. Comput. Phys. 176, 2002). A face that touches no
 * pressure cell falls freely.
 */
import { Borrowed, Field, Flag, Param } from '../../src/liquid/fields';
import { Frame } from '../frame';
import { ENTRY, Grid, Moments, cellAt, next, previous } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  both,
  choose,
  either,
  justOne,
  least,
  mean,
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
import { crossingShare, crossingValue } from '../surface/crossing';
import { TRACE } from '../surface/plane';

/**
 * A face between two surface cells of one label counts as full or empty, though its wet share is
 * their mean F. Returns that difference times the rise of the surface value, which the body feels.
 */
function sliverRise(grid: Grid, low: usize, high: usize, solved: Lanes, crossing: Lanes): Lanes {
  const bothMixed = positive(
    least(
      least(grid.at(Field.Area, low), grid.at(Field.Area, high)),
      least(grid.at(Borrowed.Say, low), grid.at(Borrowed.Say, high)),
    ),
  );
  const uncounted = minus(
    mean(grid.at(Field.Share, low), grid.at(Field.Share, high)),
    where(solved, all(1)),
  );
  const rise = minus(grid.at(Field.SurfaceValue, high), grid.at(Field.SurfaceValue, low));
  return where(unless(crossing, bothMixed), times(uncounted, rise));
}

class Faces {
  /** Away from the void, every open face lies between two pressure cells. */
  @inline static pushInside(grid: Grid, sums: usize, axis: i32, cell: usize): void {
    const area = grid.at(Field.OpenArea + axis, cell);
    const open = positive(area);
    const rise = minus(
      grid.at(Field.Pressure, cell),
      grid.at(Field.Pressure, cell - grid.stride(axis)),
    );
    const gradient = where(open, times(rise, grid.param(Param.InverseSpacing + axis)));
    grid.set(Field.Conductance + axis, cell, where(open, all(1)));
    grid.set(Field.Mobility + axis, cell, where(open, all(1)));
    grid.add(Field.Velocity + axis, cell, times(grid.param(Param.Step), negated(gradient)));
    Moments.ofQuad(grid, sums, axis, cell, times(area, gradient));
  }


  @inline static push(grid: Grid, sums: usize, axis: i32, cell: usize): void {
    const low = cell - grid.stride(axis);
    const hasLiquid = above(
      most(grid.at(Field.Share, low), grid.at(Field.Share, cell)),
      all(TRACE),
    );
    if (!any(hasLiquid)) {
      grid.set(Field.Conductance + axis, cell, all(0));
      return;
    }
    const perMetre = grid.param(Param.InverseSpacing + axis);
    const area = grid.at(Field.OpenArea + axis, cell);
    const open = positive(area);
    const lowIsWet = grid.at(Field.Wet, low);
    const highIsWet = grid.at(Field.Wet, cell);
    const solved = both(open, either(lowIsWet, highIsWet));
    const crossing = both(open, justOne(lowIsWet, highIsWet));
    let lowPressure = grid.at(Field.Pressure, low);
    let highPressure = grid.at(Field.Pressure, cell);
    let conductance = where(solved, all(1));
    if (any(crossing)) {
      const theta = crossingShare(grid, axis, low, cell, lowIsWet);
      const value = crossingValue(grid, Field.SurfaceValue, low, cell, lowIsWet, theta);
      const inertia = most(grid.at(Borrowed.Inertia, low), grid.at(Borrowed.Inertia, cell));
      const depth = most(plusTimes(theta, inertia, perMetre), grid.param(Param.LeastDepth));
      conductance = choose(crossing, over(all(1), depth), conductance);
      lowPressure = choose(lowIsWet, lowPressure, value);
      highPressure = choose(highIsWet, highPressure, value);
    }
    const rise = where(solved, minus(highPressure, lowPressure));
    const b = grid.position(next(axis), cell);
    const c = grid.position(previous(axis), cell);
    const a = minus(grid.position(axis, cell), scaled(grid.param(Param.Spacing + axis), 0.5));
    const push = choose(
      unless(solved, both(open, hasLiquid)),
      Frame.gravity(grid, axis, a, b, c),
      negated(times(times(conductance, rise), perMetre)),
    );
    grid.set(Field.Conductance + axis, cell, conductance);
    grid.set(Field.Mobility + axis, cell, where(open, all(1)));
    grid.add(Field.Velocity + axis, cell, times(grid.param(Param.Step), push));
    const felt = plus(rise, sliverRise(grid, low, cell, solved, crossing));
    Moments.first(sums, 0, axis, times(times(area, felt), perMetre), b, c);
  }
}

/** Reduces the first moments of the pressure gradient over the liquid, in cells. */
export function pushFaces(grid: Grid, begin: usize, end: usize, sums: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    if (grid.is(Flag.Band, cell)) {
      Faces.push(grid, sums, 0, cell);
      Faces.push(grid, sums, 1, cell);
      Faces.push(grid, sums, 2, cell);
    } else {
      Faces.pushInside(grid, sums, 0, cell);
      Faces.pushInside(grid, sums, 1, cell);
      Faces.pushInside(grid, sums, 2, cell);
    }
  }
}
