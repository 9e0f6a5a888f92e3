import { LayersScreen } from './layers-screen.js';
import { Switch } from './panels/field.js';
import { PointsPanel } from './panels/points-panel.js';
import { QuestionForm } from './panels/question-form.js';
import { SitePanel } from './panels/site-panel.js';
import { WorkBar } from './panels/work-bar.js';
import { PlanScreen } from './plan-screen.js';
import { Session } from './session.js';
import { patrolNow } from './state.js';
import { watch } from './watch.js';

const VIEWS = { plan: 'Plan', layers: 'How it works' } as const;
type View = keyof typeof VIEWS;

/** Shows the session's state in the forms and the two views. */
export class App {
  readonly session: Session = new Session(() => this.render());
  readonly bar = new WorkBar(this.session);
  readonly points = new PointsPanel(this.session);
  readonly form = new QuestionForm(this.session);
  readonly screens = {
    plan: new PlanScreen(this.session, (failure) => this.form.aircraft.showFailure(failure)),
    layers: new LayersScreen(),
  };
  readonly views = new Switch<View>('View', VIEWS, (view) => this.setView(view));
  private readonly site = new SitePanel(this.session, this.screens.plan.editor, () => {
    this.setView('plan');
    // On a narrow screen the forms lie far beneath the map.
    this.screens.plan.stage.scrollIntoView({ block: 'nearest' });
  });
  private readonly changed = watch();
  private view: View = 'plan';

  constructor() {
    this.points.add(this.site.element);
    this.setView('plan');
  }

  private setView(view: View): void {
    this.view = view;
    this.views.show(view);
    for (const [name, { stage, side }] of Object.entries(this.screens)) {
      stage.hidden = name !== view;
      side.hidden = name !== view;
    }
    this.render();
  }

  private render(): void {
    const { changed, form, points, site, screens } = this;
    const { state } = this.session;
    const { work, reading, failure, refusal, activity } = state;
    this.bar.show(state);
    form.showActivity(state);
    // The forms have nothing to act on until some points are read.
    for (const { element } of [points, form]) element.inert = !work && !refusal;
    if (work && changed('source', reading, refusal)) points.show(state);
    if (work && changed('site', reading, refusal, work.brief.texts.speed)) site.show(state);
    if (work && changed('brief', reading, work.brief)) form.showBrief(state);
    if (changed('trouble', failure, refusal, state.awaited, state.warnings)) {
      const atSite = site.fields.showFailure(refusal?.failure ?? failure);
      points.showTrouble(state, atSite);
      form.showOutcome(state, atSite && !refusal);
    }
    if (!work) return;
    screens.plan.show();
    // What a view needs besides the plan waits until the worker is free.
    const settled = !activity.busy && patrolNow(state) ? state.shown : undefined;
    screens.plan.fleet.show(settled);
    if (!settled) screens.layers.pause();
    else if (this.view === 'layers') void screens.layers.show(settled);
  }
}
