// What runs inside plan.html.
import { coverageReport, html, Itinerary, PlanView, routeTable } from '../index.js';
import { describeSettings } from '../scene/words.js';
import type { PageContent } from './text.js';
import './page.css';

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? '';

const { title, ground, patrol }: PageContent = JSON.parse(textOf('content'));
const view = new PlanView(async () => textOf('atlas'));
const itinerary = new Itinerary(view);
const start = html('input', {
  type: 'datetime-local',
  max: '9999-12-31T23:59',
  value: patrol.shift.start?.slice(0, 16) ?? '',
});
const summary = html(
  'aside',
  {},
  html(
    'header',
    {},
    html('h1', {}, title.replace(/:[^:]*$/, '')),
    html('p', { class: 'hint' }, describeSettings(patrol.plan.settings, patrol.unit)),
  ),
  html('section', {}, html('h2', {}, 'Coverage'), coverageReport(patrol)),
  html(
    'section',
    {},
    html('h2', {}, 'Routes'),
    routeTable(patrol, (route) => view.map.highlight(route)),
  ),
  html(
    'section',
    {},
    html('h2', {}, 'Itinerary'),
    html('label', { class: 'start' }, 'Start', start),
    itinerary.element,
  ),
  html('footer', { class: 'hint' }, `Planned with sweepcover, by the ${patrol.plan.method} method.`),
);
document.body.append(html('main', {}, view.element, summary));

function show(from: string | undefined): void {
  const timed = { ...patrol, shift: { ...patrol.shift, start: from } };
  view.show(ground, timed);
  itinerary.show(ground, timed);
}

start.addEventListener('change', () => start.validity.valid && show(start.value || undefined));
show(patrol.shift.start);
