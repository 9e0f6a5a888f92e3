import { html } from './dom.js';
import type { AtlasLoader } from './map/backdrop.js';
import { CanvasMap } from './map/canvas-map.js';
import { Inspector } from './map/inspector.js';
import { Motion } from './motion.js';
import { Player } from './player.js';
import { type Drawing, describePoint, type Ground, type Patrol, type Shape } from './scene/index.js';

const isPatrol = (drawing: Drawing): drawing is Patrol => 'plan' in drawing;
const key = (mark: string, words: string): HTMLElement =>
  html('span', {}, html('i', { class: `key-${mark}` }), words);

function legendOf({ leftOut, shapes, oneWay }: Ground, drawing: Drawing): HTMLElement[] {
  const { marks, ranges } = drawing;
  const has = (kind: Shape['kind']): boolean => shapes.some((shape) => shape.kind === kind);
  const lesson = !isPatrol(drawing) && !marks;
  const keys: [shown: unknown, mark: string, words: string][] = [
    [lesson, 'dot', 'Taken'],
    [lesson || drawing.groups.includes(-1), 'cross', lesson ? 'Left out' : 'Not covered'],
    [leftOut.length, 'cross key-barred', 'Out of bounds'],
    [isPatrol(drawing), 'sensor', 'Sensor'],
    [marks?.bases.length, 'base', 'Base'],
    [ranges?.length, 'range', 'Its range'],
    [marks?.required.length, 'required', 'Required'],
    [has('avoid'), 'avoid', 'Keep out'],
    [has('within'), 'within', 'Boundary'],
    [has('cover'), 'cover', 'To cover'],
    [oneWay.length, 'one-way', 'One-way'],
  ];
  return [
    ...(isPatrol(drawing) ? [html('span', {}, 'Just visited', html('i', { class: 'key-wait' }), 'due')] : []),
    ...keys.filter(([shown]) => shown).map(([, mark, words]) => key(mark, words)),
  ];
}

function describe(ground: Ground, drawing: Drawing, point: number): string[] {
  const { marks, groups } = drawing;
  if (!marks && point < groups.length) return [groups[point] < 0 ? 'Left out' : 'Taken'];
  const traits = [
    marks?.bases.includes(point) && 'Base',
    marks?.required.includes(point) && 'Required',
    marks?.notes[point],
  ];
  const state = describePoint(ground, isPatrol(drawing) ? drawing : undefined, point);
  return [traits.filter(Boolean).join(' · '), ...state].filter(Boolean);
}

/** The map with its legend, and for a patrol the player. */
export class PlanView {
  readonly map: CanvasMap;
  readonly inspector: Inspector;
  readonly element: HTMLElement;
  readonly player = new Player();
  private readonly legend = html('div', { class: 'legend' });

  constructor(loadAtlas: AtlasLoader) {
    this.map = new CanvasMap(loadAtlas);
    this.player.listeners.push((time) => this.map.setTime(time));
    this.inspector = new Inspector(this.map, (point) =>
      describe(this.map.ground as Ground, this.map.drawing as Drawing, point),
    );
    this.map.element.append(
      html('p', { class: 'map-keys' }, 'Arrows pan, + and − zoom, N and P step through the points'),
    );
    this.player.element.hidden = true;
    const footer = html('div', { class: 'map-footer' }, this.player.element, this.legend);
    this.element = html('div', { class: 'plan-view' }, this.map.element, footer);
  }

  show(ground: Ground, drawing: Drawing): void {
    const selected = ground === this.map.ground ? this.inspector.point : undefined;
    const motion = isPatrol(drawing) ? new Motion(ground, drawing) : undefined;
    this.inspector.select(undefined);
    this.map.show(ground, drawing, motion);
    this.inspector.select(selected);
    this.legend.replaceChildren(...legendOf(ground, drawing));
    this.player.element.hidden = !motion;
    if (motion) this.player.load(motion, drawing as Patrol);
  }
}
