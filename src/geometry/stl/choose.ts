/** Picks the space that the user means, and keeps the liquid out of the tank's metal. */
import { formatVector } from '../../format.js';
import type { Vec3 } from '../../math/vector.js';
import { hull, type Bounds } from '../bounds.js';
import { MeshError } from './mesh-error.js';
import type { Nesting } from './nesting.js';
import { offerRooms, roomOf, THICK_WALL_HOLLOW, THIN_WALL_HOLLOW } from './rooms.js';
import { INSIDE_ANY, scatteredPoint, type Space } from './space.js';
import type { Surface } from './surface.js';

export interface Choice {
  space: Space;
  bounds: Bounds;
  warnings: string[];
}

const VESSEL_SAMPLES = 200;
const CAP_THE_PORTS = 'Cap its ports and unite its parts, or export the volume inside it.';

/** Whether the point is outside the shells, but has them on at least five of its six sides. */
function isWalledIn(surface: Surface, point: Vec3): boolean {
  if (surface.shellsAround(point).length > 0) return false;
  let walls = 0;
  for (let axis = 0; axis < 3; axis++) {
    const hits = surface.hitsThrough(point, axis);
    if (hits.some(({ at }) => at < point[axis])) walls++;
    if (hits.some(({ at }) => at > point[axis])) walls++;
  }
  return walls >= 5;
}

/** The metal of a tank with an open port is one shell, which surrounds more than it holds. */
function openVesselWarnings(surface: Surface, bounds: Bounds, file: string): string[] {
  const points = Array.from({ length: VESSEL_SAMPLES }, (_, index) =>
    scatteredPoint(bounds, index),
  );
  const held = points.filter((point) => surface.shellsAround(point).length > 0);
  const surrounded = points.filter((point) => isWalledIn(surface, point));
  if (surrounded.length <= held.length) return [];
  return [
    `${file} looks like the metal of a vessel whose cavity is not sealed, so the shape is its wall, not its inside. ${CAP_THE_PORTS}`,
  ];
}

export function chooseAll(surface: Surface, nesting: Nesting, file: string): Choice {
  const inner = nesting.enclosing.filter((around) => around.length > 0).length;
  if (inner > 0) {
    const shells = inner === 1 ? 'a shell' : `${inner} shells`;
    throw new MeshError(
      `${file} has ${shells} inside another, as a tank's metal has around its cavity, so it needs "containing" to say where the liquid goes`,
      offerRooms(surface, nesting),
      'containing',
    );
  }
  const bounds = surface.shells
    .filter((_, shell) => !nesting.flat.has(shell))
    .map((shell) => shell.bounds)
    .reduce(hull);
  const warnings = openVesselWarnings(surface, bounds, file);
  if (nesting.overlapping) {
    warnings.push(
      `${file} has shells that overlap, and they are united. If one is a baffle, give "containing" a point of the liquid's space.`,
    );
  }
  return { space: INSIDE_ANY, bounds, warnings };
}

export function chooseAround(
  surface: Surface,
  nesting: Nesting,
  point: Vec3,
  file: string,
): Choice {
  const subject = `the point ${formatVector(point)}`;
  const refusal = (message: string, remedy = offerRooms(surface, nesting)): MeshError =>
    new MeshError(`${subject} ${message}`, remedy, 'containing');

  const around = surface.shellsAround(point);
  if (around.length === 0) {
    if (isWalledIn(surface, point)) {
      throw refusal(`lies in a hollow of ${file} that no shell seals`, CAP_THE_PORTS);
    }
    const { low, high } = surface.bounds;
    const extent = `${formatVector(low)} to ${formatVector(high)} m`;
    throw refusal(`is outside every shell of ${file}, which reaches from ${extent}`);
  }
  const shell = around.find((inner) =>
    around.every((outer) => outer === inner || nesting.enclosing[inner].includes(outer)),
  );
  if (shell === undefined) throw refusal(`lies where two shells of ${file} overlap`);

  const { bounds } = surface.shells[shell];
  const { space, hollow, depth } = roomOf(surface, nesting, shell);
  const hasInnerShell = nesting.enclosing.some((outer) => outer.includes(shell));
  if (hasInnerShell && hollow > THIN_WALL_HOLLOW) {
    throw refusal(`lies in the thin wall between two shells of ${file}: the tank's metal`);
  }
  const warnings = depth === 0 && !hasInnerShell ? openVesselWarnings(surface, bounds, file) : [];
  const mayBeMetal = depth === 0 ? hasInnerShell && hollow > THICK_WALL_HOLLOW : depth % 2 === 0;
  if (mayBeMetal) {
    warnings.push(
      `In ${file}, ${subject} seems to lie in the metal, not in a cavity. ${offerRooms(surface, nesting)}`,
    );
  }
  return { space, bounds, warnings };
}
