import { readPlaces } from '@sweepcover/formats';

export const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

/** Metres east and north of an origin, roughly, as longitude and latitude. */
export function degreesOf([east, north], [longitude, latitude] = [8, 47]) {
  const x = longitude + east / (111_195 * Math.cos((latitude * Math.PI) / 180));
  return [x > 180 ? x - 360 : x, latitude + north / 111_195];
}

/** Points p0, p1 and so on. */
export function placesAt(spots, { origin = undefined, ...options } = {}) {
  const rows = spots.map((spot, i) => `p${i},${degreesOf(spot, origin)}`);
  return readPlaces(fileOf('p.csv', `id,longitude,latitude\n${rows.join('\n')}\n`), options);
}

/** A plan of given laps, each `[stops, sensors]`, with evenly spaced teams and no aircraft. */
export function planOn({ metric, ids }, laps, settings) {
  const speed = settings.speed ?? 10;
  let number = 0;
  const routes = laps.map(([stops, count]) => {
    const length = stops.reduce(
      (sum, stop, i) => sum + metric.distance(stop, stops[(i + 1) % stops.length]),
      0,
    );
    const stay = (stop) =>
      (settings.dwell ?? 0) + (settings.bases?.includes(ids[stop]) ? (settings.recharge ?? 0) : 0);
    const lapTime = stops.length > 1 ? stops.reduce((sum, stop) => sum + stay(stop), length / speed) : 0;
    const sensors = Array.from({ length: count }, (_, i) => ({
      number: ++number,
      offset: (lapTime * i) / count,
    }));
    return { stops: stops.map((stop) => ids[stop]), length, lapTime, speed, sensors };
  });
  const covered = new Set(laps.flatMap(([stops]) => stops)).size;
  const { speed: _, ...rules } = settings;
  return {
    format: 'sweepcover-plan',
    version: 1,
    method: 'search',
    pointCount: ids.length,
    coveredCount: covered,
    coveredWeight: covered,
    upperBound: covered,
    guarantee: { established: false, reason: 'rules' },
    searchSteps: 0,
    settings: { fleet: [{ count: number, speed }], ...rules },
    routes,
  };
}
