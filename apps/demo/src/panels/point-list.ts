import { type DistanceUnit, formatDuration, formatNumber } from '@sweepcover/formats';
import { button, html } from '@sweepcover/viewer';
import { counted, type Patrol, stateOf } from '@sweepcover/viewer/scene';
import type { briefed } from '../work/picks.js';

const PAGE = 100;
const HEAD = ['Point', 'Weight', 'Period', 'Stay'];

type Points = ReturnType<typeof briefed>;

/** Without accents or capitals. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The points as a table, with a search over their ids, names, roles and whether they are covered. */
export class PointList {
  private readonly search = html('input', {
    type: 'search',
    'aria-label': 'Search the points',
    placeholder: 'Search: a name, “base”, “not covered”',
  });
  private readonly body = html('tbody');
  private readonly foot = html('p', { class: 'hint', role: 'status' });
  readonly element = html(
    'section',
    {},
    this.search,
    html(
      'table',
      { class: 'list', id: 'point-list', 'aria-label': 'Points' },
      html('thead', {}, html('tr', {}, ...HEAD.map((name) => html('th', { scope: 'col' }, name)))),
      this.body,
    ),
    this.foot,
  );
  private content: { points: Points; unit: DistanceUnit; patrol?: Patrol; picked?: number } | undefined;
  private limit = PAGE;

  constructor(private readonly onPick: (point: number) => void) {
    this.search.addEventListener('input', () => {
      this.limit = PAGE;
      this.render();
    });
  }

  show(content: NonNullable<PointList['content']>): void {
    this.content = content;
    this.render();
  }

  private render(): void {
    if (!this.content) return;
    const { points, unit, patrol, picked } = this.content;
    const { ids, names, weights, periods, dwells } = points;
    const [bases, required] = [new Set(points.bases), new Set(points.required)];
    const detailsOf = (point: number): string[] =>
      [
        names?.[point] && names[point] !== ids[point] ? ids[point] : '',
        bases.has(ids[point]) ? 'base' : '',
        required.has(ids[point]) ? 'required' : '',
        patrol ? stateOf(patrol, point) : '',
      ].filter(Boolean);
    const sought = folded(this.search.value.trim());
    const found = [...ids.keys()].filter(
      (point) =>
        !sought || folded([names?.[point], ids[point], ...detailsOf(point)].join('\n')).includes(sought),
    );
    const time = (value: number | null = null): string =>
      value === null ? '–' : formatDuration(value, unit);
    const focused = this.body.contains(document.activeElement) ? document.activeElement?.id : undefined;
    this.body.replaceChildren(
      ...found.slice(0, this.limit).map((point) => {
        const name = html(
          'button',
          { type: 'button', class: 'link', id: `point-${point}` },
          names?.[point] || ids[point],
        );
        const cells = [formatNumber(weights?.[point] ?? 1), time(periods?.[point]), time(dwells?.[point])];
        const row = html(
          'tr',
          { 'aria-current': String(point === picked) },
          html('th', { scope: 'row' }, name, html('p', { class: 'hint' }, detailsOf(point).join(' · '))),
          ...cells.map((cell) => html('td', {}, cell)),
        );
        row.addEventListener('click', () => this.onPick(point));
        return row;
      }),
    );
    if (focused) document.getElementById(focused)?.focus();
    const more = (): void => {
      this.limit += PAGE;
      this.render();
    };
    this.foot.replaceChildren(
      sought ? `${formatNumber(found.length)} of ${counted(ids.length, 'point')}. ` : '',
      found.length > this.limit ? button({ class: 'link' }, more, 'Show more') : '',
    );
  }
}
