/** A box flow as the files of an interFoam case. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { placeOf } from '../../src/geometry/grid.js';
import { vec3, ZERO } from '../../src/math/vector.js';
import { GRAVITY, WATER } from '../../src/studies/validate/fixtures.js';
import type { BoxFlow } from '../cases.js';
import { foamFile, foamText, type Dictionary, type Value } from './dictionary.js';
import { controls, SCHEMES, solution } from './numerics.js';

/** Seconds between the rows of the table of accelerations, and rows beyond each end of the run. */
const TABLE_STEP = 1e-3;
const TABLE_MARGIN = 20;

function mesh({ size, cells }: BoxFlow): Dictionary {
  // Bit n of a corner's number says whether it is high along axis n.
  const corners = Array.from({ length: 8 }, (_, corner) =>
    vec3((axis) => ((corner >> axis) & 1) * size[axis]),
  );
  const faces = [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ];
  return {
    vertices: corners,
    blocks: ['hex', [0, 1, 3, 2, 4, 5, 7, 6], cells, 'simpleGrading', [1, 1, 1]],
    boundary: ['walls', { type: 'wall', faces }],
  };
}

function fractions({ size, cells, water }: BoxFlow): number[] {
  return Array.from({ length: cells[0] * cells[1] * cells[2] }, (_, cell) =>
    placeOf({ cells }, cell)
      .map((place, axis) => (water[axis] * cells[axis]) / size[axis] - place)
      .reduce((share, wet) => share * Math.min(Math.max(wet, 0), 1), 1),
  );
}

/** Rows of time, then linear acceleration, angular velocity and angular acceleration. */
function accelerations({ amplitude, period }: NonNullable<BoxFlow['surge']>, end: number): Value {
  const rate = (2 * Math.PI) / period;
  return Array.from({ length: Math.ceil(end / TABLE_STEP) + 2 * TABLE_MARGIN }, (_, row) => {
    const time = (row - TABLE_MARGIN) * TABLE_STEP;
    return [time, [[amplitude * rate ** 2 * Math.cos(rate * time), 0, 0], ZERO, ZERO]];
  });
}

export function writeCase(flow: BoxFlow, folder: string): void {
  const writeText = (path: string, text: string): void => {
    mkdirSync(join(folder, dirname(path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  const write = (path: string, body: Dictionary, className = 'dictionary'): void =>
    writeText(path, foamFile(basename(path), className, body));
  const field = (units: string, internalField: string, walls: Dictionary): Dictionary => ({
    dimensions: `[${units} 0 0 0 0]`,
    internalField,
    boundaryField: { walls },
  });

  write('system/blockMeshDict', mesh(flow));
  write('system/controlDict', controls(flow));
  write('system/fvSchemes', SCHEMES);
  write('system/fvSolution', solution(flow));

  const gravity = { dimensions: '[0 1 -2 0 0 0 0]', value: [0, 0, -GRAVITY] };
  write('constant/g', gravity, 'uniformDimensionedVectorField');
  write('constant/turbulenceProperties', { simulationType: 'laminar' });
  write('constant/transportProperties', {
    phases: ['water', 'air'],
    water: { transportModel: 'Newtonian', rho: WATER.density, nu: WATER.kinematicViscosity },
    air: { transportModel: 'Newtonian', rho: 1.2, nu: 1.5e-5 },
    sigma: 0,
  });
  if (flow.surge) {
    // A force in the tank's frame spares interFoam the cost of moving its mesh.
    const surge = { type: 'tabulatedAccelerationSource', timeDataFileName: '"<constant>/surge"' };
    write('constant/fvOptions', { surge });
    writeText('constant/surge', foamText(accelerations(flow.surge, flow.end)));
  }

  const wet = fractions(flow);
  const alpha = `nonuniform List<scalar> ${wet.length} ${foamText(wet)}`;
  const pressureAtWalls = { type: 'fixedFluxPressure', value: 'uniform 0' };
  write('0/alpha.water', field('0 0 0', alpha, { type: 'zeroGradient' }), 'volScalarField');
  write('0/p_rgh', field('1 -1 -2', 'uniform 0', pressureAtWalls), 'volScalarField');
  write('0/U', field('0 1 -1', 'uniform (0 0 0)', { type: 'noSlip' }), 'volVectorField');
}
