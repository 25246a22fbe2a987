/** Validation results as text for a terminal, as Markdown and as JSON. */
import { aligned } from '../../format.js';
import type { Bound, Check, Reading } from './check.js';
import { namesOf, type CaseResult } from './runner.js';

export const HEADINGS = ['Quantity', 'Measured', 'Expected', 'Bound', 'Result'];

/** The cells under `HEADINGS`, for each check and then each reading. */
export function tableOf({ checks, readings }: CaseResult): string[][] {
  return [...checks.map(cellsOf), ...readings.map(readingCells)];
}

/** Why a case has no checks, or not all of them. */
export function remarkOn({
  needs,
  failure,
}: Pick<CaseResult, 'needs' | 'failure'>): string | undefined {
  return needs ? `Not run: it needs ${needs}.` : failure;
}

export function formatCase(result: CaseResult): string {
  if (result.needs) return `${result.name}  ${result.title}\n  ${remarkOn(result)}\n`;
  const table = result.checks.length === 0 ? [] : [HEADINGS, ...tableOf(result)];
  const lines = aligned(table);
  if (result.failure) lines.push(`  MISSED. ${result.failure}`.trimEnd());
  const heading = `${result.name}  ${result.title} (${result.wallTime.toFixed(1)} s)`;
  return [heading, ...lines, ''].join('\n');
}

/** The verdict, and what was not run. It is also valid Markdown. */
export function formatSummary(results: readonly CaseResult[]): string {
  const missed = namesOf(results, 'missed');
  const ran = results.length - namesOf(results, 'skipped').length;
  const tally = `Cases that met every bound: ${ran - missed.length} of ${ran}.`;
  const lines = [missed.length === 0 ? tally : `${tally} Missed: ${missed.join(', ')}.`];
  const unread = results.filter(({ needs }) => needs === '--data').map(({ name }) => name);
  if (unread.length > 0) {
    lines.push('', `Not run without the laboratory records (--data): ${unread.join(', ')}.`);
  }
  const omissions = results.flatMap(({ name, omitted }) =>
    omitted ? [`- ${name}: ${omitted}`] : [],
  );
  if (omissions.length > 0) {
    lines.push('', 'This was a quick run. With the same bounds, --full adds:', '', ...omissions);
  }
  return `${lines.join('\n')}\n`;
}

export function formatMarkdown(results: readonly CaseResult[]): string {
  const rows = results.flatMap((result) => {
    const { name, title, needs } = result;
    const remark = remarkOn(result);
    const remarks = remark ? [[remark, '', '', '', needs ? 'not run' : 'MISSED']] : [];
    return [...tableOf(result), ...remarks].map((cells, index) => [
      index === 0 ? `${name} ${title}` : name,
      ...cells,
    ]);
  });
  return ['# Validation results', '', formatSummary(results), markdownTable(rows), ''].join('\n');
}

/** Each row names its case, then has the cells under `HEADINGS`. */
export function markdownTable(rows: readonly string[][]): string {
  const headings = ['Case', ...HEADINGS];
  const escape = (cell: string): string => cell.replace(/[|<]/g, '\\$&').replace(/\s+/g, ' ');
  return [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map(escape).join(' | ')} |`)
    .join('\n');
}

/** Values keep full precision. One that could not be measured is null. */
export function formatJson(results: readonly CaseResult[], full: boolean): string {
  const [missed, skipped] = [namesOf(results, 'missed'), namesOf(results, 'skipped')];
  const passed = missed.length === 0 && skipped.length < results.length;
  const cases = results.map((result) => ({
    ...result,
    figures: result.figures.map(({ id }) => id),
  }));
  return `${JSON.stringify({ full, passed, missed, skipped, cases }, null, 2)}\n`;
}

function readingCells({ quantity, unit, measured, expected }: Reading): string[] {
  const values = [measured, expected].map((value) => formatValue(value, unit, 3));
  return [quantity, ...values, 'none', 'reported'];
}

export function cellsOf({ quantity, unit, measured, bound, passed }: Check): string[] {
  // Small errors need few digits; a value beside its expected one needs enough to tell them apart.
  const digits = bound.expected === 0 ? 3 : 6;
  return [
    quantity,
    formatValue(measured, unit, digits),
    formatValue(bound.expected, unit, digits),
    formatBound(bound, unit),
    passed ? 'met' : 'MISSED',
  ];
}

function formatBound(bound: Bound, unit: string): string {
  if (bound.kind !== 'limits') {
    return `± ${formatValue(bound.tolerance, bound.kind === 'relative' ? '%' : unit, 3)}`;
  }
  return [
    ...(bound.least === undefined ? [] : [`≥ ${formatValue(bound.least, unit, 3)}`]),
    ...(bound.most === undefined ? [] : [`≤ ${formatValue(bound.most, unit, 3)}`]),
  ].join(', ');
}

function formatValue(value: number, unit: string, digits: number): string {
  if (!Number.isFinite(value)) return 'no value';
  const rounded = Number((unit === '%' ? 100 * value : value).toPrecision(digits));
  const isTiny = rounded !== 0 && Math.abs(rounded) < 1e-3;
  return `${isTiny ? rounded.toExponential() : rounded} ${unit}`.trimEnd();
}
