import { InputError } from '@sweepcover/graph-metric';
import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { readPlaces } from '../../src/index.js';

/** A file from text, bytes, or a value to write as JSON. */
export function fileOf(content) {
  if (content instanceof Uint8Array) return { bytes: content };
  return { bytes: strToU8(typeof content === 'string' ? content : JSON.stringify(content)) };
}

export const read = (content, { network, ...options } = {}) =>
  readPlaces(fileOf(content), { ...options, network: network?.map(fileOf) });

/** The typed, one-line error that a file must draw. */
export async function refusal(content, options?) {
  const error = await read(content, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).not.toContain('\n');
  return error;
}

export const positions = ({ layout }) => Array.from(layout.x, (x, i) => [x, layout.y[i]]);
export const distances = ({ ids, metric }) => ids.map((_, i) => ids.map((_, j) => metric.distance(i, j)));

export const feature = (type, coordinates, properties = null) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: 'FeatureCollection', features });
export const PROJECTED = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } };

export const zip = (members) =>
  zipSync(Object.fromEntries(Object.entries(members).map(([name, text]) => [name, strToU8(text)])));

/** A row of a sheet: numbers, inline text, or cells that are already XML. */
export function sheetRow(...cells) {
  const cell = (value) => {
    if (typeof value === 'number') return `<c><v>${value}</v></c>`;
    return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return `<row>${cells.map(cell).join('')}</row>`;
}

/** A workbook. Its styles 1 to 3 are `000`, a time and a date; its one shared string is `latitude`. */
export function workbook(sheets) {
  const names = Object.keys(sheets);
  return zip({
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': '<sst><si><r><t>lat</t></r><r><t>itude</t></r><rPh><t>ido</t></rPh></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs>${[0, 164, 20, 14].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  });
}

export const KML = `<?xml version="1.0"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Coast</name><Folder>
<Placemark><name><![CDATA[Pier <1>]]></name><depth>4</depth><Point><coordinates> 8.5, 54.25, 0 </coordinates></Point></Placemark>
<Placemark><name>Ferry</name><LineString><coordinates>8,54 9,55</coordinates></LineString></Placemark>
<Placemark><name>Buoy &amp; bell</name><ExtendedData><Data name="depth"><value>12.5</value></Data></ExtendedData>
<MultiGeometry><Point><coordinates>8.25,54.5</coordinates></Point></MultiGeometry></Placemark>
</Folder></Document></kml>`;

export const GPX = `<gpx version="1.1"><metadata><name>Walk</name></metadata>
<wpt lat="54.25" lon="8.5"><ele>3</ele><name>Hut</name></wpt><wpt lat="54.5" lon="8.25"><ele>9</ele></wpt>
<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>`;

export const OSRM = {
  code: 'Ok',
  durations: [
    [0, 30, null],
    [45.5, 0, null],
    [null, null, 0],
  ],
  distances: [
    [0, 300, null],
    [400, 0, null],
    [null, null, 0],
  ],
  sources: [
    [8.5, 54],
    [8.6, 54],
    [9, 55],
  ].map((location) => ({ location, name: '' })),
};

export const tsplib = (type, body) =>
  `NAME : made up\nDIMENSION: 3\nEDGE_WEIGHT_TYPE : ${type}\n${body}\nEOF\n`;

export const PATROL_GRAPH =
  '3 100 100 0.5 1 2\n0 0 0 1 1 E 30\n1 20 0 3 0 W 30 2 N 8 2 N 6\n2 20 10 2 1 S 8 1 S 6\n';
