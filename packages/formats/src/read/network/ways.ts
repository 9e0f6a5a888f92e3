import { InputError } from '@sweepcover/graph-metric';
import { counted, formatNumber } from '../../units.js';
import { isFirstEdition, type Reading } from '../reading.js';
import { carriesTags, isForCars, reasonToLeaveOut, type Tags } from './tags.js';

/** Chooses the ways that may be travelled, and keeps count of the others, over all the files of a network. */
export class WayChooser {
  private readonly leftOut: Record<string, number> = {};

  /** Whether each way of one file is kept. */
  choose(all: readonly Tags[], reading: Reading): boolean[] {
    const { travel } = reading.options;
    if (isFirstEdition(reading)) return all.map(() => true);
    const tagged = all.some(carriesTags);
    const reasons = all.map((tags) => reasonToLeaveOut(tags, travel, tagged));
    for (const reason of reasons) if (reason) this.leftOut[reason] = (this.leftOut[reason] ?? 0) + 1;
    const counts = Object.entries(this.leftOut).map(([reason, count]) => `${formatNumber(count)} ${reason}`);
    if (all.length > 0 && reasons.every(Boolean)) {
      const message = `all its lines were left out (${counts.join(', ')}); to travel them all the same, give --travel any`;
      throw new InputError(message, { option: 'travel' });
    }
    if (counts.length > 0) reading.record({ waysLeftOut: { ...this.leftOut } });
    if (travel && travel !== 'any' && !tagged)
      reading.warn(
        `its lines have no tags that say who may use them, so --travel ${travel} tells none apart`,
      );
    const paths = travel ? 0 : all.filter((tags, at) => !reasons[at] && !isForCars(tags)).length;
    if (paths > 0)
      reading.warn(
        `the roads include ${counted(paths, 'way')} that no car may use; choose with --travel car, bike or foot`,
      );
    return reasons.map((reason) => !reason);
  }
}
