/**
 * The lowest sideways mode of inviscid slosh in a sphere, by the Rayleigh-Ritz method:
 *
 *     ω²/g = min ∫|∇φ|² dV / ∫φ² dS,
 *
 * over the liquid and its surface. The trial potentials are the harmonic polynomials wₖ(r, z) cos θ.
 * Inside this file the sphere has radius 1 and its centre at z = 0.
 */
import { inner, plus } from '../../math/spatial.js';
import type { SloshMode } from './box-slosh.js';
import { gaussLegendre, type QuadraturePoint } from './gauss-legendre.js';

export interface SpherePool {
  radius: number;
  depth: number;
  gravity: number;
}

/** Enough for 0.01 % in ω up to a depth of 1.4 radii. Fuller spheres converge more slowly. */
const DEGREE = 24;
const POINTS = DEGREE + 2;
/** Each cuts the error by the squared ratio of the two lowest frequencies, at least threefold. */
const POWER_ITERATIONS = 40;

/** Samples that carry the root of their weight, so that a dot product is the integral over π. */
interface Potential {
  gradient: number[];
  surface: number[];
}

/** A quadrature point: its place, each wₖ there, and the root of its weight. */
interface Ring {
  r: number;
  height: number;
  w: number[];
  root: number;
}

/** The share of a sphere's volume below a level `depthInRadii` above its lowest point. */
export function sphereFillFraction(depthInRadii: number): number {
  return (depthInRadii ** 2 * (3 - depthInRadii)) / 4;
}

export function sphereMode({ radius, depth, gravity }: SpherePool): SloshMode {
  const level = depth / radius - 1;
  const rings = ringsAt(level);
  const basis = orthonormalInEnergy(trialPotentials(level));
  const tilt = rings.map(({ at, weight }) => at * Math.sqrt(weight));

  // The mode is the leading eigenvector of Σ sₖsₖᵀ over the surface values, with eigenvalue g/ω²R.
  let shape = tilt;
  let eigenvalue = NaN;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    const next = basis.reduce(
      (sum, { surface }) => plus(sum, surface, inner(surface, shape)),
      shape.map(() => 0),
    );
    eigenvalue = Math.sqrt(inner(next, next));
    shape = next.map((value) => value / eigenvalue);
  }
  // The slosh mass is ρ (ω²/g) (∫xφ dS)² / ∫φ² dS.
  const volumeOverPi = (4 / 3) * sphereFillFraction(depth / radius);
  return {
    angularFrequency: Math.sqrt(gravity / (radius * eigenvalue)),
    massShare: inner(tilt, shape) ** 2 / (eigenvalue * volumeOverPi),
  };
}

/** Quadrature of r dr across the sphere at height z. */
function ringsAt(z: number): QuadraturePoint[] {
  return gaussLegendre(0, Math.sqrt(1 - z ** 2), POINTS).map(({ at, weight }) => ({
    at,
    weight: at * weight,
  }));
}

/** w₀ = 0, w₁ = r, and (k + 2) wₖ₊₁ = (2k + 1) z wₖ − (k − 1)(r² + z²) wₖ₋₁. */
function harmonics(r: number, z: number): number[] {
  const w = [0, r];
  for (let k = 1; k < DEGREE; k++) {
    w.push(((2 * k + 1) * z * w[k] - (k - 1) * (r ** 2 + z ** 2) * w[k - 1]) / (k + 2));
  }
  return w;
}

function trialPotentials(level: number): Potential[] {
  // Polynomials about the middle of the liquid are the least alike.
  const middle = (level - 1) / 2;
  const sample = (z: number, thickness: number): Ring[] =>
    ringsAt(z).map(({ at: r, weight }) => ({
      r,
      height: z - middle,
      w: harmonics(r, z - middle),
      root: Math.sqrt(weight * thickness),
    }));
  const inside = gaussLegendre(-1, level, POINTS).flatMap(({ at, weight }) => sample(at, weight));
  const onSurface = sample(level, 1);
  return Array.from({ length: DEGREE }, (_, index) => {
    const k = index + 1;
    return {
      // ∂wₖ/∂z = (k − 1) wₖ₋₁, and Euler's theorem for a homogeneous function gives ∂wₖ/∂r.
      gradient: inside.flatMap(({ r, height, w, root }) => {
        const upward = (k - 1) * w[k - 1];
        return [(k * w[k] - height * upward) / r, w[k] / r, upward].map((part) => root * part);
      }),
      surface: onSurface.map(({ w, root }) => root * w[k]),
    };
  });
}

/** Modified Gram-Schmidt in ∫∇φ·∇ψ dV. It bears near-dependence that a Gram matrix would not. */
function orthonormalInEnergy(trials: Potential[]): Potential[] {
  const basis: Potential[] = [];
  for (let { gradient, surface } of trials) {
    for (const earlier of basis) {
      const overlap = inner(gradient, earlier.gradient);
      gradient = plus(gradient, earlier.gradient, -overlap);
      surface = plus(surface, earlier.surface, -overlap);
    }
    const size = Math.sqrt(inner(gradient, gradient));
    basis.push({
      gradient: gradient.map((value) => value / size),
      surface: surface.map((value) => value / size),
    });
  }
  return basis;
}
