// Coordinate systems for proj4, which would take a datum that it does not know for WGS 84, and be far off in silence.
import proj4 from 'proj4';
import { quote } from '../reading.js';
import type { Projection } from './projection.js';
import table from './systems.json';

type Definition = ReturnType<typeof proj4.defs> & object;

const CODE = /^(?:\S*(?:EPSG|ESRI)(?:\S*[:/#])?\s*)?(\d{4,6})$/i;
const OWN_CODE = /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\s*\]\s*\]$/i;
const OLD_MERCATOR_CODES = ['900913', '3785', '102113'];
/** The methods that proj4 reads from well-known text as PROJ does. It misreads Hotine's in the newer form, with spaces. */
const SURE_METHODS =
  /^(longlat|gauss.kruger|transverse.mercator|lambert.(conformal.conic|conic.conformal|azimuthal)|albers|(double|oblique|polar).stereographic|mercator|hotine_oblique_mercator|cassini|stereographic.south.pole|(american.)?polyconic)/i;
/** How far a position may end up from itself, there and back, in the system's units. */
const ROUND_TRIP = 0.5;

const NO_SHIFT = 'its datum has no published shift to WGS 84 that is good to under 2 m without a grid';

function converter(definition: Definition | string, geographic: boolean): Projection['convert'] {
  const { forward, inverse } = proj4(new proj4.Proj(definition as string), 'WGS84');
  return (x, y) => {
    try {
      const [longitude, latitude] = forward([x, y]);
      // Past the edge of a projection its formulas still give numbers, which do not lead back.
      const [backX, backY] = geographic ? [x, y] : inverse([longitude, latitude]);
      const isTrue = Math.hypot(backX - x, backY - y) < ROUND_TRIP && Math.abs(latitude) <= 90;
      if (isTrue) return [longitude, latitude];
    } catch {
      // proj4 throws, or gives nothing, for some such positions.
    }
    return [Number.NaN, Number.NaN];
  };
}

function byCode(asked: string): Projection | undefined {
  const code = OLD_MERCATOR_CODES.includes(asked) ? '3857' : asked;
  const entry = table.systems.find((line) => `,${line.slice(0, line.indexOf('|'))},`.includes(`,${code},`));
  if (!entry) return undefined;
  const [, area, words] = entry.split('|');
  const name = codeName(code);
  if (words === 'longlat') return { name, geographic: true };
  const geographic = words.startsWith('longlat');
  const ellipsoid = / (ellps|a|R)=/.test(words) ? '' : ' +ellps=GRS80';
  const convert = converter(`+proj=${words.replaceAll(' ', ' +')}${ellipsoid}`, geographic);
  return { name, geographic, area: area.split(',').map(Number), convert };
}

const codeName = (code: string): string => `${Number(code) > 32_767 ? 'ESRI' : 'EPSG'}:${code}`;

function unlisted(code: string): Projection {
  const name = codeName(code);
  if (table.otherDegrees.split(',').includes(code)) return { name, geographic: true, problem: NO_SHIFT };
  const problem = 'its code is not among those that need no grid and are good to under 2 m';
  return { name, geographic: undefined, problem };
}

const datumKey = (name: string): string => name.toLowerCase().replace(/^d_| ensemble$|[^a-z\d+]/g, '');

/** The Helmert parameters from a datum to WGS 84, if exact ones are known. */
function shiftOf(datum: string): number[] | undefined {
  const key = datumKey(datum);
  for (const line of table.datums) {
    const [names, shift] = line.split('|');
    if (names.split(';').some((name) => datumKey(name) === key))
      return (shift || '0,0,0').split(',').map(Number);
  }
  return undefined;
}

function parse(text: string): Definition {
  proj4.defs('sweepcover', text);
  return { ...(proj4.defs('sweepcover') as Definition) };
}

function byText(text: string): Projection {
  const name = /"([^"]*)"/.exec(text)?.[1] ?? text;
  if (/^(LOCAL_CS|ENG\w*CRS)\b/i.test(text))
    return { name, geographic: false, local: true, problem: 'it is a local grid' };
  if (/Mercator_Auxiliary_Sphere|Pseudo.Mercator|Web_Mercator/i.test(text))
    return byCode('3857') as Projection;
  const definition = parse(text);
  const geographic = definition.projName === 'longlat';
  const refused = (problem: string): Projection => ({ name, geographic, problem });
  // proj4 takes the standard parallel of Esri's Mercator for its origin.
  const misread = definition.projName === 'Mercator' && Boolean(definition.lat1);
  if (!SURE_METHODS.test(definition.projName ?? '') || misread || /south.orient|west.orient/i.test(text))
    return refused(`its projection, ${quote(definition.projName)}, is not supported`);
  if (definition.from_greenwich || /"(grad|gon)"/i.test(text))
    return refused('it does not count degrees from Greenwich');
  const known = shiftOf(/\b(?:DATUM|ENSEMBLE)\s*\[\s*"([^"]*)"/i.exec(text)?.[1] ?? '');
  const shift = known ?? (/TOWGS84/i.test(text) ? definition.datum_params : undefined);
  if (!shift) return refused(NO_SHIFT);
  if (geographic && known && !known.some(Boolean)) return { name, geographic };
  const convert = converter({ ...definition, datumCode: 'none', datum_params: shift }, geographic);
  const caveat = `${quote(name)} was shifted to WGS 84 as its definition says, which may be some metres off`;
  return { name, geographic, convert, ...(!known && { caveat }) };
}

/** A PROJ string says all itself, but must say how its datum lies to WGS 84. */
function byString(text: string): Projection {
  const geographic = /\+proj=(longlat|latlong)/.test(text);
  const placed = /\+(towgs84=|datum=(WGS84|NAD83)|ellps=(WGS84|GRS80)|nadgrids=@null)/i.test(text);
  if (placed && !/\+(nadgrids=(?!@null)|axis=(?!enu))/.test(text))
    return { name: text, geographic, convert: converter(text, geographic) };
  return { name: text, geographic, problem: 'it needs +towgs84 or +datum=WGS84, and no grid or +axis' };
}

export function define(text: string): Projection {
  const code = CODE.exec(text)?.[1];
  if (code) return byCode(code) ?? unlisted(code);
  try {
    if (text.startsWith('+')) return byString(text);
    if (/^\w+\s*\[/.test(text)) return byCode(OWN_CODE.exec(text)?.[1] ?? 'none') ?? byText(text);
  } catch {
    // proj4 throws plain errors, and strings, at what it cannot parse.
  }
  const problem = 'it is neither a code such as EPSG:32632 nor a definition that can be read';
  return { name: text, geographic: /CRS:?27$/i.test(text) || undefined, problem };
}
