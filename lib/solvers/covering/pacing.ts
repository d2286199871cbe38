import type { Work } from "../../base/work.ts";
import type { Placed } from "../bracket.ts";
import type { DemandModel } from "../demand_model.ts";

/** One round's set cover gets at least so many steps, or else this share of all before it. */
const LEAST_EFFORT = 1_000_000;
const EFFORT_SHARE = 0.15;
/** The same for a turn of many rounds. It also gets enough for some dozens, at so many steps a triangle. */
const LEAST_TURN = 3_000_000;
const TURN_SHARE = 0.2;
const TURN_STEPS_EACH = 2000;
/** A search is slow once its call has taken so many steps. */
export const SLOW_STEPS = 3_000_000;
/** It is sure to be with so many centers for an area, or for a list with so many points for each. */
const MANY_CENTERS = { forArea: 9, forPoints: 30 };
const DENSE_POINTS = 50;

/**
 * The steps that a question gets. They grow with those already spent, so that no question stays open
 * for ever, and they never depend on the work that is left.
 */
export class Pacing {
  readonly #model: DemandModel<Placed>;
  readonly #work: Work;
  #began: number;

  constructor(model: DemandModel<Placed>) {
    this.#model = model;
    this.#work = model.domain.work;
    this.#began = this.#work.steps;
  }

  /** The steps of the search so far. */
  get spent(): number {
    return this.#work.steps - this.#began;
  }

  /** The steps for one round's set cover. */
  get effort(): number {
    return this.#model.descent ? this.#turn / 2 : Math.max(LEAST_EFFORT, EFFORT_SHARE * this.spent);
  }

  /** The count of work at which a question is left open. Only an area never runs out of points to add. */
  get until(): number {
    return this.#model.descent ? this.#work.steps + this.#turn : Infinity;
  }

  /** Whether a search for `k` centers is slow enough to be worth a start from straight lines. */
  isSlow(k: number): boolean {
    const { descent, all } = this.#model;
    if (this.#work.steps > SLOW_STEPS) return true;
    if (descent) return k >= MANY_CENTERS.forArea;
    return k >= MANY_CENTERS.forPoints && all !== undefined && all.size >= DENSE_POINTS * k;
  }

  /** Runs a task whose steps do not count as spent. */
  aside(task: () => void): void {
    const before = this.#work.steps;
    task();
    this.#began += this.#work.steps - before;
  }

  get #turn(): number {
    const least = LEAST_TURN + TURN_STEPS_EACH * this.#model.domain.triangleCount;
    return Math.max(least, TURN_SHARE * this.spent);
  }
}
