import { WorkBudget } from "../base/budget.ts";
import { indexOfMax } from "../geometry/arrays.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { DemandPoints } from "../paths/demand_points.ts";
import { SURE_WORK } from "./core_set/farthest_first.ts";
import type { Remotest } from "./covering/sites_farthest_first.ts";
import { fewestCenters } from "./fewest_centers.ts";
import { kCenter } from "./k_center.ts";
import type { Placement, RadiusBounds, Search } from "./search.ts";

/** The steps that a search for more than two centers gets, unless it is given a budget. */
export const DEFAULT_WORK = 300_000_000;

/** Spare centers get sites of their own on so many steps past the budget, and then repeat one. */
const SPARE_STEPS = 3_000_000;

/** What a search may spend, and whom it tells of its progress. */
export interface SearchTerms {
  readonly budget?: WorkBudget;
  readonly onProgress?: (bounds: RadiusBounds) => void;
  /** Asked about once in a million steps. Once it says yes, the search ends as if out of work. */
  readonly shouldStop?: () => boolean;
}

/** The result of a search. Points go by their place in the demand. */
export interface Solution {
  readonly radius: number;
  readonly centers: LocatedPoint[];
  readonly assignment: Int32Array;
  readonly witness: readonly number[];
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** With listed sites: for each center its site, or -1 for an existing facility. */
  readonly siteIndices?: number[];
  /** From `fewestCenters`: no fewer new centers than this can keep to the reach. */
  readonly countLowerBound?: number;
  /** From `fewestCenters`: a point that nothing reaches, in which case the rest means nothing. */
  readonly unreachable?: Remotest;
}

/**
 * The best `k` new centers beside the existing ones, anywhere or at some of at least one `sites`.
 * Like all here, it takes its arguments to be valid.
 */
export function solveKCenter(
  demand: DemandPoints,
  k: number,
  existing: readonly LocatedPoint[],
  { budget, onProgress, shouldStop }: SearchTerms,
  sites?: readonly LocatedPoint[],
): Solution {
  const { work } = demand.domain;
  const task = { demand, k, existing, work, onProgress };
  budget ??= new WorkBudget(k > 2 ? DEFAULT_WORK : Infinity);
  return work.charging(budget, () => solutionOf(kCenter(task, sites), sites), shouldStop);
}

/** The fewest new centers that keep every trip within `reach`. */
export function solveFewestCenters(
  demand: DemandPoints,
  reach: number,
  existing: readonly LocatedPoint[],
  { budget = new WorkBudget(DEFAULT_WORK), onProgress, shouldStop }: SearchTerms,
  sites?: readonly LocatedPoint[],
): Solution {
  const { work } = demand.domain;
  const solve = () => fewestCenters({ demand, existing, work, onProgress }, reach, sites);
  const { search, countLowerBound, unreachable } = work.charging(budget, solve, shouldStop);
  const optimal = search.proven && countLowerBound === search.task.k;
  return { ...solutionOf(search, sites), countLowerBound, optimal, unreachable };
}

/** Where a search ended. */
export function solutionOf(search: Search, sites?: readonly LocatedPoint[]): Solution {
  const { lowerBound, witness, proven, task } = search;
  const placement = sites ? withDistinctSites(search, sites) : search.incumbent;
  // Centers that nobody needs are still owed. They double the last, and get no points.
  const centers = [...placement.centers];
  while (centers.length < task.existing.length + task.k) centers.push(centers.at(-1)!);
  const indices = new Map(sites?.map((site, index) => [site, index]));
  return {
    radius: proven ? lowerBound : placement.radius,
    centers,
    assignment: placement.trips.centers,
    witness,
    lowerBound,
    optimal: proven,
    siteIndices: sites && centers.map((at, i) => i < task.existing.length ? -1 : indices.get(at)!),
  };
}

/** The incumbent, with the first unused sites in place of repeated and missing centers. */
function withDistinctSites({ incumbent, task }: Search, sites: readonly LocatedPoint[]): Placement {
  const { demand, existing, k, work } = task;
  const chosen = new Set(incumbent.centers.slice(existing.length));
  if (chosen.size === k) return incumbent;
  const centers = existing.concat([...chosen]);
  const numbers = new Map([...chosen].map((site, i) => [site, existing.length + i]));
  const numberOf = (old: number) =>
    old < existing.length ? old : numbers.get(incumbent.centers[old])!;
  const trips = {
    lengths: incumbent.trips.lengths.slice(),
    centers: incumbent.trips.centers.map(numberOf),
  };
  const limit = incumbent.radius + demand.domain.tolerance(incumbent.radius);
  // What the first cover has overdrawn, beyond its due, counts against them.
  const end = work.steps + SPARE_STEPS + Math.min(Math.max(work.left, 0), work.left + SURE_WORK);
  for (const site of sites) {
    if (centers.length === existing.length + k || work.steps > end) break;
    if (chosen.has(site)) continue;
    if (work.attempt(() => demand.shorten(trips, site, centers.length, limit))) centers.push(site);
  }
  return { centers, trips, radius: trips.lengths[indexOfMax(trips.lengths)] };
}
