/** A tank's integrals, from the kernels' sums to SI about the body origin. */
import { massFromMoments } from '../math/mass.js';
import { plus, times, type Matrix6, type Six } from '../math/spatial.js';
import { vec3, type Vec3 } from '../math/vector.js';
import { sums, type Reduction } from './runner.js';
import type { TankBlock } from './tank-block.js';

/** Σm × (1; x, y, z; x², y², z²; yz, zx, xy; the offset within surface cells; 1 in mixed cells), from the grid's centre. */
export type MassMoments = readonly number[];

export interface Motion {
  /** The largest Σ|u|/Δx, in 1/s. */
  crossingRate: number;
  maxSpeed: number;
  /** Both relative to the body. */
  kineticEnergy: number;
  momentum: Six;
  /** How fast the mass moments change. */
  drift: MassMoments;
}

const MASS = sums(14);
const MOTION: Reduction = { peaks: 2, slots: 15 };
const AXES = [0, 1, 2];

/** `mass` is the liquid's own, which f32 sums would blur. */
export function measureMass(block: TankBlock, mass: number): MassMoments {
  const { cells, spacing } = block;
  const totals = block.runner.reduce('sumMass', block.active, MASS);
  for (let axis = 0; axis < 3; axis++) {
    totals[10 + axis] *= -spacing[axis] / 2;
    // Across a tank one cell thick, the centres alone would hold no inertia.
    if (cells[axis] === 1) totals[4 + axis] = (totals[0] * spacing[axis] ** 2) / 12;
  }
  const factor = totals[0] > 0 ? mass / totals[0] : 0;
  const moments = [mass];
  for (let slot = 1; slot < MASS.slots; slot++) moments.push(totals[slot] * factor);
  return moments;
}

export function measureMotion(block: TankBlock): Motion {
  const totals = block.runner.reduce('sumMotion', block.active, MOTION);
  const drift = new Array<number>(MASS.slots).fill(0);
  const flows: number[] = [];
  const moment = (axis: number, arm: number): number => totals[4 + 4 * (axis % 3) + (arm % 3)];
  for (let axis = 0; axis < 3; axis++) {
    const flow = totals[3 + 4 * axis];
    drift[1 + axis] = flow;
    drift[4 + axis] = 2 * moment(axis, axis);
    drift[7 + axis] = moment(axis + 1, axis + 2) + moment(axis + 2, axis + 1);
    flows.push(flow, moment(axis, axis + 1), moment(axis, axis + 2));
  }
  return {
    crossingRate: totals[0],
    maxSpeed: Math.sqrt(totals[1]),
    kineticEnergy: (block.cellMass * totals[2]) / 2,
    momentum: block.wrenchOf(flows),
    drift: times(drift, block.cellMass),
  };
}

export function massMatrix(block: TankBlock, moments: MassMoments): Matrix6 {
  const axes = AXES.map((axis) => {
    const b = (axis + 1) % 3;
    const c = (axis + 2) % 3;
    return [
      moments[0],
      moments[1 + b],
      moments[1 + c],
      moments[4 + b],
      moments[4 + c],
      moments[7 + axis],
    ];
  });
  return massFromMoments(axes, block.centre);
}

/** Finer than the mass matrix: it sees the surface rise within a cell. The tank's centre if it is empty. */
export function liquidCentre(block: TankBlock, moments: MassMoments): Vec3 {
  const offset = plus(moments.slice(1, 4), moments.slice(10, 13));
  return vec3((axis) => block.centre[axis] + (moments[0] > 0 ? offset[axis] / moments[0] : 0));
}

/** The share of the liquid that lies in mixed cells: small where the grid resolves it, and 1 for a film. */
export function unresolvedShare(moments: MassMoments): number {
  return moments[0] > 0 ? moments[13] / moments[0] : 0;
}
