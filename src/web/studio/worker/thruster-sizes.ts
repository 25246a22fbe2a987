/** Thrusters that make a visible difference within a second or two, whatever the craft's size. */
import { AXES } from '../../../case/model.js';
import { middleOf, sidesOf } from '../../../geometry/grid.js';
import { dot, norm, subtract } from '../../../math/vector.js';
import { liquidMass } from '../../../setup/masses.js';
import type { PreparedCase } from '../../../setup/prepared.js';
import type { Thrust } from '../protocol.js';

/** A second's burn changes the spin by this share of the initial one, or by the least, in rad/s. */
const TURNING = { share: 0.15, least: 0.1 };
/** A push is this share of gravity, or this many lengths of the largest tank in a second squared. */
const PUSHING = { gravity: 0.1, lengths: 0.2 };

export function thrusterSizes({ case: { body, gravity }, tanks }: PreparedCase): Thrust {
  if (!body) return {};
  let length = 0;
  const inertia = [0, 1, 2].map((axis) => body.inertia[axis][axis]);
  for (const tank of tanks) {
    const size = sidesOf(tank.grid);
    const arm = subtract(middleOf(tank.grid), body.centerOfMass);
    length = Math.max(length, ...size);
    // As if the liquid were frozen, and spread through the box around its tank.
    for (let axis = 0; axis < 3; axis++) {
      const spread = (dot(size, size) - size[axis] ** 2) / 12;
      inertia[axis] += liquidMass([tank]) * (spread + dot(arm, arm) - arm[axis] ** 2);
    }
  }
  const push = Math.max(PUSHING.gravity * norm(gravity), PUSHING.lengths * length);
  const turn = Math.max(TURNING.share * norm(body.angularVelocity), TURNING.least);
  const force = (body.mass + liquidMass(tanks)) * push;
  const sizes = [force, force, force, ...inertia.map((moment) => moment * turn)];
  return Object.fromEntries(
    body.free.map((axis) => [axis, Number(sizes[AXES.indexOf(axis)].toPrecision(1))]),
  );
}
