import type { Domain } from "../../paths/domain.ts";
import type { CorePoint } from "./core.ts";
import type { CoverColumn } from "./locations.ts";

/** In a mesh of no more triangles than this, the shortcuts for a few centers save next to nothing. */
export const LARGE_MESH = 300;
/** A set of rows is held in the bits of one integer. Any further rows count as reached from everywhere. */
const MOST_ROWS = 30;

/**
 * Rules out the triangles in which neither of one or two centers can stand, so that circles need not be
 * drawn there. A center surely misses the rows that are out of reach of its whole triangle. There must
 * then be a triangle for the other center that misses none of those.
 */
export class Screen {
  /** For each triangle, 1 unless it is ruled out. That stays true when more rows come. */
  readonly isCandidate: Uint8Array;
  /** Each set of missed rows that rules a triangle out. */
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
    // A center that has no partner is like one whose partner misses every row.
    const partners = k < 2 ? [~0] : sets;
    const ruledOut = this.#ruledOut = new Set(
      sets.filter((set) => partners.every((other) => set & other)),
    );
    this.isCandidate = new Uint8Array(missed.map((set) => +!ruledOut.has(set)));
  }

  /**
   * Stand-ins for the columns of the triangles that are ruled out. Each has those of `rows` that a center
   * there might reach, and no true position. A witness is thinned against them too, since without some
   * of its rows a center could stand there after all.
   */
  columns(rows: number[]): CoverColumn[] {
    return Array.from(this.#ruledOut, (set) => ({
      x: 0,
      y: 0,
      rows: rows.filter((row) => row >= MOST_ROWS || !(set >> row & 1)),
    }));
  }
}
