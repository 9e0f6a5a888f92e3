// A plan in words and figures.
import { formatDuration, formatLength, formatNumber } from '@sweepcover/formats';
import { html } from './dom.js';
import { ROUTE_COLOURS } from './map/palette.js';
import { counted, percent } from './numbers.js';
import type { Patrol } from './scene/index.js';

const MOST_ROWS = 200;
const CUT_SHORT = { 'time-limit': 'The time limit cut the run short.', signal: 'The run was stopped early.' };
const UNCOVERED = {
  'out-of-range': 'out of range',
  'cut-off': 'cut off',
  'not-worth-it': 'not worth the cost',
};

function uncovered({ reasons }: Patrol): string {
  const counts = Object.entries(UNCOVERED).flatMap(([reason, words]) => {
    const count = reasons.reduce((sum, other) => sum + Number(other === reason), 0);
    return count > 0 ? `${formatNumber(count)} ${words}` : [];
  });
  return counts.length > 0 ? `Not covered: ${counts.join(', ')}.` : '';
}

function spare({ plan: { settings, routes } }: Patrol): string {
  const count =
    settings.fleet.reduce((sum, group) => sum + group.count, 0) -
    routes.reduce((sum, { sensors }) => sum + sensors.length, 0);
  return count > 0 ? `${counted(count, 'sensor')} to spare.` : '';
}

/** Coverage against the upper bound. */
export function coverageReport(patrol: Patrol): HTMLElement {
  const { plan, totalWeight } = patrol;
  const { coveredCount, coveredWeight, pointCount, upperBound } = plan;
  const total = totalWeight ?? pointCount;
  const bar = (name: string, weight: number): HTMLElement =>
    html('i', { class: name, style: `width:${total > 0 ? (100 * weight) / total : 0}%` });
  const figure = (name: string, words: string, weight: number): HTMLElement =>
    html('span', {}, html('i', { class: name }), `${words} ${formatNumber(weight)}`);
  const verdict =
    coveredWeight >= upperBound
      ? 'This is optimal: no schedule covers more.'
      : `That is at least ${percent(coveredWeight / upperBound)} of the best possible.`;
  return html(
    'div',
    { class: 'coverage' },
    html(
      'p',
      { class: 'headline' },
      html('strong', {}, formatNumber(coveredCount)),
      ` of ${counted(pointCount, 'point')} covered`,
    ),
    html(
      'div',
      { class: 'meter', 'aria-hidden': 'true' },
      bar('bound', upperBound),
      bar('covered', coveredWeight),
    ),
    html(
      'p',
      { class: 'meter-key' },
      figure('covered', totalWeight === undefined ? 'Covered' : 'Weight', coveredWeight),
      figure('bound', 'Upper bound', upperBound),
      figure('all', 'All', total),
    ),
    html(
      'p',
      { class: 'hint' },
      [verdict, plan.cutShort && CUT_SHORT[plan.cutShort], uncovered(patrol), spare(patrol)]
        .filter(Boolean)
        .join(' '),
    ),
  );
}

/** `onPick` hears which route the pointer or the focus is on. */
export function routeTable({ plan, unit }: Patrol, onPick: (route: number | undefined) => void): HTMLElement {
  const rows = plan.routes.slice(0, MOST_ROWS).map(({ stops, sensors, length, lapTime }, route) => {
    const swatch = html('i', { style: `background:var(--route-${route % ROUTE_COLOURS})` });
    const cells = [
      formatNumber(sensors.length),
      formatNumber(new Set(stops).size),
      formatLength(length, unit),
      stops.length === 1 ? 'parked' : formatDuration(lapTime, unit),
    ];
    const row = html(
      'tr',
      { tabindex: route === 0 ? 0 : -1 },
      html('th', { scope: 'row' }, swatch, String(route + 1)),
      ...cells.map((cell) => html('td', {}, cell)),
    );
    for (const type of ['mouseenter', 'focus']) row.addEventListener(type, () => onPick(route));
    for (const type of ['mouseleave', 'blur']) row.addEventListener(type, () => onPick(undefined));
    row.addEventListener('keydown', (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      rows[route + step]?.focus();
    });
    return row;
  });
  const head = ['Route', 'Sensors', 'Points', 'Length', 'Lap'].map((name) =>
    html('th', { scope: 'col' }, name),
  );
  const more = plan.routes.length - rows.length;
  return html(
    'div',
    { class: 'routes' },
    html(
      'table',
      { 'aria-label': 'Routes' },
      html('thead', {}, html('tr', {}, ...head)),
      html('tbody', {}, ...rows),
    ),
    more > 0 ? html('p', { class: 'hint' }, `and ${formatNumber(more)} more`) : '',
  );
}
