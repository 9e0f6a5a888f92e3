import { expect } from 'vitest';

/** Checks a plan of evenly spaced teams against the rules as they were given, with no code of the package. */
export function expectFeasible(metric, plan, options) {
  const {
    period,
    periods,
    dwell = 0,
    dwells,
    bases = [],
    required = [],
    endurance = Infinity,
    recharge = 0,
    periodFactor = 1,
  } = options;
  const fleet = options.fleet ?? [{ count: options.sensors, speed: options.speed }];
  const speeds = fleet.flatMap(({ count, speed }) => Array(count).fill(speed));
  const numbers = plan.routes.flatMap((route) => route.sensors.map((sensor) => sensor.number));
  expect(new Set(numbers).size).toBe(numbers.length);

  const waits = new Map();
  for (const { stops, sensors, lapTime } of plan.routes) {
    const speed = Math.min(...sensors.map(({ number }) => speeds[number - 1]));
    const first = bases.length > 0 ? stops.findIndex((id) => bases.includes(id)) : 0;
    expect(first).toBeGreaterThanOrEqual(0);
    let lap = 0;
    let away = 0;
    const arrivals = new Map();
    for (let i = first; i < first + stops.length && stops.length > 1; i++) {
      const [from, to] = [stops[i % stops.length], stops[(i + 1) % stops.length]];
      const travel = metric.distance(from - 1, to - 1) / speed;
      const stay = dwells?.[to - 1] ?? dwell;
      expect(away + travel).toBeLessThanOrEqual(endurance * (1 + 1e-9));
      away = bases.includes(to) ? 0 : away + travel + stay;
      arrivals.set(to, [...(arrivals.get(to) ?? []), lap + travel]);
      lap += travel + stay + (bases.includes(to) ? recharge : 0);
    }
    expect(Math.abs(lap - lapTime)).toBeLessThanOrEqual(1e-9 * lap);
    expect(sensors.map(({ offset }) => offset)).toEqual(
      sensors.map((_, i) => (lapTime * i) / sensors.length),
    );
    for (const [id, times] of arrivals) {
      // Every sensor's arrivals over four laps; the middle two have all the waits.
      const all = times
        .flatMap((time) =>
          sensors.flatMap(({ offset }) => [0, 1, 2, 3].map((turn) => time - offset + turn * lap)),
        )
        .sort((a, b) => a - b);
      const gaps = all.slice(1).map((time, i) => (all[i] >= lap && all[i] <= 2 * lap ? time - all[i] : 0));
      waits.set(
        id,
        Math.min(
          waits.get(id) ?? Infinity,
          gaps.reduce((a, b) => Math.max(a, b)),
        ),
      );
    }
    if (stops.length === 1) waits.set(stops[0], 0);
  }
  for (const [id, wait] of waits)
    expect(wait).toBeLessThanOrEqual((periods?.[id - 1] ?? period) * periodFactor * (1 + 1e-9));

  const covered = new Set(plan.routes.flatMap((route) => route.stops));
  expect(required.filter((id) => !covered.has(id))).toEqual([]);
  expect(plan.coveredCount).toBe(covered.size);
  expect(plan.coveredWeight).toBeCloseTo(
    [...covered].reduce((sum, id) => sum + (options.weights?.[id - 1] ?? 1), 0),
    8,
  );
  expect(plan.upperBound).toBeGreaterThanOrEqual(plan.coveredWeight);
}
