/** Runs Debian's interFoam on a box flow. */
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { placeOf } from '../../src/geometry/grid.js';
import { add, scale, vec3, ZERO, type Vec3 } from '../../src/math/vector.js';
import type { BoxFlow } from '../cases.js';
import { timeProcess } from '../process.js';
import { writeCase } from './case.js';

const ENVIRONMENT = {
  // Debian's programs find their settings only through this.
  WM_PROJECT_DIR: '/usr/share/openfoam',
  ...process.env,
  // Otherwise malloc returns every temporary field to the system, and interFoam is charged for that.
  MALLOC_TRIM_THRESHOLD_: `${1e9}`,
  MALLOC_MMAP_THRESHOLD_: `${1e9}`,
};

export interface Solved {
  cpu: number;
  steps: number;
  /** The water's centre of mass at the end. */
  centre: Vec3;
}

export function hasInterFoam(): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return ['blockMesh', 'interFoam'].every((program) =>
    folders.some((folder) => existsSync(join(folder, program))),
  );
}

function lastCentre({ size, cells, end }: BoxFlow, folder: string): Vec3 {
  const file = readFileSync(join(folder, `${end}`, 'alpha.water'));
  const first = file.indexOf('(', file.indexOf('internalField')) + 1;
  let [volume, moment] = [0, ZERO];
  for (let cell = 0; cell < cells[0] * cells[1] * cells[2]; cell++) {
    const fraction = file.readDoubleLE(first + 8 * cell);
    volume += fraction;
    moment = add(moment, scale(placeOf({ cells }, cell), fraction));
  }
  return vec3((axis) => ((moment[axis] / volume + 0.5) * size[axis]) / cells[axis]);
}

/** Meshing is not counted. */
export function runInterFoam(flow: BoxFlow, folder: string): Solved {
  writeCase(flow, folder);
  timeProcess(['blockMesh'], folder, ENVIRONMENT);
  const { cpu, log } = timeProcess(['interFoam'], folder, ENVIRONMENT);
  const steps = log.match(/^ExecutionTime/gm)?.length ?? 0;
  return { cpu, steps, centre: lastCentre(flow, folder) };
}
