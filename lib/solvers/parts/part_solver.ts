import type { Counted, RadiusResult, SearchTerms, SolverFigures } from "../solver.ts";

/** One part of a region, as far as sharing out centers needs to know it. All parts use one unit. */
export interface PartSolver<Result extends RadiusResult> extends SolverFigures {
  /** Places `k` new centers. Even with no work to spend, it has a result. */
  solve(k: number, terms: SearchTerms): Result;
}

/** A part that can also be asked how many centers it needs. */
export interface CountingSolver<Result extends RadiusResult> extends PartSolver<Result> {
  /** Places the fewest new centers that keep every trip within `reach`, which can be done. */
  fewest(reach: number, terms: SearchTerms): Counted<Result>;
}

/** Centers shared out among parts, with bounds on the longest trip in any of them. */
export interface Sharing<Result extends RadiusResult> extends RadiusResult {
  /** For each part, its placement. Centers that no part has a use for are in none. */
  readonly placements: readonly Result[];
  /**
   * For each part, the result whose witness goes into that of `lowerBound`. A part with none adds
   * any one of its places, if it has no facility: that shows that it needs a center.
   */
  readonly proofs: readonly (Result | undefined)[];
  /** The number of new centers. */
  readonly k: number;
  /** From `fewestAmongParts`: no fewer new centers than this can keep to the reach. */
  readonly countLowerBound?: number;
}

/** The fewest new centers that a part can do with. */
export function leastOf({ existing }: { readonly existing: number }): number {
  return existing > 0 ? 0 : 1;
}
