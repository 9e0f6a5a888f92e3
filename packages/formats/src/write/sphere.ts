/** x and y, or longitude and latitude in degrees. */
export type Position = [x: number, y: number];

const RADIAN = Math.PI / 180;
/** A piece of a great circle that spans fewer degrees than this, both ways, is drawn straight. */
const STRAIGHT_DEGREES = 1;
const MOST_HALVINGS = 20;

/** The same meridian, from −180 up to but not including 180. */
export function wrapLongitude(longitude: number): number {
  return longitude - 360 * Math.floor((longitude + 180) / 360);
}

/** The same meridian, within 180° of `near`. */
export function longitudeNear(longitude: number, near: number): number {
  return Math.abs(longitude - near) <= 180
    ? longitude
    : longitude + 360 * Math.round((near - longitude) / 360);
}

export function toVector([longitude, latitude]: Position): [number, number, number] {
  const radius = Math.cos(latitude * RADIAN);
  return [
    radius * Math.cos(longitude * RADIAN),
    radius * Math.sin(longitude * RADIAN),
    Math.sin(latitude * RADIAN),
  ];
}

/** The place that a vector of any length points to. */
export function toPosition([x, y, z]: readonly number[]): Position {
  return [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];
}

/** The angle between two places, in radians. */
export function arcBetween(from: Position, to: Position): number {
  const [a, b] = [toVector(from), toVector(to)];
  return 2 * Math.atan2(Math.hypot(...a.map((v, i) => v - b[i])), Math.hypot(...a.map((v, i) => v + b[i])));
}

/** The place at a fraction of the shortest way between two places. */
export function alongGreatCircle(from: Position, to: Position, fraction: number): Position {
  const arc = arcBetween(from, to);
  if (arc === 0) return from;
  const [a, b] = [toVector(from), toVector(to)];
  // Between opposite places every way is as short: take the one that sets out north.
  const heading =
    Math.PI - arc < 1e-9
      ? toVector([from[0], from[1] + 90])
      : b.map((v, i) => (v - a[i] * Math.cos(arc)) / Math.sin(arc));
  return toPosition(a.map((v, i) => v * Math.cos(fraction * arc) + heading[i] * Math.sin(fraction * arc)));
}

const atPole = ([, latitude]: Position): boolean => Math.abs(latitude) > 90 - 1e-9;

/** Positions strictly between two places, close enough that straight lines on a map follow the great circle. */
export function greatCircleBetween(from: Position, to: Position, halvings = MOST_HALVINGS): Position[] {
  // A pole is a whole edge of the map, and is reached along the meridian of the other end.
  if (atPole(from)) return [[to[0], from[1]]];
  if (atPole(to)) return [[from[0], to[1]]];
  const span = Math.max(Math.abs(longitudeNear(to[0], from[0]) - from[0]), Math.abs(to[1] - from[1]));
  if (span < STRAIGHT_DEGREES || halvings === 0) return [];
  const middle = alongGreatCircle(from, to, 0.5);
  return [
    ...greatCircleBetween(from, middle, halvings - 1),
    middle,
    ...greatCircleBetween(middle, to, halvings - 1),
  ];
}

/** Cuts a line whose longitudes run on past ±180 into parts that each lie within −180 to 180. */
export function cutAtAntimeridian(line: readonly Position[]): Position[][] {
  const parts: Position[][] = [];
  let lastTurn = Number.NaN;
  const add = (from: Position, to: Position): void => {
    const turn = 360 * Math.round((from[0] + to[0]) / 720);
    // Rounding can leave a position on the seam a hair beyond it.
    const within = ([x, y]: Position): Position => [Math.max(-180, Math.min(180, x - turn)), y];
    if (turn !== lastTurn) parts.push([within(from)]);
    parts[parts.length - 1].push(within(to));
    lastTurn = turn;
  };
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const seam = 180 + 360 * Math.round((from[0] + to[0] - 360) / 720);
    if ((from[0] - seam) * (to[0] - seam) < 0) {
      const crossing: Position = [seam, from[1] + ((to[1] - from[1]) * (seam - from[0])) / (to[0] - from[0])];
      add(from, crossing);
      add(crossing, to);
    } else add(from, to);
  }
  return parts;
}
