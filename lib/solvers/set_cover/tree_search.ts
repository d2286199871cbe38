import type { Work } from "../../base/work.ts";
import { chosenBranch, forbidding, requiring } from "./branching.ts";
import { indicesWhere, type Matrix, openRows } from "./matrix.ts";
import { type DualBound, provenBound, Relaxation } from "./relaxation.ts";
import { components, reduced, restricted, type Subproblem, wholeProblem } from "./subproblem.ts";

/** Columns that cover every row, or nothing if it takes too many. */
type MaybeCover = readonly number[] | undefined;

/**
 * A search that can pause, which it does by yielding nothing. In place of a recursive call it
 * yields another search, and is resumed with the result, so depth costs no call stack.
 */
interface Coroutine extends Generator<Coroutine | undefined, MaybeCover, MaybeCover> {}

/** The most rounds that the relaxation gets at the root, and below it. */
const ROOT_ROUNDS = 60;
const NODE_ROUNDS = 10;
/** Prices at the root choose rows and columns, so their bound must be this near to the optimum. */
const ROOT_ACCURACY = 0.01;
/** After so many covers that miss a row that was left out, all the rows are taken in. */
const LAZY_TRIES = 3;
/** With no more columns than this for each row, leaving rows out saves less than it loses. */
const LAZY_COLUMNS = 3;
/** The penalty is stiffer at the root, where the multipliers have far to go. Below it they are nearly right. */
const ROOT_STIFFNESS = 2.5;
const NODE_STIFFNESS = 1.5;
/** If reduced costs leave no more than this part of the columns, reducing again beats branching. */
const WORTH_REDUCING = 0.6;

/** Decides by branch and bound whether k columns cover every row. */
export class TreeSearch {
  /** No cover has fewer columns. */
  atLeast = 1;
  /** The result, once `run` has got to the end. */
  cover: MaybeCover;
  /** The relaxation of the whole problem, once it has been solved, with a guess at its optimum. */
  root: DualBound & { readonly estimate: number } | undefined;
  readonly #stack: Coroutine[];
  readonly #random: (below: number) => number;
  readonly #work: Work;

  /** The matrix has a row and k is positive. `multipliers` are a start, and are improved in place. */
  constructor(
    matrix: Matrix,
    k: number,
    multipliers: Float64Array,
    random: (below: number) => number,
    work: Work,
  ) {
    this.#random = random;
    this.#work = work;
    this.#stack = [this.#root(wholeProblem(matrix, multipliers), k)];
  }

  /** Searches for about so many steps, and says whether it has got to the end. */
  run(steps: number): boolean {
    const stack = this.#stack;
    const end = this.#work.steps + steps;
    while (stack.length > 0 && this.#work.steps < end) {
      const { done, value } = stack[stack.length - 1].next(this.cover);
      this.cover = done ? value : undefined;
      if (done) stack.pop();
      else if (value) stack.push(value);
    }
    return stack.length === 0;
  }

  /** The root's bound is an answer in itself, so it is raised for as long as it may gain a column. */
  *#root(problem: Subproblem, k: number): Coroutine {
    const relaxation = new Relaxation(
      problem,
      ROOT_STIFFNESS,
      k,
      this.#random,
      this.#work,
    );
    for (let round = 1, previous = Infinity; !this.root; round++) {
      const estimate = relaxation.improve();
      const bound = provenBound(problem, this.#work);
      this.atLeast = Math.max(this.atLeast, Math.ceil(bound.size));
      if (bound.size > k) return undefined;
      const isSolved = estimate + Math.abs(estimate - previous) <= this.atLeast &&
        estimate - bound.size < ROOT_ACCURACY * k;
      if (isSolved || round === ROOT_ROUNDS) this.root = { ...bound, estimate };
      previous = estimate;
      yield;
    }
    const cover = yield this.#solveLazily(problem, k);
    if (!cover) this.atLeast = k + 1;
    return cover;
  }

  /**
   * The rows without a price add nothing to the bound, and about half have none. Without them most
   * columns are dominated, so they are left out until a cover of the others misses them. If even the
   * others have no cover, the whole has none.
   */
  *#solveLazily(problem: Subproblem, k: number): Coroutine {
    const isKept = problem.multipliers.map(Math.sign);
    const hasManyColumns = problem.values.length > LAZY_COLUMNS * isKept.length;
    for (let triesLeft = hasManyColumns ? LAZY_TRIES : 0;; triesLeft--) {
      const rows = indicesWhere(isKept.length, (row) => isKept[row] > 0 || triesLeft === 0);
      const cover = rows.length > 0
        ? yield this.#solve(restricted(problem, { rows }, this.#work), k)
        : [];
      const missed = cover ? openRows(problem.matrix, cover) : [];
      if (missed.length === 0) return cover;
      for (const row of missed) isKept[row] = 1;
    }
  }

  /** A cover of at most k columns. It changes the relaxation of `problem`, which has a row. */
  *#solve(problem: Subproblem, k: number): Coroutine {
    const taken: number[] = [];
    for (let isReduced = false;; isReduced = true) {
      const left = k - taken.length;
      if (left === 0) return undefined;
      const { size, reducedCosts } = yield* this.#bound(problem, left);
      if (size > left) return undefined;
      const columns = indicesWhere(reducedCosts.length, (c) => size + reducedCosts[c] <= left);
      if (isReduced && columns.length > WORTH_REDUCING * reducedCosts.length) break;
      const rest = reduced(restricted(problem, { columns }, this.#work), taken, this.#work);
      if (!rest || taken.length > k) return undefined;
      if (rest.matrix.rowCount === 0) return taken;
      problem = rest;
    }
    const parts = components(problem, this.#work);
    const left = k - taken.length;
    const rest = yield parts.length > 1
      ? this.#solveApart(parts, left)
      : this.#branch(problem, left);
    return rest && taken.concat(rest);
  }

  /** A bound that is raised only for as long as it looks like passing k. */
  *#bound(problem: Subproblem, k: number): Generator<undefined, DualBound, MaybeCover> {
    const relaxation = new Relaxation(problem, NODE_STIFFNESS, k, this.#random, this.#work);
    for (let round = 1;; round++) {
      const estimate = relaxation.improve();
      const bound = provenBound(problem, this.#work);
      if (bound.size > k || estimate <= k || round === NODE_ROUNDS) return bound;
      yield;
    }
  }

  /** Covers each part with as few columns as it can, except the last, which gets what is left. */
  *#solveApart(parts: readonly Subproblem[], k: number): Coroutine {
    const needs = parts.map((part) => Math.max(1, Math.ceil(provenBound(part, this.#work).size)));
    let spare = needs.reduce((rest, need) => rest - need, k);
    if (spare < 0) return undefined;
    const taken: number[] = [];
    for (const [i, part] of parts.entries()) {
      let cover: MaybeCover;
      for (let extra = i === parts.length - 1 ? spare : 0; !cover; extra++) {
        if (extra > spare) return undefined;
        cover = yield this.#solve(part, needs[i] + extra);
      }
      spare -= cover.length - needs[i];
      for (const column of cover) taken.push(column);
    }
    return taken;
  }

  *#branch(problem: Subproblem, k: number): Coroutine {
    const split = chosenBranch(problem, this.#work);
    return (yield this.#solve(requiring(problem, split, this.#work), k)) ??
      (yield this.#solve(forbidding(problem, split, this.#work), k));
  }
}
