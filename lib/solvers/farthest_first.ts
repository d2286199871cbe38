// Gonzalez's method, from "Clustering to minimize the maximum intercluster distance" (1985).
import type { LocatedPoint } from "../geometry/mesh.ts";
import { gapBetween } from "../geometry/vector.ts";
import type { Placed, RadiusBracket } from "./bracket.ts";
import type { DemandModel, PointTrip } from "./demand_model.ts";

/** So many steps are allowed whatever the limit, so that even the first cover is sensible. */
const FIRST_COVER_STEPS = 2_000_000;
/** So many are allowed for giving each of a stated number of centers a place of its own. */
export const OWN_PLACE_STEPS = 30_000_000;
/** One round serves the points whose trips are at least this share of the longest. */
const BATCH_SHARE = 0.8;

/** A point, the site nearest to it, and the trip between them. */
export interface RemotePoint {
  readonly point: number;
  readonly site: number;
  readonly distance: number;
}

/**
 * Gives the point that is worst off a center: on the point itself, or at its nearest site. Measuring
 * an area is dear, so there one round serves all the places that are nearly as bad and far apart.
 *
 * The chosen points end up far from one another, and that proves a bound: of k + 1 points, two must
 * share a center, so no radius is less than half of their spacing.
 */
export class FarthestFirst<Placement extends Placed> {
  placement: Placement;
  /** The points that called for centers. */
  readonly chosen: number[];
  /** Of the points that were worst off, the one that is farthest from any site or facility. */
  remotest: RemotePoint = { point: 0, site: 0, distance: 0 };
  /** Whether no site would shorten the longest trip, so that no placement can. */
  isStuck = false;
  readonly #model: DemandModel<Placement>;
  /** For each chosen point, how far apart it and all those before it surely are. */
  readonly #spacings: number[];

  /** Carries on from a placement, which it takes over. If that is one new center, it stands on `first`. */
  constructor(model: DemandModel<Placement>, start: Placement, first?: number) {
    this.#model = model;
    this.placement = start;
    this.chosen = first === undefined ? [] : [first];
    this.#spacings = this.chosen.map(() => Infinity);
  }

  /** How many new centers there are. */
  get count(): number {
    return this.placement.centers.length - this.#model.existing.length;
  }

  /** Adds centers until there are `most`, every trip is within `reach`, or no site would help. */
  grow(most: number, reach: number = 0): void {
    while (this.count < most && this.placement.radius > reach && !this.isStuck) {
      // With fewer than two centers there is hardly an answer, so the limit does not stop those.
      if (this.count >= 2) this.#model.domain.work.check();
      this.#round(most - this.count, reach);
    }
  }

  /** The same, for at most so many `steps` and as far as the work goes. Says whether it got there. */
  attempt(most: number, reach: number = 0, steps: number = Infinity): boolean {
    const { work } = this.#model.domain;
    const ordinary = Math.min(steps, work.left) - FIRST_COVER_STEPS;
    const grow = () => work.essential(() => this.grow(most, reach), FIRST_COVER_STEPS);
    return work.attemptWithin(ordinary, grow);
  }

  /** Adds centers until there are `most`, even if the work has run out. */
  complete(most: number): void {
    const { work } = this.#model.domain;
    work.attempt(() => work.essential(() => this.grow(most), OWN_PLACE_STEPS));
  }

  /** Tells a search for `k` new centers what the points so far prove. */
  prove(search: RadiusBracket<Placement>, k: number): void {
    const [{ point, length }] = this.#model.longestTrips(this.placement);
    // A measured radius may err upward. A bound must be lower by as much.
    const doubt = this.placement.radius - length;
    if (search.lowerBound === 0) search.witness = [point];
    if (k === 0) return search.prove(length - doubt, [point]);
    search.prove(this.remotest.distance - doubt, [this.remotest.point]);
    if (k > this.chosen.length) return;
    const spacing = this.#spacings[k] ?? this.#spacingWith(length - doubt);
    search.prove(spacing / 2, this.chosen.concat(point).slice(0, k + 1));
  }

  /** No fewer new centers can keep to a reach, since points more than twice that apart cannot share one. */
  fewestFor(reach: number): number {
    return Math.max(
      Math.min(1, this.count),
      this.#spacings.findLastIndex((spacing) => spacing > 2 * reach) + 1,
    );
  }

  /** The spacing with one more point, which is `length` from the centers of those before. */
  #spacingWith(length: number): number {
    return Math.min(this.#spacings.at(-1) ?? Infinity, length - this.remotest.distance);
  }

  #round(most: number, reach: number): void {
    const model = this.#model;
    const trips = model.longestTrips(this.placement);
    const { radius } = this.placement;
    const doubt = radius < Infinity ? radius - trips[0].length : 0;
    const least = Math.min(trips[0].length, Math.max(reach, BATCH_SHARE * radius));
    const taken: PointTrip[] = [];
    const added = new Set<LocatedPoint>();
    for (const { point, length } of trips) {
      if (length < least || added.size === most) break;
      const place = model.at(point);
      const gap = taken.reduce(
        (gap, other) => Math.min(gap, gapBetween(model.at(other.point), place)),
        length,
      );
      model.domain.work.count(taken.length >> 2);
      const center = gap < least ? undefined : this.#centerFor(point, length);
      this.isStuck = !center && taken.length === 0;
      if (this.isStuck) return;
      if (!center) continue;
      taken.push({ point, length: gap });
      added.add(center);
    }
    // This may run out of work, and then no point may count as chosen.
    this.placement = model.extended(this.placement, [...added]);
    for (const { point, length } of taken) {
      this.#spacings.push(this.#spacingWith(length - doubt));
      this.chosen.push(point);
    }
  }

  /** Where a center would serve a point best, unless it would not shorten the point's trip. */
  #centerFor(point: number, length: number): LocatedPoint | undefined {
    const { sites, domain } = this.#model;
    const place = this.#model.at(point);
    if (!sites) return place;
    const { site, distance } = sites.nearestTo(place, length);
    const least = Math.min(distance, length);
    if (least > this.remotest.distance) this.remotest = { point, site, distance: least };
    return distance < length - 8 * domain.tolerance(least) ? sites.places[site] : undefined;
  }
}
