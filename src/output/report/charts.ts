/** Which quantities of a case are plotted together, under what title and in what unit. */
import type { Case } from '../../case/model.js';
import type { Row } from '../history.js';

export interface Chart {
  title: string;
  unit: string;
  lines: { label: string; column: string }[];
}

export interface ChartGroup {
  title: string;
  /** How to read them. */
  note: string;
  charts: Chart[];
}

/** A probe's name starts with a letter or a digit, so these cannot clash with one. */
const TOTAL_ENERGY = '#energy';
export const driftColumn = (tank: string): string => `#drift.${tank}`;

export const ITERATIONS: Chart = {
  title: 'Pressure iterations',
  unit: 'per step',
  lines: [{ label: 'iterations', column: 'iterations' }],
};

/** The row with the columns that only the plots have. `first` is the row at t = 0. */
export function withDerived(theCase: Case, row: Row, first: Row): Row {
  const derived: Row = { ...row };
  derived[TOTAL_ENERGY] = row.kineticEnergy + row.potentialEnergy + row.surfaceEnergy;
  for (const { name } of theCase.tanks) {
    const [now, start] = [row[`${name}.volume`], first[`${name}.volume`]];
    derived[driftColumn(name)] = start > 0 ? (now - start) / start : 0;
  }
  return derived;
}

function vector(title: string, unit: string, prefix: string): Chart {
  return { title, unit, lines: [...'xyz'].map((label) => ({ label, column: prefix + label })) };
}

function scalar(title: string, unit: string, column: string): Chart {
  return { title, unit, lines: [{ label: column, column }] };
}

function energy({ gravity, tanks }: Case): Chart {
  const parts = ['kinetic'];
  if (gravity.some(Boolean)) parts.push('potential');
  if (tanks.some(({ liquid }) => liquid.surfaceTension > 0)) parts.push('surface');
  const lines = parts.map((label) => ({ label, column: `${label}Energy` }));
  if (lines.length > 1) lines.push({ label: 'total', column: TOTAL_ENERGY });
  return { title: 'Energy', unit: 'J', lines };
}

export function resultCharts(theCase: Case): ChartGroup[] {
  const moves = theCase.body ?? theCase.motion;
  const motion = [
    vector('Body rates', 'rad/s', 'w'),
    vector('Velocity of the origin', 'm/s', 'v'),
    vector('Angular momentum', 'kg m²/s', 'L'),
  ];
  const groups: ChartGroup[] = [
    {
      title: moves ? 'Motion and energy' : 'Energy',
      note: moves
        ? 'Rates and velocity are in body axes. Angular momentum, in inertial axes, and energy are those of body plus liquid.'
        : 'Of the liquid in all tanks.',
      charts: [...(moves ? motion : []), energy(theCase)],
    },
    ...theCase.tanks.map(({ name }) => ({
      title: `Tank “${name}”`,
      note: 'In body axes. Force and torque are those of the liquid on the body, about the body origin.',
      charts: [
        vector('Slosh force', 'N', `${name}.f`),
        vector('Slosh torque', 'N m', `${name}.t`),
        vector('Centre of mass of the liquid', 'm', `${name}.c`),
        scalar('Largest speed relative to the tank', 'm/s', `${name}.maxSpeed`),
      ],
    })),
    {
      title: 'Probes',
      note: 'A pressure is gauge. A level is the wet length of the probe’s line.',
      charts: theCase.probes.map(({ name, type }) =>
        type === 'level'
          ? scalar(`Level at “${name}”`, 'm', name)
          : scalar(`Pressure at “${name}”`, 'Pa', name),
      ),
    },
  ];
  return groups.filter(({ charts }) => charts.length > 0);
}

export function healthCharts({ tanks, body }: Case): ChartGroup {
  const drifts = tanks.map(({ name }) => ({ label: name, column: driftColumn(name) }));
  return {
    title: 'Health of the run',
    note:
      'Volume should hold to many digits, and the pressure iterations should not climb.' +
      (body
        ? ' The momentum defect is the correction that kept angular momentum exact: the scheme’s own error, which shrinks with the grid.'
        : ''),
    charts: [
      { title: 'Volume drift', unit: 'relative', lines: drifts },
      ...(body ? [scalar('Momentum defect', 'kg m²/s', 'momentumDefect')] : []),
    ],
  };
}

export function columnsOf(charts: readonly Chart[]): string[] {
  return charts.flatMap(({ lines }) => lines.map(({ column }) => column));
}
