// OpenStreetMap's nodes, ways and relations, from its XML or from Overpass's JSON.
import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { type JsonObject, membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import { type Corner, cellOf, type Feature, type Layer, type Purpose, readPosition } from './layer.js';
import type { MarkupReader } from './markup.js';
import { RingNester } from './rings.js';

/** A closed way with one of these keys is a loop, and with none of them an area. */
const LINE_KEYS = ['highway', 'barrier', 'railway', 'waterway', 'route', 'aerialway'];
/** Tags that say nothing of what a node is. */
const IDLE_KEYS = /^(created_by|source|note|fixme)$/i;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const keyOf = ([x, y]: Corner): string => `${x} ${y}`;
const isClosed = (corners: readonly Corner[]): boolean =>
  corners.length > 3 && keyOf(corners[0]) === keyOf(corners[corners.length - 1]);

/** Joins ways end to end. Undefined if they do not all close, as when the file cuts an area off. */
function ringsOf(ways: readonly Corner[][]): Corner[][] | undefined {
  const ends = new Map<string, Corner[][]>();
  for (const way of ways) {
    for (const end of [way[0], way[way.length - 1]].map(keyOf))
      (ends.get(end) ?? ends.set(end, []).get(end))?.push(way);
  }
  const unused = new Set(ways);
  const rings: Corner[][] = [];
  for (const first of unused) {
    const ring = [...first];
    unused.delete(first);
    while (!isClosed(ring)) {
      const end = keyOf(ring[ring.length - 1]);
      let way = ends.get(end)?.pop();
      while (way && !unused.delete(way)) way = ends.get(end)?.pop();
      if (!way) return undefined;
      for (const corner of (keyOf(way[0]) === end ? way : way.toReversed()).slice(1)) ring.push(corner);
    }
    rings.push(ring);
  }
  return rings;
}

/** Elements in the form of Overpass's JSON. It may list one twice, with and without its tags. */
class Elements {
  private readonly all = new Map<string, JsonObject>();
  private readonly nester = new RingNester();
  private corners = 0;
  private incomplete = 0;

  add(element: JsonObject): void {
    if (element.action === 'delete' || element.visible === 'false') return;
    const key = `${cellOf(element.type)}/${cellOf(element.id)}`;
    const earlier = this.all.get(key);
    this.all.set(key, earlier ? { ...earlier, ...element } : element);
    checkLimit('features', this.all.size);
  }

  layer(format: string, purpose: Purpose, reading: Reading): Layer {
    const inWays = new Set<string>();
    for (const { nodes } of this.all.values())
      for (const node of listOf(nodes)) inWays.add(`node/${cellOf(node)}`);
    const features: Feature[] = [];
    const bends: Feature[] = [];
    let number = 0;
    for (const [id, element] of this.all) {
      tick(reading, ++number);
      if (element.type === 'node' && purpose === 'lines') continue;
      const tags = membersOf(element.tags);
      const isBend = inWays.has(id) && Object.keys(tags).every((key) => IDLE_KEYS.test(key));
      const geometry = this.geometryOf(element, purpose, number);
      if (geometry !== undefined)
        (isBend ? bends : features).push({ number, geometry, properties: { ...tags, id } });
    }
    const onlyBends = purpose === 'points' && bends.length > 0 && !features.some(({ geometry }) => geometry);
    if (onlyBends)
      reading.warn(
        'no node has tags, so those along its ways are the points; to cover the ways evenly, give --spacing',
      );
    else if (purpose === 'points' && bends.length > 0)
      reading.warn(`left out ${counted(bends.length, 'node')} with no tags, which only shape its ways`);
    if (this.incomplete > 0) {
      const ways = counted(this.incomplete, 'element');
      reading.warn(
        `the file lacks nodes of ${ways}, and those parts were left out; ask Overpass for "out geom"`,
      );
    }
    return { format, features: onlyBends ? bends : features, crs: 'EPSG:4326', saysDegrees: true };
  }

  /** Undefined for an element that is of no use, and null for one that should be counted as left out. */
  private geometryOf(element: JsonObject, purpose: Purpose, number: number): object | null | undefined {
    const { type, center, members } = element;
    const tags = membersOf(element.tags);
    const { lon, lat } = type === 'node' ? element : membersOf(center);
    const point = type === 'node' || center ? { type: 'Point', coordinates: [lon, lat] } : null;
    if (type === 'node' || (point && purpose !== 'lines' && !element.geometry)) return point;
    if (purpose === 'points') return type === 'way' || type === 'relation' ? point : undefined;
    if (type === 'way') {
      const runs = this.runsOf(element, number);
      const isArea = tags.area === 'yes' || (tags.area !== 'no' && !LINE_KEYS.some((key) => key in tags));
      // A way with no tags is only a part of a relation.
      if (purpose !== 'lines' && Object.keys(tags).length === 0) return undefined;
      const closed = purpose !== 'lines' && isArea && runs.length === 1 && isClosed(runs[0]);
      return { type: closed ? 'Polygon' : 'MultiLineString', coordinates: runs };
    }
    if (purpose === 'lines' || !['multipolygon', 'boundary'].includes(cellOf(tags.type))) return undefined;
    const [outers, holes] = [false, true].map((inner) => {
      const ways = listOf(members)
        .map(membersOf)
        .filter((member) => member.type === 'way' && (member.role === 'inner') === inner);
      const runs = ways.map((way) =>
        this.runsOf(way.geometry ? way : (this.all.get(`way/${cellOf(way.ref)}`) ?? {}), number),
      );
      return runs.every(({ length }) => length === 1) ? ringsOf(runs.flat()) : undefined;
    });
    if (outers && holes) return { type: 'MultiPolygon', coordinates: this.nester.nest(outers, holes) };
    this.incomplete++;
    return undefined;
  }

  /** The stretches of a way whose nodes the file has. */
  private runsOf({ nodes, geometry }: JsonObject, number: number): Corner[][] {
    const stops = Array.isArray(geometry)
      ? geometry
      : listOf(nodes).map((node) => this.all.get(`node/${cellOf(node)}`));
    this.corners += stops.length;
    checkLimit('corners', this.corners);
    const runs: Corner[][] = [[]];
    for (const stop of stops) {
      const { lon, lat } = membersOf(stop);
      if (lon === undefined && lat === undefined) runs.push([]);
      else runs[runs.length - 1].push(readPosition([lon, lat], number));
    }
    if (runs.length > 1) this.incomplete++;
    return runs.filter(({ length }) => length > 1);
  }
}

/** Overpass answers a query that it gave up on with what it had found, and a remark. */
function checkRemark(remark: unknown): void {
  if (/error/i.test(cellOf(remark)))
    throw new InputError(`Overpass did not finish its answer (${quote(cellOf(remark))}); ask again`);
}

export function overpassLayer({ elements, remark }: JsonObject, purpose: Purpose, reading: Reading): Layer {
  checkRemark(remark);
  const found = new Elements();
  for (const element of listOf(elements)) found.add(membersOf(element));
  return found.layer('Overpass JSON', purpose, reading);
}

export function osmReader(purpose: Purpose, reading: Reading): MarkupReader {
  const found = new Elements();
  let [tags, center]: (Record<string, unknown> | undefined)[] = [];
  let [stops, members]: JsonObject[][] = [[], []];
  const geometry = (): object => (stops.some(({ lat }) => lat !== undefined) ? { geometry: stops } : {});
  return {
    close({ name, attributes, text }) {
      const { id, lat, lon, action, visible, k, v } = attributes;
      if (name === 'remark') checkRemark(text);
      else if (name === 'tag' && k !== undefined)
        tags = Object.assign(tags ?? Object.create(null), { [k]: v });
      else if (name === 'center') center = attributes;
      else if (name === 'nd') stops.push(attributes);
      else if (name === 'member') {
        members.push({ ...attributes, ...geometry() });
        stops = [];
      } else if (['node', 'way', 'relation'].includes(name)) {
        const parts =
          name === 'node'
            ? { lat, lon }
            : { nodes: stops.map(({ ref }) => ref), members, center, ...geometry() };
        found.add({ type: name, id, action, visible, ...parts, ...(tags && { tags }) });
        [tags, center, stops, members] = [undefined, undefined, [], []];
      }
    },
    finish: () => found.layer('OSM', purpose, reading),
  };
}
