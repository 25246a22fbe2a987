/** The state of the body at any time, between those that were recorded. */
import { multiply, turnBy, unit, type Quaternion } from '../../math/quaternion.js';
import { scale, vec3, type Vec3 } from '../../math/vector.js';
import type { Table } from '../../output/report/data.js';
import { intervalAt } from '../../table/curve.js';
import type { BodyState } from '../viewer/stage.js';

/** The entries on either side of `time`, and how far it is from the first to the second. */
function bracket(times: ArrayLike<number>, time: number): [number, number, number] {
  const low = intervalAt(times, time);
  const high = Math.min(low + 1, times.length - 1);
  const share = (time - times[low]) / (times[high] - times[low]) || 0;
  return [low, high, Math.min(Math.max(share, 0), 1)];
}

export function nearest(times: ArrayLike<number>, time: number): number {
  const [low, high, share] = bracket(times, time);
  return share < 0.5 ? low : high;
}

/** Zero if the table has no such columns, or no rows. */
export function vectorAt(table: Table, prefix: string, time: number): Vec3 {
  const [low, high, share] = bracket(table.t, time);
  return vec3((axis) => {
    const column = table[prefix + 'xyz'[axis]];
    return column?.length ? column[low] + share * (column[high] - column[low]) : 0;
  });
}

/** Each neighbour is carried to `time` at its own rate, since the body may make whole turns between them. */
function attitudeAt(poses: Table, time: number): Quaternion {
  const { t, qw, qx, qy, qz, wx, wy, wz } = poses;
  const [low, high, share] = bracket(t, time);
  const [a, b] = [low, high].map((row) =>
    multiply(
      [qw[row], qx[row], qy[row], qz[row]],
      turnBy(scale([wx[row], wy[row], wz[row]], time - t[row])),
    ),
  );
  const sign = a.reduce((sum, part, index) => sum + part * b[index], 0) < 0 ? -1 : 1;
  return unit(a.map((part, index) => (1 - share) * part + share * sign * b[index]));
}

export function bodyAt(poses: Table, history: Table, time: number): BodyState {
  return {
    position: vectorAt(poses, '', time),
    attitude: attitudeAt(poses, time),
    angularVelocity: vectorAt(poses, 'w', time),
    angularMomentum: vectorAt(history, 'L', time),
  };
}
