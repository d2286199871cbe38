// A first plan that takes no table, so that even a call with no work to spend has an answer.
import { sum } from "../../base/lists.ts";
import { indexOfMax } from "../../geometry/arrays.ts";
import { seededRandom } from "../random.ts";
import { hasRoom, unservable } from "./flows.ts";
import { shortfallOf } from "./infeasibility.ts";
import { sparedBy } from "./task.ts";
import type { PartCenter, Shortfall } from "./types.ts";
import type { WeightedDemand } from "./weighted_demand.ts";

/** The steps that spreading may take beyond the limit. Centers that it leaves go to unused places. */
const SPREADING_STEPS = 1_000_000;
/** The steps for drawing sites at random, for each point and each site. */
const DRAWING_STEPS = 50;

/**
 * Adds centers until there are k, or no place is left. Each goes on or near a point drawn in proportion
 * to its weight times its beeline to the centers so far, as in k-means++. Parts without one come first.
 */
export function spreadCenters(
  demand: WeightedDemand,
  sites: readonly PartCenter[] | undefined,
  start: readonly PartCenter[],
  k: number,
): PartCenter[] {
  const { work, weights, parts, firsts } = demand;
  const centers = new Set(start);
  if (centers.size >= k) return [...centers];
  const gaps = demand.existing.map((length) => Math.min(length, 1e6 * demand.diagonal));
  const approach = ({ part, at: { x, y } }: PartCenter): void => {
    const { demand: { xy, size }, unit } = parts[part];
    for (let point = 0, row = firsts[part]; point < size; point++, row++) {
      const beeline = Math.sqrt((xy[2 * point] - x) ** 2 + (xy[2 * point + 1] - y) ** 2);
      gaps[row] = Math.min(gaps[row], unit * beeline);
    }
    work.check(size >> 2);
  };
  const spread = (): void => {
    const random = seededRandom();
    centers.forEach(approach);
    while (centers.size < k) {
      const row = drawn(weights, gaps, random(2 ** 30) / 2 ** 30);
      if (row < 0) return;
      const wish = demand.centerOn(row);
      const center = sites ? nearestUnused(sites, centers, wish) : wish;
      work.check(10 + ((demand.size + (sites?.length ?? 0)) >> 2));
      if (!center) gaps.fill(0, firsts[wish.part], firsts[wish.part + 1]);
      else approach(center), centers.add(center);
    }
  };
  work.attempt(() => work.essential(spread, SPREADING_STEPS));
  for (let i = 0; i < (sites?.length ?? demand.size) && centers.size < k; i++) {
    if (sites || gaps[i] > 0) centers.add(sites?.[i] ?? demand.centerOn(i));
  }
  return [...centers];
}

/** The row at a fraction of the way through all weights times gaps, or -1 if those are all 0. */
function drawn(weights: Float64Array, gaps: Float64Array, fraction: number): number {
  let left = 0;
  for (let row = 0; row < gaps.length; row++) left += weights[row] * gaps[row];
  left *= fraction;
  let last = -1;
  for (let row = 0; row < gaps.length && left >= 0; row++) {
    if (weights[row] * gaps[row] > 0) left -= weights[last = row] * gaps[row];
  }
  return last;
}

function nearestUnused(
  sites: readonly PartCenter[],
  used: ReadonlySet<PartCenter>,
  { part, at: { x, y } }: PartCenter,
): PartCenter | undefined {
  let nearest: PartCenter | undefined;
  let least = Infinity;
  for (const site of sites) {
    const square = (site.at.x - x) ** 2 + (site.at.y - y) ** 2;
    if (square < least && site.part === part && !used.has(site)) [nearest, least] = [site, square];
  }
  return nearest;
}

/**
 * The places in the order in which they add most to the weight that can be served at any distance,
 * each with what it adds. Within a part each adds no more than the last, so any first few are the
 * best few.
 */
function roomiestFirst(
  demand: WeightedDemand,
  sites: readonly PartCenter[] | undefined,
): { center: PartCenter; gain: number }[] {
  const { weights, firsts, parts } = demand;
  const heaviestOf = (part: number): PartCenter =>
    demand.centerOn(firsts[part] + indexOfMax(weights.subarray(firsts[part], firsts[part + 1])));
  const places = sites?.slice() ?? parts.map((_, part) => heaviestOf(part));
  const left = unservable(demand, []);
  demand.work.count(10 * places.length);
  return places.sort((a, b) => demand.capacityOf(b) - demand.capacityOf(a) || 0).map((center) => {
    const gain = Math.min(left[center.part], demand.capacityOf(center));
    left[center.part] -= gain;
    return { center, gain };
  }).filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
}

/**
 * Draws sites until they leave at most `spared` out of reach, or gives up. Where there are very many
 * sites, that shows that a plan exists much sooner than measuring them all does.
 */
export function sitesAtRandom(
  demand: WeightedDemand,
  sites: readonly PartCenter[],
  reach: number,
  spared: number,
): PartCenter[] | undefined {
  const { weights, existing, size, work } = demand;
  const limit = demand.withTies(reach);
  const left = weights.map((weight, row) => existing[row] > limit ? weight : 0);
  const sumLeft = (): number => sum(left);
  const kept: PartCenter[] = [];
  const draw = (): void => {
    const random = seededRandom();
    const unused = sites.slice();
    for (let missed = sumLeft(); missed > spared && unused.length > 0;) {
      const pick = random(unused.length);
      const { place, rows } = demand.column(unused[pick], reach);
      unused[pick] = unused.at(-1)!;
      unused.pop();
      if (rows.some((row) => left[row] > 0)) kept.push(place);
      for (const row of rows) [missed, left[row]] = [missed - left[row], 0];
    }
  };
  work.count(size + sites.length);
  work.attempt(() =>
    work.essential(() => work.attemptWithin(DRAWING_STEPS * (size + sites.length), draw))
  );
  return sumLeft() <= spared ? kept : undefined;
}

/** Some k centers that can serve a share of the weight at some distance, or why there are none. */
export function firstPlan(
  demand: WeightedDemand,
  sites: readonly PartCenter[] | undefined,
  k: number,
  share: number,
): PartCenter[] | Shortfall {
  const spared = sparedBy(share, demand);
  const spread = spreadCenters(demand, sites, [], k);
  if (hasRoom(demand, spread, spared)) return spread;
  const ranked = roomiestFirst(demand, sites);
  // The least gains are given up first. Subtracting from the total would lose a very light part.
  let left = sum(unservable(demand, ranked.map(({ center }) => center)));
  const isPossible = left <= spared;
  const needed = ranked.findLastIndex(({ gain }) => (left += gain) > spared) + 1;
  const leastK = isPossible ? needed : undefined;
  const best = ranked.slice(0, Math.min(k, leastK ?? k)).map(({ center }) => center);
  if (best.length === leastK) return spreadCenters(demand, sites, best, k);
  const lacking = unservable(demand, best);
  const isServed = new Set(demand.facilities.concat(best).map(({ part }) => part));
  const isFull = lacking.some((weight, part) => weight > 0 && isServed.has(part));
  const missed = sum(lacking);
  const isShort = (row: number): boolean => lacking[demand.pointOf(row).part] > 0;
  return { ...shortfallOf(demand, isFull ? "capacity" : "parts", share, missed, isShort), leastK };
}
