/** What a validation case or a study shows, apart from how it is drawn. */
import type { Vec3 } from '../../math/vector.js';
import type { Row } from '../signal/rows.js';

export type Point = readonly [x: number, y: number];

export type Tick = readonly [value: number, text: string];

export interface Series {
  /** Series with no label stay out of the legend. */
  label?: string;
  points: readonly Point[];
  /**
   * `expected` is dashed, `laboratory` is a measured record, and the others are our runs.
   * `cloud` is dots that may lie on one another, and `area` is a filled outline.
   */
  style: 'line' | 'dots' | 'cloud' | 'area' | 'expected' | 'laboratory';
  /** A place in the palette. Without one, a series is black, or grey if it is a record. */
  colour?: number;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** By default, the range of the data. */
  range?: readonly [number, number];
  /** The places to mark, each with its text. By default, round numbers. */
  ticks?: readonly Tick[];
}

export interface Chart {
  kind: 'chart';
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** Both axes are lengths, drawn to one scale. */
  toScale?: boolean;
}

/** A path of directions, on the unit sphere. */
export interface Globe {
  kind: 'globe';
  title: string;
  path: readonly Vec3[];
}

/** The liquid's surface in a box that is centred on the origin. */
export interface Scene {
  kind: 'scene';
  title: string;
  size: Vec3;
  triangles: readonly (readonly Vec3[])[];
}

export type Panel = Chart | Globe | Scene;

export interface Figure {
  /** Names its file. */
  id: string;
  title: string;
  /** What is drawn, and what is expected of it. */
  caption: string;
  panels: readonly Panel[];
}

export const TIME: Axis = { label: 'time (s)' };

export function historyOf(rows: readonly Row[], name: string, factor = 1): Point[] {
  return rows.map((row) => [row.t, factor * row[name]]);
}

/** An expected value that holds for as long as the rows last. */
export function levelOver(rows: readonly Row[], value: number, label?: string): Series {
  const points = [rows[0], rows[rows.length - 1]].map(({ t }): Point => [t, value]);
  return { label, points, style: 'expected' };
}

export function timeChart(title: string, label: string, series: readonly Series[]): Chart {
  return { kind: 'chart', title, x: TIME, y: { label }, series };
}

/** One of our columns over the same column of a laboratory record. */
export function overlay(
  rows: readonly Row[],
  measured: readonly Row[],
  name: string,
  factor = 1,
): Series[] {
  return [
    { label: 'measured', points: historyOf(measured, name, factor), style: 'laboratory' },
    { label: 'Ullage', points: historyOf(rows, name, factor), style: 'line', colour: 0 },
  ];
}
