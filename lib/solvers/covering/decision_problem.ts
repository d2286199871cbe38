import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Matrix } from "../set_cover/matrix.ts";
import { neededRows } from "../set_cover/needed_rows.ts";
import type { Aim, CoverVerdict, SetCover } from "../set_cover/set_cover.ts";
import { ByX } from "./by_x.ts";
import { type CorePoint, slackOf } from "./core.ts";
import type { CoreProblem } from "./core_problem.ts";
import type { ColumnPool, CoverColumn } from "./locations.ts";
import { matrixOf, maximalOf } from "./matrix_of.ts";

/** What came of asking: centers that do it, a proof that none can, or neither so far. */
export type DecisionOutcome = "yes" | "no" | "open";

/** The set cover is given at most so many steps at a time, so that a listener hears from the search. */
const LONGEST_SILENCE = 15_000_000;

/**
 * The question whether k centers can reach every point within a radius. It is answered in rounds:
 *
 * 1. The set cover looks for k centers that reach the core. If there are none, the answer is no.
 * 2. Each of those centers moves to the one-center of its rows.
 * 3. They are tried on all the points. If they miss none, the answer is yes. Otherwise the point that
 *    each misses by most joins the core, and the set cover is given those that they go on missing.
 */
export class DecisionProblem {
  readonly radius: number;
  /** The centers tried last. After a yes, they or the goal's best placement reach every point. */
  centers: readonly LocatedPoint[];
  /** No fewer new centers than this can do it. */
  atLeast = 0;
  /** How many centers, as a fraction, the last linear relaxation needed, if one was solved. */
  relaxed: number | undefined;
  /** Whether it is open because of a tie too close to call, so that more effort would not help. */
  isStuck = false;
  readonly #problem: CoreProblem;
  readonly #solver: SetCover;
  readonly #columns: ColumnPool;
  readonly #reach: number;
  /** The active rows that no existing facility reaches, and how many have been looked at. */
  readonly #rows: CorePoint[] = [];
  #seen = 0;
  #chosen: CoverColumn[] = [];
  /** Kept while the core stays the same, so that the set cover can carry on where it stopped. */
  #posed: { columns: CoverColumn[]; matrix: Matrix } | undefined;

  /** The search for a cover begins near `centers`. */
  constructor(
    problem: CoreProblem,
    solver: SetCover,
    radius: number,
    centers: readonly LocatedPoint[],
  ) {
    this.radius = radius;
    this.centers = centers;
    this.#problem = problem;
    this.#solver = solver;
    problem.core.prepareFor(radius, problem.goal.ceiling);
    this.#columns = problem.locations.columnsAt(this.#rows, radius);
    this.#reach = radius + slackOf(problem.core.domain, radius);
  }

  /**
   * Works on it for `k` new centers, until one round's set cover takes more than `effort` steps, or a
   * round ends with the count of work past `until`.
   */
  pursue(k: number, effort: number, aim: Aim, until: number = Infinity): DecisionOutcome {
    const problem = this.#problem;
    const reach = this.#reach + problem.core.domain.tolerance(this.radius);
    for (;;) {
      const outcome = this.#coverCore(k, effort, aim);
      if (outcome !== "yes") return outcome;
      const cover = this.centers;
      let layout = problem.recenter(cover, this.#reach);
      // Moving the centers often takes in the new rows too, which is cheaper than a set cover.
      do {
        this.centers = layout.centers;
        const misses = problem.missedBy(this.centers, reach);
        // The goal may have improved on these centers by itself. New maps would then end short of the radius.
        if (misses.length === 0 || problem.goal.ceiling < this.radius) return "yes";
        if (!problem.admit(misses)) break;
        if (problem.core.domain.work.steps > until) return "open";
        layout = problem.recenter(this.centers, this.#reach);
      } while (layout.radius <= reach);
      // The set cover needs a new row. If the moved centers miss only active ones, those before the move
      // may miss others.
      for (const centers of [layout.centers, cover]) {
        if (problem.active.size === this.#seen) problem.activateMissed(centers, reach);
      }
      // A miss that is active already is a tie: the sweep counted it as reached, and this did not.
      this.isStuck = problem.active.size === this.#seen;
      if (this.isStuck) return "open";
    }
  }

  /** After a no, the largest radius that it holds for. Among sites, that can be well above its own. */
  get refuted(): number {
    const { core, goal } = this.#problem;
    // The maps are exact only up to the ceiling.
    const high = Math.min(this.#columns.plateau?.high ?? 0, goal.ceiling);
    return Math.max(this.radius, high - 2 * slackOf(core.domain, high));
  }

  /** Whether asking about another radius would pose the same set cover. On a lattice it often does. */
  isSameAt(radius: number): boolean {
    const { plateau } = this.#columns;
    if (!plateau || radius < plateau.low || radius > this.refuted) return false;
    // A smaller radius may bring back a row that this one leaves to an existing facility.
    return [...this.#problem.active].every(({ served }) =>
      served <= radius || served > this.#reach
    );
  }

  /** After a no, points that alone force it. */
  witness(): number[] {
    return this.#rows.map(({ point }) => point);
  }

  /** The witness, less the points that a short search shows it not to need. */
  leanWitness(k: number): number[] {
    const { work } = this.#problem.core.domain;
    const { length } = this.#rows;
    const columns = this.#pose().columns.concat(this.#columns.leftOut?.() ?? []);
    const rows = neededRows(matrixOf(maximalOf(columns, length, work), length, work), k, work);
    return rows.map((row) => this.#rows[row].point);
  }

  #coverCore(k: number, effort: number, aim: Aim): DecisionOutcome {
    const { core, active } = this.#problem;
    for (const row of [...active].slice(this.#seen)) {
      if (row.served > this.#reach) this.#rows.push(row);
    }
    this.#seen = active.size;
    if (this.#rows.length === 0) {
      this.centers = this.centers.slice(0, k);
      return "yes";
    }
    for (;;) {
      const { columns, matrix } = this.#pose();
      const verdict = this.#decide(matrix, k, this.#start(columns, k), effort, aim);
      this.relaxed = verdict.relaxed ?? this.relaxed;
      if (verdict.kind === "none") {
        if (this.#columns.confirm()) {
          this.atLeast = Math.max(this.atLeast, verdict.atLeast);
          return "no";
        }
        this.#posed = undefined;
        continue;
      }
      this.#chosen = verdict.columns.map((column) => columns[column]);
      if (verdict.kind === "open") return "open";
      this.centers = this.#chosen.map(({ x, y, place }) => place ?? core.domain.settle(x, y));
      return "yes";
    }
  }

  #decide(matrix: Matrix, k: number, start: number[], effort: number, aim: Aim): CoverVerdict {
    for (let left = effort;; left -= LONGEST_SILENCE) {
      this.#problem.goal.heartbeat();
      const verdict = this.#solver.decide(matrix, k, start, Math.min(left, LONGEST_SILENCE), aim);
      if (verdict.kind !== "open" || left <= LONGEST_SILENCE) return verdict;
    }
  }

  #pose(): { columns: CoverColumn[]; matrix: Matrix } {
    const { length } = this.#rows;
    if (this.#posed?.matrix.rowCount === length) return this.#posed;
    const columns = this.#columns.current(this.#chosen);
    return this.#posed = {
      columns,
      matrix: matrixOf(columns, length, this.#problem.core.domain.work),
    };
  }

  /** Where the set cover starts: its last choice or, at first, the columns most like the given centers. */
  #start(columns: readonly CoverColumn[], k: number): number[] {
    const chosen = new Set(this.#chosen);
    const start = chosen.size > 0
      ? columns.flatMap((column, index) => chosen.has(column) ? [index] : [])
      : this.#columnsLikeCenters(columns);
    return [...new Set(start)].filter((column) => column >= 0).slice(0, k);
  }

  #columnsLikeCenters(columns: readonly CoverColumn[]): number[] {
    const { work } = this.#problem.core.domain;
    const rowsByX = new ByX(this.#rows, work);
    const columnsByX = new ByX(columns, work);
    const reachedBy = new Int32Array(this.#rows.length).fill(-1);
    return this.centers.map((center, index) => {
      for (const row of rowsByX.near(center.x, center.y, this.#reach)) {
        if (this.#rows[row].map.distance(center) <= this.#reach) reachedBy[row] = index;
        work.count(2);
      }
      let closest = -1;
      let most = 0;
      for (const column of columnsByX.near(center.x, center.y, this.#reach)) {
        const { rows } = columns[column];
        const shared = rows.reduce((count, row) => count + Number(reachedBy[row] === index), 0);
        if (shared > most) [closest, most] = [column, shared];
        work.count(2 + (rows.length >> 3));
      }
      work.check();
      return closest;
    });
  }
}
