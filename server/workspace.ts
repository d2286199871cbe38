import { InputError, WorkBudget } from "../mod.ts";
import {
  type Call,
  priceOf,
  priceOfKeepingStep,
  type Size,
  STEPS_PER_BYTE,
  STEPS_PER_VALUE,
} from "./costs.ts";
import { limitExceeded, type Limits } from "./limits.ts";

/** The part of the remaining work that a search may take. The rest is for what follows it. */
const SEARCH_SHARE = 0.75;

/** All the searches of a request get this part of its work, since their steps are the slowest. */
const ALL_SEARCHES_SHARE = 2 / 3;

/** A first cover may overdraw the request's work, but only up to so many times its limit. */
const CEILING = 1.2;

/** What every plugin and resolver of one request is given. */
export interface Context {
  readonly workspace: Workspace;
}

/** All that the fields of one request share: its budget, and what it has prepared. */
export class Workspace {
  /** Whether the request has a polygon on which any call may keep memory as it goes. */
  keepsMemory = false;
  readonly #budget: WorkBudget;
  /** Inputs seen so far, each with a function that returns its result or throws its refusal again. */
  readonly #outcomes: [key: unknown[], outcome: () => unknown][] = [];
  #answerBytes = 0;
  /** The steps that searches may still take. */
  #forSearches: number;

  constructor(readonly limits: Required<Limits>) {
    this.#budget = new WorkBudget(limits.maxWork);
    this.#forSearches = ALL_SEARCHES_SHARE * limits.maxWork;
  }

  /** The steps that the request has taken so far. */
  get spent(): number {
    return this.#budget.spent;
  }

  /**
   * What `make` gives for an input, worked out when it is first asked for. Geometry in `key` is
   * compared by identity, which is how fields share a variable.
   */
  once<T>(key: unknown[], make: () => T): T {
    const known = this.#outcomes.find(([earlier]) =>
      earlier.length === key.length && earlier.every((part, at) => part === key[at])
    );
    if (known) return known[1]() as T;
    try {
      const result = make();
      this.#outcomes.push([key, () => result]);
      return result;
    } catch (error) {
      this.#outcomes.push([key, () => {
        throw error;
      }]);
      throw error;
    }
  }

  /** Lets go of all that has been prepared. */
  forget(): void {
    this.#outcomes.length = 0;
  }

  /** Pays for work before it is done, or refuses it and leaves the steps to the other fields. */
  spend(steps: number): void {
    if (this.spent + steps > this.#budget.limit) throw limitExceeded(this.limits, "maxWork");
    this.#budget.spend(steps);
  }

  /** Pays for work that could be measured only by doing it, and refuses to go on if it was too much. */
  settle(steps: number): void {
    this.overdraw(steps);
    this.spend(0);
  }

  /** Pays for a call whose steps the library does not count, before it is made. */
  charge(call: Call, size: Size): void {
    this.spend(priceOf(call, size));
  }

  /** Runs a call that counts its own steps, on those that the request has left. */
  run<T>(call: (budget: WorkBudget) => T): T {
    return this.#runOn(this.#budget.limit - this.spent, Infinity, this.keepsMemory, call);
  }

  /** The same for a search, which gets a `share` of them, and at most `cap` of its own steps. */
  search<T>(
    call: (budget: WorkBudget) => T,
    keepsMemory: boolean,
    cap = Infinity,
    share = SEARCH_SHARE,
  ): T {
    const { spent } = this;
    const left = Math.max(0, Math.min(this.#forSearches, this.#budget.limit - spent));
    try {
      return this.#runOn(share * left, cap, keepsMemory || this.keepsMemory, call);
    } finally {
      this.#forSearches -= this.spent - spent;
    }
  }

  /**
   * Accounts for a part of the answer. Only the answer's own limit refuses it, so that a search
   * which has used up the work can still return its cover.
   */
  chargeAnswer(bytes: number, values: number): void {
    this.overdraw(bytes * STEPS_PER_BYTE + values * STEPS_PER_VALUE);
    this.#answerBytes += bytes;
    if (this.#answerBytes > this.limits.maxAnswerBytes) {
      throw limitExceeded(this.limits, "maxAnswerBytes");
    }
  }

  #runOn<T>(steps: number, cap: number, keepsMemory: boolean, call: (budget: WorkBudget) => T): T {
    this.spend(0);
    const price = keepsMemory ? priceOfKeepingStep(this.limits) : 1;
    const ceiling = CEILING * this.#budget.limit - this.spent;
    const budget = new WorkBudget(Math.min(cap, steps / price), ceiling / price);
    try {
      return call(budget);
    } catch (error) {
      const isOurs = budget.limit < cap || budget.spent >= budget.ceiling;
      throw ranOut(error) && isOurs ? limitExceeded(this.limits, "maxWork") : error;
    } finally {
      this.overdraw(price * budget.spent);
    }
  }

  /** Counts work that is done, even past the limit. It is the next `spend` that is refused. */
  overdraw(steps: number): void {
    try {
      this.#budget.spend(steps);
    } catch (error) {
      if (!ranOut(error)) throw error;
    }
  }
}

function ranOut(error: unknown): boolean {
  return error instanceof InputError && error.code === "WORK_LIMIT";
}
