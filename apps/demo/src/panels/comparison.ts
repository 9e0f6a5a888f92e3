import type { Method } from '@sweepcover/bsc';
import { formatNumber } from '@sweepcover/formats';
import { CanvasMap, html } from '@sweepcover/viewer';
import { counted, type Ground } from '@sweepcover/viewer/scene';
import { loadAtlas } from '../atlas.js';
import { sentence } from '../wording.js';
import type { Contender } from '../worker/layers.js';

const METHODS: readonly Method[] = ['paper', 'certified', 'search'];

function figuresOf(contender: Contender | undefined): HTMLElement[] {
  if (!contender) return [html('p', { class: 'hint' }, 'Solving…')];
  if ('refusal' in contender) return [html('p', { class: 'hint' }, sentence(contender.refusal))];
  const { patrol, seconds, cutShort } = contender;
  const { coveredCount, coveredWeight, upperBound, pointCount, guarantee } = patrol.plan;
  const weight =
    patrol.totalWeight === undefined ? 'Upper bound' : `Weight ${formatNumber(coveredWeight)} of at most`;
  return [
    html(
      'p',
      { class: 'headline' },
      html('strong', {}, formatNumber(coveredCount)),
      ` of ${counted(pointCount, 'point')}`,
    ),
    html(
      'p',
      { class: 'hint' },
      `${weight} ${formatNumber(upperBound)} · ${cutShort ? 'stopped at ' : ''}${seconds.toFixed(2)} s`,
    ),
    html(
      'p',
      { class: 'hint' },
      guarantee.established
        ? `Promises ${(100 * guarantee.ratio).toFixed(2)}% of the optimum`
        : 'No ratio is promised here',
    ),
  ];
}

/** The three methods, side by side. */
export class Comparison {
  private readonly cards = METHODS.map((method) => ({
    method,
    map: new CanvasMap(loadAtlas),
    figures: html('div'),
  }));
  readonly element = html(
    'div',
    { class: 'comparison' },
    ...this.cards.map(({ method, map, figures }) =>
      html(
        'article',
        { 'aria-label': method },
        html('header', {}, html('h3', {}, method), figures),
        map.element,
      ),
    ),
  );

  show(ground: Ground, contenders: readonly Contender[]): void {
    for (const { method, map, figures } of this.cards) {
      const contender = contenders.find((other) => other.method === method);
      figures.replaceChildren(...figuresOf(contender));
      const patrol = contender && 'patrol' in contender ? contender.patrol : undefined;
      map.element.hidden = !patrol;
      if (patrol) map.show(ground, patrol);
    }
  }
}
