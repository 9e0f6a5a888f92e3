import type { Model } from '../model.js';
import { BREAK } from '../problem.js';
import { longestLegs, rotated } from './loops.js';

/** The paths between the breaks of a loop, without the empty ones. */
export function pathsOf(stops: readonly number[]): number[][] {
  const paths: number[][] = [[]];
  for (const stop of rotated(stops, Math.max(0, stops.indexOf(BREAK)))) {
    if (stop === BREAK) paths.push([]);
    else paths[paths.length - 1].push(stop);
  }
  return paths.filter((path) => path.length > 0);
}

export function loopOf(paths: readonly (readonly number[])[]): number[] {
  return paths.flatMap((path) => [BREAK].concat(path));
}

/** Joins the path at `index` to the one with the nearest end. */
export function joinNearest(model: Model, paths: number[][], index: number): void {
  const [path] = paths.splice(index, 1);
  let best = { other: 0, fromStart: false, toStart: false, gap: Infinity };
  paths.forEach((stops, other) => {
    for (const fromStart of [false, true]) {
      for (const toStart of [true, false]) {
        const gap = model.leg(path[fromStart ? 0 : path.length - 1], stops[toStart ? 0 : stops.length - 1]);
        if (gap < best.gap) best = { other, fromStart, toStart, gap };
      }
    }
  });
  const { other, fromStart, toStart } = best;
  paths[other] = (fromStart ? path.toReversed() : path).concat(
    toStart ? paths[other] : paths[other].toReversed(),
  );
}

/**
 * Gives a loop exactly as many paths as the problem has breaks, at no cost in length unless it had too many.
 * A spare break takes the heaviest free point as a path of its own if it must, or else cuts the longest leg.
 */
export function withBreaks(model: Model, stops: readonly number[]): number[] {
  const { breaks, weights } = model.problem;
  const paths = pathsOf(stops);
  while (paths.length > breaks) {
    joinNearest(
      model,
      paths,
      paths.reduce((least, path, i) => (path.length < paths[least].length ? i : least), 0),
    );
  }
  const loop = loopOf(paths);
  if (paths.length === breaks) return loop;
  const isInner = (i: number): boolean => loop[i] !== BREAK && loop[(i + 1) % loop.length] !== BREAK;
  const cuts = new Set(
    longestLegs(model, loop, breaks + paths.length)
      .filter(isInner)
      .slice(0, breaks - paths.length),
  );
  const cut = loop.flatMap((stop, i) => (cuts.has(i) ? [stop, BREAK] : stop));
  const spare = breaks - paths.length - cuts.size;
  if (spare === 0) return cut;
  const free = model.freePoints([{ stops: loop, speeds: [] }]).sort((a, b) => weights[b] - weights[a]);
  return cut.concat(loopOf(free.slice(0, spare).map((point) => [point])));
}
