import { WorkBudget } from "../../base/budget.ts";
import { largest, sum } from "../../base/lists.ts";
import type { StopReason, Work } from "../../base/work.ts";
import { checkedBound, HEARTBEAT_STEPS, type RadiusBounds } from "../bounds.ts";
import type { RadiusResult, SearchTerms } from "../solver.ts";
import { enoughFor, guessedCounts, lowerBoundOf, upperBoundOf } from "./allotment.ts";
import type { PartSolver, Sharing } from "./part_solver.ts";
import { type Trial, Trials } from "./trials.ts";

/** In the first round a part's search gets so many steps, and so many passes over the part. */
const FIRST_STEPS = 3_000_000;
const FIRST_PASSES = 50;
/** Each later round allows this many times more. A search starts afresh, so less would waste more. */
const GROWTH = 4;
/** The steps of going once through the bounds, for each trial so far. */
const STEPS_PER_TRIAL = 20;

/** A part, and a number of centers to try on it. */
type PartQuery<Result extends RadiusResult> = readonly [part: Trials<Result>, k: number];

/**
 * The search for the best way to share `k` centers among parts.
 *
 * The best radius so far is optimal once the parts together need more than `k` centers to beat it.
 * So only two kinds of question are ever put: can a part that has that radius do better with the
 * centers to spare, and can another part beat it with one center fewer than it has?
 *
 *     centers    1    2    3    4
 *     part A    90   52  [40]   ?     k = 5. A needs 4 centers to get under 40, and B needs 2.
 *     part B    47  [25]   ?    ?     That is 6, so 40 is optimal, and no ? need be known.
 */
export class ShareSearch<Result extends RadiusResult> {
  readonly parts: readonly Trials<Result>[];
  /** The number of new centers. Progress is reported once it is set and every part has a trial. */
  k = 0;
  /** The bounds that the listener was last told, or may be told until there are better ones. */
  known: RadiusBounds | undefined;
  /** How far rounding may put a lower bound above a radius, in any part. */
  readonly tolerance: number;
  readonly #work: Work;
  readonly #terms: SearchTerms;
  /** How many times the first round's effort a search gets now. */
  #scale = 1;
  #isStopped = false;
  #heardAt = 0;

  constructor(solvers: readonly PartSolver<Result>[], work: Work, terms: SearchTerms) {
    this.parts = solvers.map((solver) => new Trials(solver));
    this.tolerance = largest(solvers, ({ tolerance }) => tolerance);
    this.#work = work;
    this.#terms = terms;
  }

  /** The steps that are left. */
  get left(): number {
    this.#isStopped ||= Boolean(this.#terms.shouldStop?.());
    return this.#isStopped ? 0 : Math.max(0, this.#work.left);
  }

  /** Why no steps are left, if none are. */
  get interruption(): StopReason | undefined {
    return this.left > 0 ? undefined : this.#isStopped ? "stopped" : "work";
  }

  /** Runs one part's search on at most `steps`, and counts those that it took. */
  spending<Answer>(steps: number, search: (terms: SearchTerms) => Answer): Answer {
    // Each search may pass its limit for a first cover, and there are many, so heed the ceiling here.
    if (this.#work.leftToCeiling === 0) this.#work.check();
    const budget = new WorkBudget(Math.min(steps, this.left), this.#work.leftToCeiling);
    const onProgress = () => this.#heartbeat(this.#work.steps + budget.spent);
    try {
      return search({ ...this.#terms, budget, onProgress, shouldStop: () => this.left === 0 });
    } finally {
      this.#work.count(budget.spent);
    }
  }

  /** Tries the shares of `k` that would even out some parts' radii, going by their latest trials. */
  guess(parts: readonly Trials<Result>[], floors: readonly number[], k: number): number[] {
    const counts = guessedCounts(parts, floors, k);
    this.#countPass();
    parts.forEach((part, p) => {
      if (!part.all.some((trial) => trial.k === counts[p])) this.#ask([part, counts[p]]);
    });
    return counts;
  }

  /** Puts one more question, and says whether there may be another worth putting. */
  step(): boolean {
    const radius = upperBoundOf(this.parts, this.k);
    this.#countPass();
    this.#report();
    if (this.left === 0 || this.#isOptimal(radius)) return false;
    const question = this.#nextQuestion(radius, this.#scale);
    if (question) this.#ask(question, radius);
    else this.#scale *= GROWTH;
    return question !== undefined || this.#nextQuestion(radius, Infinity) !== undefined;
  }

  /** Gives the outcome, with the spare centers put to use where they shorten other trips. */
  finish(): Sharing<Result> {
    const { parts, k } = this;
    const radius = upperBoundOf(parts, k);
    const lowerBound = this.#lowerBoundUnder(radius);
    const optimal = this.#isOptimal(radius);
    const proofs = parts.map((part) => lowerBound > 0 ? part.proof(lowerBound) : undefined);
    const stopReason = optimal ? undefined : this.interruption ?? "tie";
    this.#report();
    const placements = this.#filled(radius, optimal);
    return { k, radius, lowerBound, optimal, stopReason, proofs, placements };
  }

  /**
   * The placements that reach `radius`, with the spare centers shared out too. If the radius is unproven,
   * the part that sets it gets no spare: a lucky gain there could make a larger budget look worse.
   */
  #filled(radius: number, isProven: boolean): Result[] {
    const { parts, k } = this;
    const enough = enoughFor(parts, radius);
    const placed = parts.map((part, p) => part.best(enough[p]));
    const held = isProven ? -1 : placed.findIndex(({ result }) => result.radius === radius);
    this.#scale = 1;
    // An unproven search may do worse with more centers. A part that then passes the radius keeps an
    // earlier placement, and the centers that it leaves over are shared out again among the others.
    for (let free = [...parts.keys()].filter((p) => p !== held); free.length > 0;) {
      const taken = sum(placed, (trial) => trial.k) - sum(free, (p) => placed[p].k);
      const counts = this.guess(free.map((p) => parts[p]), free.map((p) => enough[p]), k - taken);
      const able = free.filter((p, i) => {
        placed[p] = parts[p].best(counts[i], isProven ? undefined : radius);
        return isProven || placed[p].k === counts[i];
      });
      free = able.length < free.length ? able : [];
    }
    return placed.map(({ result }) => result);
  }

  /** Searches one part, for no longer than it takes to prove that it cannot get under `radius`. */
  #ask([part, k]: PartQuery<Result>, radius?: number): void {
    const effort = effortOn(part, this.#scale);
    let isRefuted = false;
    const watch = ({ lowerBound, upperBound }: RadiusBounds) => {
      isRefuted = lowerBound >= radius!;
      part.running = { k, effort, result: { lowerBound, radius: upperBound, optimal: false } };
      this.#report();
    };
    this.spending(effort, ({ budget, shouldStop, onProgress }) => {
      const result = part.solver.solve(k, {
        budget,
        shouldStop: () => isRefuted || shouldStop!(),
        onProgress: (bounds) => {
          if (radius !== undefined) watch(bounds);
          onProgress!(bounds);
        },
      });
      const endedEarly = result.optimal || budget!.spent < effort / GROWTH;
      part.all.push({ k, effort: endedEarly ? Infinity : effort, result });
    });
    part.running = undefined;
  }

  #lowerBoundUnder(radius: number): number {
    return checkedBound(lowerBoundOf(this.parts, this.k), radius, this.tolerance);
  }

  #isOptimal(radius: number): boolean {
    const needs = this.parts.map((part) => part.beyond((trial) => refutes(trial, radius)));
    return radius === 0 || sum(needs) > this.k;
  }

  /** The likeliest way to get under `radius` that has not been tried with this much effort. */
  #nextQuestion(radius: number, scale: number): PartQuery<Result> | undefined {
    const counts = enoughFor(this.parts, radius);
    const spare = this.k - sum(counts);
    let donor: PartQuery<Result> | undefined;
    let bestOdds = -Infinity;
    for (const [p, part] of this.parts.entries()) {
      const failed = (trial: Trial<RadiusResult>) =>
        refutes(trial, radius) ||
        (trial.result.radius >= radius && trial.effort >= effortOn(part, scale));
      const low = part.beyond(failed);
      const beats = part.fewestWith((outcome) => outcome.radius < radius);
      const high = Math.min(beats - 1, counts[p] + spare, part.solver.most);
      if (low > high) continue;
      if (beats > counts[p]) return [part, Math.ceil((Math.max(low, counts[p]) + high) / 2)];
      const odds = high - part.guess(radius);
      if (!donor || odds > bestOdds) [donor, bestOdds] = [[part, high], odds];
    }
    return donor;
  }

  #countPass(): void {
    this.#work.count(STEPS_PER_TRIAL * sum(this.parts.map(({ all }) => all.length)));
  }

  #report(): void {
    if (!this.#terms.onProgress) return;
    const upperBound = upperBoundOf(this.parts, this.k);
    const lowerBound = this.#lowerBoundUnder(upperBound);
    const last = this.known;
    if (last?.lowerBound === lowerBound && last.upperBound === upperBound) return;
    this.#terms.onProgress(this.known = { lowerBound, upperBound });
  }

  /** Repeats the bounds now and then, since most of what a part reports leaves them as they are. */
  #heartbeat(steps: number): void {
    if (!this.known || steps < this.#heardAt + HEARTBEAT_STEPS) return;
    this.#heardAt = steps;
    this.#terms.onProgress?.({ ...this.known });
  }
}

function effortOn({ solver }: Trials<RadiusResult>, scale: number): number {
  return scale * (FIRST_STEPS + FIRST_PASSES * solver.size);
}

/** Whether a trial shows that its centers cannot get under `radius`. */
function refutes({ result }: Trial<RadiusResult>, radius: number): boolean {
  return (result.optimal ? result.radius : result.lowerBound) >= radius;
}
