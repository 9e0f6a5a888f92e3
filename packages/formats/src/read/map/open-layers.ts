// From a file that is open to the layers that serve a purpose.
import { InputError } from '@sweepcover/graph-metric';
import type { Content } from '../content.js';
import { membersOf } from '../json.js';
import { flagOf, listOf, quote, type Reading } from '../reading.js';
import { tableOf } from '../table/header.js';
import { sameName } from '../table/names.js';
import { recordTable } from '../table/records.js';
import { numberedColumn, type Table } from '../table/table.js';
import { esriLayer, isEsriJson } from './esri.js';
import { geoJsonLayer } from './geojson.js';
import type { Layer, LayerEntry, Purpose } from './layer.js';
import { overpassLayer } from './osm.js';
import { isWkt } from './wkt.js';
import { wktLayer } from './wkt-layer.js';

const ROAD_NAMES = /road|street|highway|edge|link|network|^lines$/i;

const namesOf = (entries: readonly LayerEntry[]): string => listOf(entries.map(({ name }) => name));

function askedLayer(entries: readonly LayerEntry[], asked: string, option: string): LayerEntry {
  const entry = entries.find(({ name }) => sameName(name, asked)) ?? entries[numberedColumn(asked) ?? -1];
  if (entry) return entry;
  throw new InputError(`${flagOf(option)} asks for ${quote(asked)}, but the layers are ${namesOf(entries)}`, {
    option,
  });
}

/** Every layer of zones counts. Of points and of roads one does, as the others may be anything. */
function chooseLayers(
  entries: readonly LayerEntry[],
  purpose: Purpose,
  reading: Reading,
): readonly LayerEntry[] {
  const option = purpose === 'lines' ? 'networkLayer' : 'layer';
  const asked = reading.options[option];
  if (asked !== undefined) return [askedLayer(entries, asked, option)];
  const fitting = entries.filter(({ holds }) => [holds, purpose].includes('all') || holds === purpose);
  if (fitting.length < 2) return fitting.length > 0 ? fitting : entries.slice(0, 1);
  if (purpose === 'polygons') {
    reading.warn(`the polygons of all the layers count: ${namesOf(fitting)}`);
    return fitting;
  }
  const named = fitting.filter(({ name }) => ROAD_NAMES.test(name));
  if (purpose === 'lines' && named.length !== 1)
    throw new InputError(
      `the layers ${namesOf(fitting)} could each be the roads; choose one with --network-layer`,
      { option },
    );
  const chosen =
    purpose === 'lines' ? named[0] : (fitting.find(({ holds }) => holds === purpose) ?? fitting[0]);
  const others = namesOf(fitting.filter((entry) => entry !== chosen));
  reading.warn(`the layer ${quote(chosen.name)} was read, and not ${others}; choose with ${flagOf(option)}`);
  return [chosen];
}

/** The records of a grid, or of JSON that is a list of them. */
export function tableIn(content: Content, reading: Reading): Table | undefined {
  if (content.kind === 'grid') return tableOf(content.grid, reading);
  return content.kind === 'json' ? recordTable(content.json, reading) : undefined;
}

/** The column of a table that holds well-known text, or -1. */
export function wktColumn(table: Table): number {
  const holding = (pattern: RegExp): number =>
    table.headers.findIndex((_, index) =>
      table.sample(index).some((cell) => isWkt(cell) && pattern.test(cell.slice(0, 40))),
    );
  return [holding(/LINE|POLYGON|COLLECTION/i), holding(/POINT/i)].find((index) => index >= 0) ?? -1;
}

function jsonLayer(json: unknown, reading: Reading): Layer {
  const members = membersOf(json);
  if (members.exceededTransferLimit === true || membersOf(members.properties).exceededTransferLimit === true)
    reading.warn(
      'the server stopped at its limit, so the file has only the first features; download the whole layer',
    );
  return isEsriJson(members) && members.type === undefined ? esriLayer(members) : geoJsonLayer(json);
}

export async function layersOf(content: Content, purpose: Purpose, reading: Reading): Promise<Layer[]> {
  if (content.kind === 'layers') {
    const layers: Layer[] = [];
    for (const entry of chooseLayers(content.layers, purpose, reading))
      layers.push(await entry.open(purpose));
    return layers;
  }
  if (content.kind === 'xml')
    return [(await import('./markup.js')).markupLayer(content.text, purpose, reading)];
  if (content.kind === 'json' && Array.isArray(membersOf(content.json).elements))
    return [overpassLayer(membersOf(content.json), purpose, reading)];
  const table = tableIn(content, reading);
  if (content.kind === 'json' && !table) return [jsonLayer(content.json, reading)];
  const column = table ? wktColumn(table) : -1;
  if (!table || column < 0)
    throw new InputError('it is neither a map, nor a table with a column of well-known text');
  return [wktLayer(table, column, 'WKT', content.kind === 'grid' ? content.crs : undefined, reading)];
}
