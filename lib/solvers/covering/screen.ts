import type { Domain } from "../../paths/domain.ts";
import type { CorePoint } from "./core.ts";
import type { CoverColumn } from "./locations.ts";

/** In a mesh of no more triangles than this, the shortcuts for a few centers save next to nothing. */
export const LARGE_MESH = 300;
/** Each row takes a bit, and any beyond these count as reached from everywhere. */
const MOST_ROWS = 30;

/**
 * Rules out the triangles in which neither of one or two centers can stand, so that circles need not be
 * drawn there. A center surely misses the rows that are out of reach of its whole triangle. There must
 * then be a triangle for the other center that misses none of those.
 */
export class Screen {
  /** For each triangle, 1 unless it is ruled out. That stays true when more rows come. */
  readonly isCandidate: Uint8Array;
  /** The sets of rows that the triangles ruled out miss, as bits. */
  readonly #ruledOut: Set<number>;

  constructor(
    { triangleCount, work }: Domain,
    rows: readonly CorePoint[],
    k: number,
    reach: number,
  ) {
    const screened = rows.slice(0, MOST_ROWS);
    const missed = new Int32Array(triangleCount).fill(2 ** screened.length - 1);
    screened.forEach(({ map }, row) => map.clearWithin(reach, missed, 1 << row));
    const sets = [...new Set(missed)];
    work.check(2 * triangleCount + (sets.length ** 2 >> 3));
    const ruledOut = this.#ruledOut = new Set(
      sets.filter((set) => k < 2 ? set : sets.every((other) => set & other)),
    );
    this.isCandidate = new Uint8Array(missed.map((set) => +!ruledOut.has(set)));
  }

  /** Columns, at no place, that have all of `rows` that a center could reach where it is ruled out. */
  columns(rows: number[]): CoverColumn[] {
    return Array.from(this.#ruledOut, (set) => ({
      x: 0,
      y: 0,
      rows: rows.filter((row) => row >= MOST_ROWS || !(set >> row & 1)),
    }));
  }
}
