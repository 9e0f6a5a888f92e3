import { formatNumber } from '@sweepcover/formats';
import { button, html, PlanView } from '@sweepcover/viewer';
import { loadAtlas } from './atlas.js';
import { holds, type Inequality, workings } from './inequality.js';
import { LESSONS } from './lessons.js';
import { Comparison } from './panels/comparison.js';
import { errorLine } from './panels/field.js';
import type { Shown } from './state.js';
import { sentence } from './wording.js';
import { Lane } from './worker/client.js';
import type { Contender } from './worker/layers.js';
import type { Step } from './worker/steps.js';

const LAST = LESSONS.length - 1;
const PLAIN = 'The layers solve the plain problem: one speed, one period and no further rules.';

function inequalityCard(inequality: Inequality): HTMLElement {
  const verdict = holds(inequality)
    ? html('p', { class: 'holds' }, '✓ holds')
    : html(
        'p',
        { class: 'warning' },
        'It is promised only for symmetric distances that obey the triangle inequality.',
      );
  return html(
    'div',
    { class: 'inequality' },
    html('p', { class: 'hint' }, inequality.map(({ words }) => words).join(' ≤ ')),
    ...workings(inequality).map((line) => html('p', {}, line)),
    verdict,
  );
}

/** “How it works”: the same points, one layer at a time. */
export class LayersScreen {
  private readonly view = new PlanView(loadAtlas);
  private readonly comparison = new Comparison();
  readonly stage = html('div', { class: 'layers-stage' }, this.view.element, this.comparison.element);
  private readonly tabs = LESSONS.map(({ title }, index) =>
    button({}, () => this.go(index), html('b', {}, String(index + 1)), title),
  );
  private readonly lesson = html('div', { class: 'lesson', id: 'lesson', 'aria-live': 'polite' });
  private readonly error = errorLine('error-layers');
  private readonly next = button({ class: 'primary' }, () => this.go((this.index + 1) % LESSONS.length));
  readonly side = html(
    'div',
    {},
    html(
      'section',
      {},
      html('h2', {}, 'How the layers compose'),
      html('nav', { class: 'steps', 'aria-label': 'Steps' }, ...this.tabs),
    ),
    html('section', {}, this.lesson, this.error, this.next),
  );
  private readonly lane = new Lane();
  private shown: Shown | undefined;
  private steps: Step[] = [];
  private contenders: Contender[] = [];
  private index = 0;

  async show(shown: Shown): Promise<void> {
    if (shown.answer === this.shown?.answer) return;
    Object.assign(this, { shown, steps: [], contenders: [] });
    this.error.textContent = '';
    const { ground, source, answer } = shown;
    this.view.show(ground, { unit: shown.patrol.unit, strokes: [], groups: ground.ids.map(() => -1) });
    this.go(this.index);
    const outcome = await this.lane.run('layers', { source, answer }, (update) => {
      if ('step' in update) this.steps.push(update.step);
      else this.contenders.push(update.contender);
      if (this.index === ('step' in update ? this.steps.length - 1 : LAST)) this.go(this.index);
    });
    if ('failure' in outcome) this.error.textContent = sentence(outcome.failure.message);
  }

  /** Leaves the worker to other jobs. What was unfinished starts again with the next `show`. */
  pause(): void {
    if (this.lane.busy) this.shown = undefined;
    this.lane.cancel();
  }

  private go(index: number): void {
    this.index = index;
    for (const [other, tab] of this.tabs.entries())
      tab.setAttribute('aria-current', other === index ? 'step' : 'false');
    this.next.textContent = index === LAST ? 'Back to the start' : `Next: ${LESSONS[index + 1].title}`;
    this.view.element.hidden = index === LAST;
    this.comparison.element.hidden = index !== LAST;
    const { title, layer, text } = LESSONS[index];
    const step: Step | undefined = this.steps[index];
    const facts = Object.entries(step?.facts ?? {}).flatMap(([name, value]) => [
      html('dt', {}, name),
      html('dd', {}, formatNumber(value)),
    ]);
    this.lesson.replaceChildren(
      html('header', {}, html('h3', {}, title), html('code', {}, `@sweepcover/${layer}`)),
      html('p', {}, text),
      ...(step ? [html('dl', {}, ...facts), ...step.inequalities.map(inequalityCard)] : []),
      step || index === LAST ? '' : html('p', { class: 'hint waiting' }, 'Solving…'),
      html('p', { class: 'hint' }, `${PLAIN} ${step?.note ?? ''}`),
    );
    const ground = this.shown?.ground;
    if (ground && step) this.view.show(ground, step.drawing);
    if (ground && index === LAST) this.comparison.show(ground, this.contenders);
  }
}
