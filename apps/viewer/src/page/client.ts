// What runs inside plan.html.
import type { PlanSettings } from '@sweepcover/bsc';
import { type DistanceUnit, formatDuration } from '@sweepcover/formats';
import { coverageReport, html, PlanView, routeTable } from '../index.js';
import { counted } from '../numbers.js';
import type { PageContent } from './text.js';
import './page.css';

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? '';

function describe(settings: PlanSettings, unit: DistanceUnit): string {
  const sensors = settings.fleet.reduce((sum, { count }) => sum + count, 0);
  const times = (['period', 'dwell', 'endurance', 'recharge'] as const).flatMap((name) =>
    settings[name] ? `${name} ${formatDuration(settings[name], unit)}` : [],
  );
  return [counted(sensors, 'sensor'), ...times].join(' · ');
}

const { title, ground, patrol }: PageContent = JSON.parse(textOf('content'));
const view = new PlanView(async () => textOf('atlas'));
const summary = html(
  'aside',
  {},
  html(
    'header',
    {},
    html('h1', {}, title),
    html('p', { class: 'hint' }, describe(patrol.plan.settings, patrol.unit)),
  ),
  html('section', {}, html('h2', {}, 'Coverage'), coverageReport(patrol)),
  html(
    'section',
    {},
    html('h2', {}, 'Routes'),
    routeTable(patrol, (route) => view.map.highlight(route)),
  ),
  html('footer', { class: 'hint' }, `Planned with sweepcover, by the ${patrol.plan.method} method.`),
);
document.body.append(html('main', {}, view.element, summary));
view.show(ground, patrol);
