/** The faces that feel wall friction, and the poles of the wall layer (`assembly/momentum/wall-layer.ts`). */
import type { TankGrid } from '../geometry/tank-grid.js';
import { vec3, type Vec3 } from '../math/vector.js';
import { WallFaces } from './fields.js';

/** The words of a `WallFaces` record that come before its poles. */
const HEAD_WORDS = 4 * WallFaces.Poles;

/** A wall this square to a velocity component stops it, and does not rub it. */
const HEAD_ON = 0.999;

/**
 * The head of each record, in the order of the quads.
 * @param indexOf A cell's padded index.
 */
export function frictionRecords(grid: TankGrid, indexOf: (cell: number) => number): number[][] {
  const { cells, spacing, walls, openArea, openVolume } = grid;
  const cellVolume = spacing[0] * spacing[1] * spacing[2];
  const strides = [1, cells[0], cells[0] * cells[1]];
  const records = new Map<number, number[]>();
  const paddedStrides = strides.map((stride) => indexOf(stride) - indexOf(0));
  const rub = (axis: number, index: number, exposure: number, inverseDistance: number): void => {
    const key = 3 * (index >> 2) + axis;
    let record = records.get(key);
    if (!record) {
      records.set(key, (record = new Array<number>(HEAD_WORDS).fill(0)));
      record[4 * WallFaces.Place] = 4 * (index & ~3);
      record[4 * WallFaces.Place + 1] = axis;
    }
    // Layers side by side add as conductances.
    const total = (record[4 * WallFaces.Exposure + (index & 3)] += exposure);
    const depth = 4 * WallFaces.InverseDistance + (index & 3);
    record[depth] += ((inverseDistance - record[depth]) * exposure) / total;
  };
  const rubCell = (cell: number, normal: Vec3, area: number, distance: number): void => {
    const index = indexOf(cell);
    for (let axis = 0; axis < 3; axis++) {
      if (Math.abs(normal[axis]) > HEAD_ON) continue;
      const low = openArea[axis][cell];
      const high = openArea[axis][cell + strides[axis]] ?? 0;
      // In a whole cell, the half beside a closed face already moves with the wall.
      const shared = openVolume[cell] === 1 ? 2 : low + high;
      if (low > 0) rub(axis, index, (area * low) / shared / (cellVolume * low), 1 / distance);
      if (high > 0)
        rub(
          axis,
          index + paddedStrides[axis],
          (area * high) / shared / (cellVolume * high),
          1 / distance,
        );
    }
  };
  walls.cell.forEach((cell, patch) => {
    const area = walls.area[patch];
    if (!(area > 0)) return;
    const normal = vec3((axis) => walls.normal[3 * patch + axis]);
    const widest = Math.hypot(
      normal[0] * spacing[0],
      normal[1] * spacing[1],
      normal[2] * spacing[2],
    );
    const thickness = Math.min((openVolume[cell] * cellVolume) / area / widest, 1);
    // A thin cell passes on only its share of the shear, so the cells behind it rub the wall too. With
    // this split, a linear profile has the right stress.
    const passedOn = 1 - (thickness * (1 + thickness)) / 2;
    const distance = (thickness * widest) / 2;
    let kept = area;
    for (let axis = 0; axis < 3 && passedOn > 1e-3; axis++) {
      const behind = cell - Math.sign(normal[axis]) * strides[axis];
      const share = area * passedOn * normal[axis] ** 2;
      if (!(share > 1e-3 * area && openArea[axis][Math.max(cell, behind)] > 0)) continue;
      rubCell(
        behind,
        normal,
        share,
        distance + (Math.abs(normal[axis]) * spacing[axis] * (1 + thickness)) / 2,
      );
      kept -= share;
    }
    if (kept > 0) rubCell(cell, normal, kept, distance);
  });
  return Array.from(Int32Array.from(records.keys()).sort(), (key) => records.get(key) as number[]);
}

/**
 * The poles n = 1, 2, 3–4, 5–8, … of x·coth x. A group stands at the logarithmic mean of its range,
 * which makes the sum exact for a Stokes layer, but for a ripple of 0.1 %.
 */
export function lumpedPoles(): { weights: number[]; rates: number[] } {
  const weights = Array.from({ length: 12 }, (_, group) => Math.max(1, 2 ** (group - 1)));
  const rates = weights.map((count, group) => {
    const last = 2 ** group;
    const middle = count === 1 ? last : count / Math.log((last + 0.5) / (last - count + 0.5));
    return (Math.PI * middle) ** 2;
  });
  return { weights, rates };
}

const { rates: POLE_RATES } = lumpedPoles();

/** A pole whose rate times the step is above this has settled early in the step. */
const SETTLED = 16;

/** @param number The least ν·dt/d² of any face. */
export function slowPoles(number: number): number {
  const first = POLE_RATES.findIndex((rate) => rate * number > SETTLED);
  // The first pole also tells whether a face remembers anything.
  return first < 0 ? POLE_RATES.length : Math.max(first, 1);
}

/** The least 1/d among the heads of records. */
export function leastInverseDepth(records: readonly number[][]): number {
  let least = Infinity;
  for (const record of records) {
    for (let lane = 0; lane < 4; lane++)
      least = Math.min(least, record[4 * WallFaces.InverseDistance + lane] || Infinity);
  }
  return least;
}
