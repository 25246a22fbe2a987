/**
 * A tank is free to roll and is driven by a sliding mass: SPHERIC test 9 (Bulian, Souto-Iglesias,
 * Delorme & Botia-Vera, J. Hydraul. Res. 48, 2010). With the mass at x(t), their rig obeys
 *
 *   (I₀ + m x²) φ̈ + 2 m x ẋ φ̇ − g S sin φ + m g x cos φ = −K sign φ̇ − B φ̇ + the liquid's torque.
 *
 * The pivot is the origin, x is to the right and z is up, so the anticlockwise φ is about −y.
 */
import type { CaseInput, Sample } from '../../../index.js';
import type { Vec3 } from '../../../math/vector.js';
import { rowsOf, type RecordFile } from '../../laboratory/records.js';
import { withSimulation } from '../../record.js';
import { overlay, timeChart, type Chart } from '../../report/figure.js';
import { during, halfRange } from '../../signal/history.js';
import { lastOf, type Row } from '../../signal/rows.js';
import { check, relative, type ValidationCase } from '../check.js';
import { GRAVITY, SPHERIC_TANK, SPHERIC_WATER } from '../fixtures.js';

/**
 * Cubes of 10 mm. Glycerin's wall layer, √(2ν/ω) = 21 mm, fills the tank's width, where one cell
 * across would feel as little as a third of the friction of Poiseuille flow.
 */
const CELLS: Vec3 = [90, 6, 51];
const DEPTH = 0.092;
const PIVOT_HEIGHT = 0.47;
const STEADY_FROM = 25;
/** I₀, S, m, K and B. */
export const RIG = {
  inertia: 26.9,
  staticMoment: -29.2,
  slidingMass: 4.978,
  dryFriction: 0.54,
  damping: 0.326,
};
/** On a pivot only I₀ and S count, so any mass above S²/I₀ gives the same motion. */
const DRY_MASS = (2 * RIG.staticMoment ** 2) / RIG.inertia;

const LIQUIDS = {
  water: SPHERIC_WATER,
  oil: { density: 990, kinematicViscosity: 5e-5 },
  glycerin: { density: 1261, kinematicViscosity: 7.4e-4 },
};
const CONTENTS = ['empty', 'water', 'oil', 'glycerin'] as const;
export type Contents = (typeof CONTENTS)[number];

const DAMPER_RECORD: RecordFile = {
  path: 'spheric9/tld_T1.94_A100mm_200Hz.csv',
  headings: [
    't_s,mass_x_mm,mass_v_mm_s,mass_a_mm_s2,mass_x_raw_mm,' +
      CONTENTS.map((contents) => `roll_${contents}_deg`).join(','),
  ],
  columns: ['t', 'millimetres', 'millimetresPerSecond', 'acceleration', 'raw', ...CONTENTS],
  duration: 31.52,
};

function damperCase(contents: Contents, end: number, cells = CELLS): CaseInput {
  const height = RIG.staticMoment / DRY_MASS;
  const inertia = RIG.inertia - DRY_MASS * height ** 2;
  return {
    name: `Tuned liquid damper, ${contents}`,
    gravity: [0, 0, -GRAVITY],
    body: {
      mass: DRY_MASS,
      inertia: [inertia, inertia, inertia],
      centerOfMass: [0, 0, height],
      free: ['ry'],
    },
    tanks: [
      {
        shape: {
          type: 'box',
          size: SPHERIC_TANK,
          center: [0, 0, SPHERIC_TANK[2] / 2 - PIVOT_HEIGHT],
        },
        cells,
        liquid: contents === 'empty' ? SPHERIC_WATER : LIQUIDS[contents],
        fill: { depth: contents === 'empty' ? 0 : DEPTH },
      },
    ],
    time: { end },
  };
}

function rollOf({ qw, qy }: Sample): number {
  return -2 * Math.atan2(qy, qw);
}

/** Of the sliding mass and the bearing, anticlockwise, midway between two rows of the record. */
function rigTorque(sample: Sample, from: Row, to: Row): number {
  const half = (to.t - from.t) / 2;
  const acceleration = -sample.alphay;
  const rate = -sample.wy + half * acceleration;
  const roll = rollOf(sample) - half * sample.wy;
  const [x, speed] = ['millimetres', 'millimetresPerSecond'].map(
    (name) => (from[name] + to[name]) / 2000,
  );
  const slider = x * (x * acceleration + 2 * speed * rate + GRAVITY * Math.cos(roll));
  return -RIG.slidingMass * slider - RIG.dryFriction * Math.sign(rate) - RIG.damping * rate;
}

/** A row at each time of the record, with the roll in degrees under the name of the contents. */
export function recordDamper(
  measured: readonly Row[],
  contents: Contents,
  cells = CELLS,
): Promise<Row[]> {
  return withSimulation(damperCase(contents, lastOf(measured).t, cells), (simulation) =>
    measured.map((row, index) => {
      simulation.advanceTo(row.t);
      const sample = simulation.sample();
      const next = measured[index + 1];
      if (next) simulation.setLoad({ torque: [0, -rigTorque(sample, row, next), 0] });
      return { ...sample, [contents]: (rollOf(sample) * 180) / Math.PI };
    }),
  );
}

/** Half the peak-to-peak roll, once it is steady. */
function steadyRoll(rows: readonly Row[], contents: Contents): number {
  return halfRange(during(rows, [STEADY_FROM, Infinity]), contents);
}

export const liquidDamper: ValidationCase = {
  name: 'D3',
  title: 'Tank free to roll, driven by a sliding mass (SPHERIC 9)',
  records: [DAMPER_RECORD],
  async *run({ records }) {
    const measured = rowsOf(records, DAMPER_RECORD);
    const panels: Chart[] = [];
    for (const contents of CONTENTS) {
      const rows = await recordDamper(measured, contents);
      yield check(
        `${contents}: half the peak-to-peak roll from ${STEADY_FROM} s`,
        'deg',
        steadyRoll(rows, contents),
        relative(steadyRoll(measured, contents), contents === 'empty' ? 0.03 : 0.25),
      );
      panels.push(timeChart(contents, 'roll (deg)', overlay(rows, measured, contents)));
    }
    yield {
      id: 'liquid-damper',
      title: 'Roll of a tuned liquid damper',
      caption:
        'The liquid and the tank drive each other; only the path of the sliding mass is given. ' +
        'Measured by Bulian, Souto-Iglesias, Delorme & Botia-Vera (2010).',
      panels,
    };
  },
};
