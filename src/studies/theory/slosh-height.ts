/**
 * Where the slosh mass of an upright box or cylinder rests, above the liquid's centre of mass:
 * h/2 − (2/k) tanh(kh/2), with k = π/L or ξ/R. A pendulum's hinge is g/ω² higher. The wave's pressure
 * goes as cosh k(z + h) on the walls and adds a couple on the floor, and their moment gives the hinge.
 */
export function sloshMassHeight(wavenumber: number, depth: number): number {
  return depth / 2 - (2 / wavenumber) * Math.tanh((wavenumber * depth) / 2);
}
