/**
 * Violent flow in a closed box, against the liquid's centre of mass in OpenFOAM's interFoam.
 * From 32 to 48 cells those curves still move by 4 mm (surge) and 13 mm (dam break).
 */
import type { CaseInput } from '../../../index.js';
import type { Vec3 } from '../../../math/vector.js';
import { vectorOf } from '../../../output/history.js';
import { recordAt } from '../../record.js';
import { column, distance, largest, lastOf, relativeDrift } from '../../signal/rows.js';
import { atMost, check, type ValidationCase } from '../check.js';
import { GRAVITY, WATER } from '../fixtures.js';
import damBreakCurves from '../reference/interfoam-dam-break.json' with { type: 'json' };
import surgeCurves from '../reference/interfoam-surge.json' with { type: 'json' };

const CELLS: Vec3 = [48, 24, 48];

/** Later, the splashing flow depends too much on the grid for the curves to be compared. */
const DAM_BREAK_COMPARED_UNTIL = 0.6;

type Curves = Record<'t' | 'cx' | 'cy' | 'cz', number[]>;

export interface Comparison {
  /** The largest distance between the two centres of mass. */
  gap: number;
  /** Over the whole run. */
  volumeDrift: number;
}

function boxFromOrigin(size: Vec3): { type: 'box'; size: Vec3; center: Vec3 } {
  return { type: 'box', size, center: [size[0] / 2, size[1] / 2, size[2] / 2] };
}

const TANK = { shape: boxFromOrigin([1, 0.5, 1]), liquid: WATER };

async function compare(input: CaseInput, curves: Curves, until = Infinity): Promise<Comparison> {
  const rows = await recordAt(input, curves.t);
  const gaps = rows
    .filter(({ t }) => t <= until)
    .map((row, index) =>
      distance(vectorOf(row, 'tank1.c'), [curves.cx[index], curves.cy[index], curves.cz[index]]),
    );
  return { gap: largest(gaps), volumeDrift: relativeDrift(column(rows, 'tank1.volume')) };
}

export function compareSurge(cells: Vec3): Promise<Comparison> {
  const input: CaseInput = {
    gravity: [0, 0, -GRAVITY],
    motion: { harmonic: [{ axis: 'x', amplitude: 0.02, period: 1.32, phase: '-90 deg' }] },
    tanks: [{ ...TANK, cells, fill: { depth: 0.3 } }],
    time: { end: lastOf(surgeCurves.t) },
  };
  return compare(input, surgeCurves);
}

export function compareDamBreak(cells: Vec3): Promise<Comparison> {
  const input: CaseInput = {
    gravity: [0, 0, -GRAVITY],
    tanks: [{ ...TANK, cells, fill: { region: boxFromOrigin([0.4, 0.3, 0.6]) } }],
    time: { end: lastOf(damBreakCurves.t) },
  };
  return compare(input, damBreakCurves, DAM_BREAK_COMPARED_UNTIL);
}

export const againstInterFoam: ValidationCase = {
  name: 'A10',
  title: 'Surge and dam break against interFoam',
  async *run() {
    const flows = [
      { name: 'surge', span: '', measure: compareSurge },
      { name: 'dam break', span: ` up to ${DAM_BREAK_COMPARED_UNTIL} s`, measure: compareDamBreak },
    ];
    for (const { name, span, measure } of flows) {
      const { gap, volumeDrift } = await measure(CELLS);
      yield check(`${name}: gap in the centre of mass${span}`, 'mm', 1000 * gap, atMost(12));
      yield check(`${name}: relative drift of volume`, '', volumeDrift, atMost(1e-7));
    }
  },
};
