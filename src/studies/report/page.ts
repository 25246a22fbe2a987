/** A page of tables and pictures, which needs no network and no script. */
import type { Figure } from './figure.js';
import { element, type Content, type Markup } from './markup.js';
import { drawFigure } from './svg.js';

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
  max-width: 940px; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.2rem; margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid #ccc }
a { color: #005a8f }
.scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: 14px }
th, td { text-align: left; padding: 3px 12px 3px 0; border-bottom: 1px solid #e4e4e4 }
td + td { white-space: nowrap; font-variant-numeric: tabular-nums }
figure { margin: 1.5rem 0; break-inside: avoid } svg { max-width: 100%; height: auto }
figcaption { font-size: 14px }
`;

export function table(headings: readonly string[], rows: readonly Content[][]): Markup {
  const line = (tag: string, cells: readonly Content[]): Markup =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const lines = [line('th', headings), ...rows.map((row) => line('td', row))];
  return element('div', { class: 'scroll' }, element('table', {}, ...lines));
}

export function picture(figure: Figure): Markup {
  const title = element('b', {}, `${figure.title}. `);
  return element(
    'figure',
    {},
    drawFigure(figure),
    element('figcaption', {}, title, figure.caption),
  );
}

/** @param style Rules to add to the common ones. */
export function formatPage(title: string, style: string, ...content: Content[]): string {
  const head = element(
    'head',
    {},
    { source: '<meta charset="utf-8"><meta name="viewport" content="width=device-width">' },
    element('title', {}, title),
    element('style', {}, { source: STYLE + style }),
  );
  const body = element('body', {}, element('h1', {}, title), ...content);
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).source}\n`;
}
