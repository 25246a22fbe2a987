/** The figures of one run, from a column's value at t = 0 and after every step. */
import type { Measure } from './measures.js';

/** Every history is near its last value at the end. To count as settled, it stays for this share of the run. */
export const SETTLED_SHARE = 0.1;

/** When the column last enters the band, between steps by linear interpolation. */
function settlingTime(
  times: readonly number[],
  values: readonly number[],
  within: number,
  about = values[values.length - 1],
): number {
  const last = values.findLastIndex((value) => Math.abs(value - about) > within);
  if (last < 0) return 0;
  if (last === values.length - 1) return Infinity;
  const edge = about + Math.sign(values[last] - about) * within;
  const share = (edge - values[last]) / (values[last + 1] - values[last]);
  const time = times[last] + share * (times[last + 1] - times[last]);
  return time <= (1 - SETTLED_SHARE) * times[times.length - 1] ? time : Infinity;
}

/** Infinity is a column that has not settled. */
export function takeFigure(
  { take, within = 0, about }: Pick<Measure, 'take' | 'within' | 'about'>,
  times: readonly number[],
  values: readonly number[],
): number {
  switch (take) {
    case 'final':
      return values[values.length - 1];
    case 'peak':
      return values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
    case 'settlingTime':
      return settlingTime(times, values, within, about);
  }
}
