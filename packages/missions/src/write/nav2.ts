// The waypoints that Nav2's panel in RViz saves and loads.
import { decimal } from '@sweepcover/formats/internal';
import type { Flight } from '../flight.js';
import type { Job, Written } from './job.js';

/** An id in a comment, with nothing that YAML takes for the end of a line or refuses. */
const quoted = (id: string): string => JSON.stringify(id).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '\uFFFD');

function yamlFile({ waypoints }: Flight, ids: readonly string[]): string {
  let yaw = 0;
  const entries = waypoints.flatMap(({ position: [x, y], point }, index) => {
    // The robot faces the way that it goes on. At the end it stays as it came.
    const [nextX, nextY] = waypoints[index + 1]?.position ?? [x, y];
    if (nextX !== x || nextY !== y) yaw = Math.atan2(nextY - y, nextX - x);
    return [
      `  waypoint${index}:${point === undefined ? '' : ` # ${quoted(ids[point])}`}`,
      `    pose: [${[x, y, 0].map(decimal).join(', ')}]`,
      `    orientation: [${[Math.cos(yaw / 2), 0, 0, Math.sin(yaw / 2)].map(decimal).join(', ')}]`,
    ];
  });
  return `# In the map frame. An orientation is w, x, y, z.\nwaypoints:\n${entries.join('\n')}\n`;
}

export function writeNav2({ flights, places }: Job): Written {
  const warning =
    "a Nav2 file holds no speed, dwell or repeats: set the controller's speed, the follower's waypoint_pause_duration and the panel's loops to match the plan";
  return { contents: flights.map((flight) => yamlFile(flight, places.ids)), warnings: [warning] };
}
