import { describe, expect, it } from 'vitest';
import { turningAxes, wallCentre } from '../../src/geometry/roundness.js';
import { prepareCase } from '../../src/setup/prepare.js';

const SPHERE = { type: 'sphere', radius: 1 };
const CYLINDER = { type: 'cylinder', axis: 'z', radius: 1, length: 4 };
const BOX = { type: 'box', size: [2, 2, 0.5] };
const LIGHT = { mass: 10, inertia: [2, 3, 4] };

function prepare(shapes: object[], body: object = {}, changes: object = {}, fraction = 0.5) {
  const liquid = { density: 1000, kinematicViscosity: 0 };
  return prepareCase({
    body: { ...LIGHT, ...body },
    tanks: shapes.map((shape, index) => ({
      name: `tank${index}`,
      shape,
      cells: 16,
      liquid,
      fill: { fraction },
    })),
    time: { end: 1 },
    ...changes,
  });
}

const slips = (...given: Parameters<typeof prepare>) =>
  prepare(...given).warnings.filter((warning) => warning.includes('nearly round'));

describe('the roundness of a tank', () => {
  const aboutZ = (shape: object) => {
    const { grid } = prepare([{ ...shape, center: [3, -2, 1] }]).tanks[0];
    return turningAxes(grid, wallCentre(grid))[2];
  };

  it.each([
    ['sphere', SPHERE, 2 / 5, 0],
    ['cylinder', CYLINDER, 1 / 2, 0],
    ['square box', BOX, 2 / 3, 1 / 4],
  ])('has the gyration and grip of a %s', (_, shape, gyration, grip) => {
    const axis = aboutZ(shape);
    expect(Math.abs(axis.gyration / gyration - 1)).toBeLessThan(0.02);
    expect(Math.abs(axis.grip - grip)).toBeLessThan(0.005);
  });

  it("is within a factor of 2.5 of an ellipsoid's added inertia (Stokes)", () => {
    const exact = ((1 - 0.8 ** 2) / (1 + 0.8 ** 2)) ** 2;
    const { grip } = aboutZ({ type: 'ellipsoid', radii: [1, 0.8, 0.6] });
    expect(Math.abs(Math.log(grip / exact))).toBeLessThan(Math.log(2.5));
  });
});

describe('a light vehicle with a round tank', () => {
  it('is warned of, with the axis and the ratio of inertias', () => {
    // Half of ⅖ m R² is 838 kg m², and the body has 20 about x.
    expect(slips([SPHERE], { inertia: [20, 30, 40] })).toEqual([
      expect.stringMatching(/"tank0" is nearly round about \[1, 0, 0\].* 42 times/),
    ]);
  });

  it('is warned of about a skew axis', () => {
    const tilted = { ...CYLINDER, rotate: { axis: [1, 0, 0], angle: '-30 deg' } };
    expect(slips([tilted])).toEqual([expect.stringContaining('about [0, 0.5, 0.87]')]);
  });

  it('is warned of for each tank on the axis', () => {
    const pair = [-2, 2].map((y) => ({ ...SPHERE, center: [0, y, 0] }));
    expect(slips(pair)).toEqual(Array(2).fill(expect.stringContaining('about [0, 1, 0]')));
  });

  const vanes = [-1, 1].flatMap((side) => [
    { type: 'box', size: [1, 0.01, 5], center: [0.8 * side, 0, 0] },
    { type: 'box', size: [0.01, 1, 5], center: [0, 0.8 * side, 0] },
  ]);
  it.each<[string, Parameters<typeof prepare>]>([
    ['the body has inertia enough', [[SPHERE], { inertia: [200, 300, 400] }]],
    ['the tank is nearly empty', [[SPHERE], {}, {}, 0.005]],
    ['the liquid is frozen', [[SPHERE], {}, { frozen: true }]],
    ['the body only slides', [[SPHERE], { free: ['x', 'y', 'z'] }]],
    ['the round axis is locked', [[CYLINDER], { free: ['x', 'y', 'z', 'rx', 'ry'] }]],
    ['the tank swings about a pivot', [[{ ...SPHERE, center: [0, 0, -2] }], { free: ['rx'] }]],
    ['the tank has corners', [[{ ...BOX, rotate: { axis: [1, 2, 3], angle: '1 rad' } }]]],
    ['the tank has four vanes', [[{ type: 'difference', of: [CYLINDER, ...vanes] }]]],
  ])('is not warned of when %s', (_, given) => {
    expect(slips(...given)).toEqual([]);
  });
});
