// Reads missions back and flies them. It knows the formats and the physics, and nothing of the package.
import { DOMParser } from '@xmldom/xmldom';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect } from 'vitest';

const RADIAN = Math.PI / 180;

export function metresBetween([lonA, latA], [lonB, latB]) {
  const haversine = (degrees) => Math.sin((degrees * RADIAN) / 2) ** 2;
  const h =
    haversine(latB - latA) + Math.cos(latA * RADIAN) * Math.cos(latB * RADIAN) * haversine(lonB - lonA);
  return 2 * 6_371_008.8 * Math.asin(Math.sqrt(h));
}

export function parseXml(text) {
  const onError = (_, message) => expect.fail(message);
  return new DOMParser({ onError }).parseFromString(text, 'text/xml');
}

export function parseCsv(text) {
  const { data, errors } = Papa.parse(text, { header: true, skipEmptyLines: true });
  expect(errors).toEqual([]);
  return data;
}

/** Runs MAVLink items as an autopilot would, jumps and all. */
function follow(items) {
  const placeOf = ({ params }) => [params[5], params[4]];
  expect(items[0].command).toBe(22);
  const mission = { home: placeOf(items[0]), height: items[0].params[6], waypoints: [] };
  let jumps = 0;
  for (let next = 1; next < items.length; next++) {
    const { command, params } = items[next];
    if (command === 178) mission.speed = params[1];
    else if (command === 16)
      mission.waypoints.push({ at: placeOf(items[next]), hold: Math.floor(params[0]) });
    else if (command === 177) next = jumps++ < params[1] ? params[0] - 2 : next;
    else {
      expect([20, 21]).toContain(command);
      expect(next).toBe(items.length - 1);
      mission.waypoints.push({ at: command === 21 ? placeOf(items[next]) : mission.home, hold: 0 });
      return mission;
    }
  }
  return expect.fail('the mission ends in the air');
}

export const READERS = {
  plan: (text) => follow(JSON.parse(text).mission.items),
  waypoints(text) {
    const [header, ...rows] = text.trimEnd().split('\n');
    expect(header).toBe('QGC WPL 110');
    const items = rows.map((row, index) => {
      const fields = row.split('\t').map(Number);
      expect([fields.length, fields[0], fields[1], fields.includes(Number.NaN)]).toEqual([
        12,
        index,
        +!index,
        false,
      ]);
      return { command: fields[3], params: fields.slice(4, 11) };
    });
    return follow(items.slice(1));
  },
  kmz(bytes) {
    const route = parseXml(strFromU8(unzipSync(bytes)['wpmz/waylines.wpml']));
    const field = (node, name) => node.getElementsByTagName(name)[0]?.textContent;
    expect(field(route, 'wpml:finishAction')).toBe('autoLand');
    const waypoints = [...route.getElementsByTagName('Placemark')].map((mark, index) => {
      expect(field(mark, 'wpml:index')).toBe(String(index));
      const at = field(mark, 'coordinates').split(',').map(Number);
      return { at, hold: Number(field(mark, 'wpml:hoverTime') ?? 0), stops: true };
    });
    const [height, speed] = ['executeHeight', 'waypointSpeed'].map((name) =>
      Number(field(route, `wpml:${name}`)),
    );
    return { home: waypoints[0].at, height, speed, waypoints: waypoints.slice(1) };
  },
};

/** Speeds up, cruises if there is room, and brakes. */
function runTime(length, speed, acceleration) {
  const toFullSpeed = speed ** 2 / (2 * acceleration);
  if (length < 2 * toFullSpeed) return 2 * Math.sqrt((2 * (length / 2)) / acceleration);
  return (2 * speed) / acceleration + (length - 2 * toFullSpeed) / speed;
}

/** From take-off at a time: where and when it holds, and where and when it is down again. */
export function fly({ home, height, speed, waypoints }, { acceleration, climb, descent }, takeOff) {
  const holds = [];
  let [time, from, run] = [takeOff + height / climb, home, 0];
  for (const [i, { at, hold, stops }] of waypoints.entries()) {
    const leg = metresBetween(from, at);
    const next = waypoints[i + 1]?.at;
    const straightOn = next && leg + metresBetween(at, next) < metresBetween(from, next) + 1e-3;
    [from, run] = [at, run + leg];
    if (straightOn && hold === 0 && !stops) continue;
    time += runTime(run, speed, acceleration);
    if (hold > 0) holds.push({ at, time });
    [time, run] = [time + hold, 0];
  }
  return { holds, pad: from, down: time + height / descent };
}
