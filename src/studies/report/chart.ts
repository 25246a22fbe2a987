/** Draws lines and dots on a pair of axes. */
import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import type { Axis, Chart, Point, Series, Tick } from './figure.js';
import { element, type Markup } from './markup.js';
import { FAINT, GREY, INK, label, PALETTE, PANEL, stroke, thinned } from './pen.js';

type Scale = ScaleContinuousNumeric<number, number>;
type Range = readonly [number, number];

const MARGIN = { left: 70, right: 16, top: 46, bottom: 42 };
const TICKS = 6;

function isShown(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

/** @param padding The share of the data's range that is left clear at each end. */
function scaleOf(axis: Axis, values: readonly number[], pixels: Range, padding: number): Scale {
  const scale = (axis.log ? scaleLog() : scaleLinear()).range(pixels);
  if (axis.range) return scale.domain(axis.range);
  const shown = values.filter((value) => isShown(axis, value));
  if (shown.length === 0) return scale;
  const low = shown.reduce((a, b) => Math.min(a, b));
  const high = shown.reduce((a, b) => Math.max(a, b));
  if (axis.log) return scale.domain([low / 1.5, high * 1.5]);
  const clear = high > low ? padding * (high - low) : 1;
  return scale.domain([low - clear, high + clear]);
}

function roundValues(axis: Axis, scale: Scale, count: number): number[] {
  const ticks = scale.ticks(count);
  if (!axis.log) return ticks;
  const [decades, steps] = [/^1e/, /^[125]e/].map((pattern) =>
    ticks.filter((tick) => pattern.test(tick.toExponential())),
  );
  return decades.length > 2 ? decades : steps;
}

export function tickText(value: number): string {
  const isTiny = value !== 0 && Math.abs(value) < 1e-3;
  return (isTiny ? value.toExponential() : String(value)).replace('-', '−');
}

function ticksOf(axis: Axis, scale: Scale, count: number): readonly Tick[] {
  return axis.ticks ?? roundValues(axis, scale, count).map((value) => [value, tickText(value)]);
}

function scalesOf({ x, y, series, toScale }: Chart): [Scale, Scale] {
  const points = series.flatMap((each) => each.points);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const across = scaleOf(x, xs, [MARGIN.left, PANEL.width - MARGIN.right], 0);
  const up = scaleOf(y, ys, [PANEL.height - MARGIN.bottom, MARGIN.top], 0.05);
  if (toScale) {
    const perMetre = (scale: Scale): number => Math.abs(scale(1) - scale(0));
    const least = Math.min(perMetre(across), perMetre(up));
    for (const scale of [across, up]) {
      const [from, to] = scale.range();
      const inset = ((to - from) * (1 - least / perMetre(scale))) / 2;
      scale.range([from + inset, to - inset]);
    }
  }
  return [across, up];
}

function drawAxes({ x, y }: Chart, across: Scale, up: Scale): Markup[] {
  const [[left, right], [bottom, top]] = [across.range(), up.range()];
  const rule = (from: Point, to: Point): Markup => stroke([from, to], FAINT);
  const middle: Point = [left - 53, (top + bottom) / 2];
  return [
    ...ticksOf(x, across, TICKS).flatMap(([tick, text]) => [
      rule([across(tick), top], [across(tick), bottom]),
      label([across(tick), bottom + 15], text),
    ]),
    ...ticksOf(y, up, Math.min(TICKS, (bottom - top) / 30)).flatMap(([tick, text]) => [
      rule([left, up(tick)], [right, up(tick)]),
      label([left - 5, up(tick) + 4], text, 'end'),
    ]),
    element('rect', {
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
      fill: 'none',
      stroke: GREY,
    }),
    label([(left + right) / 2, bottom + 32], x.label),
    label(middle, y.label, 'middle', { transform: `rotate(-90 ${middle.join(' ')})` }),
  ];
}

function drawSeries({ style, colour }: Series, pixels: readonly Point[]): Markup {
  const plain = style === 'laboratory' ? GREY : INK;
  const ink = colour === undefined ? plain : PALETTE[colour % PALETTE.length];
  if (style === 'area') return stroke(pixels, 'white', { fill: ink });
  if (style === 'dots' || style === 'cloud') {
    const dots = pixels
      .filter((point) => point.every(Number.isFinite))
      .map(([cx, cy]) => element('circle', { cx, cy, r: 3 }));
    return element(
      'g',
      { fill: ink, 'fill-opacity': style === 'cloud' ? 0.45 : undefined },
      ...dots,
    );
  }
  return stroke(thinned(pixels), ink, {
    'stroke-width': style === 'line' ? 1.4 : 1.1,
    'stroke-dasharray': style === 'expected' ? '5 4' : undefined,
  });
}

function drawLegend(series: readonly Series[]): Markup[] {
  const height = MARGIN.top - 12;
  let left = MARGIN.left;
  return series.flatMap((each) => {
    if (each.label === undefined) return [];
    const offsets = each.style === 'dots' || each.style === 'cloud' ? [9] : [0, 15];
    const sample = drawSeries(
      each,
      offsets.map((offset) => [left + offset, height]),
    );
    const text = label([left + 19, height + 4], each.label, 'start');
    left += 34 + 6.6 * each.label.length;
    return [sample, text];
  });
}

export function drawChart(chart: Chart): Markup[] {
  const [across, up] = scalesOf(chart);
  const place = ([x, y]: Point): Point =>
    isShown(chart.x, x) && isShown(chart.y, y) ? [across(x), up(y)] : [NaN, NaN];
  return [
    ...drawAxes(chart, across, up),
    ...chart.series.map((series) => drawSeries(series, series.points.map(place))),
    ...drawLegend(chart.series),
  ];
}
