/**
 * Corrects a normal by fitting a plane through the neighbours' centroids. Turning a plane about its
 * centroid keeps its volume, so a centroid's error is the square of its normal's: one or two fits make a
 * flat surface flat enough to rest, at a wall too.
 */
import { Borrowed, Field, Param } from '../../src/liquid/fields';
import { ENTRY, Grid, cellAt } from '../grid';
import {
  Lanes,
  above,
  all,
  any,
  atLeast,
  choose,
  dot3,
  equal,
  get,
  length3,
  magnitude,
  minus,
  most,
  over,
  plus,
  plusTimes,
  positive,
  scaled,
  squared,
  times,
  unless,
  where,
} from '../lanes';
import { facing, tangent } from './plane';
import { place } from './reconstruct';

/** Keeps the normal as it is along a direction in which the neighbours say nothing. */
const FIT_STIFFNESS: f32 = 1e-3;

function fastest(grid: Grid, axis: i32, cell: usize): Lanes {
  const velocity = grid.field(Field.Velocity + axis) + cell;
  return most(magnitude(get(velocity)), magnitude(get(velocity + grid.stride(axis))));
}

/** The cells with a plane whose flow is slower than `Param.CalmSpeed`. Only there do fine errors of the plane matter. */
export function calmPlanes(grid: Grid, cell: usize): Lanes {
  const hasPlane = positive(grid.at(Field.Area, cell));
  if (!any(hasPlane)) return hasPlane;
  const speed = most(most(fastest(grid, 0, cell), fastest(grid, 1, cell)), fastest(grid, 2, cell));
  return unless(above(speed, grid.param(Param.CalmSpeed)), hasPlane);
}

/** Least squares for the height of the neighbours' centroids over the cell's own plane. */
function fitNormal(grid: Grid, cell: usize, wanted: Lanes): void {
  const nx = grid.at(Field.Normal, cell);
  const ny = grid.at(Field.Normal + 1, cell);
  const nz = grid.at(Field.Normal + 2, cell);
  const sx = tangent(0, nx, ny, nz);
  const sy = tangent(1, nx, ny, nz);
  const sz = tangent(2, nx, ny, nz);
  const tx = minus(times(ny, sz), times(nz, sy));
  const ty = minus(times(nz, sx), times(nx, sz));
  const tz = minus(times(nx, sy), times(ny, sx));
  const compartment = grid.at(Field.Compartment, cell);

  let sum = all(1e-20);
  let sumS = all(0),
    sumT = all(0),
    sumH = all(0);
  let ss = all(0),
    st = all(0),
    tt = all(0),
    sh = all(0),
    th = all(0);
  for (let k = -1; k <= 1; k++) {
    for (let j = -1; j <= 1; j++) {
      for (let i = -1; i <= 1; i++) {
        const other = cell + (i << 2) + j * grid.stride(1) + k * grid.stride(2);
        const area = where(wanted, grid.at(Field.Area, other));
        if (!any(area)) continue;
        const weight = where(
          equal(compartment, grid.at(Field.Compartment, other)),
          times(area, atLeast(facing(grid, cell, other), 0)),
        );
        const x = plus(all(<f32>i), grid.at(Field.Centroid, other));
        const y = plus(all(<f32>j), grid.at(Field.Centroid + 1, other));
        const z = plus(all(<f32>k), grid.at(Field.Centroid + 2, other));
        const s = dot3(sx, sy, sz, x, y, z);
        const t = dot3(tx, ty, tz, x, y, z);
        const h = dot3(nx, ny, nz, x, y, z);
        const weightS = times(weight, s);
        const weightT = times(weight, t);
        sum = plus(sum, weight);
        sumS = plus(sumS, weightS);
        sumT = plus(sumT, weightT);
        sumH = plusTimes(sumH, weight, h);
        ss = plusTimes(ss, weightS, s);
        st = plusTimes(st, weightS, t);
        tt = plusTimes(tt, weightT, t);
        sh = plusTimes(sh, weightS, h);
        th = plusTimes(th, weightT, h);
      }
    }
  }
  const meanS = over(sumS, sum);
  const meanT = over(sumT, sum);
  ss = plus(minus(ss, times(meanS, sumS)), all(FIT_STIFFNESS));
  tt = plus(minus(tt, times(meanT, sumT)), all(FIT_STIFFNESS));
  st = minus(st, times(meanS, sumT));
  sh = minus(sh, times(meanS, sumH));
  th = minus(th, times(meanT, sumH));
  const determinant = atLeast(minus(times(ss, tt), squared(st)), 1e-9);
  const slopeS = over(minus(times(sh, tt), times(th, st)), determinant);
  const slopeT = over(minus(times(th, ss), times(sh, st)), determinant);
  // A fit may turn the normal by 45° at most.
  const own = atLeast(length3(slopeS, slopeT, all(0)), 1);
  const x = scaled(
    minus(times(own, nx), plusTimes(times(slopeS, sx), slopeT, tx)),
    <f32>grid.spans(0),
  );
  const y = scaled(
    minus(times(own, ny), plusTimes(times(slopeS, sy), slopeT, ty)),
    <f32>grid.spans(1),
  );
  const z = scaled(
    minus(times(own, nz), plusTimes(times(slopeS, sz), slopeT, tz)),
    <f32>grid.spans(2),
  );
  const scale = over(all(1), atLeast(length3(x, y, z), 1e-12));
  grid.set(Borrowed.FittedNormal, cell, times(x, scale));
  grid.set(Borrowed.FittedNormal + 1, cell, times(y, scale));
  grid.set(Borrowed.FittedNormal + 2, cell, times(z, scale));
}

export function fitNormals(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const calm = calmPlanes(grid, cellAt(entry));
    if (any(calm)) fitNormal(grid, cellAt(entry), calm);
  }
}

export function placeFittedPlanes(grid: Grid, begin: usize, end: usize): void {
  for (let entry = begin; entry < end; entry += ENTRY) {
    const cell = cellAt(entry);
    const calm = calmPlanes(grid, cell);
    if (!any(calm)) continue;
    for (let axis = 0; axis < 3; axis++) {
      grid.set(
        Field.Normal + axis,
        cell,
        choose(
          calm,
          grid.at(Borrowed.FittedNormal + axis, cell),
          grid.at(Field.Normal + axis, cell),
        ),
      );
    }
    place(grid, cell, positive(grid.at(Field.Area, cell)));
  }
}
