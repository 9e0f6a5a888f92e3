import { type Clock, reject } from '@sweepcover/graph-metric/internal';
import type { Track } from './track.js';

/** The table of choices takes one bit for each point and sensor: this many make 1 GB. */
const MAX_CHOICES = 8e9;

/** The places at which the heaviest `sensors` disjoint stretches start, rising. */
export function heaviestStarts(track: Track, sensors: number, clock: Clock): number[] {
  const { ends } = track;
  const starts: number[] = [];
  for (let place = 0; place < ends.length; place = ends[place]) starts.push(place);
  if (starts.length <= sensors) return starts;
  if (sensors * ends.length > MAX_CHOICES) {
    reject('sensors', `at most ${Math.floor(MAX_CHOICES / ends.length)} for ${ends.length} points`, sensors);
  }

  const choices = fillChoices(track, starts.slice(0, sensors), clock);
  const chosen: number[] = [];
  for (let place = 0; place < ends.length && chosen.length < sensors; ) {
    const taken = choices[chosen.length][place >>> 3] & (1 << (place & 7));
    if (taken) chosen.push(place);
    place = taken ? ends[place] : place + 1;
  }
  return chosen;
}

/**
 * For each sensor in turn, the places at which it does best to start if it and the later ones are free:
 * best(place, j) = max(best(place + 1, j), weight of the stretch at place + best(its end, j − 1)).
 * No sensor can start before its `earliest` place, where it would if none left a gap.
 */
function fillChoices(track: Track, earliest: readonly number[], clock: Clock): Uint8Array[] {
  const { ends } = track;
  const gains = stretchWeights(track);
  const choices: Uint8Array[] = [];
  let best = new Float64Array(ends.length + 1);
  let withOneFewer = new Float64Array(ends.length + 1);
  for (const first of earliest.toReversed()) {
    clock.throwIfExpired();
    [best, withOneFewer] = [withOneFewer, best];
    const takes = new Uint8Array((ends.length + 7) >>> 3);
    let most = 0;
    for (let place = ends.length - 1; place >= first; place--) {
      const weight = gains[place] + withOneFewer[ends[place]];
      if (weight >= most) {
        most = weight;
        takes[place >>> 3] |= 1 << (place & 7);
      }
      best[place] = most;
    }
    choices.push(takes);
  }
  return choices.reverse();
}

function stretchWeights({ weights, ends }: Track): Float64Array {
  const before = new Float64Array(weights.length + 1);
  for (let place = 0; place < weights.length; place++) before[place + 1] = before[place] + weights[place];
  return weights.map((_, place) => before[ends[place]] - before[place]);
}
