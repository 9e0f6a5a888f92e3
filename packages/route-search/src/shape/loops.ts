import type { Model } from '../model.js';

/** The same loop, started at another place. */
export function rotated(stops: readonly number[], start: number): number[] {
  return stops.slice(start).concat(stops.slice(0, start));
}

/** The places whose outgoing legs are the `count` longest, longest first. */
export function longestLegs(model: Model, stops: readonly number[], count: number): number[] {
  const legs = new Float64Array(stops.length).map((_, i) =>
    model.leg(stops[i], stops[(i + 1) % stops.length]),
  );
  const least = legs.slice().sort()[Math.max(0, stops.length - count)];
  const places: number[] = [];
  for (let i = 0; i < legs.length; i++) if (legs[i] >= least) places.push(i);
  return places.sort((a, b) => legs[b] - legs[a]).slice(0, count);
}

/** The leg of a loop that is cheapest to replace by a way out to `entry` and back from `exit`. */
export function cheapestLeg(
  model: Model,
  stops: readonly number[],
  entry: number,
  exit: number,
): { place: number; detour: number } {
  let place = 0;
  let detour = Infinity;
  for (let i = 0; i < stops.length; i++) {
    const ahead = stops[i + 1 < stops.length ? i + 1 : 0];
    const cost = model.leg(stops[i], entry) + model.leg(exit, ahead) - model.leg(stops[i], ahead);
    if (cost < detour) {
      detour = cost;
      place = i;
    }
  }
  return { place, detour };
}

/** One loop out of two: at a base that they share, or else by trading a leg of each. */
export function joined(model: Model, host: readonly number[], guest: readonly number[]): number[] {
  const base = guest.find((stop) => model.isBase[stop] === 1 && host.includes(stop));
  if (base !== undefined)
    return rotated(host, host.indexOf(base)).concat(rotated(guest, guest.indexOf(base)));
  let best = { stops: [] as number[], detour: Infinity };
  for (const way of [guest, guest.toReversed()]) {
    let opened = way;
    let { place } = cheapestLeg(model, host, way[0], way[0]);
    let detour = 0;
    for (let round = 0; round < 2; round++) {
      opened = rotated(way, cheapestLeg(model, way, host[(place + 1) % host.length], host[place]).place + 1);
      ({ place, detour } = cheapestLeg(model, host, opened[0], opened[opened.length - 1]));
    }
    detour -= model.leg(opened[opened.length - 1], opened[0]);
    if (detour < best.detour) best = { stops: rotated(host, place + 1).concat(opened), detour };
  }
  return best.stops;
}
