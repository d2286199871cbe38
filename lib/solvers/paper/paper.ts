// Oh, Bae and Ahn, "Computing a Geodesic Two-Center of Points in a Simple Polygon": Section 6.2, which
// puts the steps together. docs/algorithm.md leads from each section and lemma to its file.

import type { Work } from "../../base/work.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { SimpleDemand, SimpleDomain } from "../../paths/simple/simple_domain.ts";
import { boundTolerance, checkedBound } from "../bounds.ts";
import { shuffled } from "../random.ts";
import type { Placement } from "../covering/scorer.ts";
import { Search, type Task } from "../search.ts";
import { type BoundedPair, candidatePairs } from "./candidate_pairs.ts";
import { type Chain, type ChainDisk, Chains } from "./chains.ts";
import { Decider, slack } from "./decision.ts";
import { extremePoints, hullBoundary } from "./hull.ts";
import { optimize } from "./optimization.ts";
import { both, Split } from "./split.ts";

/** So many of the points that ruled out earlier pairs are tried on each pair before it is decided. */
const MOST_BLOCKERS = 8;

/** The paper's steps on one set of points. The hull, the chains' radii and the pairs are found once. */
export class Paper {
  readonly #demand: SimpleDemand;
  readonly #work: Work;
  #boundary: Vector[] | undefined;
  #chains: Chains | undefined;
  #pairs: readonly BoundedPair[] | undefined;

  constructor(demand: SimpleDemand) {
    this.#demand = demand;
    this.#work = demand.domain.work;
  }

  /** The extreme points. */
  chains(): Chains {
    return this.#chains ??= new Chains(this.#demand, extremePoints(this.#demand, this.#work));
  }

  /** The hull's boundary, clockwise. */
  boundary(): Vector[] {
    return this.#boundary ??= hullBoundary(this.#demand, this.chains().extremes, this.#work);
  }

  /** About two splits at most for each extreme point, among them an optimal one. */
  candidatePairs(): readonly BoundedPair[] {
    return this.#pairs ??= candidatePairs(this.chains(), this.#work);
  }

  /** The decision procedure for one split. */
  decider(i: number, j: number): Decider {
    return new Decider(new Split(this.chains(), i, j), this.#work);
  }

  /** The best two centers for one split, or the best found before the work ran out. */
  restrictedTwoCenter(i: number, j: number, task: Task<SimpleDomain>): Search<SimpleDomain> {
    const { work } = task;
    const split = new Split(this.chains(), i, j);
    const start = split.chains.at(0);
    const search = new Search(task, split.placement([start, start]));
    work.attempt(() => {
      const decider = new Decider(split, work);
      const { center } = decider.whole;
      search.prove(decider.floor, decider.witness);
      search.accept(split.placement([center, center]));
      search.accept(split.placement(both((side) => decider.disks[side].center)));
      optimize(decider, search.incumbent.radius, {
        found: (placement) => search.accept(placement),
        refuted: (radius) => search.prove(radius, decider.witness),
      }, work);
      search.prove(search.incumbent.radius, decider.witness);
    });
    return search;
  }

  /**
   * Settles a search for two centers. Each pair is asked just below the best radius so far, and
   * optimised only if it says yes. The likeliest goes first. The rest are in random order, in which
   * the logarithm of their number are expected to say yes.
   */
  twoCenter(search: Search<SimpleDomain>): void {
    const { work } = search.task;
    const pairs = this.candidatePairs();
    if (pairs.length === 0) return;
    const chains = this.chains();
    const witness = new Set(chains.extremes);
    const likeliest = pairs.reduce((best, pair) => pair.bound < best.bound ? pair : best);
    const tolerance = boundTolerance(this.#demand.domain);
    search.prove(
      checkedBound(likeliest.bound, search.incumbent.radius, tolerance),
      chains.extremes,
    );

    /** Disks that rule out any pair with all their points on one chain. */
    const tooLarge: ChainDisk[] = [];
    let blockers: number[] = [];
    const toBeat = (): number => {
      const { radius } = search.incumbent;
      return search.isPlaced ? radius - 3 * slack(this.#demand.domain, radius) : Infinity;
    };
    const mayBeat = (bound: number): boolean => bound < toBeat();
    const fits = (chain: Chain): boolean => {
      const disk = chains.disk(chain, work, toBeat());
      if (!mayBeat(disk.radius)) tooLarge.push(disk);
      return mayBeat(disk.radius);
    };
    for (const pair of [likeliest, ...shuffled(pairs.filter((p) => p !== likeliest))]) {
      if (!mayBeat(pair.bound)) continue;
      const split = new Split(chains, pair.i, pair.j);
      work.check(tooLarge.length);
      if (tooLarge.some((disk) => split.keepsTogether(disk.basis))) continue;
      if (!split.sides.every(fits)) continue;
      const decider = new Decider(split, work);
      // A point between the chains that ruled out one pair tends to rule out its neighbours.
      if (blockers.some((point) => !mayBeat(decider.floorWith(point)))) continue;
      // The chains' own centers are seldom far off. The lower the first question, the fewer the arcs.
      search.offer(decider.disks.map((disk) => disk.center));
      const found = ({ centers }: Placement): unknown => search.offer(centers);
      optimize(decider, search.incumbent.radius, { found }, work);
      for (const point of decider.witness) witness.add(point);
      blockers = [...new Set([...decider.others, ...blockers])].slice(0, MOST_BLOCKERS);
    }
    search.prove(search.incumbent.radius, [...witness]);
  }
}
