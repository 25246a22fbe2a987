/** An STL file as a solid: read, closed, placed, and narrowed to the space that is meant. */
import { formatVector, rounded } from '../../format.js';
import { scale, type Vec3 } from '../../math/vector.js';
import { longestSide } from '../bounds.js';
import type { Solid } from '../solid.js';
import { chooseAll, chooseAround } from './choose.js';
import { closeMesh, FLOAT_ROUNDING } from './close.js';
import { meshBounds, pointAt, reachOf } from './mesh.js';
import { MeshError } from './mesh-error.js';
import { nestingOf } from './nesting.js';
import { readFacets } from './read.js';
import { crossingsOf } from './space.js';
import { Surface } from './surface.js';

export { MeshError };

export interface StlOptions {
  /** The name to use in messages. */
  file: string;
  metresPerUnit: number;
  /** Moves a vertex rigidly, once it is in metres. */
  place?: (point: Vec3) => Vec3;
  /** A point of the closed space to pick, in the coordinates that `place` gives. */
  containing?: Vec3;
}

export interface StlSolid extends Solid {
  /** Doubts about the file that do not stop a run, as whole sentences. */
  warnings: string[];
}

/** In metres. No tank or part of one lies outside this range. */
const SMALLEST_SIZE = 1e-6;
const LARGEST_SIZE = 1e5;

function noVolumeError(file: string): MeshError {
  return new MeshError(
    `${file} encloses no volume: its triangles are flat, or lie back to back`,
    'Export a solid body, not a surface or a sketch.',
  );
}

export function stlSolid(bytes: Uint8Array, options: StlOptions): StlSolid {
  const { file, metresPerUnit, place = (point: Vec3): Vec3 => point, containing } = options;
  const facets = readFacets(bytes, file);
  const { mesh, joinedBodies } = closeMesh(facets, file);
  if (mesh.triangles.length === 0) throw noVolumeError(file);

  const drawn = meshBounds(mesh);
  const size = longestSide(drawn) * metresPerUnit;
  if (!(size >= SMALLEST_SIZE && size <= LARGEST_SIZE)) {
    throw new MeshError(
      `${file} is ${rounded(longestSide(drawn))} units long, which this unit makes ${rounded(size)} m`,
      'Give the unit that the part was exported in: m, cm, mm, in or ft.',
      'unit',
    );
  }
  for (let vertex = 0; vertex < mesh.points.length / 3; vertex++) {
    mesh.points.set(place(scale(pointAt(mesh.points, vertex), metresPerUnit)), 3 * vertex);
  }
  const rounding = FLOAT_ROUNDING * reachOf(drawn) * metresPerUnit;
  const surface = new Surface(mesh, Math.min(rounding, 1e-5 * size));
  const nesting = nestingOf(surface);
  if (nesting.flat.size === surface.shells.length) throw noVolumeError(file);

  const { space, bounds, warnings } = containing
    ? chooseAround(surface, nesting, containing, file)
    : chooseAll(surface, nesting, file);
  if (facets.cutOff) {
    warnings.push(`${file} ${facets.cutOff}. What it holds is closed, but a body may be missing.`);
  }
  const sheet = [...nesting.flat].find((shell) => surface.hasArea(shell));
  if (sheet !== undefined) {
    const near = formatVector(surface.shells[sheet].bounds.low);
    warnings.push(
      `${file} has a sheet with no thickness near ${near} m, which is ignored. A baffle needs a thickness.`,
    );
  }
  if (joinedBodies) {
    warnings.push(
      `${file} has bodies that share a face, and they are united. A baffle between them needs a thickness.`,
    );
  }
  return { bounds, warnings, crossings: (axis, b, c) => crossingsOf(surface, space, axis, b, c) };
}
