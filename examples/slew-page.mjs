// For slew.mjs: three flights as one HTML page, which needs no script and no network.

const DEGREES = 180 / Math.PI;
/** Degrees. The turn has settled once its error stays within this. */
const SETTLED = 0.05;
const PENS = {
  frozen: 'stroke="#d9730d" stroke-width="2"',
  liquid: 'stroke="#1f6fc5" stroke-width="2"',
  pendulum: 'stroke="#1c2433" stroke-dasharray="5 4"',
};
const CHARTS = [
  { key: 'error', title: 'Attitude error (deg)', factor: DEGREES },
  { key: 'torque', title: 'Control torque (N m)', factor: 1 },
  { key: 'shift', title: 'Fuel’s centre of mass, sideways in its tank (mm)', factor: 1000 },
];
const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [860, 200, 46, 30, 24];

const short = (value) => Number(value.toPrecision(3));
const peak = (rows, key) => Math.max(...rows.map((row) => Math.abs(row[key])));

/** Round numbers from `low` to `high`. */
function ticks(low, high) {
  const decade = 10 ** Math.floor(Math.log10((high - low) / 7));
  const gap = decade * [1, 2, 5, 10].find((size) => (high - low) / (size * decade) <= 7);
  const first = Math.ceil(low / gap);
  return Array.from({ length: Math.floor(high / gap) - first + 1 }, (_, n) => (first + n) * gap);
}

function chart(flights, { key, title, factor }) {
  const end = flights.liquid.at(-1).t;
  const most = 1.05 * factor * peak(Object.values(flights).flat(), key) || 1;
  const x = (time) => (LEFT + ((WIDTH - LEFT - 10) * time) / end).toFixed(1);
  const y = (value) => (TOP + ((HEIGHT - TOP - BOTTOM) * (1 - value / most)) / 2).toFixed(1);
  const rules = ticks(-most, most).map(
    (value) => `<path d="M${LEFT} ${y(value)}H${x(end)}" stroke="#e1e5ec"/>
      <text x="${LEFT - 6}" y="${y(value)}" dy="4" text-anchor="end">${short(value)}</text>`,
  );
  const times = ticks(0, end).map(
    (time) => `<text x="${x(time)}" y="${HEIGHT - 8}" text-anchor="middle">${short(time)} s</text>`,
  );
  const curves = Object.entries(flights).map(([name, rows], index) => {
    const points = rows.map((row) => `${x(row.t)},${y(factor * row[key])}`).join(' ');
    const left = WIDTH - 310 + 100 * index;
    return `<polyline class="${name} ${key}" points="${points}" fill="none" ${PENS[name]}/>
      <path d="M${left} 14h24" ${PENS[name]}/><text x="${left + 30}" y="18">${name}</text>`;
  });
  return `<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
    <text x="${LEFT}" y="18" font-weight="bold">${title}</text>
    ${[...rules, ...times, ...curves].join('\n')}</svg>`;
}

function figuresOf(rows, { start }) {
  const late = rows.findLast(({ error }) => Math.abs(error) * DEGREES > SETTLED);
  const effort = rows.reduce((sum, { torque }) => sum + Math.abs(torque), 0) * rows[1].t;
  return {
    'peak error (deg)': short(DEGREES * peak(rows, 'error')),
    [`within ${SETTLED}° after (s)`]: late ? short(late.t - start) : 0,
    'torque impulse (N m s)': short(effort),
    'peak fuel shift (mm)': Number((1000 * peak(rows, 'shift')).toFixed(1)),
  };
}

/** @param flights For frozen, liquid and pendulum: a row of t, error, torque and shift at each tick. */
export function reportPage(flights, slew, loop) {
  const figures = Object.fromEntries(
    Object.entries(flights).map(([name, rows]) => [name, figuresOf(rows, slew)]),
  );
  const cells = (tag, values) => values.map((value) => `<${tag}>${value}</${tag}>`).join('');
  const table = Object.entries(figures).map(
    ([name, row]) => `<tr><th>${name}</th>${cells('td', Object.values(row))}</tr>`,
  );
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>A slew during a burn</title>
<style>
  body { max-width: ${WIDTH}px; margin: 2em auto; padding: 0 1em; font: 15px/1.5 system-ui; color: #1c2433 }
  svg { display: block; font-size: 13px; fill: currentColor }
  table { width: 100%; margin: 1em 0; border-collapse: collapse; text-align: right }
  tr { border-bottom: 1px solid #e1e5ec }
  th:first-child { text-align: left }
</style>
<h1>A slew during a burn</h1>
<p>The satellite is told to turn ${short(slew.angle * DEGREES)}° in ${slew.duration} s, from t = ${slew.start} s.
A PD controller holds it to that path at ${loop.rate} Hz, with a bandwidth of ${loop.bandwidth} rad/s.
Its gains and its feed-forward take the fuel for <b>frozen</b>.
<b>Liquid</b> fuel is left behind as the tank swings, and goes on pushing after the turn has ended.
The <b>pendulum</b> is the fuel’s first mode by linear theory, with nothing fitted and no damping.</p>
<table><tr>${cells('th', ['fuel', ...Object.keys(figures.liquid)])}</tr>${table.join('')}</table>
<main>${CHARTS.map((each) => chart(flights, each)).join('\n')}</main>
</html>
`;
  return { html, figures };
}
