import { sum } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { maximalColumns } from "../set_cover/dominance.ts";
import { transposed } from "../set_cover/matrix.ts";
import type { PlanBranch } from "./lagrangian.ts";
import type { TripTable } from "./table.ts";

/** Larger tables have few columns within others, and are not worth a copy. */
const MOST_ENTRIES = 2_000_000;

/**
 * Whether all that counts of a column is the set of its rows, so that one within another is never
 * needed.
 */
export function isPlainCover(table: TripTable, work: Work): boolean {
  const { weights, columns, firstBackup = weights.length, widen } = table;
  const entries = sum(columns, ({ rows }) => rows.length);
  if (widen || firstBackup < weights.length || entries > MOST_ENTRIES) return false;
  work.count(columns.length + (entries >> 3));
  return columns.every(({ rows, lengths, capacity = Infinity }) =>
    capacity === Infinity && rows.every((_, i) => lengths[i] === 0)
  );
}

/** The free columns of a branch that no other outdoes on the rows that its open columns leave. */
export function undominatedColumns(
  { weights, columns }: TripTable,
  { open, free }: PlanBranch,
  work: Work,
): Int32Array {
  const isCovered = new Uint8Array(weights.length);
  for (const column of open) for (const row of columns[column].rows) isCovered[row] = 1;
  const entries = sum(free, (column) => columns[column].rows.length);
  const starts = new Int32Array(free.length + 1);
  const left = new Int32Array(entries);
  free.forEach((column, at) => {
    const { rows } = columns[column];
    let end = starts[at];
    for (let i = 0; i < rows.length; i++) if (!isCovered[rows[i]]) left[end++] = rows[i];
    starts[at + 1] = end;
  });
  work.count(100 + weights.length + (entries >> 1));
  // Transposing twice sorts each column's rows.
  const matrix = transposed(transposed({ rowCount: weights.length, starts, rows: left }));
  return maximalColumns(matrix, work).map((at) => free[at]);
}
