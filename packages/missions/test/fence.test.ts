import { planPatrol } from '@sweepcover/bsc';
import { expect, test } from 'vitest';
import { aircraftOf, exportPatrol } from '../src/index.js';
import { metresBetween, READERS } from './pilot.js';
import { degreesOf, fileOf, placesAt } from './sites.js';

const SPOTS = [
  [0, 0],
  [600, 0],
  [600, 300],
];
const box = (west, south, east, north) =>
  [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
  ].map((spot) => degreesOf(spot));
const closed = (ring) => [...ring, ring[0]];
const mapOf = (...polygons) =>
  fileOf(
    'z.geojson',
    JSON.stringify({ type: 'MultiPolygon', coordinates: polygons.map((rings) => rings.map(closed)) }),
  );
const swapped = (ring) => ring.map(([a, b]) => [b, a]);

async function missionAmong(options) {
  const places = await placesAt(SPOTS, { clearance: 10, ...options });
  const aircraft = aircraftOf('px4', { altitude: 30 });
  const rules = { sensors: 1, speed: 10, period: 900, bases: ['p0'], endurance: 800, aircraft };
  const plan = await planPatrol(places.metric, { ids: places.ids, ...rules });
  expect(plan.coveredCount).toBe(3);
  const { files, warnings } = exportPatrol('plan', plan, places);
  const file = JSON.parse(files[0].content);
  expect(breaches(file.geoFence, READERS.plan(files[0].content))).toEqual([]);
  return { ...file, warnings };
}

/** The places along a mission at which an autopilot would find the fence broken. */
function breaches({ polygons, circles }, { home, waypoints }) {
  const winds = (ring, [x, y]) =>
    Math.abs(
      ring.reduce((sum, [ay, ax], i) => {
        const [by, bx] = ring[(i + 1) % ring.length];
        return (
          sum +
          Math.atan2((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y))
        );
      }, 0),
    ) > 1;
  const allowed = (at) =>
    polygons.every(({ polygon, inclusion }) => winds(polygon, at) === inclusion) &&
    circles.every(
      ({ circle, inclusion }) => metresBetween(circle.center.toReversed(), at) < circle.radius === inclusion,
    );
  return waypoints
    .flatMap(({ at }, i) => {
      const from = waypoints[i - 1]?.at ?? home;
      return Array.from({ length: 40 }, (_, k) =>
        from.map((value, axis) => value + ((at[axis] - value) * k) / 40),
      );
    })
    .filter((at) => !allowed(at));
}

test("a ground station's fence and rally points come back as they were", async () => {
  const geoFence = {
    version: 2,
    polygons: [{ version: 1, inclusion: true, polygon: swapped(box(-300, -300, 900, 600)) }],
    circles: [
      { version: 1, inclusion: false, circle: { center: degreesOf([300, 0]).toReversed(), radius: 50 } },
    ],
  };
  const rallyPoints = { version: 2, points: [[47.001, 8.001, 25]] };
  const text = JSON.stringify({
    fileType: 'Plan',
    version: 1,
    mission: { items: [] },
    geoFence,
    rallyPoints,
  });
  const mission = await missionAmong({ within: [fileOf('f.plan', text)] });
  expect([mission.geoFence, mission.rallyPoints, mission.warnings]).toEqual([geoFence, rallyPoints, []]);
});

test.each([
  [
    'a boundary with a hole',
    { within: [mapOf([box(-99, -99, 700, 400), box(200, -50, 300, 200)])] },
    [true, false],
  ],
  ['separate areas', { within: [mapOf([box(2000, 0, 3000, 900)], [box(-99, -99, 700, 400)])] }, [true]],
  ['areas that overlap', { within: [mapOf([box(-99, -99, 700, 99)], [box(500, -50, 750, 400)])] }, [true]],
  ['the hole of a zone', { avoid: [mapOf([box(-900, -900, 1500, 900), box(-99, -99, 700, 400)])] }, [true]],
  [
    'a ring that crosses itself',
    { avoid: [mapOf([[0, 2, 1, 3].map((i) => box(200, -80, 400, 60)[i])])] },
    [false, false],
  ],
])('from %s comes a fence that the mission keeps', async (_, options, inclusions) => {
  const { geoFence, warnings } = await missionAmong(options);
  expect(geoFence.polygons.map(({ inclusion }) => inclusion)).toEqual(inclusions);
  expect(warnings).toEqual([expect.stringContaining('have no rally points')]);
});
