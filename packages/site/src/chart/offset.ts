import type { Chart, Point } from './chart.js';
import { areaOf, edgesOf, merge, type Region, type Ring, span, turn } from './region.js';

/** With these few sides to a full turn, most corners stay one corner, at most twice as far out as the edges. */
export const SHARP = 3;
/** Rounding to the grid leaves kinks of about this many steps. */
const KINK = 2;
/** Over fewer radians of the globe than this, edges that were moved meet where they would on a plane. */
const FLAT = 1e-4;
/** The first stage of an offset is this many times the usual edge. */
const FIRST_STAGE = 6;
const MOST_STAGES = 6;

/** A ring with every edge moved sideways, and arcs between. Where it loops, the winding cancels what is overrun. */
function moved(ring: Ring, chart: Chart, inward: number, sides: number): Ring {
  const [side, length] = [Math.sign(inward), Math.abs(inward)];
  const steps = length / chart.unit;
  const curve: Ring = [];
  ring.forEach((corner, index) => {
    const [before, after] = [ring.at(index - 1) as Point, ring[(index + 1) % ring.length]];
    const arriving = chart.heading(corner, before) + Math.PI;
    const change = chart.heading(corner, after) - arriving;
    const bend = change - 2 * Math.PI * Math.round(change / (2 * Math.PI));
    const add = (share: number, stretch = 1): number =>
      curve.push(chart.step(corner, arriving + (side * Math.PI) / 2 + share * bend, length, stretch));
    const angle = Math.abs(bend);
    if (side * bend <= 0) {
      // The pieces touch the true arc from outside, so that none comes nearer than asked.
      const pieces = Math.max(1, Math.ceil((angle * sides) / (2 * Math.PI) - 1e-3));
      for (let piece = 0; piece < pieces; piece++)
        add((piece + 0.5) / pieces, 1 / Math.cos(angle / (2 * pieces)));
      return;
    }
    const overrun = steps * Math.max(Math.sin(angle), Math.tan(angle / 2));
    if (steps * chart.curvature < FLAT && 2 * overrun < Math.min(span(before, corner), span(corner, after)))
      add(0.5, 1 / Math.cos(angle / 2));
    else {
      add(0);
      curve.push(corner);
      add(1);
    }
  });
  return curve;
}

function isKink(before: Point, corner: Point, after: Point): boolean {
  const longest = Math.max(span(before, corner), span(corner, after), span(before, after));
  return Math.abs(turn(before, corner, after)) <= KINK * longest;
}

/** Drops the corners and the needles that only rounding made. */
function tidy(ring: Ring): Ring {
  const kept: Ring = [];
  for (const point of ring) {
    while (kept.length > 1 && isKink(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  let first = 0;
  while (kept.length - first > 2) {
    if (isKink(kept[kept.length - 2], kept[kept.length - 1], kept[first])) kept.pop();
    else if (isKink(kept[kept.length - 1], kept[first], kept[first + 1])) first++;
    else break;
  }
  return kept.slice(first);
}

/**
 * A region without all that lies within `inward` of its edge, or for a negative length, with all that. Arcs have
 * `sides` to a full turn.
 */
export function offset(region: Region, chart: Chart, inward: number, sides = SHARP): Region {
  const lengths = Float64Array.from(sides === SHARP ? [] : edgesOf(region), ([a, b]) => span(a, b)).sort();
  // Short edges that are moved far all cross each other, so they go in stages, each of which swallows some.
  let stage = Math.max(
    FIRST_STAGE * chart.unit * (lengths[lengths.length >> 1] ?? Infinity),
    Math.abs(inward) / 2 ** MOST_STAGES,
  );
  let result = region;
  for (let left = Math.abs(inward); left > 0; stage *= 2) {
    const length = left < 1.5 * stage ? left : stage;
    result = merge(result.map((ring) => moved(ring, chart, Math.sign(inward) * length, sides)))
      .map(tidy)
      .filter((ring) => Math.abs(areaOf(ring)) > (2 * KINK) ** 2);
    left -= length;
  }
  return result;
}

/** A region without the seams, up to twice `width` wide, between its parts. */
export function joined(region: Region, chart: Chart, width: number): Region {
  return offset(offset(region, chart, -width), chart, width);
}
