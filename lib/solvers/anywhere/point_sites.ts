// The points as sites, which give good plans quickly. What is proven among them holds for them alone.
import { sum } from "../../base/lists.ts";
import { Standing } from "../allocation/standing.ts";
import { SiteSearch } from "../weighted/site_search.ts";
import type { PartCenter } from "../weighted/types.ts";
import type { WeightedDemand } from "../weighted/weighted_demand.ts";

/** A search among all the points, or else among at most `count`, at even steps through some weights. */
export function pointSites(
  demand: WeightedDemand,
  weights: Float64Array,
  count: number,
): SiteSearch {
  const total = sum(weights);
  const sites: PartCenter[] = [];
  let due = 0.5;
  // Rows are sorted by triangle, so these steps spread the sites over the region too.
  weights.forEach((weight, row) => {
    due += weight * count / total;
    if (due >= 1 || count >= weights.length) sites.push(demand.centerOn(row));
    due %= 1;
  });
  demand.work.count((weights.length >> 2) + 4 * sites.length);
  return new SiteSearch(demand, sites);
}

/** A standing with the same plan and goal, whose bounds do not reach the caller. */
export function privateCopy(standing: Standing<PartCenter>): Standing<PartCenter> {
  const copy = new Standing<PartCenter>({ ...standing.goal, onChange: undefined });
  copy.offer(standing.places, standing.cost);
  return copy;
}
