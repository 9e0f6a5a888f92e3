import { formatLength, type Zone } from '@sweepcover/formats';
import type { PlanView } from '@sweepcover/viewer';
import { extent, roundStep, spotOf, toMap, unitsPerMap } from '@sweepcover/viewer/scene';
import { Card } from '../panels/card.js';
import type { Session } from '../session.js';
import { forget, setRole, setValues } from '../work/picks.js';
import { type Edit, type Figure, freshName, type Source } from '../work/source.js';
import { withTexts } from '../work/work.js';
import type { Outline } from './outline.js';
import { DRAWINGS, type Drawn, Tools } from './tools.js';

/** A point, an area or a line by its id, or a zone by its index. */
export type Selection = { readonly point: string } | { readonly figure: string } | { readonly zone: number };

/** A new area or line gets about this many points across, until the user says otherwise. */
const POINTS_ACROSS = 6;

/** What is selected, and the changes that the map and its card make to the work. */
export class Editor {
  readonly tools: Tools;
  selection: Selection | undefined;
  private readonly card: Card;

  constructor(
    view: PlanView,
    private readonly session: Session,
    private readonly onSelect: () => void,
  ) {
    this.tools = new Tools(view, {
      onPick: ({ id, shape }) =>
        shape === undefined ? this.select(id === undefined ? id : { point: id }) : this.selectShape(shape),
      onAdd: (position) => this.edit({ kind: 'add', id: this.freshId('new-'), position }),
      onMove: (id, position) => this.figureOf(id) === undefined && this.edit({ kind: 'move', id, position }),
      onRemove: (id) => this.figureOf(id) === undefined && this.remove({ point: id }),
      onDraw: (kind, outline) => void this.draw(kind, outline),
      onReshape: (outline) => this.change(outline),
    });
    this.card = new Card({
      onRole: (id, role, on) =>
        void session.revise(setRole(session.state.work.brief, session.state.reading.points, id, role, on)),
      onValues: (values) => {
        const { selection } = this;
        if (selection && 'point' in selection)
          void session.revise(setValues(session.state.work.brief, selection.point, values));
        else this.change(values);
      },
      onName: (name) => this.change({ name }),
      onRemove: () => this.selection && this.remove(this.selection),
      onSelect: (selection) => {
        this.select(selection);
        if (!selection) view.map.surface.focus();
      },
    });
    view.map.element.after(this.card.element);
  }

  /** The index on the ground of the selected point, which may be one that was left out. */
  get point(): number | undefined {
    const { selection } = this;
    if (!selection || !('point' in selection)) return undefined;
    const { ids, leftOut } = this.session.state.reading.ground;
    const point = [...ids, ...leftOut.map(({ id }) => id)].indexOf(selection.point);
    return point < 0 ? undefined : point;
  }

  select(selection: Selection | undefined): void {
    this.selection = selection;
    if (selection && this.tools.drawing) this.tools.use('pick');
    this.onSelect();
  }

  /** By its index among the ground's shapes. */
  selectShape(shape: number): void {
    const { zones, figures } = this.session.state.reading;
    this.select(shape < zones.length ? { zone: shape } : { figure: figures[shape - zones.length].id });
  }

  show(): void {
    const { state } = this.session;
    const { selection, point } = this;
    const zone = selection && 'zone' in selection ? state.reading.zones[selection.zone] : undefined;
    const figure =
      selection && 'figure' in selection
        ? state.reading.figures.find(({ id }) => id === selection.figure)
        : undefined;
    const shape = zone ?? figure;
    this.tools.allow(state.reading.editable);
    if (!this.tools.drawing)
      this.tools.handles.show(
        shape && { polygons: shape.polygons, lines: figure?.lines, circle: zone?.circle },
      );
    if (point !== undefined)
      this.card.showPoint(state, point, this.figureOf(spotOf(state.reading.ground, point).id));
    else if (zone) this.card.showZone(zone);
    else if (figure) this.card.showFigure(state, figure);
    else this.card.hide();
  }

  /** The id of the area or line that a point was made from. */
  private figureOf(id: string): string | undefined {
    const { figures, ground } = this.session.state.reading;
    const point = ground.ids.indexOf(id);
    return figures.find(({ points }) => points.includes(point))?.id;
  }

  private freshId(stem: string): string {
    const { ground, figures } = this.session.state.reading;
    const others = [...ground.leftOut, ...figures, ...this.session.source.edits];
    return freshName(stem, [...ground.ids, ...others.map(({ id }) => id)]);
  }

  private edit(...edits: Edit[]): void {
    void this.session.edit({ edits: [...this.session.source.edits, ...edits] });
  }

  /** The zones of files become the user's own once one zone changes. */
  private withZones(change: (zones: readonly Zone[]) => readonly Zone[]): Partial<Source> {
    const { source, state } = this.session;
    const { avoid = [], within = [], ...attached } = source.attached;
    const zones = avoid.length + within.length > 0 ? state.reading.zones : (source.zones ?? []);
    return { attached, zones: change(zones), rallyPoints: state.reading.rallyPoints };
  }

  private change(change: Partial<Figure> & Partial<Outline>): void {
    const { selection } = this;
    const { lines, circle, ...shared } = change;
    if (selection && 'figure' in selection) {
      // The first weight makes a column, in which the other areas must keep what they weigh.
      const { figures, points } = this.session.state.reading;
      const kept = 'weight' in change && !points.weights ? figures : [];
      const edit = (id: string, figure: Partial<Figure>): Edit => ({ kind: 'figure', id, figure });
      this.edit(
        ...kept.map(({ id, weight }) => edit(id, { weight })),
        edit(selection.figure, { ...shared, ...(lines && { lines }) }),
      );
    }
    if (!selection || !('zone' in selection)) return;
    const changed = (zone: Zone, index: number): Zone =>
      index === selection.zone ? { ...zone, ...shared, ...(circle && { circle }) } : zone;
    void this.session.edit(this.withZones((zones) => zones.map(changed)));
  }

  private remove(selection: Selection): void {
    const { session } = this;
    const { points } = session.state.reading;
    this.select(undefined);
    if ('zone' in selection)
      return void session.edit(this.withZones((zones) => zones.toSpliced(selection.zone, 1)));
    const id = 'point' in selection ? selection.point : selection.figure;
    void session.edit({ edits: [...session.source.edits, { kind: 'remove', id }] }, (brief) =>
      forget(brief, points, id),
    );
  }

  private async draw(kind: Drawn, { polygons, lines = [] }: Outline): Promise<void> {
    const { source, state } = this.session;
    if (kind === 'avoid' || kind === 'within') {
      const name = (zones: readonly Zone[]): string =>
        freshName(
          `${DRAWINGS[kind]} `,
          zones.map((zone) => zone.name),
        );
      return this.session.edit(
        this.withZones((zones) => [...zones, { name: name(zones), inclusion: kind === 'within', polygons }]),
      );
    }
    const { frame } = state.reading.ground;
    const corners = [...polygons.flat(2), ...lines.flat()];
    const sides = [0, 1].map((axis) => extent(corners.map((corner) => toMap(frame, corner)[axis])));
    const size = Math.max(...sides.map(([least, most]) => most - least)) * unitsPerMap(frame, corners[0][1]);
    const step = roundStep(size / POINTS_ACROSS);
    const spacing =
      source.choices.spacing ??
      (frame.kind === 'plane' ? String(step) : formatLength(step).replaceAll(',', ''));
    const edit: Edit = { kind: 'figure', id: this.freshId(`${kind}-`), figure: { polygons, lines } };
    return this.session.edit({
      edits: [...source.edits, edit],
      choices: withTexts(source.choices, { spacing }),
    });
  }
}
