// Which part of the world the map shows, and where each thing falls in it.
import { layoutOf, routeLine } from '../route-line.js';
import type { Sheet } from '../sheet.js';
import type { Position } from '../sphere.js';
import { PLANE, type Projection, projectionFor } from './projection.js';
import { siteExtents } from './site-layers.js';

export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface View {
  readonly frame: Frame;
  /** Pixels to a unit of length. 0 if there is no one scale. */
  readonly scale: number;
  /** The pixel of each point that is within the frame. */
  readonly centres: ReadonlyMap<number, Position>;
  /** The pieces of each track, in pixels. */
  readonly lines: readonly (readonly Position[])[][];
  locate(position: Position): Position;
}

type Box = readonly [west: number, south: number, east: number, north: number];

const LARGEST: Frame = { left: 24, top: 76, width: 840, height: 760 };
const MARGIN = 36;
const LEAST_SIDE = 440;
/** A map of up to this many points shows them all, wherever the routes are. */
const FEW_POINTS = 60;
const MOST_WIDENING = 4;

function boxAround(positions: readonly Position[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of positions) {
    west = Math.min(west, x);
    east = Math.max(east, x);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  return [west, south, east, north];
}

const sizeOf = ([west, south, east, north]: Box): number => Math.max(east - west, north - south);

/** The routes and their surroundings, if that at least doubles the scale. */
function closeUp(routes: Box, all: Box): Box | undefined {
  const room = sizeOf(routes) / 5;
  const [west, south] = [0, 1].map((side) => Math.max(all[side], routes[side] - room));
  const [east, north] = [2, 3].map((side) => Math.min(all[side], routes[side] + room));
  const box: Box = [west, south, east, north];
  return room > 0 && 2 * sizeOf(box) <= sizeOf(all) ? box : undefined;
}

/** A box, widened to each part of the site that does not make it much larger. */
function withSite([west, south, east, north]: Box, parts: readonly (readonly Position[])[]): Box {
  const corners: Position[] = [
    [west, south],
    [east, north],
  ];
  const size = sizeOf(boxAround(corners));
  const fitting = parts.filter(
    (part) => size === 0 || sizeOf(boxAround([...corners, ...part])) <= MOST_WIDENING * size,
  );
  return boxAround(corners.concat(...fitting));
}

export function viewOf({ places, tracks }: Sheet): View {
  const { x, y, geographic } = layoutOf(places);
  const points = Array.from(x, (_, point): Position => [x[point], y[point]]);
  const routes = tracks.map(({ stops, closed }) => routeLine(places, stops, { closed }));
  const layOut = (subject: readonly Position[]): [Projection, Position[], Position[][][]] => {
    const projection = geographic ? projectionFor(subject) : PLANE;
    return [projection, points.map(projection.point), routes.map(projection.line)];
  };

  const stops = tracks.flatMap((track) => track.stops);
  const many = points.length > FEW_POINTS && stops.length > 0;
  let [projection, flatPoints, flatLines] = layOut(many ? stops.map((point) => points[point]) : points);
  const around = (others: readonly Position[]): Box => boxAround(others.concat(flatLines.flat(2)));
  const close = many
    ? closeUp(around(stops.map((point) => flatPoints[point])), around(flatPoints))
    : undefined;
  if (many && !close && geographic) [projection, flatPoints, flatLines] = layOut(points);

  const [west, south, east, north] =
    close ??
    withSite(
      around(flatPoints),
      siteExtents(places).map((corners) => corners.map(projection.point)),
    );
  const tightest = Math.min(
    (LARGEST.width - 2 * MARGIN) / (east - west),
    (LARGEST.height - 2 * MARGIN) / (north - south),
  );
  const scale = Number.isFinite(tightest) ? tightest : 0;
  const [width, height] = [east - west, north - south].map((extent) =>
    Math.max(LEAST_SIDE, Math.round(scale * extent + 2 * MARGIN)),
  );
  const middle = [LARGEST.left + width / 2, LARGEST.top + height / 2];
  const toPixel = (flat: Position): Position => [
    middle[0] + scale * (flat[0] - (west + east) / 2),
    middle[1] - scale * (flat[1] - (south + north) / 2),
  ];
  const centres = new Map<number, Position>();
  for (const [point, flat] of flatPoints.entries()) {
    const at = toPixel(flat);
    if (Math.abs(at[0] - middle[0]) < width / 2 - 4 && Math.abs(at[1] - middle[1]) < height / 2 - 4)
      centres.set(point, at);
  }
  return {
    frame: { ...LARGEST, width, height },
    scale: projection.toScale ? scale : 0,
    centres,
    lines: flatLines.map((pieces) => pieces.map((piece) => piece.map(toPixel))),
    locate: (position) => toPixel(projection.point(position)),
  };
}
