import type { Clock } from '@sweepcover/graph-metric/internal';
import type { Ground } from './ground.js';
import type { Lap } from './lap.js';
import type { Patrol } from './patrol.js';

/** Takes points off each lap whose load is above the limit, until it is not or only needed points are left. */
export function trim(ground: Ground, patrol: Patrol, needed: Uint8Array, limit: number, clock: Clock): void {
  const savings = new Float64Array(ground.size);
  const mayGo = (point: number): boolean => point >= 0 && !needed[point] && !ground.isBase[point];
  const drop = (index: number, point: number): number => {
    const before = patrol.laps[index].over;
    patrol.draft(index);
    patrol.own(point, -1);
    patrol.sweep();
    patrol.settle();
    return (before - patrol.laps[index].over) / (ground.weights[point] || Number.MIN_VALUE);
  };
  for (let index = 0; index < patrol.laps.length; index++) {
    for (let lap = patrol.laps[index]; lap.worst > limit || lap.overrun > 0; lap = patrol.laps[index]) {
      // Either the point that waits longest goes, or the one that takes the most time for its weight.
      const choices = [dearest(ground, lap, savings, mayGo), lap.worstPoint].filter(mayGo);
      if (choices.length === 0 || clock.expired) return;
      const reliefs = choices.map((point) => {
        const relief = drop(index, point);
        patrol.undo();
        return relief;
      });
      drop(index, choices[reliefs[1] > reliefs[0] ? 1 : 0]);
      patrol.keep();
    }
  }
}

function dearest(ground: Ground, lap: Lap, savings: Float64Array, mayGo: (point: number) => boolean): number {
  const { stops, legs, size } = lap;
  for (let i = 0; i < size; i++) savings[stops[i]] = 0;
  for (let i = 0, before = size - 1; i < size; before = i++) {
    const detour = legs[before] + legs[i] - ground.leg(stops[before], stops[lap.after(i)]);
    savings[stops[i]] += detour / lap.speed + ground.services[stops[i]];
  }
  const { weights } = ground;
  let best = -1;
  for (let i = 0; i < size; i++) {
    const stop = stops[i];
    if (mayGo(stop) && (best < 0 || savings[stop] * weights[best] > savings[best] * weights[stop]))
      best = stop;
  }
  return best;
}
