// Algorithms 1 to 4 of the paper, as plainly as they can be written, with the departures of docs/algorithms.md.
import type { Distances } from './subsets.js';

type Paths = number[][];

export interface PaperInput {
  readonly distances: Distances;
  /** How many paths, or sensors: fewer than the points. */
  readonly count: number;
  /** The 4-LMP of Theorem 8, for that many paths and one penalty for all points. */
  readonly pathsAt: (penalty: number) => Paths;
}

const ALPHA = 11 - 4 * Math.sqrt(7);
const EPSILON = 0.01;

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Where each stop lies when its path is laid out as a line. */
function positions(distances: Distances, path: number[]): number[] {
  const places = [0];
  for (let i = 1; i < path.length; i++) places.push(places[i - 1] + distances[path[i - 1]][path[i]]);
  return places;
}

const length = (distances: Distances, path: number[]): number => positions(distances, path)[path.length - 1];

/** Algorithms 1 and 2: the paths for each k. */
export function paperSpans({ distances, pathsAt }: PaperInput): (k: number) => Paths {
  const legs = distances.flat().filter((leg) => leg > 0);
  const floor = legs.reduce((a, b) => Math.min(a, b)) / (8 * distances.length);
  const ceiling = legs.reduce((a, b) => Math.max(a, b)) / (1 - ALPHA);
  const runs: Paths[] = [];
  const run = (level: number): Paths => {
    runs[level] ??= pathsAt(floor * (1 + EPSILON) ** level);
    return runs[level];
  };
  const cheaperHalf = (path: number[]): number[] => {
    const q = Math.floor(path.length / 2);
    const [w0, w1] = [path, path.toReversed()].map((from) => length(distances, from.slice(0, q + 1)));
    return w0 >= w1 ? path.slice(q) : path.slice(0, path.length - q);
  };
  return (k) => {
    let low = 0;
    let high =
      run(0).flat().length > ALPHA * k ? 0 : Math.ceil(Math.log(ceiling / floor) / Math.log(1 + EPSILON));
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (run(middle).flat().length <= ALPHA * k) low = middle;
      else high = middle;
    }
    let paths = run(high);
    while (paths.flat().length > 2 * k) paths = paths.map(cheaperHalf);
    return paths;
  };
}

/** Algorithm 3: the paths of multi-orienteering. */
export function paperOrienteering(input: PaperInput, budget: number): Paths {
  const { distances, count } = input;
  const spanFor = paperSpans(input);
  let best = Array.from({ length: count }, (_, point) => [point]);
  for (let k = count; k <= distances.length; k++) {
    const paths = spanFor(k);
    const pieces = paths.flat().length >= k ? 28 : 11;
    const kept = paths.map((path) => {
      const places = positions(distances, path);
      const width = length(distances, path) / pieces;
      const piece = (j: number): number[] =>
        path.filter((_, i) => places[i] >= j * width && (j === pieces - 1 || places[i] < (j + 1) * width));
      return Array.from({ length: pieces }, (_, j) => piece(j)).reduce((a, b) =>
        b.length > a.length ? b : a,
      );
    });
    const fits = sum(kept.map((path) => length(distances, path))) <= budget;
    if (fits && kept.flat().length > best.flat().length) best = kept;
  }
  return best;
}

/** The most points of a line that some sensors cover, each with a stretch of half its reach. */
function onLine(places: number[], sensors: number, reach: number): number {
  if (sensors === 0 || places.length === 0) return 0;
  const beyond = places.filter((place) => place - places[0] > reach / 2);
  const starting = places.length - beyond.length + onLine(beyond, sensors - 1, reach);
  return Math.max(starting, onLine(places.slice(1), sensors, reach));
}

/** Algorithm 4, with Lemma 19 as a recursion: how many points the sensors cover. */
export function paperCoverage(input: PaperInput, reach: number): number {
  const lines = paperOrienteering(input, input.count * reach).map((path) => positions(input.distances, path));
  const best = (line: number, sensors: number): number => {
    if (line === lines.length) return 0;
    const shares = Array.from({ length: sensors + 1 }, (_, own) => own);
    return Math.max(...shares.map((own) => onLine(lines[line], own, reach) + best(line + 1, sensors - own)));
  };
  return best(0, input.count);
}
