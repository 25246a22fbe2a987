import { expect, it } from 'vitest';
import { caseWords } from '../../src/output/report/case-words.js';
import { overviewOf } from '../../src/setup/overview.js';
import { prepareCase } from '../../src/setup/prepare.js';
import { caseWith } from '../support/cases.js';

const TRUCK = {
  gravity: [0, 0, -10],
  body: { mass: 100, inertia: [10, 10, 10] },
  springs: [
    { axis: 'z', stiffness: '10 N/mm', damping: '0.2 kN s/m' },
    { axis: 'rx', stiffness: '2 N m/deg', damping: '3 Nms/rad' },
  ],
};
const LIQUID = { density: 1000, kinematicViscosity: 0, surfaceTension: 0.07 };
const prepare = (changes: object = {}) =>
  prepareCase(caseWith({ ...TRUCK, ...changes }, { liquid: LIQUID, fill: { mass: 100 } }));

it('reads the units of springs, and puts them in words', () => {
  const topic = caseWords(prepare().case, []).find(({ title }) => title === 'Springs');
  expect(topic?.text).toBe(
    'Along z: stiffness 10000 N/m, damping 200 N s/m. About x: stiffness 114.6 N m/rad, damping 3 N m s/rad.',
  );
});

it('takes a spring to carry the weight, once, and says which load starts it at rest', () => {
  const sags = (warnings: string[]) => warnings.filter((warning) => warning.includes('sag'));
  const slack = overviewOf(prepare());
  expect(sags(slack.warnings)).toEqual([
    expect.stringMatching(/sag of 0\.2 m.*force: \[0, 0, 2000\]/),
  ]);
  const carried = overviewOf(prepare({ loads: [{ force: [0, 0, 2000], frame: 'inertial' }] }));
  expect(sags(carried.warnings)).toEqual([]);
  const falling = overviewOf(prepare({ springs: [{ axis: 'x', stiffness: 1 }] }));
  const gravities = [slack, carried, falling].map(({ tanks }) => tanks[0].apparentGravity);
  expect(gravities).toEqual([10, 10, 0]);
});

it('lets a stiff spring set the step, and refuses a fixed one that cannot follow it', () => {
  const springs = [{ axis: 'x', stiffness: 1e8 }];
  expect(overviewOf(prepare({ springs }))).toMatchObject({
    firstTimeStep: expect.closeTo(1e-4, 10),
    stepSetBy: 'springs',
  });
  expect(() => prepare({ springs, time: { end: 1, step: 1e-3 } })).toThrow(/set by springs/);
});

it('warns that frozen liquid has no pressure', () => {
  const probes = [{ name: 'floor', type: 'pressure', at: [0, 0, 0] }];
  expect(prepare({ frozen: true, probes }).warnings.join()).toMatch(/"floor" reads 0/);
});
