/** The lowest sideways mode of linear, inviscid slosh in an upright cylinder. */

export interface CylinderPool {
  radius: number;
  depth: number;
  gravity: number;
}

/** ξ, the first zero of the slope of the Bessel function J₁. */
export const BESSEL_ROOT = 1.841184;

/** ω² = (gξ/R) tanh(ξh/R). */
export function cylinderFrequency({ radius, depth, gravity }: CylinderPool): number {
  const wavenumber = BESSEL_ROOT / radius;
  return Math.sqrt(gravity * wavenumber * Math.tanh(wavenumber * depth));
}

/**
 * The wave's height η at the wall, from how far it moves the liquid's centre of mass sideways.
 * The surface η J₁(ξr/R)/J₁(ξ) cos θ has the first moment πR³η/ξ².
 */
export function waveHeightAtWall({ radius, depth }: CylinderPool, centreShift: number): number {
  return (centreShift * BESSEL_ROOT ** 2 * depth) / radius;
}

/** The slosh mass over the liquid's: 2 tanh(ξh/R) / (ξ(ξ² − 1) h/R). */
export function cylinderMassShare({ radius, depth }: CylinderPool): number {
  const reach = (BESSEL_ROOT * depth) / radius;
  return (2 * Math.tanh(reach)) / (reach * (BESSEL_ROOT ** 2 - 1));
}
