import { invert } from "../geometry/arrays.ts";
import { DemandPoints } from "../paths/demand_points.ts";
import { evenDomain, movedTo } from "../paths/even_domain.ts";
import { PointModel } from "./covering/point_model.ts";
import { RadiusSearch } from "./covering/radius_search.ts";
import { Search } from "./search.ts";

/** The work of locating and sorting one point. */
const POINT_STEPS = 10;

/**
 * Carries a search on by covering, on a Delaunay mesh of the same polygon, where a circle crosses a few
 * times fewer triangles. The points are numbered differently there.
 */
export function coverOnEvenMesh(search: Search): void {
  const { task, task: { demand: { domain, xy, size }, k, work } } = search;
  const even = evenDomain(domain);
  const demand = new DemandPoints(even, { xy: xy.slice(), triangles: even.locateAll(xy) });
  const numbers = invert(demand.origins, new Int32Array(size));
  const existing = movedTo(even, domain, task.existing);
  work.check(POINT_STEPS * size);
  const onEven = new Search({ ...task, demand, existing }, search.incumbent);
  copy(search, onEven, numbers, demand.origins);
  work.attempt(() => new RadiusSearch(new PointModel(demand, existing), onEven, k).run());
  copy(onEven, search, demand.origins, numbers);
}

/**
 * Gives one search the incumbent and the proof of another. Point p of `from` is point `numbers[p]` of `to`,
 * and `origins` is the inverse.
 */
function copy(from: Search, to: Search, numbers: Int32Array, origins: Int32Array): void {
  const { radius, centers, trips } = from.incumbent;
  const { demand, existing } = to.task;
  const added = movedTo(demand.domain, from.task.demand.domain, centers.slice(existing.length));
  to.incumbent = {
    radius,
    centers: existing.concat(added),
    trips: {
      lengths: trips.lengths.map((_, point) => trips.lengths[origins[point]]),
      centers: origins.map((origin) => trips.centers[origin]),
    },
  };
  to.lowerBound = from.lowerBound;
  to.witness = from.witness.map((point) => numbers[point]);
  to.isTied = from.isTied;
}
