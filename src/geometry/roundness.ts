/** How nearly a tank is a solid of revolution, whose pressure exerts no torque about its axis. */
import {
  add,
  cross,
  dot,
  isZero,
  normalize,
  scale,
  subtract,
  unitAlong,
  vec3,
  ZERO,
  type Vec3,
} from '../math/vector.js';
import { patchCentre } from './grid.js';
import type { TankGrid } from './tank-grid.js';

export interface TurningAxis {
  /** A unit vector. The axis runs through the tank's centre. */
  direction: Vec3;
  /** m²: the mean squared distance of the tank's inside from the axis. */
  gyration: number;
  /**
   * Roughly the share of its frozen inertia that inviscid liquid keeps about the axis: 0 if the tank is
   * round, and ¼ if it is square, where potential flow gives 0.16.
   */
  grip: number;
}

interface Patch {
  area: number;
  normal: Vec3;
  /** From the tank's centre. */
  arm: Vec3;
}

const AXES = [0, 1, 2];

/** The centroid of the walls, which lies on any axis of revolution. */
export function wallCentre(grid: TankGrid): Vec3 {
  let moment = ZERO;
  let total = 0;
  grid.walls.area.forEach((area, patch) => {
    moment = add(moment, scale(patchCentre(grid, patch), area));
    total += area;
  });
  return scale(moment, 1 / total);
}

/** Each row of the adjugate of ∮ (r×n)(r×n)ᵀ dA lies along the axis of revolution, if there is just one. */
function leastLeveredDirections(patches: readonly Patch[]): Vec3[] {
  let rows = [ZERO, ZERO, ZERO];
  for (const { area, normal, arm } of patches) {
    const lever = cross(arm, normal);
    rows = rows.map((row, axis) => add(row, scale(lever, area * lever[axis])));
  }
  return AXES.map((axis) => cross(rows[(axis + 1) % 3], rows[(axis + 2) % 3]))
    .filter((direction) => !isZero(direction))
    .map(normalize);
}

/** With v = a×r the wall's velocity, grip = ∮ (v·n)² dA / ∮ v² |a×n|² dA, and ∫ v² dV = ⅕ ∮ v² r·n dA. */
function turnAbout(direction: Vec3, patches: readonly Patch[], capacity: number): TurningAxis {
  let [pushing, moving, moment] = [0, 0, 0];
  for (const { area, normal, arm } of patches) {
    const velocity = cross(direction, arm);
    const weight = area * dot(velocity, velocity);
    pushing += area * dot(velocity, normal) ** 2;
    moving += weight * (1 - dot(direction, normal) ** 2);
    moment += (weight * dot(arm, normal)) / 5;
  }
  return { direction, gyration: moment / capacity, grip: pushing / moving };
}

/** The body's three axes, then the tank's roundest. */
export function turningAxes(grid: TankGrid, centre: Vec3): TurningAxis[] {
  const patches = Array.from(grid.walls.area, (area, patch) => ({
    area,
    normal: vec3((axis) => grid.walls.normal[3 * patch + axis]),
    arm: subtract(patchCentre(grid, patch), centre),
  }));
  return [...AXES.map(unitAlong), ...leastLeveredDirections(patches)].map((direction) =>
    turnAbout(direction, patches, grid.capacity),
  );
}
