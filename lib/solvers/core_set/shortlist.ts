import { indexOfMax } from "../../geometry/arrays.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Assignment, DemandPoints } from "../../paths/demand_points.ts";
import type { Search } from "../search.ts";
import { farthestPoints, spreadSample } from "./samples.ts";

/** Fewer points than this are quicker to go through than to choose from. */
const WORTHWHILE_SIZE = 200;

/** A sample of fewer points than this lies in so many triangles that walks to it are no shorter. */
const SAMPLED_SIZE = 3000;

/** The factor by which a placement that serves the list may be expected to miss other points. */
const LIKELY_EXCESS = 1.1;

/** The same for a placement on the list, once the one before has kept within it. */
const NEAR_MISS = 1.2;

/** A path so many times as long as the straight line shows that the domain winds. */
const LONG_DETOUR = 1.25;

/** The distances from so many centers are kept, which bounds their memory. */
const MOST_REMEMBERED = 16;

/**
 * The points most likely to matter: those that were worst off under the placements scored so far, or
 * before the first a sample. Most placements already fail on these, which saves a pass over them all.
 */
export class Shortlist {
  /** The listed points. Its `origins` are positions in `#points`. */
  #demand: DemandPoints;
  readonly #search: Search;
  /** The share of the points that the next placement adds. With few centers only ties make it grow. */
  #share: number;
  readonly #points: number[] = [];
  readonly #listed: Uint8Array | undefined;
  /** Whether centers face the cheaper tests before they are offered to the search. */
  readonly #screens: boolean;
  /** The listed points' distances from the centers that were tried last. */
  #distances = new Map<LocatedPoint, { lengths: Float64Array; limit: number }>();
  /** The longest trip on the list under those centers. The first to pass by straight lines miss little. */
  #lastMiss = 0;
  #scratch: Assignment | undefined;
  #winds = false;

  constructor(search: Search) {
    const { demand } = search.task;
    this.#search = search;
    this.#demand = demand;
    this.#share = 2 / Math.sqrt(demand.size);
    this.#screens = demand.size >= WORTHWHILE_SIZE || !search.isPlaced;
    if (demand.size < (search.isPlaced ? WORTHWHILE_SIZE : SAMPLED_SIZE)) return;
    this.#listed = new Uint8Array(demand.size);
    if (search.isPlaced) this.#extend(search.incumbent.trips);
    else this.#include([...search.witness, ...spreadSample(demand)]);
  }

  /** Whether the list is simply all the points. */
  get #isWhole(): boolean {
    return this.#listed === undefined;
  }

  /** The search's own number for a point of the list. */
  #original(point: number): number {
    return this.#isWhole ? point : this.#points[this.#demand.origins[point]];
  }

  /** A point or two that new `centers` leave beyond the lower bound. None means that there are none. */
  missedBy(centers: readonly LocatedPoint[]): number[] {
    if (this.#screens) {
      let missed = this.plainlyMissedBy(centers);
      if (missed.length === 0) {
        missed = this.#missedOnList([...this.#search.task.existing, ...centers]);
      }
      if (missed.length > 0 || this.#search.settled) return missed;
    }
    return this.#score(centers);
  }

  /** Offers `centers` to the search, lists the points worst off, and returns the worst. */
  #score(centers: readonly LocatedPoint[]): number[] {
    const search = this.#search;
    const { demand } = search.task;
    if (!search.isPlaced && !this.#isWhole && !this.#winds) {
      // Straight lines often show what the sample lacks. The incumbent's arrays are not yet in use.
      const missed = this.#learn(demand.beelines(centers, search.incumbent.trips), centers.length);
      if (missed.length > 0) return missed;
    }
    // Centers that serve the list are seldom far off, so their walks can stop early.
    const likely = this.#isWhole ? Infinity : LIKELY_EXCESS * search.lowerBound;
    const placement = search.offer(centers, likely);
    return search.settled ? [] : this.#learn(placement.trips, placement.centers.length);
  }

  /** The worst off of all the points under `count` centers. If there are any, the list grows. */
  #learn(trips: Assignment, count: number): number[] {
    const missed = this.#worstOff(trips, count);
    if (missed.length > 0 && !this.#isWhole) this.#extend(trips);
    return missed;
  }

  /** Lists some more points. */
  #include(points: readonly number[]): void {
    const listed = this.#listed!;
    for (const point of points) {
      if (listed[point] === 0) this.#points.push(point);
      listed[point] = 1;
    }
    this.#demand = this.#search.task.demand.subset(this.#points);
    this.#scratch = undefined;
    this.#distances.clear();
  }

  #extend({ lengths }: Assignment): void {
    this.#search.task.work.count(lengths.length >> 2);
    this.#include(farthestPoints(lengths, this.#share).concat(this.#search.witness));
    if (this.#search.task.k <= 2) this.#share = Math.min(2 * this.#share, 1);
  }

  /**
   * Listed points that the centers miss even by straight lines, which takes no walk to see. Where paths
   * wind, those are far from the worst and only swell the core, so one long detour ends the practice.
   */
  plainlyMissedBy(added: readonly LocatedPoint[]): number[] {
    if (this.#winds) return [];
    const demand = this.#demand;
    const centers = [...this.#search.task.existing, ...added];
    this.#search.task.work.check();
    const trips = this.#scratch = demand.beelines(centers, this.#scratch);
    const missed = this.#worstOff(trips, centers.length);
    if (missed.length === 0) return missed;
    const [point] = missed;
    const trip = demand.domain.distance(centers[trips.centers[point]], demand.at(point));
    this.#winds = trip > LONG_DETOUR * trips.lengths[point];
    if (!this.#winds) return missed.map((point) => this.#original(point));
    this.#lastMiss = Infinity;
    return [];
  }

  /** Listed points that the centers miss. Once the misses have become small, the walks stop early. */
  #missedOnList(centers: readonly LocatedPoint[]): number[] {
    const near = NEAR_MISS * this.#search.lowerBound;
    const trips = this.#trips(centers, this.#lastMiss < near ? near : Infinity);
    const missed = this.#worstOff(trips, centers.length);
    this.#lastMiss = missed.length > 0 ? trips.lengths[missed[0]] : 0;
    if (this.#isWhole) this.#keep(centers, trips);
    return missed.map((point) => this.#original(point));
  }

  /** Gives the search a placement whose trips to all the points are known, unless a walk fell short. */
  #keep(centers: readonly LocatedPoint[], trips: Assignment): void {
    const radius = trips.lengths[indexOfMax(trips.lengths)];
    if (centers.some((center) => this.#distances.get(center)!.limit < radius)) return;
    const copy = { lengths: trips.lengths.slice(), centers: trips.centers.slice() };
    this.#search.accept({ centers, trips: copy, radius });
  }

  /** The listed points' trips. From one placement to the next, most centers stay where they are. */
  #trips(centers: readonly LocatedPoint[], limit: number): Assignment {
    const known = this.#distances;
    const trips = this.#scratch = this.#demand.trips([], this.#scratch);
    trips.centers.fill(0);
    this.#distances = new Map();
    centers.forEach((center, index) => {
      this.#search.task.work.check(this.#demand.size >> 2);
      let walk = known.get(center);
      // What a walk did not reach counts as missed, so it must have gone well beyond the bound.
      if (!walk || walk.limit < LIKELY_EXCESS * this.#search.lowerBound) {
        walk = { lengths: this.#demand.trips([center], undefined, limit).lengths, limit };
      }
      if (index < MOST_REMEMBERED) this.#distances.set(center, walk);
      const { lengths } = walk;
      for (let point = 0; point < lengths.length; point++) {
        if (lengths[point] >= trips.lengths[point]) continue;
        trips.lengths[point] = lengths[point];
        trips.centers[point] = index;
      }
    });
    return trips;
  }

  /** The farthest points of the one or two centers that reach farthest beyond the lower bound. */
  #worstOff({ lengths, centers }: Assignment, count: number): number[] {
    const { lowerBound } = this.#search;
    const reach = lowerBound + this.#demand.domain.tolerance(lowerBound);
    const longest = new Float64Array(count).fill(reach);
    const points = new Array<number>(count).fill(-1);
    for (let point = 0; point < lengths.length; point++) {
      if (lengths[point] <= longest[centers[point]]) continue;
      longest[centers[point]] = lengths[point];
      points[centers[point]] = point;
    }
    // A pair of centers often miss the same place. With a list, a round is cheaper than a larger core.
    const most = count <= 2 && this.#screens ? 1 : 2;
    return points.filter((point) => point >= 0).sort((a, b) => lengths[b] - lengths[a] || 0)
      .slice(0, most);
  }
}
