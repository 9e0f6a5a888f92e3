import type { Plan, SensorGroup } from '../problem/plan.js';
import { firstAbove } from './cycle.js';
import { atMost, type Findings } from './findings.js';
import { routeName } from './timetable.js';

/** Each sensor on a route must be in the fleet, be used once, and keep up with its team. */
export function checkFleet({ settings: { fleet, aircraft }, routes }: Plan, findings: Findings): void {
  if (!fleet.every((group) => isSound(group, findings))) return;
  let size = 0;
  const lastNumbers = Float64Array.from(fleet, ({ count }) => {
    size += count;
    return size;
  });
  const used = new Set<number>();
  for (const [index, route] of routes.entries()) {
    if (aircraft?.topSpeed !== undefined && !atMost(route.speed, aircraft.topSpeed))
      findings.add(`${routeName(index)} has speed ${route.speed}, but the top speed is ${aircraft.topSpeed}`);
    for (const { number } of route.sensors) {
      if (!(Number.isInteger(number) && number >= 1 && number <= size)) {
        findings.add(`${routeName(index)} uses sensor ${number}, but the fleet has ${size}, numbered from 1`);
        continue;
      }
      if (used.has(number)) findings.add(`sensor ${number} is used again on ${routeName(index)}`);
      used.add(number);
      const { speed } = fleet[firstAbove(lastNumbers, number - 1)];
      if (!atMost(route.speed, speed)) {
        findings.add(
          `${routeName(index)} has speed ${route.speed}, but its sensor ${number} has only ${speed}`,
        );
      }
    }
  }
}

function isSound({ count, speed }: SensorGroup, findings: Findings): boolean {
  if (Number.isInteger(count) && count >= 0) return findings.accept('a speed in the fleet', speed);
  findings.add(`a count in the fleet must be a whole number of at least 0, but is ${count}`);
  return false;
}
