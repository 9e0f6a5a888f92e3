import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { chooseBeside, type Frame } from '../crs/choose.js';
import type { Projection } from '../crs/projection.js';
import { convertCorners, scatterOf } from '../map/corners.js';
import { type Corner, type Feature, featureError, type Layer, linesOf } from '../map/layer.js';
import { isFirstEdition, listOf, quote, type Reading, tick } from '../reading.js';
import { presumedSystem } from '../scatter.js';
import type { System } from '../sites.js';
import type { Drawing, Line } from './drawing.js';
import { DIRECTION_HINT, Roads } from './roads.js';
import { directionOf, type Tags, tagsOf, usesCodes } from './tags.js';
import { WayChooser } from './ways.js';

/** The first edition knew no packed tags, and no codes. */
function firstEditionTags({ properties }: Feature): Tags {
  return new Map([...tagsOf(properties, true)].filter(([key]) => key !== 'fclass'));
}

/** The lines of maps, joined wherever they share a position. */
export class LineDrawer {
  private readonly roads = new Roads();
  private readonly lines: Line[] = [];
  private readonly chooser = new WayChooser();
  private system: System | undefined;
  private projection: Projection | undefined;

  constructor(private readonly frame: Frame) {}

  async add(layer: Layer, reading: Reading): Promise<void> {
    const ways = this.waysOf(layer, reading);
    await this.convert(
      layer,
      ways.flatMap(({ parts }) => parts),
      reading,
    );
    const inCodes = !isFirstEdition(reading) && usesCodes(ways.map(({ tags }) => tags));
    for (const { number, parts, tags } of ways) {
      tick(reading, number);
      const direction = directionOf(tags, reading.options.travel, inCodes);
      if (!direction)
        throw featureError(number, `oneway is ${quote(tags.get('oneway'))}, which ${DIRECTION_HINT}`);
      for (const corners of parts)
        this.lines.push({ vertices: corners.map((corner) => this.vertexAt(corner)), direction });
    }
    if (!inCodes && ways.some(({ tags }) => tags.get('oneway') === 't' && !tags.has('fclass')))
      reading.warn(
        'a oneway of "T" was read as true; in Geofabrik\'s codes it is against the line: keep their fclass',
      );
  }

  get drawing(): Drawing {
    const { roads, lines, projection } = this;
    return { roads, lines, projection, system: this.system ?? 'presumed plane' };
  }

  private waysOf(
    { features }: Layer,
    reading: Reading,
  ): { number: number; parts: [number, number][][]; tags: Tags }[] {
    const skipped: number[] = [];
    const ways = features.flatMap((feature) => {
      const { number, properties } = feature;
      tick(reading, number);
      const parts = linesOf(feature);
      if (parts.length === 0) skipped.push(number);
      return parts.length === 0
        ? []
        : { number, parts, tags: isFirstEdition(reading) ? firstEditionTags(feature) : tagsOf(properties) };
    });
    if (ways.length === 0) throw new InputError('it holds no lines to travel along', { option: 'network' });
    if (skipped.length > 0)
      reading.warn(
        `left out ${counted(skipped.length, 'feature')} with no line: feature ${listOf(skipped, 5)}`,
      );
    const kept = this.chooser.choose(
      ways.map(({ tags }) => tags),
      reading,
    );
    return ways.filter((_, at) => kept[at]);
  }

  private async convert(layer: Layer, runs: [number, number][][], reading: Reading): Promise<void> {
    const positions = scatterOf(runs);
    const choice = await chooseBeside(layer.crs, positions, this.frame, reading);
    let system: System =
      layer.saysDegrees || layer.crs !== undefined ? 'presumed degrees' : presumedSystem(positions);
    if (choice === 'plane') system = choice;
    else if (choice?.convert) {
      convertCorners(choice, runs, reading);
      [system, this.projection] = ['degrees', choice];
    }
    if (this.system && this.system.endsWith('degrees') !== system.endsWith('degrees'))
      throw new InputError('its crs differs from that of the other roads', { option: 'network' });
    if (this.system !== 'degrees') this.system = system;
  }

  /** A line that is cut at the 180th meridian goes on from the other side. */
  private vertexAt([x, y]: Corner): number {
    const seam = x === -180 && this.system !== 'plane';
    return this.roads.vertexFor(`${seam ? 180 : x} ${y}`, x, y);
  }
}
