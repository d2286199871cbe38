// Two points that are more than twice the radius apart cannot share a center. So k centers color the
// graph of such pairs with k colors. Among points in a ring, every turn of a placement is nearly as good,
// and a proof takes most of them. The set cover is then slow, but the coloring is all but forced.
import { largest } from "../base/lists.ts";
import type { Work } from "../base/work.ts";
import { diskOfTwo } from "./one_center/basic_disks.ts";
import type { Search, Task } from "./search.ts";

/** The table of trips takes 8 bytes for each pair, in both orders. */
const MOST_POINTS = 2048;
const MOST_COLORS = 4;
/** How many colors are in each set of them, given as bits. */
const BIT_COUNTS = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
/** A coloring that takes more steps than this for each entry of the table is not forced, and ends the attempt. */
const STEPS_PER_ENTRY = 2;
/** A core is crowded once it has so many points for each center, plus one for every so many points and triangles. */
const ROWS_PER_CENTER = 15;
const INPUT_PER_ROW = 50;

/** A group of points, by the two that are farthest apart. */
interface Diameter {
  readonly ends: readonly [number, number];
  readonly length: number;
}

/** Either groups within a limit, or points that cannot be grouped within less than `length`. */
type Coloring = { groups: Diameter[] } | { length: number; witness: Set<number> };

/** The size at which a core shows so many near ties that a table of all trips is worth its work. */
export function crowdedCore({ demand: { size, domain }, k, existing }: Task): number {
  const suits = k > 1 && k <= MOST_COLORS && existing.length === 0 && size <= MOST_POINTS;
  return suits ? ROWS_PER_CENTER * k + (size + domain.triangleCount) / INPUT_PER_ROW : Infinity;
}

/**
 * Splits the points into k groups whose largest diameter is least. No radius is under half of that, so
 * if the middles of the diameters serve all the points within it, they are optimal. It takes no account
 * of existing facilities or sites.
 */
export function byColoring(search: Search): void {
  const { demand, demand: { domain, size }, k, work } = search.task;
  const table = tableOf(search);
  const slack = domain.tolerance(search.ceiling);
  let [low, high] = [2 * search.lowerBound, 2 * search.ceiling];
  let { witness } = search;
  const tryUnder = (limit: number): void => {
    const found = colored(table, k, limit, work);
    if ("witness" in found) [low, witness] = [found.length, [...found.witness]];
    else {
      high = largest(found.groups, ({ length }) => length);
      search.offer(found.groups.map(({ ends }) => {
        const [a, b] = ends.map((point) => demand.at(point));
        return diskOfTwo(domain, [a, b], domain.path(a, b)).center;
      }));
    }
  };
  // The incumbent is mostly near the optimum, so the strides down from it start short.
  for (let stride = slack; high - low > slack; stride = Math.max(4 * stride, 2 * high / size)) {
    const limit = Math.max(high - stride, (low + high) / 2);
    search.heartbeat();
    if (!work.attemptWithin(STEPS_PER_ENTRY * size * size, () => tryUnder(limit))) break;
  }
  // A bound short of a proof is dropped. The next search would start from its large witness, and be slow.
  if (search.reaches(low / 2)) search.prove(low / 2, witness);
}

/** The trips between all the points. */
function tableOf(search: Search): Float64Array[] {
  const { demand, demand: { size }, work } = search.task;
  const table: Float64Array[] = [];
  const centers = new Int32Array(size);
  for (let point = 0; point < size; point++) {
    work.check(size >> 2);
    search.heartbeat();
    // A trip of 0 cannot be shortened, so the walk passes over the trips that are known already.
    const lengths = new Float64Array(size).fill(Infinity, point);
    demand.shorten({ lengths, centers }, demand.at(point), 0);
    table.forEach((row, other) => lengths[other] = row[point]);
    table.push(lengths);
  }
  return table;
}

/** Backtracking that always colors a point with the fewest colors left, after Brélaz (1979). */
function colored(table: readonly Float64Array[], k: number, limit: number, work: Work): Coloring {
  const size = table.length;
  const witness = new Set<number>();
  // The shortest trip that has ruled out a color. Any limit under it would fail in the same way.
  let shortestConflict = Infinity;
  // Each point has a bit for every color that it may still take, and one more once it has been colored.
  const done = 1 << k;
  const stack = [{
    options: new Uint8Array(size).fill(done - 1),
    point: 0,
    color: 0,
    groups: [] as Diameter[],
  }];
  while (stack.length > 0) {
    const { options, point, color, groups } = stack.pop()!;
    const [bit, row] = [1 << color, table[point]];
    let group = groups[color] ?? { ends: [point, point], length: 0 };
    let [next, bestRank] = [-1, Infinity];
    options[point] = done | bit;
    for (let other = 0; other < size; other++) {
      const length = row[other];
      let left = options[other];
      if (left >= done) {
        if (left & bit && length > group.length) group = { ends: [point, other], length };
        continue;
      }
      if (length > limit && left & bit) {
        left = options[other] ^= bit;
        shortestConflict = Math.min(shortestConflict, length);
      }
      // Of equals, the point that only just conflicts is the likeliest to force others.
      const rank = BIT_COUNTS[left] * 4 * limit + Math.abs(length - limit);
      if (rank < bestRank) [next, bestRank] = [other, rank];
    }
    work.check(8 + (size >> 1));
    groups[color] = group;
    if (next < 0) return { groups };
    witness.add(point).add(next);
    // Colors that are not yet in use are all alike, so only the first of them is tried.
    for (let color = Math.min(groups.length, k - 1); color >= 0; color--) {
      if (options[next] >> color & 1) {
        stack.push({ options: options.slice(), point: next, color, groups: [...groups] });
      }
    }
  }
  return { length: shortestConflict, witness };
}
