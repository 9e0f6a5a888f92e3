// The matrix replies of routing servers, each brought to one form.
import { InputError } from '@sweepcover/graph-metric';
import { isObject, type JsonObject, membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { quote } from '../reading.js';

export interface Reply {
  readonly server: string;
  readonly format: string;
  /** Rows of seconds and of distances, in which null is no way. Not yet checked. */
  readonly durations: unknown;
  readonly distances: unknown;
  /** The unit of the distances, if the reply states one. Otherwise they are metres. */
  readonly unit?: unknown;
  /** Each has a `location`, as [longitude, latitude], and the `distance` that it was moved to reach a road. */
  readonly sources?: unknown;
  readonly destinations?: unknown;
  /** The cells that OSRM estimated. */
  readonly fallback_speed_cells?: unknown;
  readonly names?: readonly string[];
  /** How to ask for a matrix that is square, and for one of both kinds. */
  readonly advice: { readonly square: string; readonly both: string };
}

const SAME_LISTS = {
  square: 'ask with the same places, in the same order, on both sides',
  both: 'ask for it again',
};

const mapRows = (rows: unknown, cellOf: (cell: JsonObject) => unknown): unknown =>
  Array.isArray(rows)
    ? rows.map((row) => (Array.isArray(row) ? row.map((cell) => cellOf(membersOf(cell))) : row))
    : rows;

function osrm(json: JsonObject): Reply {
  const { durations, distances, code, message, info, metadata = membersOf(info).query && info } = json;
  if (!durations && !distances)
    throw new InputError(
      `OSRM answered ${quote(code)}${message ? ` (${quote(message)})` : ''}, with no table`,
    );
  if (metadata === undefined) {
    const advice = {
      square: 'ask for the table without sources= and destinations=',
      both: 'ask for it with annotations=duration,distance',
    };
    return { ...json, durations, distances, server: 'OSRM', format: 'OSRM table', advice };
  }
  const [sources, destinations] = [json.sources, json.destinations].map((list) =>
    Array.isArray(list)
      ? list.map(membersOf).map((place) => ({ distance: place.snapped_distance, ...place }))
      : list,
  );
  const unit = membersOf(membersOf(metadata).query).units;
  const advice = { ...SAME_LISTS, both: 'ask for it with the metrics distance and duration' };
  return {
    durations,
    distances,
    sources,
    destinations,
    unit,
    server: 'openrouteservice',
    format: 'openrouteservice matrix',
    advice,
  };
}

function valhalla({ sources_to_targets: matrix, sources, targets, units }: JsonObject): Reply {
  // Older versions wrap each list of places in another.
  const placesOf = (list: unknown): unknown =>
    Array.isArray(list)
      ? list
          .flat()
          .map(membersOf)
          .map(({ lon, lat }) => ({ location: [lon, lat] }))
      : undefined;
  const {
    durations = mapRows(matrix, ({ time }) => time),
    distances = mapRows(matrix, ({ distance }) => distance),
  } = membersOf(matrix);
  const places = { sources: placesOf(sources), destinations: placesOf(targets) };
  return {
    durations,
    distances,
    ...places,
    unit: units ?? 'km',
    server: 'Valhalla',
    format: 'Valhalla matrix',
    advice: SAME_LISTS,
  };
}

/** The Distance Matrix API. Its values are metres and seconds, whatever the unit of its texts. */
function google(json: JsonObject): Reply {
  const {
    status = 'OK',
    error_message: message,
    rows,
    origin_addresses: from,
    destination_addresses: to,
  } = json;
  if (status !== 'OK')
    throw new InputError(
      `Google answered ${quote(status)}${message ? ` (${quote(message)})` : ''}, with no table`,
    );
  const names = Array.isArray(from) && from.every((name) => typeof name === 'string') ? from : undefined;
  const other =
    names && Array.isArray(to) && to.length === names.length
      ? names.findIndex((name, at) => name !== to[at])
      : -1;
  if (other >= 0)
    throw new InputError(
      `row ${other + 1} and column ${other + 1} are different places; ${SAME_LISTS.square}`,
      { row: other + 1 },
    );
  const elements = Array.isArray(rows) ? rows.map((row) => membersOf(row).elements) : rows;
  const valuesOf = (pick: (cell: JsonObject) => unknown): unknown =>
    mapRows(elements, (cell) =>
      cell.status === 'ZERO_RESULTS' ? null : (membersOf(pick(cell)).value ?? cell.status),
    );
  const durations = valuesOf((cell) => cell.duration_in_traffic ?? cell.duration);
  return {
    durations,
    distances: valuesOf((cell) => cell.distance),
    names,
    server: 'Google',
    format: 'Google matrix',
    advice: SAME_LISTS,
  };
}

/** The Routes API: one element for each pair, in any order, which leaves out a member that is 0. */
function googleRoutes(list: readonly unknown[]): Reply {
  const elements = list.map(membersOf);
  const size = Math.round(Math.sqrt(elements.length));
  checkLimit('points in a matrix', size);
  const [durations, distances] = [0, 1].map(() =>
    Array.from({ length: size }, () => new Array(size).fill(undefined)),
  );
  const seen = new Set<number>();
  for (const {
    originIndex: from = 0,
    destinationIndex: to = 0,
    condition,
    status,
    duration,
    distanceMeters,
  } of elements) {
    const fits = (index: unknown): index is number =>
      Number.isInteger(index) && (index as number) >= 0 && (index as number) < size;
    if (
      !fits(from) ||
      !fits(to) ||
      size * size !== elements.length ||
      seen.size === seen.add(from * size + to).size
    )
      throw new InputError(
        `its ${elements.length} elements are not one for each pair of places; ${SAME_LISTS.square}`,
      );
    const { code, message = 'an error' } = membersOf(status);
    const seconds =
      typeof duration === 'string' && /^[\d.]+s$/.test(duration) ? Number.parseFloat(duration) : duration;
    const failure = condition === 'ROUTE_NOT_FOUND' ? null : message;
    const found = !code && condition !== 'ROUTE_NOT_FOUND';
    durations[from][to] = found ? (seconds ?? (from === to ? 0 : undefined)) : failure;
    distances[from][to] = found ? (distanceMeters ?? 0) : failure;
  }
  const has = (member: string): boolean => elements.some((element) => member in element);
  const advice = { ...SAME_LISTS, both: 'ask for it with duration and distanceMeters in the field mask' };
  return {
    durations: has('duration') ? durations : undefined,
    distances: has('distanceMeters') ? distances : undefined,
    server: 'Google',
    format: 'Google matrix',
    advice,
  };
}

/** The reader of the reply that some JSON is, if it is one. */
export function serverOf(json: unknown): (() => Reply) | undefined {
  if (Array.isArray(json)) {
    const isPair = (item: unknown): boolean =>
      isObject(item) && ('originIndex' in item || 'destinationIndex' in item);
    return json.slice(0, 3).some(isPair) ? () => googleRoutes(json) : undefined;
  }
  if (!isObject(json) || json.type !== undefined) return undefined;
  if ('sources_to_targets' in json) return () => valhalla(json);
  if ('origin_addresses' in json || (Array.isArray(json.rows) && 'elements' in membersOf(json.rows[0])))
    return () => google(json);
  // Other servers also answer with a `code`, beside their records.
  const isRefusal =
    typeof json.code === 'string' && !Object.values(json).some((value) => typeof value === 'object' && value);
  return 'durations' in json || 'distances' in json || isRefusal ? () => osrm(json) : undefined;
}
