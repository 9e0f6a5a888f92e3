import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { cellOf, featureError, readPosition } from '../map/features.js';
import { type Feature, featuresOf, isProjected, listIn, partsOf } from '../map/geojson.js';
import { listOf, quote, type Reading, tick } from '../reading.js';
import type { Drawing, Line } from './drawing.js';
import { DIRECTION_HINT, type Direction, parseDirection, Roads } from './roads.js';

/** As in OpenStreetMap, roundabouts and motorways are one-way unless they say otherwise. */
function directionOf({ number, properties }: Feature): Direction {
  const tag = (name: RegExp): string =>
    cellOf(properties[Object.keys(properties).find((key) => name.test(key)) ?? '']);
  const oneway = tag(/^one[ _-]?way$/i);
  if (
    oneway === '' &&
    (/^(roundabout|circular)$/i.test(tag(/^junction$/i)) || tag(/^highway$/i) === 'motorway')
  )
    return 'forward';
  const direction = parseDirection(oneway);
  if (direction) return direction;
  throw featureError(number, `oneway is ${quote(oneway)}, which ${DIRECTION_HINT}`);
}

/** The lines of GeoJSON documents, joined wherever they share a position. */
export class LineDrawer {
  private readonly roads = new Roads();
  private readonly lines: Line[] = [];
  private projected: boolean | undefined;

  add(json: unknown, reading: Reading): void {
    const projected = isProjected(json, reading);
    if (projected !== (this.projected ?? projected))
      throw new InputError('its crs differs from that of the other roads');
    this.projected = projected;
    const skipped: number[] = [];
    const before = this.lines.length;
    for (const feature of featuresOf(json)) {
      const { number, geometry } = feature;
      tick(reading, number);
      const parts = partsOf(geometry, 'LineString', number);
      if (parts.length === 0) skipped.push(number);
      for (const part of parts) {
        const vertices = listIn(part, 'a line', number).map((position) =>
          this.vertexAt(readPosition(position, number)),
        );
        if (vertices.length < 2) throw featureError(number, 'a line needs two positions or more');
        this.lines.push({ vertices, direction: directionOf(feature) });
      }
    }
    if (this.lines.length === before)
      throw new InputError('it holds no lines to travel along', { option: 'network' });
    if (skipped.length > 0)
      reading.warn(
        `left out ${counted(skipped.length, 'feature')} with no line: feature ${listOf(skipped, 5)}`,
      );
  }

  get drawing(): Drawing {
    return { roads: this.roads, lines: this.lines, system: this.projected ? 'plane' : 'presumed degrees' };
  }

  /** A line that is cut at the 180th meridian goes on from the other side. */
  private vertexAt([x, y]: readonly [number, number]): number {
    const seam = x === -180 && !this.projected;
    return this.roads.vertexFor(`${seam ? 180 : x} ${y}`, x, y);
  }
}
