/**
 * A round tank turns without its liquid. The grid's small error in the liquid's torque then acts on the
 * rest of the vehicle alone, and swamps the true motion if that has little inertia.
 */
import { complianceOf, freeMotions } from '../body/rigid-body.js';
import { diagonal } from '../case/inertia.js';
import { AXES, type Case } from '../case/model.js';
import { formatVector, rounded } from '../format.js';
import { isUprightBox } from '../geometry/box-tank.js';
import { turningAxes, wallCentre } from '../geometry/roundness.js';
import { rigidMass } from '../math/mass.js';
import { apply, inner, plus, six } from '../math/spatial.js';
import { vec3, ZERO } from '../math/vector.js';
import { liquidMass } from './masses.js';
import type { PreparedTank } from './prepared.js';

/** The frozen liquid's inertia over all that resists the turn. The error grows with it. */
const MOST_INERTIA_RATIO = 10;

/** A body axis is named in place of a skew one that is no worse than by this factor. */
const TIE = 1.01;

export function slipWarnings({ body, frozen }: Case, tanks: readonly PreparedTank[]): string[] {
  if (!body || frozen || tanks.every(({ tank }) => isUprightBox(tank.shape))) return [];
  const centres = tanks.map(({ grid }) => wallCentre(grid));
  // Liquid that does not turn still goes wherever its tank's centre does.
  const mass = tanks.reduce(
    (sum, tank, index) => plus(sum, rigidMass(liquidMass([tank]), diagonal(ZERO), centres[index])),
    rigidMass(body.mass, body.inertia, body.centerOfMass),
  );
  const free = AXES.map((axis) => body.free.includes(axis));
  const compliance = complianceOf(mass, freeMotions(free, body.attitude));
  return tanks.flatMap((tank, index) => {
    const worst = turningAxes(tank.grid, centres[index])
      .map(({ direction, gyration, grip }) => {
        const torque = six(ZERO, direction);
        const ratio = liquidMass([tank]) * gyration * inner(torque, apply(compliance, torque));
        return { direction, ratio, withGrip: ratio / (1 + grip * ratio) };
      })
      .reduce((most, axis) => (axis.withGrip > TIE * most.withGrip ? axis : most));
    if (!(worst.withGrip > MOST_INERTIA_RATIO)) return [];
    const axis = formatVector(vec3((along) => Math.round(100 * worst.direction[along]) / 100));
    return [
      `The body's rotation may be far off: "${tank.tank.name}" is nearly round about ${axis}, where its liquid has ${rounded(worst.ratio, 2)} times the inertia of the rest of the vehicle, and that magnifies the grid's error in torque. Check that body.inertia includes the tank, and compare two grids. If that rotation does not matter, leave it out of body.free.`,
    ];
  });
}
