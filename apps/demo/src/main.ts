import { App, type View } from './app.js';
import { EXAMPLES } from './examples.js';
import './layout.css';
import './panels.css';

const VIEWS: readonly View[] = ['plan', 'layers'];
const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const app = new App();
byId('inputs').append(app.points.element, app.form.element);
for (const view of VIEWS) {
  byId('stage').append(app.screens[view].stage);
  byId('results').append(app.screens[view].side);
  byId(`show-${view}`).addEventListener('click', () => {
    for (const other of VIEWS) byId(`show-${other}`).setAttribute('aria-pressed', String(other === view));
    app.setView(view);
  });
}
app.setView('plan');
void app.openExample(EXAMPLES[0]);
