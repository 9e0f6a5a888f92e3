import { coverageReport, html, PlanView, routeTable } from '@sweepcover/viewer';
import { loadAtlas } from './atlas.js';
import { Downloads } from './panels/downloads.js';
import { FleetPanel } from './panels/fleet-panel.js';
import type { Shown } from './shown.js';

/** The Plan view: the animated map, and the figures and downloads beside it. */
export class PlanScreen {
  readonly view = new PlanView(loadAtlas);
  readonly stage = this.view.element;
  readonly fleet = new FleetPanel();
  private readonly coverage = html('div', { id: 'coverage' });
  private readonly routes = html('div');
  private readonly downloads = new Downloads();
  readonly side = html(
    'div',
    {},
    html('section', {}, html('h2', {}, 'Coverage'), this.coverage),
    html('section', {}, html('h2', {}, 'Routes'), this.routes),
    this.fleet.element,
    this.downloads.element,
  );

  show(shown: Shown): void {
    const { patrol, reading } = shown;
    this.view.show(reading.ground, patrol);
    this.coverage.replaceChildren(coverageReport(patrol));
    this.routes.replaceChildren(routeTable(patrol, (route) => this.view.map.highlight(route)));
    this.downloads.show(shown);
  }
}
