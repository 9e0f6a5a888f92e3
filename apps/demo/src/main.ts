import { App } from './app.js';
import './layout.css';
import './forms.css';
import './panels.css';
import './editing.css';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

const app = new App();
byId('top').append(app.views.element, app.bar.element);
byId('inputs').append(app.points.element, app.form.element);
for (const { stage, side } of Object.values(app.screens)) {
  byId('stage').append(stage);
  byId('results').append(side);
}
app.session.start();
