/**
 * Planes in cut cells, where only the open part counts. A cell is 4×4×4 sub-cells, each with its own
 * open share, and a sub-cell fills linearly as the plane rises through it along its steepest axis.
 * These take one cell at a time, with a row of four sub-cells in the lanes.
 */
import { CutCell, Field } from '../../src/liquid/fields';
import { Grid } from '../grid';
import {
  Lanes,
  all,
  below,
  both,
  equal,
  laneIndex,
  magnitude,
  minus,
  plus,
  plusTimes,
  positive,
  scaled,
  times,
  total,
  where,
  within,
} from '../lanes';

/** In cells. The volume is piecewise linear, so the last Newton step is all but exact. */
const OFFSET_TOLERANCE: f32 = 1e-4;

function recordOf(grid: Grid, cell: usize): usize {
  return load<u32>(grid.field(Field.Cut) + cell);
}

/** Four open shares, from 0 to 255. */
function samples(address: usize): Lanes {
  const halves = i16x8.extend_low_i8x16_u(v128.load32_zero(address));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(halves));
}

/** The centres of four sub-cells in a row, in cells. */
function rowCentres(): Lanes {
  return scaled(minus(laneIndex(), all(1.5)), 0.25);
}

function centreOf(sub: i32): f32 {
  return (<f32>sub - 1.5) * 0.25;
}

function steepest(a: f32, b: f32): f32 {
  return abs(a) > abs(b) ? abs(a) : abs(b);
}

/** The lanes of a quad that are open, but not wholly. */
export function isCut(grid: Grid, cell: usize): Lanes {
  const open = grid.at(Field.OpenVolume, cell);
  return both(positive(open), below(open, all(1)));
}

/** The open shares of four sub-cells, which the plane has `filled` this far. */
class Row {

  @inline static wet(address: usize, filled: Lanes): Lanes {
    return times(samples(address), within(filled, 0, 1));
  }


  @inline static crossed(address: usize, filled: Lanes): Lanes {
    return where(equal(within(filled, 0, 1), filled), samples(address));
  }
}

/** The offset at which the cell's normal holds `share`: Newton's method from the stored one, in a bracket. */
export function cutOffsetFor(grid: Grid, cell: usize, share: f32): f32 {
  // Solved for the lesser phase, which keeps its digits.
  const side: f32 = share > 0.5 ? -1 : 1;
  const mx = side * grid.one(Field.Normal, cell);
  const my = side * grid.one(Field.Normal + 1, cell);
  const mz = side * grid.one(Field.Normal + 2, cell);
  const width: f32 = 0.25 * steepest(steepest(mx, my), mz);
  const perWidth: f32 = 1 / width;
  const target: f32 =
    (share > 0.5 ? 1 - share : share) * grid.one(Field.OpenVolume, cell) * (64 * 255);
  const record = recordOf(grid, cell) + CutCell.Volume;
  const alongRow = scaled(rowCentres(), mx * perWidth);
  const fall = all(0.25 * my * perWidth);
  let high: f32 = 0.5 * (abs(mx) + abs(my) + abs(mz));
  let low = -high;
  let offset = side * grid.one(Field.Offset, cell);
  if (!(offset > low && offset < high)) offset = 0;
  for (let attempt = 0; attempt < 24; attempt++) {
    let wet = all(0);
    let crossed = all(0);
    for (let k = 0; k < 4; k++) {
      const depth: f32 = (offset - mz * centreOf(k) - my * centreOf(0)) * perWidth + 0.5;
      const first = minus(all(depth), alongRow);
      const second = minus(first, fall),
        third = minus(second, fall),
        fourth = minus(third, fall);
      const layer = record + 16 * k;
      wet = plus(
        wet,
        plus(
          plus(Row.wet(layer, first), Row.wet(layer + 4, second)),
          plus(Row.wet(layer + 8, third), Row.wet(layer + 12, fourth)),
        ),
      );
      crossed = plus(
        crossed,
        plus(
          plus(Row.crossed(layer, first), Row.crossed(layer + 4, second)),
          plus(Row.crossed(layer + 8, third), Row.crossed(layer + 12, fourth)),
        ),
      );
    }
    const miss = total(wet) - target;
    if (miss > 0) high = offset;
    else low = offset;
    const step = (miss * width) / (total(crossed) + <f32>1e-9);
    offset -= step;
    if (abs(step) < OFFSET_TOLERANCE && total(crossed) > 0) break;
    if (!(offset > low && offset < high)) offset = 0.5 * (low + high);
  }
  return side * offset;
}

/** Stores the area and the centroid of the plane within the open part. */
export function measureCutPiece(grid: Grid, cell: usize): void {
  const mx = grid.one(Field.Normal, cell);
  const my = grid.one(Field.Normal + 1, cell);
  const mz = grid.one(Field.Normal + 2, cell);
  const offset = grid.one(Field.Offset, cell);
  const width: f32 = 0.25 * steepest(steepest(mx, my), mz);
  const record = recordOf(grid, cell) + CutCell.Volume;
  const alongRow = minus(scaled(rowCentres(), mx), all(offset));
  let area = all(0);
  let momentY = all(0);
  let momentZ = all(0);
  for (let k = 0; k < 4; k++) {
    for (let j = 0; j < 4; j++) {
      const height = plus(alongRow, all(my * centreOf(j) + mz * centreOf(k)));
      // A plane just between two layers of sub-cells counts half in each.
      const inside = within(minus(all(500.5), scaled(magnitude(height), 1000 / width)), 0, 1);
      const crossed = times(inside, samples(record + 16 * k + 4 * j));
      area = plus(area, crossed);
      momentY = plus(momentY, scaled(crossed, centreOf(j)));
      momentZ = plus(momentZ, scaled(crossed, centreOf(k)));
    }
  }
  const sum = total(area) + <f32>1e-3;
  const x = total(times(area, rowCentres())) / sum;
  const y = total(momentY) / sum;
  const z = total(momentZ) / sum;
  const ontoPlane = offset - (mx * x + my * y + mz * z);
  grid.setOne(Field.Centroid, cell, x + ontoPlane * mx);
  grid.setOne(Field.Centroid + 1, cell, y + ontoPlane * my);
  grid.setOne(Field.Centroid + 2, cell, z + ontoPlane * mz);
  grid.setOne(Field.Area, cell, sum / (64 * 255 * width));
}

/**
 * The wet share of the open part of a cell's low face, swept back into the donor. The plane is given
 * within that slab: the rise across its depth, its slopes along the next two axes, and its offset.
 */
export function cutSlabShare(
  grid: Grid,
  axis: i32,
  cell: usize,
  rise: f32,
  mb: f32,
  mc: f32,
  offset: f32,
): f32 {
  const record = recordOf(grid, cell) + CutCell.Faces + 16 * axis;
  const perWidth: f32 = 1 / (steepest(rise, 0.25 * steepest(mb, mc)) + <f32>1e-9);
  let wet = all(0);
  let open = all(0);
  for (let c = 0; c < 4; c++) {
    const depth = minus(all(offset - mc * centreOf(c)), scaled(rowCentres(), mb));
    const row = samples(record + 4 * c);
    wet = plusTimes(wet, row, within(plus(scaled(depth, perWidth), all(0.5)), 0, 1));
    open = plus(open, row);
  }
  return total(wet) / total(open);
}
