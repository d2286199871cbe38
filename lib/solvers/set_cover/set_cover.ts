import type { Work } from "../../base/work.ts";
import { seededRandom } from "../random.ts";
import { BitSearch, suitsBitSearch } from "./bit_search.ts";
import { entryCount, type Matrix, openRows, sizeOf, transposed } from "./matrix.ts";
import { provenBound } from "./relaxation.ts";
import { Selection } from "./selection.ts";
import { wholeProblem } from "./subproblem.ts";
import { SwapSearch } from "./swap_search.ts";
import { TreeSearch } from "./tree_search.ts";

/** The answer to whether k columns can cover every row. */
export interface CoverVerdict {
  /** They do, they are proven not to, or the steps ran out. */
  readonly kind: "cover" | "none" | "open";
  /** The cover. Otherwise, the k columns or fewer that left the fewest rows open. */
  readonly columns: readonly number[];
  /** A proven lower bound on the columns needed. It is above k for "none". */
  readonly atLeast: number;
  /** About the optimum of the linear relaxation, if that was solved. Nothing is proven by it. */
  readonly relaxed?: number;
}

/** Whether to put the effort into finding a cover, into proving that there is none, or both. */
export type Aim = "either" | "cover" | "none";

/** The part of the steps that goes to swaps. The tree gets the rest. */
const SWAP_SHARE: Record<Aim, number> = { either: 0.5, cover: 1, none: 0.1 };

/** The part of a row's weight that the next matrix starts with, so that new rows can catch up. */
const KEPT_WEIGHT = 0.75;

/**
 * Swaps first try only about so many columns for each row, those of least reduced cost. Good covers
 * seldom need others, but now and then they do, so each new call on an instance widens the choice.
 */
const FIRST_WIDTH = 128;
const WIDENING = 1.5;

/** An instance that is still open, and the searches that are working on it. */
interface OpenInstance {
  readonly matrix: Matrix;
  readonly k: number;
  readonly swaps: SwapSearch;
  width: number;
  tree?: TreeSearch;
}

/** Decides a series of similar set-cover problems, in which a row keeps its number. */
export class SetCover {
  readonly #work: Work;
  readonly #random = seededRandom();
  /** What the searches have learned about each row. */
  #weights = new Float64Array(0);
  #multipliers = new Float64Array(0);
  #instance: OpenInstance | undefined;

  constructor(work: Work) {
    this.#work = work;
  }

  /**
   * Whether at most k columns cover every row, in about so many steps, beginning from the columns
   * of `start`. Asked again about the same matrix object and k, it carries on where it stopped.
   */
  decide(
    matrix: Matrix,
    k: number,
    start: readonly number[],
    steps: number,
    aim: Aim = "either",
  ): CoverVerdict {
    const end = this.#work.steps + steps;
    const columns = Array.from(new Set(start)).slice(0, k);
    const open = openRows(matrix, columns);
    this.#work.check(20 + columns.length + (matrix.rowCount >> 1));
    if (open.length === 0) return { kind: "cover", columns, atLeast: Math.min(1, matrix.rowCount) };
    if (this.#instance?.matrix !== matrix || this.#instance.k !== k) {
      const byRow = transposed(matrix);
      this.#work.check(20 + (entryCount(matrix) >> 3));
      const isHopeless = k === 0 || open.some((row) => sizeOf(byRow, row) === 0);
      const found = isHopeless ? "none" : this.#tryBits(matrix, byRow, k);
      if (found === "none") return { kind: "none", columns, atLeast: k + 1 };
      if (found !== "open") return { kind: "cover", columns: found, atLeast: 1 };
      this.#instance = this.#pose(matrix, byRow, k, columns);
    }
    // Swaps alone would never end where there is no cover.
    const share = SWAP_SHARE[aim === "cover" && steps === Infinity ? "either" : aim];
    const verdict = this.#takeTurns(this.#instance, share, end);
    if (verdict.kind !== "open") this.#instance = undefined;
    return verdict;
  }

  /** Gives the direct search about as long as the others would take to start. */
  #tryBits(matrix: Matrix, byRow: Matrix, k: number): readonly number[] | "none" | "open" {
    if (!suitsBitSearch(matrix, k)) return "open";
    return new BitSearch(matrix, byRow, this.#work).run(k, 1000 + entryCount(matrix));
  }

  #pose(matrix: Matrix, byRow: Matrix, k: number, start: readonly number[]): OpenInstance {
    const { rowCount } = matrix;
    const weights = new Float64Array(rowCount).fill(1);
    const multipliers = new Float64Array(rowCount);
    for (let row = 0; row < Math.min(rowCount, this.#weights.length); row++) {
      weights[row] += Math.floor(KEPT_WEIGHT * (this.#weights[row] - 1));
      multipliers[row] = this.#multipliers[row];
    }
    this.#weights = weights;
    this.#multipliers = multipliers;
    const selection = new Selection(matrix, Math.min(k, rowCount + start.length), weights);
    start.forEach((column, slot) => selection.put(slot, column));
    this.#work.check(200 + 2 * rowCount);
    const swaps = new SwapSearch(selection, byRow, this.#random, this.#work);
    // The last matrix's prices will do until the relaxation is solved, which an easy cover never needs.
    const { reducedCosts } = provenBound(wholeProblem(matrix, multipliers), this.#work);
    swaps.neighborhoods.narrow(reducedCosts, FIRST_WIDTH);
    return { matrix, k, swaps, width: FIRST_WIDTH };
  }

  /** Runs the two searches in turns that grow, so that whichever has it easy ends it early. */
  #takeTurns(instance: OpenInstance, share: number, end: number): CoverVerdict {
    const { matrix, k, swaps } = instance;
    const work = this.#work;
    const verdict = (kind: CoverVerdict["kind"], columns = swaps.best): CoverVerdict => ({
      kind,
      columns,
      atLeast: instance.tree?.atLeast ?? 1,
      relaxed: instance.tree?.root?.estimate,
    });
    const narrow = (): void => {
      const root = instance.tree?.root;
      if (!root) return;
      swaps.neighborhoods.narrow(root.reducedCosts, instance.width);
      instance.width *= WIDENING;
    };
    narrow();
    let turn = 4000 + entryCount(matrix);
    do {
      const length = Math.min(turn, end - work.steps);
      if (swaps.run(share * length)) return verdict("cover");
      const tree = instance.tree ??= new TreeSearch(
        matrix,
        k,
        this.#multipliers,
        this.#random,
        work,
      );
      const { root } = tree;
      let isDone = tree.run((1 - share) * length);
      // The swaps gain from the relaxation too, so it does not wait for further turns.
      while (!isDone && !tree.root && work.steps < end) isDone = tree.run(1);
      if (isDone) return verdict(tree.cover ? "cover" : "none", tree.cover);
      if (!root) narrow();
      turn *= 1.25;
    } while (work.steps < end);
    return verdict("open");
  }
}
