import type { Work } from "../../base/work.ts";
import { type Matrix, rowsOf } from "./matrix.ts";

/** The columns that cover one row, and all the rows that they cover. */
export interface Neighborhood {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** Bit b of `masks[w * rows.length + i]` says whether `columns[32 * w + b]` covers `rows[i]`. */
  readonly masks: Int32Array;
}

/** Reduced costs, which are from 0 to 1, are ranked in so many grades. */
const GRADES = 128;
/** The most words that are kept, which is 32 MB. */
const CAPACITY = 1 << 23;

/** The neighborhoods of a matrix's rows, each made when it is first asked for. */
export class Neighborhoods {
  readonly #matrix: Matrix;
  readonly #byRow: Matrix;
  readonly #work: Work;
  readonly #known: (Neighborhood | undefined)[];
  /** For each row, its index in the neighborhood being made, or -1. */
  readonly #index: Int32Array;
  /** Neighborhoods are cut from larger arrays, because a typed array is slow to allocate. */
  #pool = new Int32Array(0);
  #used = 0;
  #words = 0;
  /** For each column, the grade of its reduced cost. The lower, the likelier it is in a good cover. */
  #grades: Uint8Array | undefined;
  /** Room to count one row's columns by grade. */
  readonly #counts = new Int32Array(GRADES + 1);
  #width = 0;

  /** `byRow` is the transposed matrix. */
  constructor(matrix: Matrix, byRow: Matrix, work: Work) {
    this.#matrix = matrix;
    this.#byRow = byRow;
    this.#work = work;
    this.#known = new Array(matrix.rowCount).fill(undefined);
    this.#index = new Int32Array(matrix.rowCount).fill(-1);
  }

  of(row: number): Neighborhood {
    return this.#known[row] ??= this.#make(this.#columnsOf(row));
  }

  /** From now on, a row keeps only its `width` columns of least reduced cost, and any of the same grade. */
  narrow(reducedCosts: Float64Array, width: number): void {
    this.#grades = new Uint8Array(reducedCosts.map((cost) => GRADES * cost));
    this.#width = width;
    this.#known.fill(undefined);
  }

  #columnsOf(row: number): Int32Array {
    const columns = rowsOf(this.#byRow, row);
    const grades = this.#grades;
    if (!grades || columns.length <= this.#width) return columns;
    const counts = this.#counts.fill(0);
    for (let i = 0; i < columns.length; i++) counts[grades[columns[i]]]++;
    let worst = 0;
    for (let kept = counts[0]; kept < this.#width;) kept += counts[++worst];
    this.#work.count(20 + (columns.length >> 1));
    return columns.filter((column) => grades[column] <= worst);
  }

  #make(columns: Int32Array): Neighborhood {
    const { starts, rows } = this.#matrix;
    const index = this.#index;
    const near: number[] = [];
    let entries = 0;
    for (let i = 0; i < columns.length; i++) {
      const end = starts[columns[i] + 1];
      entries += end - starts[columns[i]];
      for (let at = starts[columns[i]]; at < end; at++) {
        if (index[rows[at]] < 0) index[rows[at]] = near.push(rows[at]) - 1;
      }
    }
    const masks = this.#allocate(((columns.length + 31) >> 5) * near.length);
    for (let i = 0; i < columns.length; i++) {
      const offset = (i >> 5) * near.length;
      const end = starts[columns[i] + 1];
      for (let at = starts[columns[i]]; at < end; at++) masks[offset + index[rows[at]]] |= 1 << i;
    }
    const nearRows = this.#allocate(near.length);
    for (let i = 0; i < near.length; i++) {
      nearRows[i] = near[i];
      index[near[i]] = -1;
    }
    this.#work.count(20 + (entries >> 3) + (near.length >> 1));
    return { columns, rows: nearRows, masks };
  }

  #allocate(length: number): Int32Array {
    if (this.#used + length > this.#pool.length) {
      if (this.#words > CAPACITY) {
        this.#known.fill(undefined);
        this.#words = 0;
      }
      this.#pool = new Int32Array(length + (this.#words >> 1) + 512);
      this.#words += this.#pool.length;
      this.#used = 0;
    }
    return this.#pool.subarray(this.#used, this.#used += length);
  }
}
