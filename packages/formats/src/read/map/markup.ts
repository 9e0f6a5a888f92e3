import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { quote, type Reading } from '../reading.js';
import type { Sites } from '../sites.js';
import { walkXml, type XmlElement, type XmlVisitor } from '../xml.js';
import { featureError, MapPoints } from './features.js';

interface MarkupReader extends XmlVisitor {
  finish(): Sites;
}

type Fields = Record<string, string>;

const noFields = (): Fields => Object.create(null);

function kmlPosition(text: string, feature: number): string[] {
  const position = text.split(',', 4).map((part) => part.trim());
  if (position.length === 2 || position.length === 3) return position;
  throw featureError(
    feature,
    `a point must be longitude,latitude or longitude,latitude,height, but is ${quote(text.trim())}`,
  );
}

/** The name under which a closed element of a placemark is a property, if it is one. */
function kmlField({ name, parent, attributes, isLeaf }: XmlElement): string | undefined {
  if (name === 'SimpleData') return attributes.name;
  if (name === 'value' && parent?.name === 'Data') return parent.attributes.name;
  return isLeaf && (parent?.name === 'Placemark' || parent?.name === 'ExtendedData') ? name : undefined;
}

function kmlReader(reading: Reading): MarkupReader {
  const points = new MapPoints(reading);
  let [feature, links] = [0, 0];
  let positions: string[][] = [];
  let fields = noFields();
  return {
    open({ name }) {
      if (name === 'NetworkLink') links++;
      if (name === 'Placemark') [feature, positions, fields] = [feature + 1, [], noFields()];
    },
    close(element) {
      const { name, parent, text } = element;
      const field = kmlField(element);
      if (name === 'Placemark') {
        points.add(feature, positions, fields);
        fields = noFields();
      } else if (name === 'coordinates' && parent?.name === 'Point')
        positions.push(kmlPosition(text, feature));
      else if (field !== undefined) fields[field] = text;
    },
    finish() {
      if (links > 0) reading.warn(`left out ${counted(links, 'link')} to other maps`);
      return points.sites('KML');
    },
  };
}

/** In order of preference: only one kind is read, as routes and tracks mostly repeat the waypoints. */
const GPX_POINTS = [
  ['wpt', 'waypoint'],
  ['rtept', 'route point'],
  ['trkpt', 'track point'],
];

function gpxReader(reading: Reading): MarkupReader {
  const kinds = GPX_POINTS.map(([tag, noun]) => ({ tag, noun, count: 0, points: new MapPoints(reading) }));
  const preferred = (): (typeof kinds)[number] => kinds.find(({ count }) => count > 0) ?? kinds[0];
  let fields = noFields();
  return {
    open({ name }) {
      if (kinds.some(({ tag }) => tag === name)) fields = noFields();
    },
    close({ name, attributes, text, isLeaf }) {
      const kind = kinds.find(({ tag }) => tag === name);
      if (kind) {
        kind.count++;
        if (kind === preferred()) kind.points.add(kind.count, [[attributes.lon, attributes.lat]], fields);
        fields = noFields();
      } else if (isLeaf) fields[name] ??= text;
    },
    finish() {
      for (const { count, noun } of kinds.filter((kind) => kind !== preferred() && kind.count > 0)) {
        reading.warn(`read the ${preferred().noun}s, and left out ${counted(count, noun)}`);
      }
      return preferred().points.sites('GPX');
    },
  };
}

function readerFor(root: string, reading: Reading): MarkupReader {
  if (root === 'gpx') return gpxReader(reading);
  if (['kml', 'Document', 'Folder', 'Placemark'].includes(root)) return kmlReader(reading);
  throw new InputError(`the XML is neither KML nor GPX: it starts with ${quote(root)}`);
}

/** The points of a KML or GPX document. */
export function readMarkupSites(text: string, reading: Reading): Sites {
  let reader: MarkupReader | undefined;
  walkXml(text, reading, {
    open(element) {
      reader ??= readerFor(element.name, reading);
      reader.open?.(element);
    },
    close: (element) => reader?.close?.(element),
  });
  return (reader as MarkupReader).finish();
}
