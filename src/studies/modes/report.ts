/** The report of `ullage modes`. */
import { element, type Markup } from '../report/markup.js';
import { formatPage, picture } from '../report/page.js';
import { fillFigure, predictionFigure } from './figures.js';
import type { Identified } from './identify.js';
import type { Findings } from './study.js';
import { fillTable, SUM_RULE } from './text.js';

const STYLE = `
.warning { color: #8a4500 } table { font-size: 13px }
th, td { padding-right: 6px; white-space: nowrap; border: 0 } td { border-top: 1px solid #e4e4e4 }
`;

/** The table has a row of names and a row of units. */
const HEADING_ROWS = 2;

function section(fills: readonly Identified[]): Markup {
  const { name, cells } = fills[0].model;
  const rows = fillTable(fills).map((row, index) =>
    element('tr', {}, ...row.map((cell) => element(index < HEADING_ROWS ? 'th' : 'td', {}, cell))),
  );
  const figures = [fillFigure(fills), predictionFigure(fills)];
  return element(
    'section',
    {},
    element('h2', {}, `Tank "${name}", on ${cells.join(' × ')} cells`),
    element('div', { class: 'scroll' }, element('table', {}, ...rows)),
    ...figures.flatMap((figure) => (figure ? picture(figure) : [])),
  );
}

export function formatReport({ name, gravitySource, tanks, warnings }: Findings): string {
  return formatPage(
    `${name}: equivalent mechanical model`,
    STYLE,
    element('p', {}, `The apparent gravity is from ${gravitySource}. ${SUM_RULE.join(' ')}`),
    ...warnings.map((warning) => element('p', { class: 'warning' }, `Warning: ${warning}`)),
    ...tanks.map(section),
  );
}
