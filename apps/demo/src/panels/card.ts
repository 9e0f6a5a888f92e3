import type { Zone } from '@sweepcover/formats';
import { button, html, icon } from '@sweepcover/viewer';
import { counted, describePoint, percent, spotOf, titleOf } from '@sweepcover/viewer/scene';
import type { Selection } from '../editing/editor.js';
import { patrolNow, type Ready } from '../state.js';
import { unitInUse } from '../understood.js';
import { briefed, type Role } from '../work/picks.js';
import type { PointValues } from '../work/work.js';
import type { Reading } from '../worker/read.js';
import { Field } from './field.js';
import { ValueFields } from './value-fields.js';

export interface CardListener {
  onRole(id: string, role: Role, on: boolean): void;
  onValues(values: PointValues): void;
  onName(name: string): void;
  onRemove(): void;
  onSelect(selection: Selection | undefined): void;
}

const CLOSE_ICON = 'M4 4l8 8M12 4l-8 8';
const CORNERS = 'Drag a corner, or the middle of an edge. A double click removes a corner.';

/** What can be set of the point, zone, area or line that is selected. */
export class Card {
  private readonly title = html('h3');
  private readonly words = html('div', { class: 'hint' });
  private readonly roles = {
    bases: new Field('point-base', { label: 'Base', type: 'checkbox' }),
    required: new Field('point-required', { label: 'Required', type: 'checkbox' }),
  };
  private readonly ticks = html(
    'div',
    { class: 'ticks' },
    this.roles.bases.element,
    this.roles.required.element,
  );
  private readonly name = new Field('shape-name', { label: 'Its name' });
  private readonly values: ValueFields;
  private readonly remove: HTMLElement;
  readonly element: HTMLElement;
  private id = '';
  /** What the fields were last filled with. A plan that comes in must not wipe what is being typed. */
  private filled = '';

  constructor(private readonly listener: CardListener) {
    this.values = new ValueFields('picked', listener.onValues);
    this.remove = button({ class: 'link' }, listener.onRemove, 'Remove');
    const close = button(
      { class: 'plain', 'aria-label': 'Close' },
      () => listener.onSelect(undefined),
      icon(CLOSE_ICON),
    );
    this.element = html(
      'div',
      { class: 'card selection', id: 'selection', role: 'group', 'aria-label': 'Selection', hidden: '' },
      html('header', {}, this.title, close),
      this.words,
      this.name.element,
      this.values.element,
      html('footer', {}, this.ticks, this.remove),
    );
    for (const role of ['bases', 'required'] as const) {
      const field = this.roles[role];
      field.control.addEventListener('change', () => listener.onRole(this.id, role, field.value !== ''));
    }
    this.name.control.addEventListener('change', () => this.name.value && listener.onName(this.name.value));
    this.element.addEventListener('keydown', ({ key }) => key === 'Escape' && listener.onSelect(undefined));
  }

  hide(): void {
    this.element.hidden = true;
    this.filled = '';
  }

  /** `figure` is the area or line that it was made from, which has its values. */
  showPoint(state: Ready, point: number, figure: string | undefined): void {
    const { reading, work } = state;
    const spot = spotOf(reading.ground, point);
    const { bases, required, weights, periods, dwells } = briefed(reading.points, work.brief);
    const origin = figure !== undefined && [
      'Its values are those of ',
      button({ class: 'link' }, () => this.listener.onSelect({ figure }), figure),
    ];
    const lines = describePoint(reading.ground, patrolNow(state), point);
    this.id = spot.id;
    this.roles.bases.value = bases.includes(spot.id) ? 'on' : '';
    this.roles.required.value = required?.includes(spot.id) ? 'on' : '';
    const values = { weight: weights?.[point], period: periods?.[point], dwell: dwells?.[point] };
    this.fill(titleOf(spot), [html('p', {}, lines.join(' · ')), html('p', {}, ...(origin || []))], {
      ticks: !spot.reason,
      removable: reading.editable && !origin,
      values: spot.reason || origin ? undefined : [values, state],
    });
  }

  showZone({ name, inclusion }: Zone): void {
    this.fill(name, [`Sensors ${inclusion ? 'stay inside' : 'keep out of'} it. ${CORNERS}`], {
      name,
      removable: true,
    });
  }

  showFigure(
    state: Ready,
    { id, name = '', points, walledOff, weight, period, dwell }: Reading['figures'][number],
  ): void {
    const groups = patrolNow(state)?.groups;
    const share =
      groups && points.filter((point) => groups[point] >= 0).length / (points.length + walledOff || 1);
    const covered = share === undefined ? '' : `, ${percent(share)} covered`;
    this.fill(titleOf({ id, name }), [`${counted(points.length, 'point')}${covered}. ${CORNERS}`], {
      name,
      removable: true,
      values: [{ weight, period, dwell }, state],
    });
  }

  private fill(
    title: string,
    words: readonly (Node | string)[],
    parts: { name?: string; ticks?: boolean; removable: boolean; values?: readonly [PointValues, Ready] },
  ): void {
    const [values, state] = parts.values ?? [];
    const unit = state && unitInUse(state.reading.unit, state.work.brief.texts);
    const filled = JSON.stringify([title, parts.name, values, unit]);
    this.element.hidden = false;
    this.title.textContent = title;
    this.words.replaceChildren(...words);
    this.ticks.hidden = !parts.ticks;
    this.remove.hidden = !parts.removable;
    this.name.element.hidden = parts.name === undefined;
    this.values.element.hidden = !values;
    if (filled === this.filled) return;
    this.filled = filled;
    this.name.value = parts.name ?? '';
    if (values && unit) this.values.show(values, unit);
  }
}
