// Where there is room between the obstacles, a trip is hardly longer than the straight line, and it is
// never shorter. So straight lines give good centers and a true bound, for far less than shortest paths.
import { boundsOf } from "../../geometry/ring.ts";
import { gapBetween } from "../../geometry/vector.ts";
import type { DemandPoints } from "../../paths/demand_points.ts";
import type { Domain } from "../../paths/domain.ts";
import type { Placed, RadiusBracket } from "../bracket.ts";
import { spreadSample } from "../core_set/samples.ts";
import type { DemandModel } from "../demand_model.ts";
import { Lloyd, type SamplePoint } from "./lloyd.ts";

/** The coarse sample has so many points for each center, and for so many centers at least. */
const POINTS_EACH = 18;
const LEAST_CENTERS = 30;
/** The fine sample has so many times more. */
const FINE = 10;
/** No sample is meant to be larger. */
const MOST_POINTS = 120_000;
/** Layouts are made from different starts until they have had so many centers in all, or so many tries. */
const CENTERS_IN_ALL = 150;
const MOST_TRIES = 4;
/** A layout relocates centers in so many rounds. */
const ROUNDS = 30;
/** Its multiples give starts that are all different. */
const GOLDEN_RATIO = 0.6180339887498949;
/** Trips that are this many times as long as straight lines show that those mislead. */
export const LONG_DETOUR = 1.15;
/** The spacing of a packing is found to one part in 2 to this power. */
const HALVINGS = 8;

/** The problem of `k` new centers, on samples of the demand and with no walls. */
export class StraightLines<Placement extends Placed> {
  /** Whether the trips of every layout so far have been about as long as straight lines. */
  isFaithful = true;
  readonly #domain: Domain;
  readonly #k: number;
  readonly #coarse: readonly SamplePoint[];
  readonly #fine: readonly SamplePoint[];
  #starts = 0;
  readonly #model: DemandModel<Placement>;
  readonly #numberOf: (index: number) => number;

  /** Whether it is of use: centers must be free to move, and the samples must fit in memory. */
  static suits({ sites, existing }: DemandModel<Placed>, k: number): boolean {
    return !sites && (k + existing.length) * POINTS_EACH <= MOST_POINTS;
  }

  constructor(model: DemandModel<Placement>, k: number) {
    const count = POINTS_EACH * Math.max(k + model.existing.length, LEAST_CENTERS);
    const fineCount = Math.min(FINE * count, MOST_POINTS);
    const { points, numberOf } = model.listed(fineCount);
    const { lengths } = points.trips(model.existing);
    this.#domain = model.domain;
    this.#model = model;
    this.#k = k;
    this.#coarse = sampleOf(points, lengths, count);
    this.#fine = sampleOf(points, lengths, fineCount);
    this.#numberOf = numberOf;
  }

  /** About the radius that `layOut` would come to, for a small part of its work. */
  estimate(): number {
    const lloyd = new Lloyd(this.#coarse, this.#k, 0, this.#domain.work);
    lloyd.spread(3);
    // A coarse sample flatters the centers.
    return 1.03 * lloyd.radius;
  }

  /** Good centers, measured, unless straight lines alone show that they cannot get under `ceiling`. */
  layOut(ceiling: number = Infinity): Placement | undefined {
    const domain = this.#domain;
    const tries = Math.min(MOST_TRIES, Math.ceil(CENTERS_IN_ALL / this.#k));
    const layouts = Array.from({ length: tries }, () => {
      const offset = GOLDEN_RATIO * this.#starts++ % 1;
      const lloyd = new Lloyd(this.#coarse, this.#k, offset, domain.work);
      lloyd.spread(ROUNDS);
      return lloyd;
    });
    const best = layouts.reduce((a, b) => b.radius < a.radius ? b : a);
    best.sharpen(this.#fine);
    if (best.radius >= ceiling) return undefined;
    const centers = best.centers.map(({ x, y }) => domain.settle(x, y));
    const placement = this.#model.measure(centers, best.radius);
    this.isFaithful &&= placement.radius < LONG_DETOUR * best.radius;
    return placement;
  }

  /** Gives a search for `k` centers a bound from k + 1 points far apart, two of which must share one. */
  prove(search: RadiusBracket<Placed>, k: number): void {
    const sorted = this.#coarse.toSorted((a, b) => a.x - b.x || a.y - b.y);
    let [low, high] = [0, this.#domain.diagonal / 2];
    let packed: SamplePoint[] = [];
    while (high - low > high / 2 ** HALVINGS && high > this.#domain.tolerance(0)) {
      const radius = (low + high) / 2;
      const found = this.#packed(sorted, radius, k + 1);
      if (found.length > k) [low, packed] = [radius, found];
      else high = radius;
    }
    const points = packed.map(({ index }) => this.#numberOf(index));
    search.prove(low - 2 * this.#domain.tolerance(low), points);
  }

  /** Sweeps from left to right, and takes each point that is more than twice `radius` from those before. */
  #packed(sorted: readonly SamplePoint[], radius: number, most: number): SamplePoint[] {
    const taken: SamplePoint[] = [];
    for (let i = 0, first = 0; i < sorted.length && taken.length < most; i++) {
      const point = sorted[i];
      while (first < taken.length && taken[first].x < point.x - 2 * radius) first++;
      let other = first;
      while (other < taken.length && gapBetween(taken[other], point) > 2 * radius) other++;
      if (other === taken.length && point.served > radius) taken.push(point);
      this.#domain.work.check(1 + (other - first >> 2));
    }
    return taken;
  }
}

/** About `count` of the points, evenly spread. `served` has their trips to the existing facilities. */
function sampleOf(points: DemandPoints, served: Float64Array, count: number): SamplePoint[] {
  const { xy, size } = points;
  const { minX, minY, maxX, maxY } = boundsOf(xy);
  const aspect = Math.min(count, Math.max(1 / count, (maxX - minX) / (maxY - minY) || 1));
  const inGrid = (cells: number): number[] => {
    const columns = Math.ceil(Math.sqrt(cells * aspect));
    return spreadSample(points, columns, Math.ceil(Math.sqrt(cells / aspect)));
  };
  // Many cells may be empty, so the first grid only shows how many it takes.
  const indices = size <= 2 * count
    ? Array.from(served.keys())
    : inGrid(count * Math.min(16, count / inGrid(count).length));
  return indices.map((i) => ({ x: xy[2 * i], y: xy[2 * i + 1], served: served[i], index: i }));
}
