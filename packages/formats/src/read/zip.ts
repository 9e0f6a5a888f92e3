// What a zip file holds: a workbook, a KMZ, shapefiles, or one file of any other kind.
import { InputError } from '@sweepcover/graph-metric';
import type { Archive } from './archive.js';
import { type Content, openFile, startsAs } from './content.js';
import { shapefileEntry } from './map/shapefile.js';
import type { InputFile } from './options.js';
import { inFile, listOf, quote, type Reading } from './reading.js';
import { stemOf } from './sidecars.js';
import { refuseUnreadArchive } from './unread.js';

/** The members that may be the data, by preference. Notes and metadata often come along, as text or XML. */
const DATA = [/\.(gpkg|geojson|gpx|osm|kmz)$/i, /\.(csv|tsv|xlsx|json)$/i];
const MOST_MAPS = 200;

function memberOf(archive: Archive, name: string): InputFile {
  const folder = name.slice(0, name.lastIndexOf('/') + 1);
  const find = (wanted: string): string | undefined =>
    archive.names.find((other) => other.toLowerCase() === (folder + wanted).toLowerCase());
  return {
    name,
    bytes: archive.read(name) as Uint8Array,
    beside: async (wanted) => archive.read(find(wanted) ?? ''),
  };
}

/** A zip file within one is opened only if it is a workbook or a KMZ, and then nothing within that. */
export async function openZip(bytes: Uint8Array, reading: Reading, isInner = false): Promise<Content> {
  const archive = (await import('./archive.js')).openArchive(bytes);
  const names = archive.names.filter((name) => !/(^|\/)(__MACOSX\/|\._)/.test(name));
  const [shapefiles, maps] = [/\.shp$/i, /\.kml$/i].map((ending) =>
    names.filter((name) => ending.test(name)),
  );
  if (Math.max(shapefiles.length, maps.length) > MOST_MAPS)
    throw new InputError(
      `it is past the limit of ${MOST_MAPS} maps in a zip file; leave out what is not needed`,
    );
  if (shapefiles.length > 0) {
    const layers = shapefiles.map((name) => shapefileEntry(stemOf(name), memberOf(archive, name), reading));
    return { kind: 'layers', format: 'shapefile', layers };
  }
  if (maps.length > 0) {
    const { kmzLayer } = await import('./map/kmz.js');
    return {
      kind: 'layers',
      format: 'KML',
      layers: [{ name: stemOf(maps[0]), holds: 'all', open: () => kmzLayer(archive, maps, reading) }],
    };
  }
  refuseUnreadArchive(names);
  const isWorkbook = names.some((name) => name.startsWith('xl/'));
  const [only, ...others] =
    DATA.map((ending) => names.filter((name) => ending.test(name))).find(({ length }) => length > 0) ?? [];
  if (isWorkbook || isInner || !only) return (await import('./table/xlsx.js')).openSheet(archive, reading);
  if (others.length > 0)
    throw new InputError(
      `the zip file holds ${quote(only)} and ${listOf(others, 5)}; unzip it, and give one of them`,
    );
  const member = memberOf(archive, only);
  return inFile(only, () =>
    startsAs(member.bytes, 'zip') ? openZip(member.bytes, reading, true) : openFile(member, reading),
  );
}
