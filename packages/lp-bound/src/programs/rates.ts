import { obeysTrianglesByConstruction } from '@sweepcover/graph-metric/internal';
import type { PatrolSubject } from '@sweepcover/mop/internal';
import { everyPoint, type Layer, type Program, type Row, rowOn, type Terms, termsOf } from '../program.js';
import type { Budget } from '../solve/budget.js';
import type { Support } from '../solve/support.js';
import { meanOf, rowsByPoint } from './cuts.js';
import { mergeClosePoints } from './places.js';
import { fixedBy, periodsInPlay } from './rules.js';
import { legTimes, quickest, scaledStays, shorten } from './times.js';

/** Each speed has variables of its own, so further ones are raised to the nearest of this many. */
const MOST_LAYERS = 3;
/** A period or an endurance beyond this many usual periods is ignored. */
const LONGEST = 1e6;
/** More than rounding can take from the flight on a leg, which is a difference. */
const FLIGHT_MARGIN = 1e-9;

/**
 * Any schedule, by its long-run averages. x is the journeys along a leg in a unit of time, and m the sensors at a
 * point or on the nearer half of a leg. Undefined if the budget ran out.
 */
export async function ratesProgram(subject: PatrolSubject, budget: Budget): Promise<Program | undefined> {
  const { metric, weights, periods } = subject;
  const { size } = metric;
  const inPlay = periodsInPlay(subject);
  const unit = inPlay[inPlay.length >> 1] ?? periods[0];
  const stays = scaledStays(subject.services, unit);
  const groups = groupsOf(subject.speeds);
  const tables = groups.map(({ speed }) => legTimes(metric, speed, unit, stays));
  const homes = mergeClosePoints(tables, size);
  const places = everyPoint(size).filter((point) => homes[point] === point);

  const ways = tables[0].slice();
  const direct = places.length === size && obeysTrianglesByConstruction(metric);
  if (!direct && !(await shorten(ways, size, budget))) return undefined;
  for (let a = 0; a < size; a++)
    for (let b = 0; b < size; b++) ways[a * size + b] = Math.min(ways[a * size + b], ways[b * size + a]);

  const endurance = subject.endurance / unit + FLIGHT_MARGIN;
  const bases = [...new Set(subject.bases.map((base) => homes[base]))];
  // Half of a base's stay is in the time of a leg, but is no flight.
  const starts = new Float64Array(size).fill(Infinity);
  for (const base of subject.bases) starts[homes[base]] = Math.min(starts[homes[base]], -stays[base] / 2);
  const layers = groups.map(({ count }, layer): Layer => {
    const times = tables[layer];
    return endurance < LONGEST ? { count, times, ...limitRange(times, starts, endurance) } : { count, times };
  });

  const fixed = fixedBy(subject);
  const due = everyPoint(size).filter((point) => fixed[point] !== 0 && periods[point] / unit < LONGEST);
  const visits = new Map(due.map((point) => [point, visiting(point, homes[point], periods[point] / unit)]));
  const ranges = endurance < LONGEST ? layers.map((_, layer) => inRange(layer, endurance)) : [];
  const away = places.filter((place) => !bases.includes(place));
  const each = (terms: Partial<Terms>): Row[] => places.map((place) => rowOn(size, [place], termsOf(terms)));
  const mean = (members: readonly number[]): Terms | undefined => {
    const points = members.filter((point) => visits.has(point) && homes[point] === point);
    if (points.length === 0) return undefined;
    const longest = Math.max(...points.map((point) => periods[point]));
    return { ...visiting(points[0], -1, longest / unit), ...meanOf(points) };
  };
  const broken = (support: Support): Row[] => [
    ...rowsByPoint(
      support,
      (point) => {
        const terms = visits.get(point);
        return terms && support.brokenRow(terms, [homes[point]], []);
      },
      mean,
      (point) => -periods[point],
    ),
    ...ranges.flatMap((terms) => support.brokenParts(terms, bases)),
  ];
  return {
    size,
    layers,
    directed: !metric.symmetric,
    whole: false,
    ways,
    weights,
    fixed,
    rows: [
      ...layers.flatMap(({ count }, layer) => [
        rowOn(size, everyPoint(size), termsOf({ layer, presence: -1, scale: count })),
        ...each({ layer, presence: 1, slope: -1 / 2 }),
        ...(metric.symmetric ? [] : each({ layer, skew: 1, exact: true })),
      ]),
      ...[...visits].map(([point, terms]) => rowOn(size, [homes[point]], terms)),
      ...ranges.map((terms) => rowOn(size, away, terms)),
    ],
    broken,
    again(row) {
      const { terms, inside } = row;
      let own: Terms | undefined;
      if (terms.ranged) own = bases.some((base) => inside[base]) ? undefined : ranges[terms.layer];
      else if (terms.points.every((point) => inside[homes[point]]))
        own = terms.focus < 0 ? mean(terms.points) : visits.get(terms.points[0]);
      return own && { ...row, terms: own };
    },
  };
}

/** A stay in U keeps a point for its length and a period, less the ways from the edge of U to the point and back. */
function visiting(point: number, home: number, period: number): Terms {
  return termsOf({
    presence: 1,
    flat: period / 2,
    focus: home,
    slope: -1 / 2,
    points: [point],
    factors: [-1],
  });
}

/** A stay in a set with no base, the legs in and out, and the flights before and after them fit the endurance. */
function inRange(layer: number, endurance: number): Terms {
  return termsOf({ layer, presence: -1, flat: endurance / 2, slope: -1 / 2, ranged: true });
}

/** Finds the least flights from and to the bases, and bars the legs that fit in no sortie. */
function limitRange(
  times: Float64Array,
  starts: Float64Array,
  endurance: number,
): Pick<Layer, 'out' | 'back'> {
  const size = starts.length;
  const out = quickest(times, starts, false);
  const back = quickest(times, starts, true);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++)
      if (out[from] + back[to] + times[from * size + to] > endurance) times[from * size + to] = Infinity;
  }
  return { out, back };
}

/** The sensors by speed, fastest first. Of too many groups, the one that gains least joins the next faster. */
function groupsOf(speeds: readonly number[]): { speed: number; count: number }[] {
  const groups: { speed: number; count: number }[] = [];
  for (const speed of speeds) {
    if (groups.at(-1)?.speed !== speed) groups.push({ speed, count: 0 });
    groups[groups.length - 1].count++;
  }
  const gain = (i: number): number => groups[i].count * (groups[i - 1].speed - groups[i].speed);
  while (groups.length > MOST_LAYERS) {
    let least = 1;
    for (let i = 2; i < groups.length; i++) if (gain(i) < gain(least)) least = i;
    groups[least - 1].count += groups.splice(least, 1)[0].count;
  }
  return groups;
}
