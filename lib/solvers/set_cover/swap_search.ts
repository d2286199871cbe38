import type { Work } from "../../base/work.ts";
import { BestSwap } from "./best_swap.ts";
import { columnCount, type Matrix, sizeOf } from "./matrix.ts";
import { Neighborhoods } from "./neighborhoods.ts";
import type { Selection } from "./selection.ts";

/**
 * Looks for k columns that cover every row. Each move makes the best swap that covers a random open
 * row, and rows that stay open grow heavier, which drives the search out of a local optimum.
 */
export class SwapSearch {
  /** The columns that have left the fewest rows open. */
  best: readonly number[] = [];
  #fewestOpen = Infinity;
  readonly #selection: Selection;
  readonly neighborhoods: Neighborhoods;
  readonly #swap: BestSwap;
  readonly #random: (below: number) => number;
  readonly #work: Work;
  /** For each column, the move at which it last came or went. */
  readonly #movedAt: Float64Array;
  #moves = 0;

  /** Goes on from `selection`, and changes it. `byRow` is its matrix, transposed. */
  constructor(selection: Selection, byRow: Matrix, random: (below: number) => number, work: Work) {
    const { matrix } = selection;
    this.#selection = selection;
    this.#random = random;
    this.#work = work;
    this.neighborhoods = new Neighborhoods(matrix, byRow, work);
    this.#movedAt = new Float64Array(columnCount(matrix)).fill(-2);
    this.#swap = new BestSwap(selection, this.#movedAt, work);
    this.#record();
  }

  /** Fills the slots, searches for about so many steps, and says whether `best` is a cover. */
  run(steps: number): boolean {
    const end = this.#work.steps + steps;
    const { open, columns, slots } = this.#selection;
    while (open.length > 0 && (this.#work.steps < end || columns.length < slots)) {
      this.#move(open[this.#random(open.length)]);
      this.#record();
      this.#work.check(12 + (open.length >> 3));
    }
    return open.length === 0;
  }

  #move(row: number): void {
    const { matrix, columns, open, weights } = this.#selection;
    // A column stays as it is for one move or two. A fixed term would let the search go in circles.
    const tabuFrom = this.#moves++ - this.#random(2);
    if (!this.#swap.find(this.neighborhoods.of(row), tabuFrom)) return;
    const { slot, column } = this.#swap;
    const isSwap = slot < columns.length;
    if (isSwap) this.#movedAt[columns[slot]] = this.#moves;
    this.#movedAt[column] = this.#moves;
    this.#selection.put(slot, column);
    if (isSwap) { for (let i = 0; i < open.length; i++) weights[open[i]]++; }
    this.#work.count(sizeOf(matrix, column) >> 1);
  }

  #record(): void {
    const { open, columns } = this.#selection;
    if (open.length >= this.#fewestOpen) return;
    this.#fewestOpen = open.length;
    this.best = columns.slice();
  }
}
