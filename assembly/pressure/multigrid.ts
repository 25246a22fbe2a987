/**
 * The parts of a multigrid V-cycle. A coarse cell joins two fine ones along each axis that the level
 * halves, so any cell count will do. Its coefficients are the sums of theirs, halved along those axes
 * because the centres are twice as far apart. The smoother is weighted Jacobi.
 */
import { Field, Flag, Place, Word } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  all,
  any,
  below,
  get,
  laneIndex,
  minus,
  plus,
  plusTimes,
  positive,
  scaled,
  spread,
  times,
  where,
} from '../lanes';
import { Poisson } from './operator';

function placeWord(grid: Grid, cell: usize, index: i32): usize {
  return load<u32>(grid.field(Field.Places) + cell + ((<usize>index) << 2));
}

function halves(coarse: Grid, axis: i32): bool {
  return coarse.word(Word.Coarsening + axis) == 2;
}

/** `to` = one sweep from zero. */
export function relaxFromZero(grid: Grid, begin: usize, end: usize, to: i32, weight: f32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    grid.set(
      to,
      cell,
      times(scaled(grid.at(Field.InverseDiagonal, cell), weight), grid.at(Field.Residual, cell)),
    );
  }
}

export function relax(grid: Grid, begin: usize, end: usize, from: i32, to: i32, weight: f32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const defect = minus(grid.at(Field.Residual, cell), Poisson.apply(grid, from, cell));
    grid.set(
      to,
      cell,
      plusTimes(grid.at(from, cell), scaled(grid.at(Field.InverseDiagonal, cell), weight), defect),
    );
  }
}

/** Spare = residual − K × smoothed. */
export function measureDefect(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    grid.set(
      Field.Spare,
      cell,
      minus(grid.at(Field.Residual, cell), Poisson.apply(grid, Field.Smoothed, cell)),
    );
  }
}

class Children {
  /** The sum of a fine field over each coarse cell, or over its low side along `onlyLow` (−1 for none). */
  @inline static sum(coarse: Grid, fine: Grid, field: i32, cell: usize, onlyLow: i32): Lanes {
    const first = fine.field(field) + placeWord(coarse, cell, Place.Child);
    const rows = halves(coarse, 1) && onlyLow != 1 ? 2 : 1;
    const planes = halves(coarse, 2) && onlyLow != 2 ? 2 : 1;
    let left = all(0);
    let right = all(0);
    for (let k = 0; k < planes; k++) {
      for (let j = 0; j < rows; j++) {
        const row = first + j * fine.stride(1) + k * fine.stride(2);
        left = plus(left, get(row));
        right = plus(right, get(row + 16));
      }
    }
    if (!halves(coarse, 0)) return left;
    const even = v128.shuffle<f32>(left, right, 0, 2, 4, 6);
    return onlyLow == 0 ? even : plus(even, v128.shuffle<f32>(left, right, 1, 3, 5, 7));
  }
}

export function restrict(coarse: Grid, begin: usize, end: usize, fine: Grid): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const solved = positive(coarse.at(Field.InverseDiagonal, cell));
    coarse.set(
      Field.Residual,
      cell,
      where(solved, Children.sum(coarse, fine, Field.Spare, cell, -1)),
    );
  }
}

export function prolong(fine: Grid, begin: usize, end: usize, coarse: Grid): void {
  const isHalved = halves(coarse, 0);
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    let parent = coarse.at(Field.Smoothed, placeWord(fine, cell, Place.Parent));
    if (isHalved) parent = v128.shuffle<f32>(parent, parent, 0, 0, 1, 1);
    fine.add(Field.Smoothed, cell, where(positive(fine.at(Field.InverseDiagonal, cell)), parent));
  }
}

/** Flags the coarser quads over these as active. Threads that meet there write the same byte. */
export function markParents(fine: Grid, begin: usize, end: usize, coarse: Grid): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    store<u8>(coarse.flags(placeWord(fine, cellAt(entry), Place.Parent)), Flag.Active);
  }
}

/** `leakShare` is what is left of a coefficient toward the surface, whose direction is not kept. */
export function coarsen(coarse: Grid, begin: usize, end: usize, fine: Grid, leakShare: f32): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    // The last quad of a row reads on into the next.
    const inside = below(laneIndex(), spread(coarse.field(Field.Places) + cell + Place.Width * 4));
    for (let axis = 0; axis < 3; axis++) {
      const link = Children.sum(coarse, fine, Field.Link + axis, cell, axis);
      coarse.set(
        Field.Link + axis,
        cell,
        where(inside, scaled(link, halves(coarse, axis) ? 0.5 : 1)),
      );
    }
    const leak = Children.sum(coarse, fine, Field.Leak, cell, -1);
    coarse.set(Field.Leak, cell, where(inside, scaled(leak, leakShare)));
  }
}

/** Follows `coarsen`, and flags the quads that hold an unknown. They stay active, to be cleared when they dry. */
export function invertDiagonal(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    let diagonal = grid.at(Field.Leak, cell);
    for (let axis = 0; axis < 3; axis++) {
      const link = grid.field(Field.Link + axis) + cell;
      diagonal = plus(diagonal, plus(get(link), get(link + grid.stride(axis))));
    }
    grid.set(Field.InverseDiagonal, cell, Poisson.invert(diagonal));
    grid.set(Field.Smoothed, cell, all(0));
    grid.set(Field.Spare, cell, all(0));
    store<u8>(grid.flags(cell), any(positive(diagonal)) ? Flag.Wet | Flag.Active : 0);
  }
}
