import { WorkBudget } from "./budget.ts";
import { InputError } from "./errors.ts";

/** A call that can be stopped is asked about it once in so many steps. */
const POLL_STEPS = 1_000_000;

/** How far `essential` work may pass the limit by default: enough to place some ten thousand sites. */
const OVERDRAFT = 5_000_000;

/**
 * Why a search ended without a proof: it ran out of work, `shouldStop` said so, or it had work left
 * but met a tie that rounding makes too close to call.
 */
export type StopReason = "work" | "stopped" | "tie";

/** The terms of the call in progress. Its counts are values of `Work.steps`. */
interface Call {
  readonly budget?: WorkBudget;
  readonly shouldStop?: () => boolean | undefined;
  /** How many of the steps the budget has been told of. */
  charged: number;
  /** Where the innermost `attempt` ends. */
  cap: number;
  /** Where `shouldStop` is next asked. */
  nextPoll: number;
  /** Whether `shouldStop` has said yes. It is not asked again. */
  isStopped?: boolean;
}

/**
 * The one count of work. A region has one, and whatever computes on that region counts into it.
 *
 * Counting is an addition, cheap enough for any loop, and never stops anything. Only `check` does,
 * so it is called where a search can stop and still have its answer. Work without which there would
 * be no answer goes in `essential`, which is the only way past the limit.
 */
export class Work {
  /** The steps of the call in progress. One is about a visit to a point. */
  steps = 0;
  #call: Call = { charged: 0, cap: Infinity, nextPoll: 0 };

  /** The steps that can still be taken before a `check` throws. */
  get left(): number {
    const { budget, charged, cap } = this.#call;
    const unspent = budget ? budget.limit - budget.spent : Infinity;
    return Math.min(cap - this.steps, unspent - (this.steps - charged));
  }

  /** The steps that are left under the budget's ceiling, where even essential work ends. */
  get leftToCeiling(): number {
    const { budget, charged } = this.#call;
    return budget ? Math.max(0, budget.ceiling - budget.spent - (this.steps - charged)) : Infinity;
  }

  /** Why an `attempt` did not get to its end. Ask within the same `charging`. */
  get interruption(): Exclude<StopReason, "tie"> {
    return this.#call.isStopped ? "stopped" : "work";
  }

  /** Counts steps. */
  count(steps: number): void {
    this.steps += steps;
  }

  /** Counts steps, and throws `WORK_LIMIT` if the budget or the stage has run out. */
  check(steps: number = 0): void {
    const call = this.#call;
    this.steps += steps;
    const due = this.steps - call.charged;
    call.charged = this.steps;
    call.budget?.spend(due);
    if (this.steps > call.cap || (this.steps >= call.nextPoll && this.#isStopped())) this.giveUp();
  }

  /** Ends the innermost `attempt`, as if its work had run out. */
  giveUp(): never {
    throw new InputError("WORK_LIMIT", "The work was stopped before there was an answer.");
  }

  /**
   * Runs a call, with its steps charged to `budget` if there is one. Once `shouldStop` says so, it is
   * as if that had run out. What is still due at the end does not fail an answer that is already
   * there. A call made meanwhile, as from a listener, has a count of its own.
   */
  charging<Result>(
    budget: WorkBudget | undefined,
    call: () => Result,
    shouldStop?: () => boolean,
  ): Result {
    const { steps } = this;
    const outer = this.#call;
    this.steps = 0;
    this.#call = { budget, shouldStop, charged: 0, cap: Infinity, nextPoll: 0 };
    try {
      return call();
    } finally {
      // Steps are paid for even if they came to nothing, or failing again and again would be free.
      this.#call.nextPoll = Infinity;
      if (budget) this.attempt(() => this.check());
      this.steps = steps;
      this.#call = outer;
    }
  }

  /**
   * Runs work that any answer needs, such as placing the sites or making a first cover. It is charged
   * like any other, but may pass the limit by `overdraft` steps, and `shouldStop` is not asked during
   * that many. Beyond those, or at the budget's ceiling, it throws as usual.
   *
   * An infinite overdraft is for reading off an answer that has been found. Nothing stops that.
   */
  essential<Result>(task: () => Result, overdraft: number = OVERDRAFT): Result {
    const outer = this.#call;
    const ceiling = overdraft < Infinity ? this.leftToCeiling : Infinity;
    this.#call = {
      budget: new WorkBudget(Math.max(0, this.left) + overdraft, ceiling),
      shouldStop: () => outer.isStopped ||= outer.shouldStop?.(),
      charged: this.steps,
      cap: Infinity,
      nextPoll: this.steps + overdraft,
    };
    try {
      return task();
    } finally {
      // The steps stay counted, so the next `check` charges them to the call's own budget.
      this.#call = outer;
    }
  }

  /** Runs `stage` on a share of the work that is left, and says whether it got to its end. */
  attempt(stage: () => void, share: number = 1): boolean {
    return this.attemptWithin(share * this.left, stage);
  }

  /** The same, on at most so many steps. */
  attemptWithin(steps: number, stage: () => void): boolean {
    const outer = this.#call.cap;
    this.#call.cap = Math.min(outer, this.steps + steps);
    try {
      stage();
      return true;
    } catch (error) {
      if (error instanceof InputError && error.code === "WORK_LIMIT") return false;
      throw error;
    } finally {
      this.#call.cap = outer;
    }
  }

  #isStopped(): boolean {
    const call = this.#call;
    call.isStopped ||= call.shouldStop?.();
    if (call.isStopped) return true;
    call.nextPoll = this.steps + POLL_STEPS;
    return false;
  }
}
