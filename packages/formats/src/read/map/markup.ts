import { InputError } from '@sweepcover/graph-metric';
import { counted } from '../../units.js';
import { quote, type Reading } from '../reading.js';
import { walkXml, type XmlVisitor } from '../xml.js';
import { gpxReader } from './gpx.js';
import { KmlReader } from './kml.js';
import type { Layer, Purpose } from './layer.js';
import { osmReader } from './osm.js';

export interface MarkupReader extends XmlVisitor {
  finish(): Layer;
}

const OTHER_ROOTS: readonly (readonly [RegExp, string])[] = [
  [/^FeatureCollection$/, 'it is GML, which is not read; convert it: ogr2ogr out.gpkg in.gml'],
  [/^Workbook$/, "it is Excel's XML of 2003, which is not read; save it as xlsx or CSV"],
];

function readerFor(root: string, purpose: Purpose, reading: Reading): MarkupReader {
  if (root === 'gpx') return gpxReader(purpose, reading);
  if (root === 'osm') return osmReader(purpose, reading);
  if (['kml', 'Document', 'Folder', 'Placemark'].includes(root)) return new KmlReader();
  const known = OTHER_ROOTS.find(([names]) => names.test(root))?.[1];
  throw new InputError(known ?? `the XML is neither KML, GPX nor OSM: it starts with ${quote(root)}`);
}

export function reportLinks(count: number, reading: Reading): void {
  if (count > 0) reading.warn(`left out ${counted(count, 'link')} to other maps`);
}

/** The features of a KML, GPX or OSM document. */
export function markupLayer(text: string, purpose: Purpose, reading: Reading): Layer {
  let reader: MarkupReader | undefined;
  walkXml(text, reading, {
    open(element) {
      reader ??= readerFor(element.name, purpose, reading);
      reader.open?.(element);
    },
    close: (element) => reader?.close?.(element),
  });
  if (reader instanceof KmlReader) reportLinks(reader.links.length, reading);
  return (reader as MarkupReader).finish();
}
