// Made-up places and feasible plans over them, built without a solver.
import { geographicMetric, graphMetric, loopLength, planarMetric } from '@sweepcover/graph-metric';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';

export function placesAt(positions, { geographic = true, ...rest } = {}) {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  return {
    metric: geographic
      ? geographicMetric(positions.map(([longitude, latitude]) => ({ longitude, latitude })))
      : planarMetric(positions.map(([x, y]) => ({ x, y }))),
    ids: positions.map((_, point) => `p${point}`),
    layout: { geographic, x, y },
    unit: geographic ? 'metres' : 'own',
    format: 'CSV',
    columns: {},
    warnings: [],
    ...rest,
  };
}

/** Two points at opposite corners of a block, round which traffic runs one way. */
export function oneWayBlock() {
  const corners = [
    [10, 50],
    [10.01, 50],
    [10.01, 50.01],
    [10, 50.01],
  ];
  const edges = corners.map((_, from) => ({ from, to: (from + 1) % 4, length: 1000, oneWay: true }));
  const { x, y } = placesAt(corners).layout;
  const roads = { x, y, segments: Int32Array.from(edges.flatMap(({ from, to }) => [from, to])) };
  const metric = graphMetric({ vertexCount: 4, edges }, { points: [0, 2] });
  return { corners, places: placesAt([corners[0], corners[2]], { metric, roads }) };
}

function coverage(places, lists) {
  const covered = [...new Set(lists.flat())];
  const weigh = (points) => points.reduce((sum, point) => sum + (places.weights?.[point] ?? 1), 0);
  return {
    version: 1,
    method: 'search',
    pointCount: places.ids.length,
    coveredCount: covered.length,
    coveredWeight: weigh(covered),
    upperBound: weigh([...places.ids.keys()]),
    guarantee: { established: false, reason: 'rules' },
    searchSteps: 0,
  };
}

/** An evenly spaced team on each loop. */
export function planOn(places, loops, { team = 1, speed = 10, ...rules } = {}) {
  const { dwell = 0, recharge = 0, bases = [] } = rules;
  const routes = loops.map((loop, index) => {
    const stops = loop.map((point) => places.ids[point]);
    const length = loopLength(places.metric, loop);
    const stays = stops.reduce((sum, id) => sum + dwell + (bases.includes(id) ? recharge : 0), 0);
    const lapTime = loop.length === 1 ? 0 : length / speed + stays;
    const sensors = Array.from({ length: team }, (_, k) => ({
      number: index * team + k + 1,
      offset: (k * lapTime) / team,
    }));
    return { stops, length, lapTime, speed, sensors };
  });
  const period = Math.max(1, ...routes.map(({ lapTime }) => lapTime / team));
  const settings = { fleet: [{ count: team * loops.length, speed }], period, ...rules };
  return { format: 'sweepcover-plan', ...coverage(places, loops), settings, routes };
}

export function pathsOn(places, lists) {
  const paths = lists.map((list) => ({
    stops: list.map((point) => places.ids[point]),
    length: list.slice(1).reduce((sum, point, k) => sum + places.metric.distance(list[k], point), 0),
  }));
  return {
    format: 'sweepcover-paths',
    ...coverage(places, lists),
    settings: { paths: lists.length, budget: 1e9 },
    paths,
  };
}

const degrees = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const position = fc.tuple(
  fc.oneof(degrees(-180, 180), degrees(178, 180), degrees(-180, -178), fc.constantFrom(180, -180, 0, 1e-7)),
  fc.oneof(degrees(-90, 90), degrees(-2, 2), fc.constantFrom(90, -90, 89.9)),
);
const id = fc.oneof(
  fc.stringMatching(/^[A-Za-z0-9é東][A-Za-z0-9,;"'<>& ]{0,6}[a-z0-9"]$/),
  fc.constantFrom('007', '0E8', '<b>', ']]>', '-5'),
);

/** Anywhere on the globe, and often at its seams. The last point is left uncovered. */
export const patrols = fc
  .record({
    rows: fc.uniqueArray(fc.tuple(id, position, fc.nat(9)), {
      minLength: 3,
      maxLength: 9,
      selector: ([name]) => name,
    }),
    cut: fc.nat(),
    team: fc.integer({ min: 1, max: 4 }),
    dwell: fc.constantFrom(0, 30, 50_000),
  })
  .map(({ rows, cut, team, dwell }) => {
    const [ids, positions, weights] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
    const places = placesAt(positions, { ids, weights });
    const covered = [...ids.keys()].slice(0, -1);
    const at = cut % covered.length;
    const loops = [covered.slice(0, at), covered.slice(at)].filter((loop) => loop.length > 0);
    return { places, loops, plan: planOn(places, loops, { team, dwell }) };
  });

/** The haversine formula, in metres. */
export function metresBetween([lonA, latA], [lonB, latB]) {
  const radians = (angle) => (angle * Math.PI) / 180;
  const hav = (angle) => Math.sin(radians(angle) / 2) ** 2;
  const h = hav(latB - latA) + Math.cos(radians(latA)) * Math.cos(radians(latB)) * hav(lonB - lonA);
  return 2 * 6_371_008.8 * Math.asin(Math.min(1, Math.sqrt(h)));
}

export const metresAlong = (line) =>
  line.slice(1).reduce((sum, to, k) => sum + metresBetween(line[k], to), 0);

/** Every element, in the order in which they open. Throws unless the text is well-formed XML. */
export function elementsOf(xml) {
  const elements = [];
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
    elements.push(element);
  });
  parser.on('text', (text) => {
    open.at(-1).text += text;
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return elements;
}
