/** Reading a study: its mistakes, its units and its draws. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { planRuns, type Variable } from '../../src/studies/sweep/design.js';
import { snippetsIn } from '../docs/pages.js';
import { CASE_TEXT } from '../support/cases.js';
import { planOf, STUDY, studyText } from './support.js';

const MASS = 'body.mass: { values: [1, 2] }';
const FINAL = '{ name: a, column: vx, take: final }';

/** The key is on line 3, and the figure on line 5. */
function lines(vary: string, collect = FINAL, more = ''): string {
  return `case: case.yaml\nvary:\n  ${vary}\ncollect:\n  - ${collect}\n${more}`;
}

describe('a mistake is named with its line and remedy', () => {
  const settle = (band: string) => `{ name: a, column: wy, take: settlingTime${band} }`;
  it.for<[string, RegExp]>([
    [lines(MASS, FINAL, 'sample: 3'), /^study.yaml:6: sample: unknown key\n.*"samples"/],
    [lines(MASS, FINAL, 'samples: 0.5'), /:6: samples: must be a whole number/],
    [lines(MASS, FINAL, 'samples: 1000000'), /:6: samples: makes 2000000 runs/],
    [lines('body.mas: { values: [1] }'), /^study.yaml:3: body.mas: unknown key\n.*"mass"/],
    [lines('bdy.mass: { uniform: { min: 1, max: 2 } }'), /^study.yaml:3: bdy: unknown key/],
    [lines('tanks.3.cells: { values: [4] }'), /:3: tanks: is a list of 1, with no entry "3"/],
    [lines('body..mass: { values: [4] }'), /:3: .*is not a key of a case/],
    [lines('body.centerOfMass.0: { values: [1] }'), /:3: .*\n.*write body.centerOfMass out/],
    [lines('body.centerOfMass.2: { values: [1] }'), /:3: .*\n.*write body.centerOfMass out/],
    [lines('body.mass: [1, 2]'), /:3: vary.body.mass: must be keys with values/],
    [lines('body.mass: { values: [1], normal: { mean: 1, sd: 1 } }'), /gives values and normal/],
    [lines('body.mass: { values: [.nan] }'), /:3: .*is not finite/],
    [lines('body.mass: { values: [-1, -2] }'), /:3: body.mass: must be positive/],
    [lines('body.mass: { normal: { mean: 1, sd: -1 } }'), /:3: .*normal.sd: is negative/],
    [lines('body.mass: { normal: { mean: 1, sd: 2 % } }'), /sd: "%" is not a unit of mass/],
    [lines('body.mass: { uniform: { max: 1, min: 2 } }'), /min: is more than max/],
    [lines('tanks.0.cells: { uniform: { min: 4, max: 8 } }'), /:3: .*cannot be drawn/],
    [lines('tanks.0.liquid.contactAngle: { normal: { mean: 9 deg, sd: 2 } }'), /2 has no unit/],
    [lines('tanks.0.fill.fraction: { values: [0.5] }'), /case.yaml:12 with study.yaml:3: .*fill/],
    [lines('probes.0.at.2: { values: [9] }'), /study.yaml:3: probes.0.at/],
    [lines('tanks[0].cells: { values: [4] }\n  tanks.0.cells: { values: [5] }'), /:4: .*belongs/],
    [lines(MASS, '{ name: a, column: main.Fx, take: peak }'), /:5: .*write.*\n.*mean "main.fx"/],
    [
      lines('probes.0.name: { values: [p, q] }', '{ name: a, column: p, take: peak }'),
      /every point/,
    ],
    [lines(MASS, '{ name: status, column: vx, take: peak }'), /:5: .*"status".*already belongs/],
    [lines(MASS, `${FINAL}\n  - ${FINAL}`), /:6: collect.1.name: .*belongs to collect.0/],
    [lines(MASS, '{ name: a, column: vx, take: peak, within: 1 }'), /within: has no meaning/],
    [lines(MASS, settle('')), /:5: collect.0.within: is missing/],
    [lines(MASS, settle(', within: 0')), /within: must be positive/],
    [lines(MASS, settle(', within: 2 %')), /within: cannot be a percentage/],
    [lines(MASS, settle(', within: 2 deg')), /"deg" is not a unit of angular velocity/],
    [CASE_TEXT, /is a case, not a study/],
    ['', /^study.yaml:1: must be keys with values/],
  ])('%#', async ([text, message]) => {
    await expect(planOf(text)).rejects.toThrow(message);
  });
});

it('reads units, in any order of the keys, and tabulates in SI', async () => {
  const { runs, measures } = await planOf(
    studyText({
      vary: {
        'body.angularVelocity.2': { uniform: { max: '61 rpm', min: '59 rpm' } },
        'body.angularVelocity': { values: [[0, 0, 0]] },
        'tanks.0.liquid.contactAngle': { normal: { sd: 0, mean: '45 deg' } },
        'tanks.0.fill.volume': { values: ['150 L'] },
        'time.step': { values: [null] },
      },
      collect: [
        { name: 'a', column: 'wz', take: 'settlingTime', within: '3 rpm', about: '60 rpm' },
        { name: 'b', column: 'floor', take: 'settlingTime', within: '20 Pa' },
      ],
    }),
  );
  const [spin, ...others] = runs[0].cells;
  expect(Math.abs((spin as number) - 2 * Math.PI)).toBeLessThan(Math.PI / 30);
  expect(others).toEqual(['[0,0,0]', Math.PI / 4, 0.15, 'null']);
  expect(measures).toMatchObject([
    { within: expect.closeTo(Math.PI / 10, 12), about: expect.closeTo(2 * Math.PI, 12) },
    { within: 20, unit: 'Pa' },
  ]);
});

it('keeps the draws of a run when samples or other keys are added', async () => {
  const masses = async (changes: object) => {
    const { runs, variables } = await planOf(studyText(changes));
    return runs.map(({ cells }) => cells[variables.findIndex(({ key }) => key === 'body.mass')]);
  };
  const first = await masses({});
  const vary = { 'gravity.2': { uniform: { min: -10, max: -9 } }, ...STUDY.vary };
  expect((await masses({ samples: 5, vary })).slice(0, 4)).toEqual(first);
  expect(new Set([...first, ...(await masses({ seed: 2 }))]).size).toBe(8);
});

it('draws from the distributions named, independently across keys and runs', () => {
  const normal = { type: 'normal', mean: 0, sd: 1 } as const;
  const variables: Variable[] = [
    { key: 'a.0', source: '', distribution: normal },
    { key: 'a.1', source: '', distribution: normal },
    { key: 'b', source: '', distribution: { type: 'uniform', min: 2, max: 6 } },
  ];
  const count = 10_000;
  const rows = planRuns(variables, count, 1).map(({ cells }) => cells as number[]);
  // Within four standard errors of the theoretical mean.
  const expectMean = (of: (row: number[], i: number) => number, mean: number, variance: number) =>
    expect(Math.abs(rows.map(of).reduce((a, b) => a + b) / count - mean)).toBeLessThan(
      4 * Math.sqrt(variance / count),
    );
  expectMean(([a]) => a, 0, 1);
  expectMean(([a]) => a ** 2, 1, 2);
  expectMean(([a]) => a ** 4, 3, 96);
  expectMean(([a, b]) => a * b, 0, 1);
  expectMean(([a], i) => a * rows[(i + 1) % count][0], 0, 1);
  expectMean(([, , u]) => u, 4, 4 / 3);
  expectMean(([, , u]) => Number(u < 3), 1 / 4, 3 / 16);
});

it('the docs show the example study, which fits its case', async () => {
  const text = readFileSync('examples/studies/lander-hop.yaml', 'utf8');
  const [{ code }] = snippetsIn('yaml').filter(({ code }) => /^vary:/m.test(code));
  expect(parse(code)).toEqual({ ...parse(text), case: 'lander-hop.yaml' });
  const { runs } = await planOf(text, readFileSync('examples/lander-hop.yaml', 'utf8'));
  expect(runs).toHaveLength(90);
});
