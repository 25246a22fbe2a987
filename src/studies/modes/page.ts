/** The models as one page, which needs no network and no script. */
import type { Figure } from '../report/figure.js';
import { element, type Markup } from '../report/markup.js';
import { drawFigure } from '../report/svg.js';
import { fillFigure, predictionFigure } from './figures.js';
import type { Identified } from './identify.js';
import type { Findings } from './study.js';
import { fillTable, SUM_RULE } from './text.js';

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
  max-width: 1000px; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.2rem; margin-top: 2rem } .warning { color: #8a4500 } .scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: 2px 8px 2px 0; white-space: nowrap }
td { border-top: 1px solid #e4e4e4 }
figure { margin: 1.5rem 0 } svg { max-width: 100%; height: auto } figcaption { font-size: 14px }
`;

function picture(figure?: Figure): Markup | string {
  if (!figure) return '';
  const caption = [element('b', {}, `${figure.title}. `), figure.caption];
  return element('figure', {}, drawFigure(figure), element('figcaption', {}, ...caption));
}

function section(fills: readonly Identified[]): Markup {
  const { name, cells } = fills[0].model;
  const rows = fillTable(fills).map((row, index) =>
    element('tr', {}, ...row.map((cell) => element(index < 2 ? 'th' : 'td', {}, cell))),
  );
  return element(
    'section',
    {},
    element('h2', {}, `Tank "${name}", on ${cells.join(' × ')} cells`),
    element('div', { class: 'scroll' }, element('table', {}, ...rows)),
    picture(fillFigure(fills)),
    picture(predictionFigure(fills)),
  );
}

export function formatPage({ name, gravitySource, tanks, warnings }: Findings): string {
  const title = `${name}: equivalent mechanical model`;
  const head = element(
    'head',
    {},
    { source: '<meta charset="utf-8"><meta name="viewport" content="width=device-width">' },
    element('title', {}, title),
    element('style', {}, { source: STYLE }),
  );
  const body = element(
    'body',
    {},
    element('h1', {}, title),
    element('p', {}, `The apparent gravity is from ${gravitySource}. ${SUM_RULE.join(' ')}`),
    ...warnings.map((warning) => element('p', { class: 'warning' }, `Warning: ${warning}`)),
    ...tanks.map(section),
  );
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).source}\n`;
}
