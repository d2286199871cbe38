import { indexOfMax } from "../../geometry/arrays.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { DemandPoints } from "../../paths/demand_points.ts";
import type { Domain } from "../../paths/domain.ts";
import type { Goal } from "../bracket.ts";
import type { DemandModel, PointTrip } from "../demand_model.ts";
import { FarthestFirst, OWN_PLACE_STEPS } from "../farthest_first.ts";
import { type Placement, placementOf, Scorer } from "./scorer.ts";
import { SiteList } from "./site_list.ts";

/** Walks reach this factor beyond the radius sought, so that most misses are ranked truly. */
export const WALK_MARGIN = 1.15;

/** A list of points to be served. They keep the numbers that they have in the list. */
export class PointModel implements DemandModel<Placement> {
  readonly domain: Domain;
  readonly existing: readonly LocatedPoint[];
  readonly sites: SiteList | undefined;
  readonly all: DemandPoints | undefined;
  readonly #points: DemandPoints;
  #lazyScorer: Scorer | undefined;

  constructor(
    points: DemandPoints,
    existing: readonly LocatedPoint[],
    sites?: readonly LocatedPoint[],
  ) {
    this.domain = points.domain;
    this.existing = existing;
    this.sites = sites && new SiteList(points.domain, sites);
    this.all = sites ? undefined : points;
    this.#points = points;
  }

  /** The existing facilities alone. Without any, the radius is infinite. */
  bare(): Placement {
    return placementOf(this.existing, this.#points.trips(this.existing));
  }

  at(point: number): LocatedPoint {
    return this.#points.at(point);
  }

  served(point: number): number {
    return this.#scorer.served.lengths[point];
  }

  measure(added: readonly LocatedPoint[], likely: number): Placement {
    const limit = WALK_MARGIN * likely;
    const placement = this.extended({ ...this.bare(), radius: limit }, added);
    this.#points.correct(placement.trips, placement.centers, limit);
    return placementOf(placement.centers, placement.trips);
  }

  extended({ centers, trips, radius }: Placement, added: readonly LocatedPoint[]): Placement {
    added.forEach((center, i) => {
      if (i > 0) this.domain.work.check();
      this.#points.shorten(trips, center, centers.length + i, radius);
    });
    this.domain.work.count(this.#points.size + centers.length >> 3);
    return placementOf(centers.concat(added), trips);
  }

  /** Farthest-first from some centers on, until there are `k`. It is work that an answer needs. */
  completed(centers: readonly LocatedPoint[], likely: number, k: number): FarthestFirst<Placement> {
    const start = this.domain.work.essential(() => this.measure(centers, likely), OWN_PLACE_STEPS);
    const greedy = new FarthestFirst(this, start);
    greedy.complete(k);
    return greedy;
  }

  longestTrips({ trips: { lengths } }: Placement): PointTrip[] {
    const point = indexOfMax(lengths);
    return [{ point, length: lengths[point] }];
  }

  missedBy(centers: readonly LocatedPoint[], reach: number, goal: Goal<Placement>): number[] {
    const { placement, misses } = this.#scorer.score(centers, reach, WALK_MARGIN * reach);
    if (placement && placement.radius < goal.ceiling) {
      // The scorer will use its arrays again.
      const { lengths, centers } = placement.trips;
      goal.accept({ ...placement, trips: { lengths: lengths.slice(), centers: centers.slice() } });
    }
    return misses;
  }

  listed(): { points: DemandPoints; numberOf(index: number): number } {
    return { points: this.#points, numberOf: (index) => index };
  }

  get #scorer(): Scorer {
    return this.#lazyScorer ??= new Scorer(this.#points, this.existing);
  }
}
