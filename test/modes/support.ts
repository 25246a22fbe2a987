import { expect } from 'vitest';
import { studyModes, summaryOf, type StudyOptions } from '../../src/studies/modes/study.js';
import { boxModes } from '../../src/studies/theory/box-slosh.js';

export const G = 9.81;
export const WATER = { density: 1000, kinematicViscosity: 1e-6 };

export function box(size: number[], center = [0, 0, 0], more = {}) {
  return { type: 'box', size, center, ...more };
}

export function boxMode(length: number, depth: number, gravity = G) {
  return boxModes({ length, depth, gravity })[0];
}

/** A half-full 2-D tank unless changed, which keeps the runs short. */
export function slab(changes = {}) {
  const tank = { shape: box([1, 0.2, 0.8]), cells: [20, 1, 16], liquid: WATER };
  return { ...tank, fill: { fraction: 0.5 }, ...changes };
}

export async function study(tank: object, changes = {}, options: StudyOptions = {}) {
  const input = { gravity: [0, 0, -G], tanks: [tank], time: { end: 10 }, ...changes };
  const result = summaryOf(await studyModes(input, options));
  return { ...result, model: result.tanks[0], said: result.warnings.join('\n') };
}

export function expectWithin(measured: number, expected: number, share: number): void {
  expect(Math.abs(measured / expected - 1), `${measured} against ${expected}`).toBeLessThan(share);
}

export function expectPoint(measured: readonly number[], expected: number[], gap: number): void {
  const distance = Math.hypot(...measured.map((value, axis) => value - expected[axis]));
  expect(distance, `[${measured}] against [${expected}]`).toBeLessThan(gap);
}
