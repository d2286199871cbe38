import type { Work } from "../../base/work.ts";
import { columnCount, entryCount, indicesWhere, type Matrix, submatrix } from "./matrix.ts";
import { SetCover } from "./set_cover.ts";

/** The steps for showing that one row is not needed, and for all the rows. */
const STEPS_EACH = 50_000;
const STEPS_IN_ALL = 1_000_000;

/**
 * Given that no k columns cover a matrix, some of its rows that they cannot cover either. Each row in
 * turn is left out if the rest are soon refuted, so in a small matrix every row that stays is needed.
 */
export function neededRows(matrix: Matrix, k: number, work: Work): number[] {
  const end = work.steps + STEPS_IN_ALL;
  const columns = indicesWhere(columnCount(matrix), () => true);
  let rows = indicesWhere(matrix.rowCount, () => true);
  for (let row = 0; row < matrix.rowCount && work.steps < end; row++) {
    const others = rows.filter((other) => other !== row);
    work.check(20 + columns.length + (entryCount(matrix) >> 2));
    const { kind } = new SetCover(work).decide(
      submatrix(matrix, others, columns),
      k,
      [],
      STEPS_EACH,
    );
    if (kind === "none") rows = others;
  }
  return Array.from(rows);
}
