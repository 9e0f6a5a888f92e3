import { planPatrol, verify } from '@sweepcover/bsc';
import { check } from '@sweepcover/testkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aircraftOf, exportPatrol, flownBy, timetable } from '../src/index.js';
import { fly, metresBetween, parseCsv, READERS } from './pilot.js';
import { degreesOf, fileOf, placesAt, planOn } from './sites.js';

const START = '2027-03-01T23:00';
/** The timetable is to the second. */
const SECOND = 1.01;
const AIRCRAFT = {
  plan: ['px4', { acceleration: 3, climb: 3, descent: 1.5 }],
  waypoints: ['ardupilot', { acceleration: 2.5, climb: 2.5, descent: 1.5 }],
  kmz: ['dji-m30', { acceleration: 2, climb: 3, descent: 2 }],
};
const secondsOf = (time) => (Date.parse(`${time}Z`) - Date.parse(`${START}Z`)) / 1000;

/** Flies a shift from its files alone. Gives each point's visits, and what went wrong. */
function flyShift(format, plan, places, duration) {
  const { endurance, recharge = 0, reserve = 0, bases = [] } = plan.settings;
  const options = { start: START, duration };
  const missions = new Map(
    exportPatrol(format, plan, places, options).files.map(({ suffix, content }) => [
      `m${suffix}`,
      READERS[format](content),
    ]),
  );
  const rows = parseCsv(
    exportPatrol('csv', plan, places, { ...options, missions: `m.${format}` }).files[0].content,
  );
  const positionOf = (id) =>
    [places.layout.x, places.layout.y].map((values) => values[places.ids.indexOf(id)]);
  const isAt = (at, id) => metresBetween(at, positionOf(id)) < 0.05;
  const visits = new Map(places.ids.map((id) => [id, []]));
  const faults = [];
  for (const sensor of new Set(rows.map((row) => row.sensor))) {
    const own = rows.filter((row) => row.sensor === sensor);
    const fault = (broken, words) => broken && faults.push(`sensor ${sensor} ${words}`);
    fault(
      bases.length > 0 && ![own[0], own.at(-1)].every(({ id }) => bases.includes(id)),
      'is away at an end',
    );
    if (bases.length > 0 || own.length === 1) visits.get(own[0].id).push([0, secondsOf(own[0].leave)]);
    let ready = 0;
    for (const [index, row] of own.entries()) {
      if (!row.mission || own.length === 1) continue;
      const mission = missions.get(row.mission);
      const takeOff = secondsOf(row.leave);
      fault(!isAt(mission.home, row.id) || takeOff < ready - SECOND, 'is in two places');
      const { holds, pad, down } = fly(mission, AIRCRAFT[format][1], takeOff);
      fault(down - takeOff > (endurance ?? Infinity) * (1 - reserve) + 1e-3, 'outlasts its battery');
      fault(bases.length > 0 && down > duration + SECOND, 'is still up at the end');
      ready = down + recharge;
      // The rows up to the next take-off must be what was flown, in order. Other holds are at corners.
      const events = endurance ? [...holds, { at: pad, time: down }] : holds;
      let event = 0;
      for (const { id, arrive, mission: next } of own.slice(index + 1)) {
        const matches = ({ at, time }) => isAt(at, id) && Math.abs(time - secondsOf(arrive)) <= SECOND;
        while (event < events.length && !matches(events[event])) event++;
        fault(event === events.length, `is not at ${id} at ${arrive}`);
        if (event < events.length) visits.get(id).push([events[event].time, events[event].time]);
        if (next) break;
      }
    }
    if (bases.length > 0) visits.get(own.at(-1).id).push([secondsOf(own.at(-1).arrive), duration]);
  }
  return { visits, faults };
}

function expectKept(format, plan, places) {
  const lap = Math.max(100, ...plan.routes.map(({ lapTime }) => lapTime));
  const duration = Math.ceil(4 * lap + 300);
  const { visits, faults } = flyShift(format, plan, places, duration);
  expect(faults).toEqual([]);
  const { points } = timetable(plan, places, { duration });
  for (const id of new Set(plan.routes.flatMap(({ stops }) => stops))) {
    const point = places.ids.indexOf(id);
    const period = places.periods?.[point] ?? plan.settings.period;
    const { from, until } = points[point];
    // Getting under way and winding down take no more than a lap each, and the launches' few minutes.
    expect(from).toBeLessThan(2 * lap + 150);
    expect(until).toBeGreaterThan(duration - lap - 150);
    let seen = from;
    for (const [arrive, leave] of [...visits.get(id).sort((a, b) => a[0] - b[0]), [until, until]]) {
      if (arrive <= until + SECOND) expect(arrive - seen, id).toBeLessThanOrEqual(period + SECOND);
      seen = Math.max(seen, leave);
    }
  }
}

/** Roads from each point to the next, each with a bend. */
function ringRoad(spots, origin) {
  const coordinates = spots
    .flatMap(([x, y], i) => [
      [x, y],
      [x + 40 + i, y + 90],
    ])
    .map((spot) => degreesOf(spot, origin));
  const geometry = { type: 'LineString', coordinates: [...coordinates, coordinates[0]] };
  return {
    network: [fileOf('roads.geojson', JSON.stringify({ type: 'Feature', properties: {}, geometry }))],
  };
}

/** Two walls between the cells, to be flown round. */
function walls(_, origin, scale) {
  const zones = [2.5, 6.5].map((at) => {
    const corners = [
      [0.2, 3],
      [0.2, -3],
      [-0.2, -3],
      [-0.2, 3],
    ];
    const ring = corners.map(([x, y]) => degreesOf([(at + x) * scale, (at + y) * scale], origin));
    return { name: 'wall', inclusion: false, polygons: [[ring]] };
  });
  return { zones, clearance: 2 };
}

const cell = fc.integer({ min: 0, max: 9 });
const shifts = fc.record({
  cells: fc.uniqueArray(fc.tuple(cell, cell), { minLength: 4, maxLength: 9, selector: String }),
  // The legs of the first are too short for full speed, and those of the last long enough to be cut.
  scale: fc.constantFrom(12, 60, 170),
  origin: fc.constantFrom([8, 47], [179.995, -17], [0, 0]),
  terrain: fc.constantFrom(() => ({}), walls, ringRoad),
  format: fc.constantFrom(...Object.keys(AIRCRAFT)),
  fleet: fc.array(fc.record({ count: fc.integer({ min: 1, max: 3 }), speed: fc.constantFrom(6.5, 10) }), {
    minLength: 1,
    maxLength: 2,
  }),
  altitude: fc.integer({ min: 12, max: 60 }),
  dwell: fc.constantFrom(0, 0.4, 7.5),
  pace: fc.integer({ min: 2, max: 6 }),
  urgent: fc.boolean(),
  pads: fc.constantFrom(0, 1, 1, 2, 2),
  battery: fc.constantFrom(0, 1.2, 2, 3),
  reserve: fc.constantFrom(0, 0.2),
});

test('flown from its files, a shift keeps every battery, its timetable and every period', async () => {
  let sorties = 0;
  await check(
    fc.asyncProperty(shifts, async (shift) => {
      const {
        cells,
        scale,
        origin,
        terrain,
        format,
        fleet,
        altitude,
        dwell,
        pace,
        urgent,
        pads,
        battery,
        reserve,
      } = shift;
      const spots = cells.map(([x, y]) => [x * scale, y * scale]);
      const read = await placesAt(spots, { origin, ...terrain(spots, origin, scale) });
      const period = 40 + pace * scale;
      const places = {
        ...read,
        periods: spots.map((_, i) => (urgent && i < 3 ? period : urgent ? 4 * period : period)),
      };
      const bases = pads > 0 ? places.ids.slice(0, pads) : undefined;
      const limits = bases && battery > 0 ? { endurance: 100 + battery * scale, recharge: 25, reserve } : {};
      const aircraft = aircraftOf(AIRCRAFT[format][0], { altitude });
      const { ids, periods } = places;
      const plan = await planPatrol(places.metric, {
        ids,
        periods,
        fleet,
        dwell,
        bases,
        aircraft,
        ...limits,
      });
      expectKept(format, plan, places);
      if (limits.endurance && plan.routes.some(({ stops }) => stops.length > 1)) sorties++;
    }),
    40,
  );
  expect(sorties).toBeGreaterThan(10);
});

const SPOTS = [
  [0, 0],
  [900, 0],
  [300, 200],
  [500, -300],
  [1200, 400],
  [-200, 150],
];
const RULES = { period: 1e4, dwell: 4, bases: ['p0', 'p1'], endurance: 400, recharge: 30 };

test.each(Object.keys(AIRCRAFT))(
  'teams keep the periods of laps that revisit, with a shared base, as .%s',
  async (format) => {
    const read = await placesAt(SPOTS);
    const laps = [
      [[2, 3, 2, 0, 2, 1, 4, 1, 2, 0], 3],
      [[0, 5], 2],
    ];
    const plan = flownBy(aircraftOf(AIRCRAFT[format][0], { altitude: 30 }), planOn(read, laps, RULES), read);
    const periods = verify(read.metric, plan, read).points.map(({ longestWait }) => longestWait);
    expectKept(format, plan, { ...read, periods });
  },
);

test('the pilot finds fault with a plan that counts no braking', async () => {
  const places = await placesAt(SPOTS);
  const plan = planOn(places, [[[0, 2, 3], 1]], { ...RULES, endurance: 170 });
  expect(verify(places.metric, plan, places).ok).toBe(true);
  const [{ content }] = exportPatrol('plan', plan, places, { altitude: 30 }).files;
  const { down } = fly(READERS.plan(content), AIRCRAFT.plan[1], 0);
  expect(down).toBeGreaterThan(170);
  const { warnings } = exportPatrol('plan', plan, places, { altitude: 30 });
  expect(warnings[0]).toContain(
    `${Math.round(plan.routes[0].lapTime)} s would take about ${Math.round(down + 34)} s`,
  );
  expect(warnings[0]).toContain(
    `${Math.round(down)} s of battery, ${Math.round(100 * (down / 170 - 1))}% over`,
  );
});
