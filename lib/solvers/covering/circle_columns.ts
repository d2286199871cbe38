import type { Domain } from "../../paths/domain.ts";
import { ByX } from "./by_x.ts";
import { CircleSweep, type RowDisk } from "./circle_sweep.ts";
import { type CorePoint, slackOf } from "./core.ts";
import type { ColumnPool, CoverColumn } from "./locations.ts";
import { maximalOf } from "./matrix_of.ts";
import { LARGE_MESH, Screen } from "./screen.ts";

/** Columns within others are weeded out once the list has grown by this factor. */
const GROWTH = 1.3;
/** And whenever a sweep has listed so many rows, which bounds its memory. */
const MOST_UNWEEDED = 4_000_000;

/**
 * The columns for centers that may stand anywhere. A center can slide until it is about to lose a
 * row, so every set of rows that one center can reach is reached from the circle of one of them.
 * The circles are swept at the radius itself and cut by disks a slack larger, so that ties, which
 * are the rule behind a corner, leave a stretch of some length.
 */
export class CircleColumns implements ColumnPool {
  readonly #domain: Domain;
  readonly #rows: readonly CorePoint[];
  readonly #k: number;
  readonly #reach: number;
  readonly #sweep: CircleSweep;
  readonly #circles: RowDisk[] = [];
  #screen: Screen | undefined;
  #columns: CoverColumn[] = [];
  /** How many columns the last weeding left. */
  #weeded = 0;
  /** Whether every circle has been swept against every other. */
  #isComplete = true;

  constructor(domain: Domain, rows: readonly CorePoint[], radius: number, k: number = Infinity) {
    this.#domain = domain;
    this.#rows = rows;
    this.#k = k;
    this.#reach = radius + slackOf(domain, radius);
    this.#sweep = new CircleSweep(domain, radius);
  }

  /** A new row joins the columns that reach it, and only its own circle is swept. */
  current(kept: readonly CoverColumn[]): CoverColumn[] {
    const added = this.#newCircles();
    if (added.length === 0) return this.#columns;
    if (this.#columns.length > 0) this.#isComplete = false;
    this.#extend(added);
    this.#columns = this.#columns.concat(this.#columnsOn(added));
    if (this.#columns.length > GROWTH * this.#weeded) {
      const maximal = this.#maximal(this.#columns);
      this.#columns = [...new Set(maximal.concat(kept))];
      this.#weeded = maximal.length;
    }
    return this.#columns;
  }

  /**
   * Around holes, the same rows can be reached from two separate places. Only one is kept, and a later
   * row may be in reach of only the other. So a proof needs all the circles swept afresh.
   */
  confirm(): boolean {
    if (this.#isComplete) return true;
    const known = new Set(this.#columns);
    const fresh = this.#columnsOn(this.#circles);
    const missing = this.#maximal(this.#columns.concat(fresh)).filter((c) => !known.has(c));
    this.#columns = this.#columns.concat(missing);
    this.#isComplete = true;
    return missing.length === 0;
  }

  leftOut(): CoverColumn[] | undefined {
    return this.#screen?.columns([...this.#rows.keys()]);
  }

  #maximal(columns: readonly CoverColumn[]): CoverColumn[] {
    return maximalOf(columns, this.#rows.length, this.#domain.work);
  }

  #newCircles(): RowDisk[] {
    const first = this.#circles.length;
    if (this.#k <= 2 && this.#domain.triangleCount > LARGE_MESH) {
      this.#screen ??= new Screen(this.#domain, this.#rows, this.#k, this.#reach);
    }
    for (let index = first; index < this.#rows.length; index++) {
      this.#circles.push(this.#sweep.diskOf(this.#rows[index], index, this.#screen?.isCandidate));
    }
    return this.#circles.slice(first);
  }

  #extend(added: readonly RowDisk[]): void {
    const domain = this.#domain;
    const columns = new ByX(this.#columns, domain.work);
    for (const { row, index } of added) {
      const near = columns.near(row.x, row.y, this.#reach);
      for (const at of near) {
        const column = this.#columns[at];
        column.place ??= domain.settle(column.x, column.y);
        if (row.map.distance(column.place) <= this.#reach) column.rows.push(index);
      }
      domain.work.check(3 * near.length);
    }
  }

  #columnsOn(circles: readonly RowDisk[]): CoverColumn[] {
    const rows = new ByX(this.#rows, this.#domain.work);
    const areAllSwept = circles.length === this.#circles.length;
    const columnsOf = (own: RowDisk): CoverColumn[] => {
      const { x, y } = own.row;
      const indices = Int32Array.from(rows.near(x, y, 2 * this.#reach)).sort();
      const near = Array.from(indices, (index) => this.#circles[index]);
      this.#domain.work.count(2 * near.length);
      if (own.arcs.length > 0) return this.#sweep.columns(own, near, areAllSwept);
      // A disk with no circle is the whole domain, or else a single point.
      const place = this.#domain.settle(x, y);
      const reached = near.filter(({ row }) => row.map.distance(place) <= this.#reach);
      return [{ x, y, rows: reached.map(({ index }) => index), place }];
    };
    let columns: CoverColumn[] = [];
    let unweeded = 0;
    for (const own of circles) {
      for (const column of columnsOf(own)) {
        unweeded += columns[columns.push(column) - 1].rows.length;
      }
      if (unweeded > MOST_UNWEEDED) [columns, unweeded] = [this.#maximal(columns), 0];
    }
    return columns;
  }
}
