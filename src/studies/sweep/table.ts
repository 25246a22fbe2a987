/** The text of results.csv. */
import Papa from 'papaparse';
import type { Result } from './outcome.js';
import type { Plan } from './plan.js';

/** Each number in the shortest form that reads back exactly. */
export function formatTable({ variables, measures }: Plan, results: readonly Result[]): string {
  const keys = variables.map(({ key }) => key);
  const header = ['run', ...keys, ...measures.map(({ name }) => name), 'status', 'cause'];
  const rows = results.map(({ number, cells, figures, status, cause }) => [
    number,
    ...cells,
    ...measures.map((_, index) => figures[index] ?? ''),
    status,
    cause,
  ]);
  return `${Papa.unparse([header, ...rows], { newline: '\n', escapeFormulae: true })}\n`;
}
