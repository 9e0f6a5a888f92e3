import { planarMetric } from '@sweepcover/graph-metric';
import { prizeCollectingForest } from '@sweepcover/pcf-lmp';
import { uniformPoints } from '@sweepcover/testkit';
import { printHead, printRow, type Target } from './report.js';

/** Points, and the seconds recorded for pcst_fast on their 10 nearest neighbours: 10 trees, the solve alone. */
const PCST_FAST = [
  [10_000, 0.077],
  [100_000, 2.78],
];

/** One forest from bare points: the neighbour search and the check of all pairs are timed too. */
export function forests(): Target[] {
  printHead('points', 'spanned', 'seconds, median of 5', 'pcst_fast');
  return PCST_FAST.map(([size, peer]) => {
    const points = uniformPoints(size);
    // Half the spacing of the points: most of them are then spanned, but not all.
    const options = { trees: 10, penalties: 500 / Math.sqrt(size) };
    const runs = Array.from({ length: 5 }, () => {
      const started = performance.now();
      const { trees } = prizeCollectingForest(planarMetric(points), options);
      return {
        seconds: (performance.now() - started) / 1000,
        spanned: trees.flatMap((tree) => tree.points).length,
      };
    });
    const { seconds, spanned } = runs.sort((a, b) => a.seconds - b.seconds)[2];
    printRow(size, spanned, seconds.toFixed(3), peer);
    return { name: `forest on ${size} points ÷ pcst_fast`, figure: seconds / peer, atMost: 2 };
  });
}
