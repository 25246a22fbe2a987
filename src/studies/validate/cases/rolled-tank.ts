/**
 * Shallow water strikes the end wall of a rolled tank: SPHERIC test 10 (Souto-Iglesias, Botia-Vera
 * et al.; Delorme et al., Ocean Eng. 36, 2009). The tank rolls about y, in the middle of its floor.
 */
import type { CaseInput } from '../../../index.js';
import type { Vec3 } from '../../../math/vector.js';
import { rowsOf, type RecordFile } from '../../laboratory/records.js';
import { recordSteps } from '../../record.js';
import { overlay, timeChart, type Chart, type Figure } from '../../report/figure.js';
import { during, firstPeak, highestPeak, spikesOf, type Span } from '../../signal/history.js';
import { column, type Row } from '../../signal/rows.js';
import { absolute, between, check, reading, type Finding, type ValidationCase } from '../check.js';
import { GRAVITY, SPHERIC_TANK, SPHERIC_WATER, SPIKE_WIDTH } from '../fixtures.js';

/** 6 mm, and one across the tank, whose side walls act through the wall layer. */
const CELLS: Vec3 = [150, 1, 85];
const DURATION = 8.35;
const DEPTH = 0.093;
/** In Hz, for the measured roll, which is differentiated twice: eight times its frequency. */
const CUTOFF = 5;
/** When each impact first peaks in the 20 kHz record. Its highest pressure can come later. */
const IMPACT_TIMES = [2.375, 4.067, 5.672, 7.303];
/** A peak counts from the pressure of the still depth, which the run-up between impacts nears. */
const IMPACT_LEVEL = SPHERIC_WATER.density * GRAVITY * DEPTH;
/** Either side of the measured time: twice the bound, so that a near miss still has a figure. */
const IMPACT_REACH = 0.1;
const PASCALS_PER_MILLIBAR = 100;

const ROLL_RECORD: RecordFile = {
  path: 'spheric10/lateral_water_1kHz.csv',
  headings: ['t_s,roll_deg,p_sensor1_Pa'],
  columns: ['t', 'roll', 'sensor'],
  duration: DURATION,
};

const PEAKS_RECORD: RecordFile = {
  path: 'spheric10/peaks_water_lateral_mbar.txt',
  headings: ['Pressure in mBar', '1st peak'],
  columns: IMPACT_TIMES.map((_, index) => `peak${index + 1}`),
  repeats: 102,
};

function rolledTankCase(measured: readonly Row[], cells = CELLS, end = DURATION): CaseInput {
  const table = ['t,roll', ...measured.map(({ t, roll }) => `${t},${roll}`)].join('\n');
  const [length, , height] = SPHERIC_TANK;
  return {
    name: 'Rolled tank',
    gravity: [0, 0, -GRAVITY],
    motion: {
      table: {
        file: 'roll.csv',
        time: 't',
        columns: { ry: { name: 'roll', unit: 'deg' } },
        cutoff: CUTOFF,
      },
    },
    tanks: [
      {
        shape: { type: 'box', size: SPHERIC_TANK, center: [0, 0, height / 2] },
        cells,
        liquid: SPHERIC_WATER,
        fill: { depth: DEPTH },
      },
    ],
    probes: [{ name: 'sensor', type: 'pressure', at: [length / 2, 0, DEPTH] }],
    time: { end },
    files: { 'roll.csv': new TextEncoder().encode(table) },
  };
}

/** A row for every step, with the record's column `sensor`. */
export function recordRolledTank(
  measured: readonly Row[],
  cells = CELLS,
  end = DURATION,
): Promise<Row[]> {
  return recordSteps(rolledTankCase(measured, cells, end), end);
}

function spanOf(impactTime: number): Span {
  return [impactTime - IMPACT_REACH, impactTime + IMPACT_REACH];
}

function straySpikes(rows: readonly Row[]): Row[] {
  return spikesOf(rows, 'sensor', SPIKE_WIDTH).filter(({ t }) =>
    IMPACT_TIMES.every((time) => Math.abs(t - time) > IMPACT_REACH),
  );
}

export function* rolledTankFindings(
  rows: readonly Row[],
  measured: readonly Row[],
  repeats: readonly Row[],
): Generator<Finding> {
  for (const [index, time] of IMPACT_TIMES.entries()) {
    const label = `impact ${index + 1}:`;
    const impact = during(rows, spanOf(time));
    const first = firstPeak(impact, 'sensor', IMPACT_LEVEL);
    yield check(`${label} time of its first peak`, 's', first.time, absolute(time, 0.05));

    // The repeats list the highest pressure of each impact.
    const peaks = column(repeats, PEAKS_RECORD.columns[index]);
    const mean = (PASCALS_PER_MILLIBAR * peaks.reduce((a, b) => a + b)) / peaks.length;
    const { value } = highestPeak(impact, 'sensor');
    const quantity = `${label} highest pressure`;
    yield index === 0
      ? check(quantity, 'Pa', value, between(mean / 2, 2 * mean, mean))
      : reading(quantity, 'Pa', value, mean);
  }
  const [ours, theirs] = [rows, measured].map((from) => highestPeak(straySpikes(from), 'spike'));
  const quantity = `largest stray spike between impacts (${ours.time.toFixed(3)} s)`;
  yield reading(quantity, 'Pa', ours.value, theirs.value);
}

function rolledTankFigure(rows: readonly Row[], measured: readonly Row[]): Figure {
  const chart = (title: string, span: Span): Chart =>
    timeChart(
      title,
      'pressure (kPa)',
      overlay(during(rows, span), during(measured, span), 'sensor', 1e-3),
    );
  return {
    id: 'rolled-tank',
    title: 'Wall impacts in a rolled tank',
    caption:
      'Pressure on the end wall at the still level, at every step. Measured by Souto-Iglesias, ' +
      'Botia-Vera et al. (Delorme et al. 2009); thinning their record to 1 kHz clips its peaks.',
    panels: [
      chart('The whole run', [0, DURATION]),
      timeChart(
        'Stray spikes between impacts',
        'departure from the median (kPa)',
        overlay(straySpikes(rows), straySpikes(measured), 'spike', 1e-3),
      ),
      ...IMPACT_TIMES.map((time, index) => chart(`Impact ${index + 1}`, [time - 0.1, time + 0.6])),
    ],
  };
}

export const rolledTank: ValidationCase = {
  name: 'D2',
  title: 'Wall impacts in a rolled tank (SPHERIC 10)',
  records: [ROLL_RECORD, PEAKS_RECORD],
  async *run({ records }) {
    const measured = rowsOf(records, ROLL_RECORD);
    const rows = await recordRolledTank(measured);
    yield* rolledTankFindings(rows, measured, rowsOf(records, PEAKS_RECORD));
    yield rolledTankFigure(rows, measured);
  },
};
