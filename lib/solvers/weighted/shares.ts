// The two questions in which a share of the weight must be within a reach: the least reach for k
// centers, and the fewest centers for a reach. They are the partial forms of the p-center problem
// and of set covering (Hakimi, 1964; Toregas and others, 1971). Each is a bisection whose decision
// is "most covered".
import { sum } from "../../base/lists.ts";
import { type SearchGoal, Standing } from "../allocation/standing.ts";
import { withoutLengths } from "../allocation/table.ts";
import { countUpTo } from "../../geometry/arrays.ts";
import { checkedBound } from "../bounds.ts";
import { bisect, type Bracket, isClosed } from "./bisection.ts";
import { firstPlan, sitesAtRandom, spreadCenters } from "./first_plan.ts";
import { columnsWithin, missedBy, mostServed } from "./flows.ts";
import { missingBackup, shortfallWithin } from "./infeasibility.ts";
import {
  attemptSearch,
  sparedBy,
  type WeightedOutcome,
  type WeightedTask,
  weightGoal,
} from "./task.ts";
import type { Infeasibility, PartCenter } from "./types.ts";
import type { WeightedDemand } from "./weighted_demand.ts";

/** The least reach within which `k` new centers serve a share. */
export function leastReach(
  task: WeightedTask,
  k: number,
  share: number,
): WeightedOutcome | Infeasibility {
  const { demand, sites, search, report } = task;
  const { work } = demand;
  const first = firstPlan(demand, sites, k, share);
  if ("cause" in first) return first;
  const goal = { ...weightGoal(demand), target: sparedBy(share, demand) };
  let centers: readonly PartCenter[] = first;
  const high = work.essential(() => reachOf(demand, first, goal.target));
  const bracket = {
    low: k === 0 || k >= (sites?.length ?? Infinity) ? high : 0,
    high,
    step: Math.max(2 ** -35 * demand.diagonal, 2 ** -40 * high),
    isWhole: false,
    prepare: (reach: number) => search.prepare?.(reach),
    decide(reach: number): void {
      const { places, isOnTarget, isSettled } = decision(task, k, reach, goal, centers);
      if (isSettled && !isOnTarget) bracket.low = reach;
      // A plan that fails at this reach may still beat the incumbent.
      const plan = spreadCenters(demand, sites, places, k);
      let reached = isOnTarget ? reach : Infinity;
      const measure = (): number => reached = reachOf(demand, plan, goal.target, bracket.high);
      work.attempt(() => work.essential(measure));
      if (reached < bracket.high) [centers, bracket.high] = [plan, reached];
      bracket.low = checkedBound(bracket.low, bracket.high, bracket.step);
      report(bracket.low, bracket.high);
    },
  };
  report(bracket.low, high);
  const isFinished = attemptSearch(demand, () => bisect(bracket, work));
  return { ...outcomeOf(bracket), centers, isFinished, reach: bracket.high };
}

/**
 * The fewest new centers that serve a share within `reach`, and give every point a second within
 * `backup`.
 */
export function leastCount(
  task: WeightedTask,
  reach: number,
  share: number,
  backup?: number,
): WeightedOutcome | Infeasibility {
  const { demand, sites, search, report } = task;
  const { work } = demand;
  const goal = { ...weightGoal(demand), target: sparedBy(share, demand) };
  const isPlain = !demand.hasCapacities && backup === undefined;
  const enough = sites && isPlain ? sitesAtRandom(demand, sites, reach, goal.target) : undefined;
  const refusal = sites && !enough &&
    work.essential(() =>
      shortfallWithin(demand, sites, reach, share) ??
        (backup === undefined ? undefined : missingBackup(demand, sites, backup))
    );
  if (refusal) return refusal;
  let centers = enough ?? sites ?? onHeaviestPoints(demand, reach, goal.target);
  const bracket = {
    low: 0,
    high: centers.length,
    step: 1,
    isWhole: true,
    prepare: () => search.prepare?.(reach),
    decide(k: number): void {
      const start = centers === sites || centers === enough ? [] : centers.slice(0, k);
      const { places, isOnTarget, isSettled } = decision(task, k, reach, goal, start);
      if (isOnTarget && places.length <= bracket.high) {
        [centers, bracket.high] = [places, places.length];
      }
      if (isSettled && !isOnTarget) bracket.low = k + 1;
      bracket.low = checkedBound(bracket.low, bracket.high);
      report(bracket.low, bracket.high);
    },
  };
  // The first answer is a poor one, so a greedy one is worth a little work beyond the limit.
  if (sites?.length) work.attempt(() => work.essential(() => bracket.decide(sites.length)));
  report(bracket.low, bracket.high);
  const isFinished = attemptSearch(demand, () => bisect(bracket, work));
  return { ...outcomeOf(bracket), centers, isFinished, reach };
}

function outcomeOf(bracket: Bracket): Pick<WeightedOutcome, "value" | "bound" | "optimal"> {
  return { value: bracket.high, bound: bracket.low, optimal: isClosed(bracket) };
}

/** Whether k centers can meet the goal's target within a reach. Work that runs out leaves that open. */
function decision(
  { demand, sites, search }: WeightedTask,
  k: number,
  reach: number,
  goal: SearchGoal,
  start: readonly PartCenter[],
): Standing<PartCenter> {
  const standing = new Standing<PartCenter>(goal);
  // A search at sites reads the cost of its start from its table.
  if (sites) standing.places = start;
  else standing.offer(start, demand.missed(start, reach));
  if (!sites && k === 0) standing.prove(standing.cost);
  if (!standing.isSettled) demand.work.attempt(() => search.mostCovered(k, reach, standing));
  return standing;
}

/** A center on each heaviest point that is still out of reach, until no more than `spared` is. */
function onHeaviestPoints(
  demand: WeightedDemand,
  reach: number,
  spared: number,
): readonly PartCenter[] {
  const { weights, existing, size, work } = demand;
  const limit = demand.withTies(reach);
  const left = weights.map((weight, row) => existing[row] > limit ? weight : 0);
  const centers: PartCenter[] = [];
  let missed = sum(left);
  const serve = (row: number): void => {
    missed -= left[row];
    left[row] = 0;
  };
  const order = countUpTo(size).sort((a, b) => weights[b] - weights[a]);
  const place = (isMeasured: boolean): void => {
    for (const row of order) {
      if (missed <= spared || left[row] === 0) continue;
      centers.push(demand.centerOn(row));
      serve(row);
      if (isMeasured) demand.column(centers.at(-1)!, reach).rows.forEach(serve);
    }
  };
  work.count(10 * size);
  // If the work runs out, each point that is still needed gets a center of its own.
  if (!work.attempt(() => work.essential(() => place(true)))) place(false);
  return centers;
}

/**
 * The least reach within which some centers serve all but `spared`. Beyond `limit` it may be
 * Infinity.
 */
function reachOf(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
  spared: number,
  limit: number = Infinity,
): number {
  const { weights, work } = demand;
  const { lengths } = demand.trips(centers);
  const nearest = leastOf(lengths.slice(), (reach) => {
    work.check(lengths.length >> 3);
    return lengths.reduce((sum, to, row) => to > reach ? sum + weights[row] : sum, 0) <= spared;
  });
  if (!demand.hasCapacities || nearest >= limit) return nearest;
  for (let reach = 2 * nearest || demand.diagonal; reach < Infinity; reach *= 2) {
    const columns = columnsWithin(demand, centers, Math.min(reach, limit));
    const candidates = columns.flatMap(({ lengths }) => [...lengths.filter((to) => to >= nearest)]);
    const least = leastOf(Float64Array.from(candidates), (length) => {
      const near = columns.map((column) =>
        withoutLengths({
          ...column,
          rows: column.rows.filter((_, i) => column.lengths[i] <= length),
        })
      );
      return missedBy(mostServed(demand, near)) <= spared;
    });
    if (least < Infinity || reach >= limit) return least;
  }
  return Infinity;
}

/**
 * The least of some lengths that passes a test which all longer ones pass too, or Infinity. It
 * sorts them.
 */
function leastOf(lengths: Float64Array, passes: (length: number) => boolean): number {
  let low = 0;
  let high = lengths.sort().length - 1;
  if (high < 0 || !passes(lengths[high])) return Infinity;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(lengths[middle])) high = middle;
    else low = middle + 1;
  }
  return lengths[high];
}
