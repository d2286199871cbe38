// What given centers with capacities can serve, and by which trips.
import { largest, sum } from "../../base/lists.ts";
import { type TableColumn, withoutLengths } from "../allocation/table.ts";
import { Transportation } from "../allocation/transportation.ts";
import type { PartCenter } from "./types.ts";
import { KEEPING_STEPS, type WeightedDemand } from "./weighted_demand.ts";

/** Weights that differ by this share of the total count as equal. */
export const WEIGHT_TOLERANCE = 2 ** -38;

/**
 * The flows to the facilities and then to `centers` that serve most within a reach, by the shortest
 * trips.
 */
export function flowsWithin(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
  reach: number,
): Transportation {
  return mostServed(demand, columnsWithin(demand, centers, reach));
}

/** The columns of the facilities and then of `centers`. */
export function columnsWithin(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
  reach: number,
): TableColumn<PartCenter>[] {
  return demand.facilities.concat(centers).map((center) => {
    const column = demand.column(center, reach);
    demand.work.check(KEEPING_STEPS * column.rows.length);
    return column;
  });
}

/**
 * A miss is made dearer than any chain of moves that could make room, so as little as can be is
 * missed.
 */
export function mostServed(
  demand: WeightedDemand,
  columns: readonly TableColumn[],
): Transportation {
  const { weights, size, work } = demand;
  let chain = 0;
  for (const { rows, lengths } of columns) {
    chain += largest(lengths.subarray(0, rows.length));
  }
  const misses = new Float64Array(size).fill(2 * chain || 1);
  return new Transportation({ weights, misses, columns }, columns, work);
}

/** The weight that some flows leave out. */
export function missedBy({ missed }: { readonly missed: Float64Array }): number {
  return sum(missed);
}

/** The flows of least travel that serve everyone, for centers that have the room. */
export function flowsForAll(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
): Transportation {
  const { weights, size, total, work } = demand;
  const { lengths } = demand.trips(centers);
  // A part can be without a center if its weight is so small that it counts as rounding.
  const longest = lengths.reduce(
    (most, to, row) => weights[row] > 0 && to < Infinity ? Math.max(most, to) : most,
    0,
  );
  // A miss that costs as much as the reach is never dearer than a trip that was left out. So if
  // nothing is missed, those trips could not have helped.
  for (let reach = 2 * longest || demand.diagonal; reach < Infinity; reach *= 4) {
    const columns = columnsWithin(demand, centers, reach);
    const misses = new Float64Array(size).fill(reach);
    const flows = new Transportation({ weights, misses, columns }, columns, work);
    if (missedBy(flows) <= 2 * WEIGHT_TOLERANCE * total) return flows;
  }
  throw new Error("Centers with room for everyone could not serve everyone. This is a bug.");
}

/** For each part, the weight that the facilities and `centers` cannot take, however long the trips. */
export function unservable(demand: WeightedDemand, centers: readonly PartCenter[]): number[] {
  const left = demand.partWeights.slice();
  for (const center of demand.facilities.concat(centers)) {
    left[center.part] = Math.max(0, left[center.part] - demand.capacityOf(center));
  }
  demand.work.count(left.length + centers.length + demand.facilities.length);
  return left;
}

/** Whether the facilities and `centers` can take all but `spared` of the weight. */
export function hasRoom(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
  spared: number = WEIGHT_TOLERANCE * demand.total,
): boolean {
  return sum(unservable(demand, centers)) <= spared;
}

/** The sum of each weight times its trip, or Infinity if some cannot be served. */
export function travelOf(demand: WeightedDemand, centers: readonly PartCenter[]): number {
  if (!demand.hasCapacities) return demand.travel(centers);
  return hasRoom(demand, centers) ? flowsForAll(demand, centers).cost : Infinity;
}

/** The weight that cannot be served within a reach. */
export function missedWithin(
  demand: WeightedDemand,
  centers: readonly PartCenter[],
  reach: number,
): number {
  if (!demand.hasCapacities) return demand.missed(centers, reach);
  return missedBy(mostServed(demand, columnsWithin(demand, centers, reach).map(withoutLengths)));
}
