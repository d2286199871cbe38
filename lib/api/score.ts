// How a plan for points does by every measure, whatever it was chosen for.
import { sum } from "../base/lists.ts";
import { readOption } from "../input/options.ts";
import type { Assignment } from "../paths/demand_points.ts";
import type { PreparedPoints } from "../prepare/points/prepared_points.ts";
import { readBudget, slackOf } from "./arguments.ts";
import { PlanTrips, type ScoredPlan } from "./plan_trips.ts";
import { foreignToPoints } from "./trips.ts";
import type { Score } from "./types.ts";

/** Sums of the same weights in another order differ by less than this share of the total. */
const SUM_ERROR = 1e-12;

/** Trips, each with the weight that makes it. */
interface WeightedTrips {
  readonly lengths: Float64Array;
  readonly weights: Float64Array;
}

/**
 * `Problem.score`. Second centers cost a search of their own, which waits until they are read. A
 * caller that has measured the trips already passes them as `known`.
 */
export function scoreOf(
  points: PreparedPoints,
  plan: ScoredPlan,
  options: unknown,
  known?: PlanTrips,
): Score {
  const lengths = readOption(options, "within") ?? [];
  const { work } = points.region;
  const budget = readBudget(options);
  return work.charging(budget, () => {
    const trips = known ?? new PlanTrips(points, plan);
    const weights = trips.own.lengths.map((length, index) =>
      Number.isNaN(length) ? 0 : points.weights?.[index] ?? 1
    );
    const traffic = weightedTripsOf(plan, trips, weights);
    work.check((lengths.length + 20) * traffic.lengths.length);
    const total = sum(weights);
    const served = sum(traffic.weights);
    const slack = slackOf(points.parts);
    const loads = plan.centers.map(() => 0);
    traffic.centers.forEach((center, trip) =>
      center >= 0 && (loads[center] += traffic.weights[trip])
    );
    const unserved = total - served > SUM_ERROR * total ? total - served : 0;
    const sorted = traffic.lengths.slice().sort();
    let found: Assignment | undefined;
    const second = (): Assignment => found ??= work.charging(budget, () => trips.second());
    return {
      total,
      within: lengths.map((length) => {
        const weight = weightWithin(traffic, length + slack);
        return { length, weight, share: Math.min(1, weight / total) };
      }),
      mean: sum(traffic.lengths, (length, trip) => length * traffic.weights[trip]) /
        served,
      median: reachOfWeight(traffic, 0.5 * served, sorted),
      percentile90: reachOfWeight(traffic, 0.9 * served, sorted),
      // A point that finds no room has a nearest center all the same, but makes no trip to it.
      longest: Math.max(longestOf(sorted), unserved > 0 ? 0 : longestOf(trips.own.lengths)),
      unserved,
      loads,
      get secondCenters(): Int32Array {
        return second().centers;
      },
      get secondTrips(): Float64Array {
        return second().lengths;
      },
      get outage(): Score["outage"] {
        return plan.centers.length > 1 ? worstOutage(trips.own, second()) : null;
      },
    };
  });
}

/** The plan's flows, or else the trip of each point. One that is not made has no length and no weight. */
function weightedTripsOf(
  { flows }: ScoredPlan,
  trips: PlanTrips,
  weights: Float64Array,
): WeightedTrips & Assignment {
  if (flows) {
    if (!Array.isArray(flows) || !flows.every((flow) => flow?.weight >= 0)) throw foreignToPoints();
    return {
      lengths: trips.lengthsOf(flows),
      centers: Int32Array.from(flows, ({ center }) => center),
      weights: Float64Array.from(flows, ({ weight }) => weight),
    };
  }
  const { centers, lengths } = trips.own;
  const ifMade = (value: number, index: number): number => centers[index] < 0 ? 0 : value;
  return { centers, lengths: lengths.map(ifMade), weights: weights.map(ifMade) };
}

function longestOf(lengths: Float64Array): number {
  return lengths.reduce((most, length) => length > most && length < Infinity ? length : most, 0);
}

function weightWithin({ lengths, weights }: WeightedTrips, limit: number): number {
  return sum(weights, (weight, trip) => lengths[trip] <= limit ? weight : 0);
}

/** The least length within which so much `weight` travels, by bisection. It is NaN if none does. */
export function reachOfWeight(
  traffic: WeightedTrips,
  weight: number,
  sorted: Float64Array = traffic.lengths.slice().sort(),
): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (weightWithin(traffic, sorted[middle]) >= weight * (1 - SUM_ERROR)) high = middle;
    else low = middle + 1;
  }
  return weight > 0 ? sorted[low] : NaN;
}

/** When a center is out, its points go to their second centers, and the others stay where they are. */
function worstOutage(own: Assignment, second: Assignment): Score["outage"] {
  let worst: Score["outage"] = null;
  for (let index = 0; index < own.centers.length; index++) {
    const [center, longest] = [own.centers[index], second.lengths[index]];
    if (center >= 0 && longest > (worst?.longest ?? -1)) worst = { center, longest };
  }
  return worst;
}
