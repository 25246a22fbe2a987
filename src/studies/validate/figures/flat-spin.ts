/** The paper's figures 7 to 9: a spin about the minor axis becomes a flat spin. */
import { scaleLinear } from 'd3-scale';
import { sidesOf, stridesOf } from '../../../geometry/grid.js';
import type { Mesh, TankFields } from '../../../index.js';
import { vec3, type Vec3 } from '../../../math/vector.js';
import {
  historyOf,
  levelOver,
  timeChart,
  type Chart,
  type Figure,
  type Scene,
} from '../../report/figure.js';
import { isolines, type Sheet } from '../../report/isolines.js';
import { largest, lastOf, type Row } from '../../signal/rows.js';
import type { SteadySpin } from '../../theory/steady-spin.js';
import { ratesChart } from './rates.js';

export interface Snapshot {
  time: number;
  fields: TankFields;
  surface: Mesh;
}

/** The axes that run across and up a cut through the tank's centre. */
type Plane = readonly [number, number];
const PLANES: readonly Plane[] = [
  [0, 1],
  [1, 2],
];
const THEORY_CELLS = 120;

function cutOf(fields: TankFields, name: 'fraction' | 'pressure', [a, b]: Plane): Sheet {
  const [{ cells }, size] = [fields, sidesOf(fields)];
  const strides = stridesOf(fields);
  const normal = 3 - a - b;
  // With an even count, the centre lies between two layers of cells.
  const [below, above] = [Math.floor, Math.ceil].map(
    (round) => round((cells[normal] - 1) / 2) * strides[normal],
  );
  return {
    size: [size[a], size[b]],
    cells: [cells[a], cells[b]],
    valueAt(across, up) {
      const index = across * strides[a] + up * strides[b];
      return (fields[name][index + below] + fields[name][index + above]) / 2;
    },
  };
}

function theoryCut(theory: SteadySpin, size: Vec3, [a, b]: Plane): Sheet {
  const place = (cell: number, axis: number): number =>
    ((cell + 0.5) / THEORY_CELLS - 0.5) * size[axis];
  return {
    size: [size[a], size[b]],
    cells: [THEORY_CELLS, THEORY_CELLS],
    valueAt: (across, up) =>
      theory.pressureAt(
        vec3((axis) => (axis === a ? place(across, a) : axis === b ? place(up, b) : 0)),
      ),
  };
}

function cutChart({ time, fields }: Snapshot, theory: SteadySpin, plane: Plane): Chart {
  const size = sidesOf(fields);
  const highest = largest([...fields.pressure]);
  const levels = scaleLinear([0, highest], [0, 1]).ticks(6).slice(1);
  const [x, y] = plane.map((axis) => ({
    label: `${'xyz'[axis]} (m)`,
    range: [-size[axis] / 2, size[axis] / 2] as const,
  }));
  const surface = isolines(cutOf(fields, 'fraction', plane), [0.5]);
  const isobars = isolines(cutOf(fields, 'pressure', plane), levels);
  const expected = isolines(theoryCut(theory, size, plane), [0, ...levels]);
  return {
    kind: 'chart',
    title: `The ${plane.map((axis) => 'xyz'[axis]).join('')} plane at ${time.toFixed(0)} s`,
    x,
    y,
    toScale: true,
    series: [
      { label: 'surface', points: surface, style: 'line', colour: 0 },
      { label: `isobars, every ${levels[0]} Pa`, points: isobars, style: 'line', colour: 4 },
      { label: 'theory', points: expected, style: 'expected' },
    ],
  };
}

export function flatSpinFigure(rows: readonly Row[], after: SteadySpin): Figure {
  const spin = Math.sign(lastOf(rows).wz) * after.rate;
  const { Lx, Ly, Lz } = rows[0];
  const energy = (Math.hypot(Lx, Ly, Lz) * after.rate) / 2;
  return {
    id: 'flat-spin',
    title: 'Figure 7. A spin about x becomes a flat spin about z',
    caption:
      'The spin should hold for about ten seconds, tip over, and end at ' +
      `${after.rate.toFixed(4)} rad/s about z, either way round. The energy may only fall.`,
    panels: [
      ratesChart('Rates', rows, levelOver(rows, spin, 'final spin in theory')),
      timeChart('Kinetic energy', 'energy (J)', [
        { label: 'Ullage', points: historyOf(rows, 'kineticEnergy'), style: 'line', colour: 0 },
        levelOver(rows, energy, 'final energy in theory'),
      ]),
    ],
  };
}

export function cutsFigure(states: readonly (readonly [Snapshot, SteadySpin])[]): Figure {
  const radii = states.map(([, theory]) => `${theory.voidRadius.toFixed(4)} m`);
  return {
    id: 'flat-spin-cuts',
    title: 'Figure 8. The surface and the isobars, before and after',
    caption:
      'In a steady spin, p = ½ρω²(R² − r²) at a distance R from the axis. The void is a ' +
      `cylinder of radius r = ${radii.join(', then ')}. Our lines end at the last cell's centre.`,
    panels: states.flatMap(([snapshot, theory]) =>
      PLANES.map((plane) => cutChart(snapshot, theory, plane)),
    ),
  };
}

function sceneOf({ time, fields, surface: { positions, indices } }: Snapshot): Scene {
  const triangles = Array.from({ length: indices.length / 3 }, (_, triangle) =>
    [0, 1, 2].map((corner) => vec3((axis) => positions[3 * indices[3 * triangle + corner] + axis])),
  );
  return { kind: 'scene', title: `${time.toFixed(0)} s`, size: sidesOf(fields), triangles };
}

export function snapshotsFigure(rows: readonly Row[], snapshots: readonly Snapshot[]): Figure {
  return {
    id: 'flat-spin-snapshots',
    title: 'Figure 9. The free surface during a flat spin',
    caption:
      'The surface is light on the side of the void and dark on the side of the liquid. The ' +
      'liquid starts against the y walls. It should end at both ends of x, spinning about z.',
    panels: [...snapshots.map(sceneOf), ratesChart('Rates', rows)],
  };
}
