/** The panels of one figure of a study: its histogram, and its trend with each varied key. */
import { scaleLinear } from 'd3-scale';
import { factorOf } from '../../case/units.js';
import { rounded } from '../../format.js';
import { tickText } from '../report/chart.js';
import type { Axis, Chart, Point, Series, Tick } from '../report/figure.js';
import { PALETTE } from '../report/pen.js';
import { cellOf, type Cell, type Variable } from './design.js';
import { groupBy } from './groups.js';
import type { Result } from './outcome.js';
import type { Plan } from './plan.js';
import { measureLabel, percentile, sortedFigures, withUnit } from './statistics.js';

/** A panel shows so many runs, and the two extremes. More would only swell the page. */
export const MOST_DOTS = 2000;
/** The characters that fit across a panel. */
const LINE = 56;

function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, Math.max(1, most - 1))}…` : text;
}

/** From SI to the unit that the study writes. */
export function shown({ kind, unit = '' }: Variable, value: number): number {
  return value / ((kind && factorOf(unit, kind)) ?? 1);
}

export function cellText(variable: Variable, cell: Cell): string {
  if (typeof cell === 'string') return cell.replaceAll('"', '');
  return `${rounded(shown(variable, cell), 6)} ${variable.unit ?? ''}`.trim();
}

/** The places of the variables that are on the grid and take more than one value. */
export function gridPlaces({ variables }: Plan): number[] {
  return variables.flatMap(({ values = [] }, place) => (values.length > 1 ? [place] : []));
}

/** With room at both ends. Values that differ by round-off alone are drawn as one. */
function rangeOf(values: readonly number[]): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const isSpread = high - low > 1e-9 * Math.abs(high);
  const room = isSpread ? (high - low) / 20 : Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

/** Where ticks would need many digits, they are given from a round value in the label. */
function axisOver(label: string, range: [number, number]): Axis {
  const values = scaleLinear().domain(range).ticks(5);
  const texts = values.map(tickText);
  if (texts.every((text) => text.length <= 8)) {
    return { label, range, ticks: values.map((value, index) => [value, texts[index]]) };
  }
  const origin = values.reduce((a, b) => (`${b}`.length < `${a}`.length ? b : a));
  const ticks = values.map((value): Tick => {
    const offset = Number((value - origin).toPrecision(3));
    return [value, Math.abs(offset) >= 1e6 ? offset.toExponential() : tickText(offset)];
  });
  const shift = origin === 0 ? '' : ` ${origin > 0 ? '−' : '+'} ${Math.abs(origin)}`;
  return { label: label + shift, range, ticks };
}

function histogram(label: string, values: readonly number[]): Chart {
  const wanted = Math.min(Math.max(Math.ceil(Math.sqrt(values.length)), 5), 30);
  const edges = scaleLinear().domain(rangeOf(values)).nice(wanted).ticks(wanted);
  const counts = edges
    .slice(1)
    .map((edge, bin) => values.filter((value) => value >= edges[bin] && value < edge).length);
  const points = counts.flatMap((count, bin): Point[] => [
    [edges[bin], 0],
    [edges[bin], count],
    [edges[bin + 1], count],
    [edges[bin + 1], 0],
  ]);
  const top = 1.05 * Math.max(...counts);
  const wholes = scaleLinear().domain([0, top]).ticks(5).filter(Number.isInteger);
  return {
    kind: 'chart',
    title: 'Distribution',
    x: axisOver(label, [edges[0], edges[edges.length - 1]]),
    y: { label: 'runs', range: [0, top], ticks: wholes.map((count) => [count, `${count}`]) },
    series: [{ points, style: 'area', colour: 0 }],
  };
}

/** The axis of a key, and where a run lies on it. Values that are not numbers stand side by side. */
function keyAxis(plan: Plan, place: number): [Axis, (run: Result) => number] {
  const variable = plan.variables[place];
  const listed = variable.values?.map((value) => cellOf(variable, value));
  if (listed?.some((cell) => typeof cell === 'string')) {
    const room = Math.floor(LINE / listed.length) - 1;
    const texts = listed.map((cell) => clipped(cellText(variable, cell), room));
    const areDistinct = new Set(texts).size === texts.length;
    const ticks = texts.map((text, index): Tick => [index, areDistinct ? text : `${index + 1}`]);
    const label = variable.key + (areDistinct ? '' : ', by place in its list');
    const axis: Axis = { label, range: [-0.5, listed.length - 0.5], ticks };
    return [axis, ({ cells }) => listed.indexOf(cells[place])];
  }
  const perUnit = shown(variable, 1);
  const at = ({ cells }: Pick<Result, 'cells'>): number => (cells[place] as number) * perUnit;
  const label = withUnit(variable.key, variable.unit);
  const all = plan.runs.map(at);
  const [least, most] = [Math.min, Math.max].map((pick) => all.reduce((a, b) => pick(a, b)));
  if (least > 0 && most >= 100 * least && listed) return [{ label, log: true }, at];
  return [axisOver(label, rangeOf(all)), at];
}

/** A colour for each combination of the other keys of the grid, if a legend can tell them apart. */
function families(
  plan: Plan,
  results: readonly Result[],
  others: readonly number[],
): { note: string; groups: { runs: Result[]; colour: number; label?: string }[] } {
  const nameOf = ({ cells }: Result): string =>
    others.map((place) => cellText(plan.variables[place], cells[place])).join(', ');
  const groups = groupBy(results, ({ cells }) => JSON.stringify(others.map((one) => cells[one])));
  const width = groups.reduce((sum, [first]) => sum + 5 + nameOf(first).length, 0);
  const hasLegend = others.length > 0 && groups.length <= PALETTE.length && width <= LINE + 4;
  const keys = others.map((place) => plan.variables[place].key).join(', ');
  return {
    note: hasLegend ? `, by ${keys}` : '',
    groups: groups.map((runs, index) => ({
      runs,
      colour: hasLegend ? index : 0,
      label: hasLegend ? nameOf(runs[0]) : undefined,
    })),
  };
}

function trend(
  plan: Plan,
  results: readonly Result[],
  index: number,
  place: number,
  y: Axis,
): Chart {
  const { key, values } = plan.variables[place];
  const [x, at] = keyAxis(plan, place);
  const others = gridPlaces(plan).filter((other) => other !== place);
  const { note, groups } = families(plan, results, others);
  const sorted = sortedFigures(results, index).filter(Number.isFinite);
  const extremes = [sorted[0], sorted.at(-1)].map((extreme) =>
    results.find(({ figures }) => figures[index] === extreme),
  );
  const style = plan.samples > 1 ? 'cloud' : 'dots';
  const series = groups.flatMap(({ runs, colour, label }): Series[] => {
    const points = runs
      .filter((run) => run.number <= MOST_DOTS || extremes.includes(run))
      .map((run): Point => [at(run), run.figures[index]]);
    const dots: Series = { points, style, colour, label };
    if (!values) return [dots];
    const medians = groupBy(runs, at)
      .map((alike): Point => [at(alike[0]), percentile(sortedFigures(alike, index), 50)])
      .sort(([a], [b]) => a - b);
    return [dots, { points: medians, style: 'line', colour }];
  });
  return { kind: 'chart', title: clipped(`Against ${key}${note}`, LINE + 12), x, y, series };
}

/** None if no run has a finite value of the figure. */
export function panelsOf(plan: Plan, results: readonly Result[], index: number): Chart[] {
  const values = sortedFigures(results, index).filter(Number.isFinite);
  if (values.length === 0) return [];
  const label = measureLabel(plan.measures[index]);
  const y = axisOver(label, rangeOf(values));
  const trends = plan.variables.flatMap((variable, place) =>
    variable.values?.length === 1 ? [] : [trend(plan, results, index, place, y)],
  );
  return [histogram(label, values), ...trends];
}
