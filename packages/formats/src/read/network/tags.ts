// What the tags of a line say of who may travel it, and which way: OpenStreetMap's, as GDAL and Geofabrik pass them on.
import { cellOf, type Properties } from '../map/layer.js';
import type { ReadOptions } from '../options.js';
import { type Direction, parseDirection } from './roads.js';

export type Tags = ReadonlyMap<string, string>;
type Travel = ReadOptions['travel'];
type Mode = Exclude<Travel, 'any' | undefined>;

const MODES = ['car', 'bike', 'foot'] as const;
const STREETS =
  '(primary|secondary|tertiary|trunk)(_link)?|unclassified|residential|living_street|service|road|unknown|track(_grade\\d)?';
/** The kinds of highway that each may use where no tag says otherwise. */
const OPEN_TO: Readonly<Record<Mode, RegExp>> = {
  car: new RegExp(`^(${STREETS}|motorway(_link)?)$`),
  bike: new RegExp(`^(${STREETS}|cycleway|path)$`),
  foot: new RegExp(
    `^(${STREETS}|cycleway|path|footway|pedestrian|steps|bridleway|corridor|platform|elevator)$`,
  ),
};
/** From the most particular to the most general: the first that is there decides. */
const ACCESS_KEYS: Readonly<Record<Mode, readonly string[]>> = {
  car: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
  bike: ['bicycle', 'vehicle', 'access'],
  foot: ['foot', 'access'],
};
/** GMNS lists the uses of a link. */
const USES: Readonly<Record<Mode, RegExp>> = {
  car: /auto|car|sov|hov|all/,
  bike: /bike|all/,
  foot: /walk|all/,
};
const UNBUILT = /^(construction|proposed|planned|abandoned|disused|razed|no)$/;
const NO_WAY = /^(raceway|bus_guideway|busway|escape|rest_area|services|bus_stop|via_ferrata)$/;
const OTHER_KEYS = [
  'waterway',
  'railway',
  'aerialway',
  'aeroway',
  'power',
  'barrier',
  'building',
  'landuse',
  'natural',
  'boundary',
  'man_made',
  'leisure',
  'amenity',
  'route',
];
/** Geofabrik's classes in its layers of waterways and railways. */
const OTHER_CLASSES =
  /^(river|stream|canal|drain|rail|light_rail|subway|tram|monorail|narrow_gauge|miniature(_railway)?|funicular|rack|drag_lift|chair_lift|cable_car|gondola)$/;
const PAIR = /"((?:[^"\\]|\\.){1,255})"=>"((?:[^"\\]|\\.){0,255})"/g;
const READ_KEYS = new Set([
  ...OTHER_KEYS,
  ...Object.values(ACCESS_KEYS).flat(),
  'highway',
  'fclass',
  'junction',
  'area',
  'oneway',
  'oneway:bicycle',
  'oneway:foot',
  'cycleway',
  'cycleway:left',
  'cycleway:right',
  'motorroad',
  'allowed_uses',
  'osm_id',
  '@id',
  'id',
]);

/** The key under which a property or column counts, if it says anything of travel. A shapefile cuts names short. */
export function tagKey(name: string): string | undefined {
  const key = name
    .toLowerCase()
    .replace(/^one[ _-]way$/, 'oneway')
    .replace(/^oneway_bic\w*$/, 'oneway:bicycle')
    .replace(/^motor_vehi$/, 'motor_vehicle')
    .replace(/^allowed_us$/, 'allowed_uses');
  return READ_KEYS.has(key) || /^(other_|all_)?tags$/.test(key) ? key : undefined;
}

/** The tags that matter, in lower case, with those that GDAL packs into `other_tags` or a converter nests in `tags`. */
export function tagsOf(properties: Properties, nested = false): Tags {
  const tags = new Map<string, string>();
  const add = (key: string, value: string): void => {
    if (value !== '' && !/^(null|nan)$/.test(value) && !tags.has(key)) tags.set(key, value);
  };
  const packed: unknown[] = [];
  for (const [name, value] of Object.entries(properties)) {
    const key = tagKey(name);
    if (key?.endsWith('tags')) packed.push(value);
    // OSMnx gives a list where it has merged several ways.
    else if (key)
      add(
        key,
        cellOf(Array.isArray(value) ? value[0] : value)
          .toLowerCase()
          .replace(/^\[\s*['"]?([^'",\]]*).*/s, '$1'),
      );
  }
  for (const value of nested ? [] : packed) {
    const pairs =
      typeof value === 'string'
        ? Object.fromEntries(Array.from(value.matchAll(PAIR), ([, key, text]) => [key, text]))
        : Object(value);
    for (const [key, text] of tagsOf(pairs, true)) add(key, text);
  }
  return tags;
}

const kindOf = (tags: Tags): string | undefined => tags.get('highway') ?? tags.get('fclass');

/** Whether a line's class is one of OpenStreetMap's. Another map may have a `highway` of "A1" or an `fclass` of 3. */
function isClassed(tags: Tags): boolean {
  const kind = kindOf(tags) ?? '';
  return (
    [...Object.values(OPEN_TO), NO_WAY].some((kinds) => kinds.test(kind)) ||
    (UNBUILT.test(kind) && kind !== 'no')
  );
}

export function carriesTags(tags: Tags): boolean {
  return isClassed(tags) || tags.has('allowed_uses');
}

function closedTo(mode: Mode, tags: Tags): string | undefined {
  const others = `not for ${{ car: 'cars', bike: 'bikes', foot: 'walking' }[mode]}`;
  if (tags.has('allowed_uses') && !USES[mode].test(tags.get('allowed_uses') as string)) return others;
  const key = ACCESS_KEYS[mode].find((one) => tags.has(one));
  const access = tags.get(key ?? '') ?? '';
  const isLet = key !== 'access' && /^(yes|designated|permissive|destination)$/.test(access);
  const isFast = mode !== 'car' && tags.get('motorroad') === 'yes';
  if (isClassed(tags) && !isLet && (isFast || !OPEN_TO[mode].test(kindOf(tags) as string))) return others;
  if (!/^(no|private|use_sidepath)$/.test(access)) return undefined;
  return key !== 'access' ? others : access === 'no' ? 'closed' : 'private';
}

/** Why a line is not travelled, if it is not. `amongHighways` says that others of its file are OpenStreetMap's roads. */
export function reasonToLeaveOut(tags: Tags, travel: Travel, amongHighways: boolean): string | undefined {
  if (travel === 'any') return undefined;
  const kind = kindOf(tags);
  if (kind === undefined) {
    const isOsm = tags.has('osm_id') || /^(way|relation)\//.test(tags.get('@id') ?? tags.get('id') ?? '');
    const isOther = OTHER_KEYS.some(
      (key) =>
        tags.has(key) &&
        (isOsm || amongHighways || key.endsWith('way')) &&
        !/^(no|false|0)$/.test(tags.get(key) as string),
    );
    if (isOther || (isOsm && amongHighways)) return 'no road';
  } else if (OTHER_CLASSES.test(kind) || tags.get('area') === 'yes') return 'no road';
  else if (isClassed(tags) && UNBUILT.test(kind)) return 'not built';
  else if (isClassed(tags) && !parseDirection(tags.get('oneway')?.replace(/^.$/, '') ?? ''))
    return 'of unclear direction';
  if (travel) return closedTo(travel, tags);
  const reasons = MODES.map((mode) => closedTo(mode, tags));
  if (reasons.includes(undefined)) return undefined;
  return reasons.includes('private') ? 'private' : 'closed';
}

export function isForCars(tags: Tags): boolean {
  return closedTo('car', tags) === undefined;
}

/** Geofabrik's codes: along the line, against it, or both. Elsewhere `T` is true. */
const CODES: Readonly<Record<string, Direction>> = { f: 'forward', t: 'backward', b: 'both' };

/** Whether a file's `oneway` is in Geofabrik's codes, though its lines have lost their `fclass`. */
export function usesCodes(all: readonly Tags[]): boolean {
  const values = new Set(all.map((tags) => tags.get('oneway') ?? 'f'));
  return values.has('b') && [...values].every((value) => Object.hasOwn(CODES, value));
}

/** Undefined if `oneway` names no direction. Roundabouts and motorways are one-way unless they say otherwise. */
export function directionOf(tags: Tags, travel: Travel, inCodes: boolean): Direction | undefined {
  const own =
    travel === 'foot' ? tags.get('oneway:foot') : travel === 'bike' ? tags.get('oneway:bicycle') : undefined;
  const contraflow = ['cycleway', 'cycleway:left', 'cycleway:right'].some((key) =>
    tags.get(key)?.startsWith('opposite'),
  );
  // A one-way street binds vehicles only.
  if (!own && isClassed(tags) && (travel === 'foot' || (travel === 'bike' && contraflow))) return 'both';
  const oneway = own ?? tags.get('oneway') ?? '';
  if ((inCodes || tags.has('fclass')) && Object.hasOwn(CODES, oneway)) return CODES[oneway];
  const implied =
    /^(roundabout|circular)$/.test(tags.get('junction') ?? '') || tags.get('highway') === 'motorway';
  return oneway === '' && implied ? 'forward' : parseDirection(oneway);
}
