import { WorkBudget } from "../base/budget.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { DemandPoints } from "../paths/demand_points.ts";
import { boundTolerance } from "./bounds.ts";
import { PointModel } from "./covering/point_model.ts";
import { distinctCenters } from "./demand_model.ts";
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

/**
 * The same as `solutionOf`, once the centers that are repeated or missing have places of their own: the
 * first unused sites or, if nothing is proven, the points that are worst off.
 */
export function completeSolution(search: Search, model: PointModel): PointSolution {
  const { task: { k, work }, proven, ceiling } = search;
  const { sites } = model;
  const centers = distinctCenters(model, search.incumbent);
  if (centers.length < k && (sites || !proven)) {
    const kept = sites?.completed(centers, k).map((site) => sites.places[site]) ?? centers;
    work.attempt(() => search.incumbent = model.completed(kept, ceiling, k).placement);
  }
  const solution = solutionOf(search);
  const indices = new Map(sites?.places.map((site, index) => [site, index]));
  const siteOf = (at: LocatedPoint, i: number) => i < model.existing.length ? -1 : indices.get(at)!;
  return { ...solution, siteIndices: sites && solution.centers.map(siteOf) };
}

/** Where a search ended. Call it within the search's `work.charging`. */
export function solutionOf(search: Search): PointSolution {
  const { incumbent, lowerBound, witness, proven, stopReason, task } = search;
  // Centers that nobody needs are still owed. They double the last, and get no points.
  const centers = [...incumbent.centers];
  while (centers.length < task.existing.length + task.k) centers.push(centers.at(-1)!);
  return {
    radius: proven ? lowerBound : incumbent.radius,
    centers,
    assignment: incumbent.trips.centers,
    witness,
    lowerBound,
    optimal: proven,
    stopReason,
  };
}
