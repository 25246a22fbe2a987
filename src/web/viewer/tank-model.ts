/** One see-through tank with its liquid, in body axes. */
import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  FrontSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh as Solid,
  type Data3DTexture,
} from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { sidesOf } from '../../geometry/grid.js';
import { norm, vec3 } from '../../math/vector.js';
import type { TankOutline } from '../../output/report/data.js';
import type { Mesh } from '../../view/mesh.js';
import { CREASE, creaseLines } from './creases.js';
import { levelSurface } from './level-surface.js';
import { byteTexture, surfaceMaterial, wallMaterial } from './materials.js';
import { NodeField } from './node-field.js';

function geometryOf({ positions, indices }: Mesh): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions.slice(), 3))
    .setIndex(new BufferAttribute(indices, 1));
}

/** three.js welds vertices to a fixed tolerance, so it is given the wall at a fixed size. */
function shadedWall(wall: Mesh, diagonal: number): BufferGeometry {
  const factor = 100 / diagonal;
  const enlarged = geometryOf(wall).scale(factor, factor, factor);
  return toCreasedNormals(enlarged, CREASE).scale(1 / factor, 1 / factor, 1 / factor);
}

export class TankModel extends Group {
  private readonly field: NodeField;
  private readonly wetness: Uint8Array;
  private readonly wetnessTexture: Data3DTexture;
  private readonly surface: Solid;

  constructor(private readonly outline: TankOutline) {
    super();
    const { cells, corner, spacing, openVolume, wall } = outline;
    const { nodes, values } = (this.field = new NodeField(cells, openVolume));
    this.wetness = new Uint8Array(values.length);
    this.wetnessTexture = byteTexture(this.wetness, nodes);
    const size = sidesOf(outline);
    const fraction = {
      texture: this.wetnessTexture,
      low: vec3((axis) => corner[axis] - spacing[axis] / 2),
      size: vec3((axis) => size[axis] + spacing[axis]),
    };
    const faces = shadedWall(wall, norm(size));
    const edges = new BufferGeometry().setAttribute(
      'position',
      new BufferAttribute(creaseLines(wall), 3),
    );
    const ink = new LineBasicMaterial({ color: '#33425c', transparent: true, opacity: 0.6 });
    this.surface = new Solid(
      new BufferGeometry(),
      surfaceMaterial({ texture: byteTexture(openVolume, cells), low: corner, size }),
    );
    const farToNear = [
      this.surface,
      new Solid(faces, wallMaterial(fraction, BackSide, 0.7)),
      new Solid(faces, wallMaterial(fraction, FrontSide, 0.6)),
      new LineSegments(edges, ink),
    ];
    farToNear.forEach((part, renderOrder) => this.add(Object.assign(part, { renderOrder })));
  }

  /** @param fraction The wet share of each cell's open volume, from 0 to 255. */
  setLiquid(fraction: Uint8Array): void {
    const { field, wetness, surface } = this;
    field.update(fraction);
    for (let node = 0; node < wetness.length; node++)
      wetness[node] = 255 * field.values[node] + 0.5;
    this.wetnessTexture.needsUpdate = true;
    surface.geometry.dispose();
    surface.geometry = geometryOf(levelSurface(field, this.outline));
    surface.geometry.computeVertexNormals();
  }
}
