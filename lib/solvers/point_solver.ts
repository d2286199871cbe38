import { WorkBudget } from "../base/budget.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { DemandPoints } from "../paths/demand_points.ts";
import { boundTolerance } from "./bounds.ts";
import { PointModel } from "./covering/point_model.ts";
import { type Placement, placementOf } from "./covering/scorer.ts";
import { OWN_PLACE_STEPS, shortOf } from "./farthest_first.ts";
import { kCenter } from "./k_center.ts";
import type { Search } from "./search.ts";
import { DEFAULT_WORK, type SearchTerms, type Solution, type Solver } from "./solver.ts";

/** The result of a search on points, which go by their place in the demand. */
export interface PointSolution extends Solution<number> {
  readonly assignment: Int32Array;
}

/** Places centers for a list of points, anywhere or at some `sites`. */
export class PointSolver implements Solver<PointSolution> {
  readonly existing: number;
  readonly most: number;
  readonly size: number;
  readonly tolerance: number;
  readonly demand: DemandPoints;
  readonly #existing: readonly LocatedPoint[];
  readonly #sites: readonly LocatedPoint[] | undefined;

  /** If `sites` is empty, there is an existing facility. */
  constructor(
    demand: DemandPoints,
    existing: readonly LocatedPoint[],
    sites?: readonly LocatedPoint[],
  ) {
    this.existing = existing.length;
    this.most = sites?.length ?? demand.size;
    this.size = demand.size + demand.domain.triangleCount + (sites?.length ?? 0);
    this.tolerance = boundTolerance(demand.domain);
    this.demand = demand;
    this.#existing = existing;
    this.#sites = sites?.length ? sites : undefined;
  }

  kCenter(k: number, { budget, onProgress, shouldStop }: SearchTerms): PointSolution {
    const { work } = this.demand.domain;
    if (this.most === 0) k = 0;
    const task = { demand: this.demand, k, existing: this.#existing, work, onProgress };
    budget ??= new WorkBudget(k > 2 ? DEFAULT_WORK : Infinity);
    const solve = () => {
      const model = this.model();
      return completeSolution(kCenter(task, model), model);
    };
    return work.charging(budget, solve, shouldStop);
  }

  /** What one search is to serve. */
  model(): PointModel {
    return new PointModel(this.demand, this.#existing, this.#sites);
  }
}

/** The same as `solutionOf`, after the centers that an unproven placement can spare have been put to use. */
export function completeSolution(search: Search, model: PointModel): PointSolution {
  const { k, work } = search.task;
  const centers = shortOf(k, search, model);
  if (centers) {
    work.attempt(() => search.incumbent = model.completed(centers, search.ceiling, k).placement);
  }
  return solutionOf(search, model.sites?.places);
}

/** Where a search ended. Call it within the search's `work.charging`. */
export function solutionOf(search: Search, sites?: readonly LocatedPoint[]): PointSolution {
  const { lowerBound, witness, proven, stopReason, task } = search;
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
    stopReason,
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
  // If the work runs out, the centers that are still missing repeat one.
  work.attempt(() =>
    work.essential(() => {
      for (const site of sites) {
        if (centers.length === existing.length + k) break;
        if (chosen.has(site)) continue;
        work.check();
        demand.shorten(trips, site, centers.length, limit);
        centers.push(site);
      }
    }, OWN_PLACE_STEPS)
  );
  return placementOf(centers, trips);
}
