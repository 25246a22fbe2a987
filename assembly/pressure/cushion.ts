/**
 * A cell gets its pressure when it is half full, and the flow into it would have to stop within that
 * step: a false spike, felt through the whole tank, whenever a gap or a pocket closes. But the cell still
 * has room. So it goes on filling, more slowly with each step, and the impulse is spread over the time
 * that the gap really takes to close. While it yields, the advection counts its inflow as liquid gained.
 */
import { Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  all,
  both,
  complement,
  least,
  minus,
  plus,
  positive,
  scaled,
  times,
  unless,
  where,
} from '../lanes';

/** In one step a cell fills at most this share of its room, so that it never overflows. */
const ROOM_PER_STEP: f32 = 0.3;
/** The inflow that it keeps from one step to the next. */
const KEPT: f32 = 0.8;
/** In cells a step. A smaller inflow stops at once, so waves are untouched. */
const LEAST_INFLOW: f32 = 0.005;

/** The pressure cells whose volume the projection holds fixed. */
export function tightLanes(grid: Grid, cell: usize): Lanes {
  return unless(grid.at(Field.Yielding, cell), grid.at(Field.Wet, cell));
}

class Inflow {
  /** In the last step, per second. */
  @inline static along(grid: Grid, axis: i32, cell: usize): Lanes {
    const high = cell + grid.stride(axis);
    const entering = times(
      grid.at(Field.OpenArea + axis, cell),
      grid.at(Field.VelocityBefore + axis, cell),
    );
    const leaving = times(
      grid.at(Field.OpenArea + axis, high),
      grid.at(Field.VelocityBefore + axis, high),
    );
    return times(minus(entering, leaving), grid.param(Param.InverseSpacing + axis));
  }
}

export function cushion(grid: Grid, begin: usize, end: usize): void {
  const dt = grid.number(Param.Step);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const inflow = plus(
      plus(Inflow.along(grid, 0, cell), Inflow.along(grid, 1, cell)),
      Inflow.along(grid, 2, cell),
    );
    const room = times(complement(grid.at(Field.Share, cell)), grid.at(Field.OpenVolume, cell));
    const allowed = minus(
      least(scaled(inflow, KEPT * dt), scaled(room, ROOM_PER_STEP)),
      all(LEAST_INFLOW),
    );
    const yielding = both(grid.at(Field.Wet, cell), positive(allowed));
    grid.set(Field.Yielding, cell, yielding);
    grid.add(Field.Residual, cell, where(yielding, scaled(allowed, -1 / (dt * dt))));
  }
}
