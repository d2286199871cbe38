import { WorkBudget } from "../base/budget.ts";
import { slackOf } from "./covering/core.ts";
import { CountSearch } from "./covering/count_search.ts";
import type { PointModel } from "./covering/point_model.ts";
import { type Placement, placementOf } from "./covering/scorer.ts";
import { FarthestFirst } from "./farthest_first.ts";
import { improve } from "./k_center.ts";
import { completeSolution, type PointSolution, type PointSolver } from "./point_solver.ts";
import { Search } from "./search.ts";
import { type Counted, DEFAULT_WORK, type SearchTerms, type Unreachable } from "./solver.ts";

/** The fewest new centers for points. It is no method, so that a bundle of `twoCenter` can leave it out. */
export function fewestForPoints(
  solver: PointSolver,
  reach: number,
  terms: SearchTerms,
): Counted<PointSolution> | Unreachable {
  const { demand } = solver;
  if (solver.most === 0) {
    const result = solver.kCenter(0, terms);
    const { radius, witness: [point] } = result;
    return radius <= reach + 2 * demand.domain.tolerance(reach)
      ? { result, count: 0, countLowerBound: 0 }
      : { place: demand.at(point), point, distance: radius };
  }
  const { budget = new WorkBudget(DEFAULT_WORK), shouldStop } = terms;
  return demand.domain.work.charging(budget, () => fewest(solver, reach, terms), shouldStop);
}

function fewest(
  solver: PointSolver,
  reach: number,
  { onProgress, countOnly }: SearchTerms,
): Counted<PointSolution> | Unreachable {
  const model = solver.model();
  const { domain, domain: { work }, existing, sites } = model;
  // A radius that `kCenter` has proven must work as a reach, though its trips may pass it by rounding.
  const limit = reach + 2 * domain.tolerance(reach);
  const greedy = new FarthestFirst(model, model.bare());
  // Among sites no cover is free, so running out of work is an error.
  if (!greedy.attempt(Infinity, limit) && sites) greedy.grow(Infinity, limit);
  const { point, distance } = greedy.remotest;
  if (distance > limit) {
    const place = model.at(point);
    return { point, place, ...sites!.nearestTo(place) };
  }
  const count = new CountSearch<Placement>(
    model,
    limit,
    limit + 2 * slackOf(domain, limit),
    greedy.fewestFor(limit),
    onProgress,
  );
  count.best = sites ? greedy.placement : withOwnCenters(greedy.placement, model, limit);
  count.run(greedy.chosen);
  const task = { demand: solver.demand, existing, work, k: count.count };
  const search = new Search({ ...task, onProgress }, count.best);
  greedy.prove(search, task.k);
  count.prove(search);
  if (!countOnly) improve(search, model);
  return count.counted(completeSolution(search, model));
}

/** A cover that takes no work: every point that is still beyond `limit` gets a center of its own. */
function withOwnCenters(
  { centers: old, trips }: Placement,
  model: PointModel,
  limit: number,
): Placement {
  const centers = [...old];
  trips.lengths.forEach((length, point) => {
    if (length <= limit) return;
    trips.lengths[point] = 0;
    trips.centers[point] = centers.push(model.at(point)) - 1;
  });
  return placementOf(centers, trips);
}
