import type { LocatedPoint } from "../geometry/mesh.ts";
import type { DemandPoints } from "../paths/demand_points.ts";
import type { Goal, Placed } from "./bracket.ts";
import type { Points } from "./covering/core.ts";
import type { SiteList } from "./covering/site_list.ts";

/** A point, and the length of its trip to the nearest center. */
export interface PointTrip {
  readonly point: number;
  readonly length: number;
}

/**
 * What centers are to serve: a list of points, or every place of a domain. The searches are written
 * against this, and know a point only by the number that the model has given it.
 */
export interface DemandModel<Placement extends Placed> extends Points {
  readonly existing: readonly LocatedPoint[];
  /** Where new centers may stand, if not anywhere. */
  readonly sites: SiteList | undefined;
  /** For an area without sites. No finite list of its places fixes the centers, so they move by descent. */
  readonly descent?: Descent<Placement>;
  /** The trip from a point to the nearest existing facility. */
  served(point: number): number;
  /** Measures new centers beside the existing ones. It is quicker if `likely` is about their radius. */
  measure(centers: readonly LocatedPoint[], likely: number): Placement;
  /** Measures a placement with some more centers. The old one must not be used afterward. */
  extended(placement: Placement, added: readonly LocatedPoint[]): Placement;
  /** The longest trip of a placement, and maybe other long ones, the longest first. */
  longestTrips(placement: Placement): PointTrip[];
  /** Tries new centers for a search, and returns for each the point that it misses by most, if by over `reach`. */
  missedBy(centers: readonly LocatedPoint[], reach: number, goal: Goal<Placement>): number[];
  /** All the points, or where those are endless about `count` of them, and the number of each. */
  listed(count: number): { points: DemandPoints; numberOf(index: number): number };
}

/** Local moves of all the new centers at once. The goal is offered every placement on the way. */
export interface Descent<Placement extends Placed> {
  /** Descends until it is under the goal's ceiling, or has no chance of getting there. */
  roughly(centers: readonly LocatedPoint[], goal: Goal<Placement>): Placement;
  /** Descends until the next few moves would gain less than `pace`. Returns the points that stop it. */
  fully(centers: readonly LocatedPoint[], pace: number, goal: Goal<Placement>): number[];
  /** The new centers of a placement, with one that is crowded moved to a place that is badly served. */
  perturbed(placement: Placement): LocatedPoint[];
}

/** The centers of a placement that are not existing facilities. */
export function newCentersOf(
  { existing }: Pick<DemandModel<Placed>, "existing">,
  { centers }: Placed,
): LocatedPoint[] {
  return centers.slice(existing.length);
}

/** The same, less any that stands where another does, unless they are different sites. */
export function distinctCenters(model: DemandModel<Placed>, placement: Placed): LocatedPoint[] {
  const keyOf = (at: LocatedPoint) => model.sites ? at : `${at.x} ${at.y}`;
  return [...new Map(newCentersOf(model, placement).map((at) => [keyOf(at), at])).values()];
}
