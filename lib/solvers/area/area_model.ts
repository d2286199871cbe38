import type { LocatedPoint } from "../../geometry/mesh.ts";
import { gapBetween } from "../../geometry/vector.ts";
import type { DemandPoints } from "../../paths/demand_points.ts";
import type { Domain } from "../../paths/domain.ts";
import type { Goal } from "../bracket.ts";
import { WALK_MARGIN } from "../covering/point_model.ts";
import { Scorer } from "../covering/scorer.ts";
import { LARGE_MESH } from "../covering/screen.ts";
import type { SiteList } from "../covering/site_list.ts";
import type { DemandModel, Descent, PointTrip } from "../demand_model.ts";
import { sampleOf } from "./area_sample.ts";
import { Coverage, locate } from "./coverage.ts";
import { AreaDescent } from "./descent.ts";
import type { MeasuredPlace } from "./peaks.ts";

/** A point of the sample counts as missed beyond this factor of the reach. Nearer ones call for the true worst places. */
const CLEAR_MISS = 1.06;

/** Every place of a domain, to be served. A place gets a number when a search first hears of it. */
export class AreaModel implements DemandModel<Coverage> {
  readonly domain: Domain;
  readonly existing: readonly LocatedPoint[];
  readonly sites: SiteList | undefined;
  readonly descent: Descent<Coverage> | undefined;
  readonly #places: LocatedPoint[] = [];
  readonly #numbers = new Map<string, number>();
  /** The last measurement, whose maps serve again for the centers that have not moved. */
  #latest: Coverage;
  /** Once a search has needed a sample, centers are tried on that first. In a large mesh it is far cheaper. */
  #sample: { points: DemandPoints; scorer?: Scorer } | undefined;

  constructor(
    domain: Domain,
    existing: readonly LocatedPoint[],
    sites: SiteList | undefined,
    first: Coverage,
  ) {
    this.domain = domain;
    this.existing = existing;
    this.sites = sites;
    this.descent = sites ? undefined : new AreaDescent(this);
    this.#latest = first;
  }

  /** The number of a place, which it gets now if it has none. */
  numberOf(place: LocatedPoint): number {
    const key = `${place.x} ${place.y}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#places.push(place) - 1);
    return this.#numbers.get(key)!;
  }

  at(point: number): LocatedPoint {
    return this.#places[point];
  }

  served(point: number): number {
    const place = this.#places[point];
    const beelines = this.existing.map((facility) => ({
      facility,
      gap: gapBetween(facility, place),
    }));
    let least = Infinity;
    for (const { facility, gap } of beelines.sort((a, b) => a.gap - b.gap)) {
      // No path is shorter than the straight line.
      if (gap >= least) break;
      least = Math.min(least, this.domain.distance(facility, place));
    }
    this.domain.work.count(4 * beelines.length);
    return least;
  }

  /** Peaks are kept down to `share` of the radius. */
  measure(centers: readonly LocatedPoint[], likely: number, share?: number): Coverage {
    const hints = { likely, share, earlier: this.#latest };
    return this.#latest = new Coverage(this.domain, this.existing.concat(centers), hints);
  }

  extended(coverage: Coverage, added: readonly LocatedPoint[]): Coverage {
    this.#latest = coverage;
    return this.measure(
      coverage.centers.slice(this.existing.length).concat(added),
      coverage.radius,
    );
  }

  longestTrips({ worst }: Coverage): PointTrip[] {
    return this.#numbered(worst, -Infinity).sort((a, b) => b.length - a.length);
  }

  missedBy(centers: readonly LocatedPoint[], reach: number, goal: Goal<Coverage>): number[] {
    const sample = this.#sample;
    if (sample) {
      sample.scorer ??= new Scorer(sample.points, this.existing);
      const { misses } = sample.scorer.score(centers, CLEAR_MISS * reach, WALK_MARGIN * reach);
      if (misses.length > 0) return misses.map((point) => this.numberOf(sample.points.at(point)));
    }
    const coverage = this.measure(centers, goal.ceiling);
    goal.accept(coverage);
    return this.#numbered(coverage.worst, reach).map(({ point }) => point);
  }

  listed(count: number): { points: DemandPoints; numberOf(index: number): number } {
    const points = sampleOf(this.domain, count);
    if (this.domain.triangleCount > LARGE_MESH) this.#sample = { points };
    return { points, numberOf: (index) => this.numberOf(points.at(index)) };
  }

  #numbered(places: readonly (MeasuredPlace | undefined)[], beyond: number): PointTrip[] {
    return places.filter((place) => place !== undefined).filter(({ length }) => length > beyond)
      .map((place) => ({ point: this.numberOf(locate(this.domain, place)), length: place.length }));
  }
}
