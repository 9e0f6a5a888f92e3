/** A leg shorter than this share of the usual period could be taken too often to be bounded well. */
const CLOSE = 1e-4;

/**
 * Makes one place of points that short legs of the first table join, and returns the point that stands for each.
 * That one gets the shortest legs of them all, and the others have none left.
 */
export function mergeClosePoints(tables: readonly Float64Array[], size: number): Int32Array {
  const [times] = tables;
  const homes = new Int32Array(size).fill(-1);
  for (let home = 0; home < size; home++) {
    if (homes[home] >= 0) continue;
    homes[home] = home;
    const members = [home];
    for (const member of members) {
      for (let other = home + 1; other < size; other++) {
        if (
          homes[other] >= 0 ||
          Math.min(times[member * size + other], times[other * size + member]) >= CLOSE
        )
          continue;
        homes[other] = home;
        members.push(other);
      }
    }
  }
  for (const table of tables) {
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) {
        const at = from * size + to;
        const merged = homes[from] * size + homes[to];
        if (merged === at) continue;
        table[merged] = Math.min(table[merged], table[at]);
        table[at] = Infinity;
      }
    }
  }
  return homes;
}
