/** Triangle meshes, in typed arrays. */
import type { Vec3 } from '../../math/vector.js';
import type { Bounds } from '../bounds.js';

/** Triangles as the file lists them. */
export interface Facets {
  /** Nine coordinates for each triangle. */
  corners: Float64Array;
  /** Why the file may be incomplete, as a clause that follows its name. */
  cutOff?: string;
}

export interface Mesh {
  /** Three coordinates for each vertex. */
  points: Float64Array;
  /** Three vertices for each triangle, in either winding. */
  triangles: Int32Array;
}

export function pointAt(points: Float64Array, vertex: number): Vec3 {
  return [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
}

export function cornersOf({ points, triangles }: Mesh, triangle: number): [Vec3, Vec3, Vec3] {
  return [
    pointAt(points, triangles[3 * triangle]),
    pointAt(points, triangles[3 * triangle + 1]),
    pointAt(points, triangles[3 * triangle + 2]),
  ];
}

/** Of the listed triangles, or of them all. */
export function meshBounds({ points, triangles }: Mesh, listed?: Int32Array): Bounds {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  const count = listed ? listed.length : triangles.length / 3;
  for (let entry = 0; entry < count; entry++) {
    const first = 3 * (listed ? listed[entry] : entry);
    for (let corner = first; corner < first + 3; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const coordinate = points[3 * triangles[corner] + axis];
        if (coordinate < low[axis]) low[axis] = coordinate;
        if (coordinate > high[axis]) high[axis] = coordinate;
      }
    }
  }
  return { low, high };
}

/** The largest coordinate, which sets the size of the file's rounding errors. */
export function reachOf({ low, high }: Bounds): number {
  return Math.max(...[...low, ...high].map(Math.abs));
}

export function keepTriangles(mesh: Mesh, keep: (triangle: number) => boolean): Mesh {
  const triangles = new Int32Array(mesh.triangles.length);
  let end = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    if (!keep(first / 3)) continue;
    for (let corner = first; corner < first + 3; corner++) {
      triangles[end++] = mesh.triangles[corner];
    }
  }
  return { points: mesh.points, triangles: triangles.subarray(0, end) };
}
