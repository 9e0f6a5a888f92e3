import { counted } from '../../units.js';
import { checkLimit } from '../limits.js';
import type { Reading } from '../reading.js';
import type { Feature, Purpose } from './layer.js';
import type { MarkupReader } from './markup.js';

type Fields = Record<string, string>;

/** In order of preference: only one kind gives the points, as routes and tracks mostly repeat the waypoints. */
const POINTS = [
  ['wpt', 'waypoint'],
  ['rtept', 'route point'],
  ['trkpt', 'track point'],
];

const noFields = (): Fields => Object.create(null);

/** For points alone, routes and tracks stand in where there are no waypoints. For any other purpose they are lines. */
export function gpxReader(purpose: Purpose, reading: Reading): MarkupReader {
  const kinds = POINTS.map(([tag, noun]) => ({ tag, noun, count: 0, points: [] as Feature[] }));
  const preferred = (): (typeof kinds)[number] =>
    (purpose === 'points' && kinds.find(({ count }) => count > 0)) || kinds[0];
  const lines: Omit<Feature, 'number'>[] = [];
  let [ofPoint, ofLine]: (Fields | undefined)[] = [];
  let segments: unknown[][] = [];
  return {
    open({ name }) {
      if (kinds.some(({ tag }) => tag === name)) ofPoint = noFields();
      if (name === 'rte' || name === 'trk') [ofLine, segments] = [noFields(), [[]]];
      if (name === 'trkseg') segments.push([]);
    },
    close({ name, attributes, text, isLeaf }) {
      const kind = kinds.find(({ tag }) => tag === name);
      const fields = ofPoint ?? ofLine;
      if (kind) {
        const position = [attributes.lon, attributes.lat];
        checkLimit('corners', ++kind.count);
        const geometry = { type: 'Point', coordinates: position };
        if (kind === preferred())
          checkLimit(
            'features',
            kind.points.push({ number: kind.count, geometry, properties: ofPoint ?? {} }),
          );
        else if (purpose !== 'points') segments.at(-1)?.push(position);
        ofPoint = undefined;
      } else if (name === 'rte' || name === 'trk') {
        const coordinates = segments.filter((corners) => corners.length > 1);
        if (purpose !== 'points')
          lines.push({ geometry: { type: 'MultiLineString', coordinates }, properties: ofLine ?? {} });
        [ofLine, segments] = [undefined, []];
      } else if (isLeaf && fields) fields[name] ??= text;
    },
    finish() {
      const { points, noun } = preferred();
      for (const other of purpose === 'points' ? kinds : []) {
        if (other.noun !== noun && other.count > 0)
          reading.warn(`read the ${noun}s, and left out ${counted(other.count, other.noun)}`);
      }
      const features = [
        ...points,
        ...lines.map((line, index) => ({ ...line, number: points.length + index + 1 })),
      ];
      return { format: 'GPX', features, crs: 'EPSG:4326', saysDegrees: true };
    },
  };
}
