// What the solver on points and the one on an area have in common. Lengths are the domain's own.
import type { WorkBudget } from "../base/budget.ts";
import type { StopReason } from "../base/work.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { RadiusBounds } from "./bounds.ts";

/** The steps that a search gets unless it is given a budget. One or two centers for points have no limit. */
export const DEFAULT_WORK = 300_000_000;

/** What a search may spend, and whom it tells of its progress. */
export interface SearchTerms {
  readonly budget?: WorkBudget;
  readonly onProgress?: (bounds: RadiusBounds) => void;
  /** Asked about once in a million steps. Once it says yes, the search ends as if out of work. */
  readonly shouldStop?: () => boolean;
  /** For `fewestCenters`: only the count is wanted, so no work goes into placing that many best. */
  readonly countOnly?: boolean;
}

/** How a search for the least radius ended. */
export interface RadiusResult {
  readonly radius: number;
  readonly lowerBound: number;
  readonly optimal: boolean;
  /** Why it is not optimal. */
  readonly stopReason?: StopReason;
}

/** The centers that a search found. A `Witness` names one of the things to be served. */
export interface Solution<Witness = unknown> extends RadiusResult {
  /** The existing facilities, and then the new centers. */
  readonly centers: readonly LocatedPoint[];
  /** With listed sites: for each center its site, or -1 for an existing facility. */
  readonly siteIndices?: number[];
  /** Points or places that alone force `lowerBound`. */
  readonly witness: readonly Witness[];
}

/** A placement within a reach. It is `optimal` only if the count is proven too. */
export interface Counted<Result extends RadiusResult> {
  readonly result: Result;
  /** How many new centers it has. */
  readonly count: number;
  /** No fewer can keep to the reach. */
  readonly countLowerBound: number;
}

/** A place that neither a site nor an existing facility is within the reach of. */
export interface Unreachable {
  readonly place: LocatedPoint;
  /** Which of the demand points it is, if there is a list. */
  readonly point?: number;
  /** Its nearest site, unless there is no site at all. */
  readonly site?: number;
  /** The trip to that site, or else to its nearest facility. */
  readonly distance: number;
}

/** What is known of a solver before it searches. */
export interface SolverFigures {
  /** How many facilities there are already. */
  readonly existing: number;
  /** More new centers than this are of no use. It may be 0, or infinite. */
  readonly most: number;
  /** About the steps of one pass over all that is to be served. */
  readonly size: number;
  /** How far rounding may put a lower bound above a radius. */
  readonly tolerance: number;
}

/** Places centers in one domain. It takes its arguments to be valid. */
export interface Solver<Result extends Solution> extends SolverFigures {
  /** The best `k` new centers. */
  kCenter(k: number, terms: SearchTerms): Result;
}

/** Finds the fewest new centers that keep every trip within `reach`, placed as well as that many can be. */
export type Fewest<Result extends Solution, Kind extends Solver<Result>> = (
  solver: Kind,
  reach: number,
  terms: SearchTerms,
) => Counted<Result> | Unreachable;
