import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { CorePoint } from "./core.ts";

/** A place for a center, with the rows that it reaches. */
export interface CoverColumn extends Vector {
  /** Ascending. */
  readonly rows: number[];
  /** The same position in the domain, once that has been needed. */
  place?: LocatedPoint;
}

/** The columns for a list of rows at one radius. They follow the list as it grows. */
export interface ColumnPool {
  /** The columns worth choosing from, for the rows as they are now. They include `kept`. */
  current(kept: readonly CoverColumn[]): CoverColumn[];
  /** Whether those are sure to be all that matter. If not, the next `current` has the missing ones. */
  confirm(): boolean;
  /** Among listed sites, every reach from `low` to just under `high` gives these rows the same columns. */
  readonly plateau?: { low: number; high: number };
  /** Stand-ins for columns that were left out because no cover of all the rows can use them. */
  leftOut?(): CoverColumn[] | undefined;
}

/** A center, and its longest trip to some rows. */
export interface OneCenter {
  readonly place: LocatedPoint;
  readonly radius: number;
}

/** Where new centers may stand: anywhere, or at listed sites. */
export interface Locations {
  columnsAt(rows: readonly CorePoint[], radius: number): ColumnPool;
  /** A place with a shorter longest trip to `rows` than `from` has, or else `from`. */
  oneCenter(rows: readonly CorePoint[], from: LocatedPoint): OneCenter;
}
