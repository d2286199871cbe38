import { boundTolerance, checkedBound, type RadiusBounds } from "../bounds.ts";
import { type Goal, type Placed, RadiusBracket } from "../bracket.ts";
import { type DemandModel, newCentersOf } from "../demand_model.ts";
import { FarthestFirst } from "../farthest_first.ts";
import { type Aim, SetCover } from "../set_cover/set_cover.ts";
import type { Counted, RadiusResult } from "../solver.ts";
import { CoreProblem } from "./core_problem.ts";
import { DecisionProblem } from "./decision_problem.ts";
import { Pacing } from "./pacing.ts";
import { StraightLines } from "./straight_lines.ts";

/** The share of the work that goes into the count, before the rest goes into the placement. */
const COUNT_SHARE = 0.95;
/** A step down by several centers is given up after this share of all the steps taken so far. */
const PATIENCE = 0.7;
const LEAST_PATIENCE = 3_000_000;
/** The count falls about as this power of the radius rises: 2 on a plain, and 1 in a corridor. */
const COUNT_EXPONENT = 1.8;
/** A farthest-first placement has about this many times the centers that its radius needs. */
const GREEDY_EXCESS = 1.6;
/**
 * A *layout* is a placement that is found by straight lines alone. The first guess at the count is
 * corrected by a rough one of at most so many centers.
 */
const ROUGH_CENTERS = 1000;
/** After that, layouts are measured along shortest paths until so many have missed the reach. */
const MOST_LAYOUTS = 4;
/** Where paths wind, the reach takes about this many times the centers that it does by straight lines. */
const DETOUR_EXCESS = 1.05;
/** In a winding area, the first cover seldom has more than this many times the centers that are needed. */
const WINDING_EXCESS = 1.9;
/** A near miss is no cover at all, so the next guess allows for a radius this factor longer. */
const SAFE_GUESS = 1.025;
/** With fewer centers than this, the set cover soon does better than a mended layout. */
const MANY_CENTERS = 50;
/** A layout whose radius is within this factor of the reach is worth making into a cover. */
const NEAR_MISS = 1.06;

/**
 * Searches for the fewest new centers that keep every trip within a reach, by asking the set cover
 * about one count after another. The columns serve for any count, so they are made once.
 */
export class CountSearch<Placement extends Placed> implements Goal<Placement> {
  /** The placement with the fewest centers that keeps to the reach, once there is one. */
  best: Placement | undefined;
  /** Whether the search gave up, with work left, on a tie too close to call. */
  #isTied = false;
  readonly ceiling: number;
  readonly #progress: RadiusBracket<Placed>;
  readonly #model: DemandModel<Placement>;
  readonly #reach: number;
  readonly #pacing: Pacing;
  /** No fewer new centers can keep to the reach. */
  #atLeast: number;
  #isLaidOut = false;
  /** A count that is worth asking about next, however far under the best it is. */
  #target = Infinity;
  #lines: StraightLines<Placement> | undefined;

  /** A measured radius counts as within `reach` if it is within `ceiling`. No fewer than `atLeast` can be. */
  constructor(
    model: DemandModel<Placement>,
    reach: number,
    ceiling: number,
    atLeast: number,
    onProgress?: (bounds: RadiusBounds) => void,
  ) {
    this.#model = model;
    this.#reach = reach;
    this.#pacing = new Pacing(model);
    this.#atLeast = atLeast;
    this.ceiling = ceiling;
    // Until the count is known, all that can be said of the radius is that it keeps to the reach.
    this.#progress = new RadiusBracket(model.domain, { centers: [], radius: ceiling }, onProgress);
  }

  /** How many new centers the best placement has. */
  get count(): number {
    return this.best ? this.#countOf(this.best) : Infinity;
  }

  accept(placement: Placement): void {
    if (placement.radius <= this.ceiling && this.#countOf(placement) < this.count) {
      this.best = placement;
    }
  }

  heartbeat(): void {
    this.#progress.heartbeat();
  }

  /** Runs the search, once, until the count is proven or its work runs out. `seeds` start the core. */
  run(seeds: readonly number[]): void {
    this.#model.domain.work.attempt(() => this.#narrow(seeds), COUNT_SHARE);
  }

  /** Gives a search for the best placement of so many centers the bound that straight lines show. */
  prove(search: RadiusBracket<Placement>): void {
    const { work } = this.#model.domain;
    work.attempt(() => work.essential(() => this.#lines?.prove(search, this.count)));
  }

  /**
   * A solution with its `count` of new centers, which placing them may have lowered further. It is
   * optimal only if the count is proven too.
   */
  counted<Result extends RadiusResult>(
    placed: Result,
    count: number = this.count,
  ): Counted<Result> {
    const { domain } = this.#model;
    // The proof says that so few centers need more than the reach. Only rounding may make it seem otherwise.
    if (count < this.#atLeast) checkedBound(this.#reach, placed.radius, boundTolerance(domain));
    const stopReason = this.#isTied ? "tie" : domain.work.interruption;
    const result = this.#atLeast < count ? { ...placed, optimal: false, stopReason } : placed;
    return { result, count, countLowerBound: Math.min(this.#atLeast, count) };
  }

  #narrow(seeds: readonly number[]): void {
    const model = this.#model;
    const { work } = model.domain;
    if (this.#isOpen) this.#layOutIfDue();
    if (!this.#isOpen) return;
    const core = new CoreProblem(model, this);
    core.admit(seeds);
    if (model.descent) core.admit(model.longestTrips(this.best!).map(({ point }) => point));
    const question = new DecisionProblem(
      core,
      new SetCover(work),
      this.#reach,
      newCentersOf(model, this.best!),
    );
    // A step to just under the least count can fit the core for many rounds, and never all the points.
    // The core that it leaves serves a shorter step.
    for (let stride = this.count >> 3, turn = 0; this.#isOpen && !question.isStuck;) {
      const { count } = this;
      const isLast = this.#atLeast === count - 1;
      if (stride > 1) {
        const until = work.steps +
          Math.max(LEAST_PATIENCE, PATIENCE * (model.descent ? work.steps : this.#pacing.spent));
        const k = Math.max(this.#atLeast, Math.min(count - stride, this.#target));
        this.#target = Infinity;
        this.#ask(question, k, "either", until);
        if (this.count === count && this.#atLeast <= k) stride >>= 1;
        stride = Math.min(stride, (this.count - this.#atLeast) >> 1, this.count >> 3);
      } else if (isLast || turn++ % 3 < 2) {
        this.#ask(question, count - 1, isLast || model.descent ? "either" : "cover");
      } else this.#ask(question, this.#atLeast + ((count - 1 - this.#atLeast) >> 1), "none");
      if (this.#isOpen) this.#layOutIfDue();
    }
    this.#isTied = this.#isOpen;
  }

  #ask(question: DecisionProblem, k: number, aim: Aim, limit: number = Infinity): void {
    const model = this.#model;
    const { effort, until } = this.#pacing;
    const outcome = question.pursue(k, effort, aim, Math.min(until, limit));
    if (outcome === "no") this.#atLeast = Math.max(k + 1, question.atLeast);
    if (outcome !== "open" || aim === "none") return;
    if (model.descent) {
      const placement = model.descent.roughly(question.centers, this);
      this.#complete(placement);
      if (placement.radius > this.ceiling) {
        this.#target = this.#guess(k, SAFE_GUESS * placement.radius);
      }
    } else if (k < this.count - 1) this.#complete(model.measure(question.centers, this.ceiling));
  }

  /**
   * Guesses from a farthest-first placement how many centers the reach takes, and lays out that many
   * by straight lines. Each result corrects the guess. It leaves a best placement, or runs out of work.
   */
  layOut(greedy: Placement): void {
    const model = this.#model;
    this.#isLaidOut = true;
    const rough = Math.min(
      this.#guess(this.#countOf(greedy) / GREEDY_EXCESS, greedy.radius),
      ROUGH_CENTERS,
    );
    let k = this.#guess(rough, new StraightLines(model, rough).estimate());
    for (let misses = 0, failed = 0; misses < MOST_LAYOUTS && k < this.count && this.#isOpen;) {
      this.heartbeat();
      const lines = this.#lines = new StraightLines(model, k);
      const radius = this.#coverFrom(lines.layOut()!);
      if (!lines.isFaithful) {
        this.#target = Math.ceil(
          Math.max(DETOUR_EXCESS * k, model.descent && this.best ? this.count / WINDING_EXCESS : 0),
        );
        // With some room to spare, only the points behind walls are missed, and they get centers.
        if (!model.descent && k >= MANY_CENTERS && this.#target < this.count) {
          this.heartbeat();
          this.#complete(new StraightLines(model, this.#target).layOut()!);
        }
        return;
      }
      if (radius > this.ceiling) [failed, misses] = [k, misses + 1];
      k = Math.max(this.#guess(k, radius), failed + 1);
    }
  }

  /** The count that the reach may take, if `count` new centers come to `radius`. It is worth a try. */
  #guess(count: number, radius: number): number {
    const existing = this.#model.existing.length;
    const guess = Math.ceil((count + existing) * (radius / this.ceiling) ** COUNT_EXPONENT) -
      existing;
    return Math.max(1, this.#atLeast, Math.min(guess, this.count - 1));
  }

  /** Makes a cover of a layout that comes close, or of any if there is none yet. Returns its radius. */
  #coverFrom(layout: Placement): number {
    const model = this.#model;
    const isClose = layout.radius < NEAR_MISS * this.ceiling;
    const isFirst = !this.best;
    const { radius } = layout;
    const isMendable = !model.descent && this.#countOf(layout) >= MANY_CENTERS;
    if (isFirst || isMendable) this.#complete(layout);
    // A descent may take long and still miss, so a layout of more centers comes before it.
    if (isFirst || isMendable || !isClose) return radius;
    if (model.descent && layout.radius > this.ceiling) {
      layout = model.descent.roughly(newCentersOf(model, layout), this);
    }
    this.#complete(layout);
    return layout.radius;
  }

  get #isOpen(): boolean {
    return this.#atLeast < this.count;
  }

  #layOutIfDue(): void {
    if (this.#isLaidOut || !this.#pacing.isSlow(this.count / 2)) return;
    if (!StraightLines.suits(this.#model, this.count / 2)) return;
    this.#pacing.aside(() => this.layOut(this.best!));
  }

  /** A placement that misses a few points may keep to the reach with a few centers more. */
  #complete(placement: Placement): void {
    const greedy = new FarthestFirst(this.#model, placement);
    greedy.grow(this.count - 1, this.ceiling);
    this.accept(greedy.placement);
  }

  #countOf({ centers }: Placement): number {
    return centers.length - this.#model.existing.length;
  }
}
