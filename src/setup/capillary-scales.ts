/** The lengths, accelerations and speed against which a tank's surface tension is judged. */
import type { Case, Liquid } from '../case/model.js';
import { middleOf, patchCentre, sidesOf } from '../geometry/grid.js';
import type { TankGrid } from '../geometry/tank-grid.js';
import { add, cross, norm, scale, subtract, ZERO, type Vec3 } from '../math/vector.js';
import {
  phasesOf,
  shakingSpeed,
  spinOf,
  strongestOf,
  type DrivenCase,
  type Phase,
} from './forcing.js';
import { liquidMass } from './masses.js';
import type { PreparedTank } from './prepared.js';

export interface CapillaryScales {
  /** Half the second longest side of the bounding box: the radius of any tank of revolution. */
  radius: number;
  /** The apparent gravity of each phase, spin included. */
  phases: Phase[];
  /** The strongest of them. */
  gravity: number;
  /** The fastest of the spinning wall, the shaking, and a fall through `radius` under thrust. */
  speed: number;
}

/** Bo = ρgR²/σ. */
export function bondNumber(liquid: Liquid, gravity: number, radius: number): number {
  return (liquid.density * gravity * radius ** 2) / liquid.surfaceTension;
}

/** We = ρU²R/σ. */
export function weberNumber(liquid: Liquid, speed: number, radius: number): number {
  return (liquid.density * speed ** 2 * radius) / liquid.surfaceTension;
}

/** The thickness of a 2-D tank is not one of its sides. */
function radiusOf(grid: TankGrid): number {
  const sides = sidesOf(grid);
  const spanned = sides.filter((_, axis) => grid.cells[axis] > 1).sort((a, b) => b - a);
  return (spanned[1] ?? spanned[0] ?? Math.max(...sides)) / 2;
}

/** A free body turns about the common centre of mass. Each liquid counts at its tank's middle. */
function pivotOf({ body }: Case, tanks: readonly PreparedTank[]): Vec3 {
  if (!body || body.free.every((axis) => axis.startsWith('r'))) return ZERO;
  const moment = tanks.reduce(
    (sum, filled) => add(sum, scale(middleOf(filled.grid), liquidMass([filled]))),
    scale(body.centerOfMass, body.mass),
  );
  return scale(moment, 1 / (body.mass + liquidMass(tanks)));
}

/** The largest |ω × r| on the wall. */
function rimSpeed(grid: TankGrid, spin: Vec3, pivot: Vec3): number {
  if (norm(spin) === 0) return 0;
  return grid.walls.cell.reduce((fastest, _, patch) => {
    const point = patchCentre(grid, patch);
    return Math.max(fastest, norm(cross(spin, subtract(point, pivot))));
  }, 0);
}

/** One for each tank. */
export function capillaryScales(
  theCase: DrivenCase,
  tanks: readonly PreparedTank[],
): CapillaryScales[] {
  const uniform = phasesOf(theCase, tanks);
  const spin = spinOf(theCase);
  const pivot = pivotOf(theCase, tanks);
  return tanks.map(({ grid }) => {
    const radius = radiusOf(grid);
    const rim = rimSpeed(grid, spin, pivot);
    const phases = uniform.map((phase) => ({
      ...phase,
      gravity: Math.hypot(phase.gravity, norm(spin) * rim),
    }));
    const falls = uniform.map(({ thrust, duration }) =>
      Math.min(thrust * duration, Math.sqrt(2 * thrust * radius)),
    );
    const speed = Math.max(rim, shakingSpeed(theCase), ...falls);
    return { radius, phases, gravity: strongestOf(phases), speed };
  });
}
