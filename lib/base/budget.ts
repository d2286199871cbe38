import { InputError } from "./errors.ts";
import { joined, say } from "./phrase.ts";

/**
 * An allowance of work that several calls can share: pass it as `maxWork` to each of them.
 *
 * A step is about one visit to a triangle or a point. Steps are counted, never timed, so a budget
 * gives the same result on every machine.
 */
export class WorkBudget {
  /** The steps allowed in all. */
  readonly limit: number;
  /** Past this many steps even the search for a first cover is given up. */
  readonly ceiling: number;
  #spent = 0;

  /** Makes a budget of `limit` steps, which may be `Infinity`. A lower `ceiling` lowers the limit. */
  constructor(limit: number, ceiling: number = Infinity) {
    for (const [name, steps] of Object.entries({ limit, ceiling })) {
      if (typeof steps === "number" && steps >= 0) continue;
      throw new InputError(
        "INVALID_OPTION",
        `The work ${name} is ${String(steps)}. Give a number of steps, from 0 to Infinity.`,
      );
    }
    this.limit = Math.min(limit, ceiling);
    this.ceiling = ceiling;
  }

  /** The steps taken so far. It can pass the limit by the work that any answer needs. */
  get spent(): number {
    return this.#spent;
  }

  /** Takes `steps` from the budget, and throws an `InputError` (`WORK_LIMIT`) if that overdraws it. */
  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent <= this.limit) return;
    throw new InputError(
      "WORK_LIMIT",
      joined([
        `The work limit of ${this.limit} steps ran out before there was an answer.`,
        say`Raise ${{ option: "maxWork" }}, or use fewer points or vertices.`,
      ]),
    );
  }
}
