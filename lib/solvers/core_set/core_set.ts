import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Search } from "../search.ts";
import type { Shortlist } from "./shortlist.ts";

/** Centers that cover a core within a radius. */
export interface CoreCover {
  readonly centers: readonly LocatedPoint[];
  readonly radius: number;
}

/** An exact solver for a few of the demand points. */
export interface CoreSolver {
  /** The points taken in so far. */
  readonly points: readonly number[];
  /** Takes in a point whose nearest existing facility is `toExisting` away. */
  admit(point: number, toExisting: number): void;
  /**
   * The best cover, known to need at least `floor`; or none, if it needs `ceiling` or more. Without
   * `isExact` it may reach the points only by straight lines, and its radius is then a lower bound.
   */
  solve(floor: number, ceiling: number, isExact: boolean): CoreCover | undefined;
}

/**
 * Solves exactly on a few points, the *core*; adds the points that the answer leaves farthest out;
 * and repeats until it leaves none out. The optimum of the core is a lower bound throughout.
 *
 * It ends when the search is settled, or earlier once `enough` says so.
 *
 * @param premises Points that the bounds of `core` rest on besides its own. They join the witness.
 */
export function growCore(
  search: Search,
  core: CoreSolver,
  shortlist: Shortlist,
  enough: (coreSize: number) => boolean,
  premises: readonly number[] = [],
): void {
  const { demand, existing, work } = search.task;
  const premiseSet = new Set(premises);
  let newcomers = search.witness;
  while (!enough(core.points.length + newcomers.length)) {
    for (const point of newcomers) {
      const tripFrom = (facility: LocatedPoint) =>
        demand.domain.distance(facility, demand.at(point));
      core.admit(point, existing.reduce((least, to) => Math.min(least, tripFrom(to)), Infinity));
      work.check();
    }
    // A round is tried by straight lines first. Only if those miss nothing is it done again exactly.
    const isExact = newcomers.length === 0;
    const cover = core.solve(search.lowerBound, search.incumbent.radius, isExact);
    const witness = premises.concat(core.points.filter((point) => !premiseSet.has(point)));
    search.prove(cover?.radius ?? search.incumbent.radius, witness);
    if (!cover) return;
    const missed = isExact
      ? shortlist.missedBy(cover.centers)
      : shortlist.plainlyMissedBy(cover.centers);
    newcomers = missed.filter((point) => !core.points.includes(point));
    if (isExact && newcomers.length === 0) return;
  }
}
