import { formatDuration } from '@sweepcover/formats';
import { html } from './dom.js';
import type { AtlasLoader } from './map/backdrop.js';
import { CanvasMap } from './map/canvas-map.js';
import { Inspector } from './map/inspector.js';
import { Motion } from './motion.js';
import { Player } from './player.js';
import type { Drawing, Ground, Patrol } from './scene/index.js';

const isPatrol = (drawing: Drawing): drawing is Patrol => 'plan' in drawing;
const key = (mark: string, words: string): HTMLElement =>
  html('span', {}, html('i', { class: `key-${mark}` }), words);

function legendOf(drawing: Drawing): HTMLElement[] {
  if (!isPatrol(drawing)) return [key('dot', 'Taken'), key('cross', 'Left out')];
  return [
    html('span', {}, 'Just visited', html('i', { class: 'key-wait' }), 'due'),
    key('cross', 'Not covered'),
    key('sensor', 'Sensor'),
    ...(drawing.bases?.length ? [key('base', 'Base')] : []),
  ];
}

function describe(drawing: Drawing, point: number): string[] {
  const group = drawing.groups[point];
  if (!isPatrol(drawing)) return [group < 0 ? 'Left out' : 'Taken'];
  if (group < 0) return ['Not covered'];
  const wait = drawing.longestWaits[point];
  return [
    `Route ${group + 1}`,
    wait ? `Longest wait ${formatDuration(wait, drawing.unit)}` : 'Watched without a break',
  ];
}

/** The map with its legend, and for a patrol the player. */
export class PlanView {
  readonly map: CanvasMap;
  readonly inspector: Inspector;
  readonly element: HTMLElement;
  private readonly player = new Player((time) => this.map.setTime(time));
  private readonly legend = html('div', { class: 'legend' });

  constructor(loadAtlas: AtlasLoader) {
    this.map = new CanvasMap(loadAtlas);
    this.inspector = new Inspector(this.map, (point) => describe(this.map.drawing as Drawing, point));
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
    this.legend.replaceChildren(...legendOf(drawing));
    this.player.element.hidden = !motion;
    if (motion) this.player.load(motion, drawing.unit);
  }
}
