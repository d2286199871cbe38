// The least average trip, with centers anywhere (the multi-source Weber problem). The best plan at the
// points is moved to a local optimum, and cells then give the bound, and now and then a better plan.
import { largest, sum } from "../../base/lists.ts";
import { Allocation } from "../allocation/allocation.ts";
import type { Standing } from "../allocation/standing.ts";
import type { PartCenter } from "../weighted/types.ts";
import type { WeightedDemand } from "../weighted/weighted_demand.ts";
import { cellRows } from "./cell_rows.ts";
import { CellSearch } from "./cell_search.ts";
import { shortenedTrip } from "./cells.ts";
import { moveToMedians } from "./median_moves.ts";
import { pointSites, privateCopy } from "./point_sites.ts";
import type { TrimmedPart } from "./trimmed_part.ts";

/** The points are all tried as sites if that lists at most so many trips. A sample lists fewer. */
const MOST_TRIPS = 20_000_000;
const SAMPLE_TRIPS = 4_000_000;
/** A site lists the points of about so many centers. */
const CENTERS_IN_SIGHT = 6;
/** The first moves end when a round gains less than this share of the cost, and later ones of the gap. */
const ROUGH_GAIN = 3e-3;
const FINE_GAIN = 1e-4;
/** The shares of the work that is left for one run of moves, for all the points as sites, and for a sample. */
const MOVES_SHARE = 0.25;
const SITES_SHARE = 0.6;
const SAMPLE_SHARE = 0.2;
/** So few points need no horizons. */
const FEW_POINTS = 50;
/** Cells start anew once their horizons hide this share of the gap. */
const STALE = 0.3;

/** Searches until the standing is settled, or the work runs out. */
export function searchAverage(
  demand: WeightedDemand,
  parts: readonly TrimmedPart[],
  k: number,
  standing: Standing<PartCenter>,
): void {
  const { work, weights } = demand;
  const offer = (centers: readonly PartCenter[]): void => {
    const gap = 1 - standing.bound / standing.cost;
    work.attempt(
      () => moveToMedians(demand, parts, centers, standing, FINE_GAIN * gap),
      MOVES_SHARE,
    );
  };
  const atPoints = privateCopy(standing);
  // These moves take no table, so even a little work gives a good plan.
  moveToMedians(demand, parts, standing.places, standing, ROUGH_GAIN);
  const count = siteCount(demand, parts, k);
  const sites = pointSites(demand, weights, count);
  work.attempt(
    () => sites.leastAverage(k, atPoints),
    count < demand.size ? SAMPLE_SHARE : SITES_SHARE,
  );
  standing.offer(atPoints.places, atPoints.cost);
  // The best plan at the points may move to a better place than one that costs less so far.
  const best = standing.places;
  offer(atPoints.places);
  if (standing.places === best) offer(best);
  if (standing.isSettled) return;
  const { demand: groups, moved: excess } = cellRows(demand, weights);
  for (let isStale = true; isStale && !standing.isSettled;) {
    const misses = horizonsOf(groups, standing);
    const model = {
      demand: groups,
      excess,
      misses,
      horizons: misses,
      costOf: shortenedTrip,
      offer,
    };
    const cells = new CellSearch(parts, model, k, standing);
    isStale = false;
    while (!isStale && cells.advance()) {
      isStale = hiddenBy(misses, groups, standing) > STALE * (standing.cost - standing.bound);
    }
  }
}

/** How many points can be tried as sites, for the memory and for the work that is left. */
function siteCount(demand: WeightedDemand, parts: readonly TrimmedPart[], k: number): number {
  const { size, work } = demand;
  const share = Math.min(1, CENTERS_IN_SIGHT / k);
  const triangles = largest(parts, ({ domain }) => domain.triangleCount);
  const affordable = work.left / 2 / (200 + share * (size + 6 * triangles));
  if (size <= Math.min(affordable, MOST_TRIPS / (share * size))) return size;
  return Math.max(2 * k, Math.min(affordable / 5, SAMPLE_TRIPS / (share * size)));
}

/**
 * No row costs more than the trip to its second nearest center. Costs can then only be too low, so bounds
 * hold. Where prices can prove the incumbent at all, none is higher than that, so nothing is lost.
 */
function horizonsOf(demand: WeightedDemand, { places, cost }: Standing<PartCenter>): Float64Array {
  const { weights, existing, size, work } = demand;
  // No better plan has a trip that alone costs as much as the incumbent.
  const misses = weights.map((weight, row) => Math.min(existing[row], 2 * cost / weight));
  if (size <= FEW_POINTS) return misses;
  const columns = places.map((center) => demand.column(center, misses));
  return new Allocation({ weights, misses, columns }, columns, work).fallbacks;
}

/** How much of the incumbent's cost lies beyond horizons that were set for an earlier one. */
function hiddenBy(
  horizons: Float64Array,
  demand: WeightedDemand,
  { places }: Standing<PartCenter>,
): number {
  return sum(
    demand.trips(places).lengths,
    (trip, row) => demand.weights[row] * Math.max(0, trip - horizons[row]),
  );
}
