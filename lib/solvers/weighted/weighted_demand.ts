import { sum } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { countBelow, indexOfMax } from "../../geometry/arrays.ts";
import { toleranceOf } from "../../paths/tolerance.ts";
import { TripRows } from "../../paths/trip_rows.ts";
import type { TableColumn } from "../allocation/table.ts";
import type { PartCenter, PartPoint, WeightedPart } from "./types.ts";

/** The steps that are counted for keeping a trip, so that a limit on work is one on memory too. */
export const KEEPING_STEPS = 3;

/** For each row its nearest center, by position among the facilities and then the new centers. */
export interface RowTrips {
  /** Infinity where no center can get to the row. */
  readonly lengths: Float64Array;
  readonly centers: Int32Array;
}

/** The points of all the parts as one list of rows, with lengths in the caller's unit. */
export class WeightedDemand {
  readonly parts: readonly WeightedPart[];
  readonly work: Work;
  readonly size: number;
  /** The rows of a part are `firsts[part]` up to `firsts[part + 1]`, in the order of its demand. */
  readonly firsts: number[] = [0];
  readonly weights: Float64Array;
  readonly partWeights: number[];
  readonly total: number;
  readonly hasCapacities: boolean;
  /** The existing facilities of all the parts. */
  readonly facilities: readonly PartCenter[];
  /** For each row, the trip to the nearest of them. */
  readonly existing: Float64Array;
  /** The longest diagonal of a part. */
  readonly diagonal: number = 0;
  readonly #rows: TripRows[] = [];
  readonly #capacities = new Map<PartCenter, number>();

  constructor(parts: readonly WeightedPart[]) {
    this.parts = parts;
    this.work = parts[0].demand.domain.work;
    for (const { demand, unit } of parts) {
      this.firsts.push(this.firsts.at(-1)! + demand.size);
      this.diagonal = Math.max(this.diagonal, demand.domain.diagonal * unit);
    }
    this.size = this.firsts[parts.length];
    this.weights = new Float64Array(this.size);
    parts.forEach(({ weights }, part) => this.weights.set(weights, this.firsts[part]));
    this.partWeights = parts.map(({ weights }) => sum(weights));
    // Summed row by row, like the weight that a plan misses, so that missing all leaves exactly 0.
    this.total = sum(this.weights);
    this.hasCapacities = parts.some(({ capacities }) => capacities);
    this.facilities = parts.flatMap(({ existing, capacities }, part) =>
      existing.map((at, index) => {
        const facility = { part, at };
        if (capacities) this.#capacities.set(facility, capacities.existing[index]);
        return facility;
      })
    );
    this.existing = this.trips([]).lengths;
  }

  /** The most weight that a facility or a new center can take. */
  capacityOf(center: PartCenter): number {
    const { part, site } = center;
    if (site === undefined) return this.#capacities.get(center) ?? Infinity;
    return this.parts[part].capacities?.sites[site] ?? Infinity;
  }

  /** The part and the point of a row. */
  pointOf(row: number): PartPoint {
    const part = countBelow(this.firsts, row + 1) - 1;
    return { part, point: row - this.firsts[part] };
  }

  /** A center on the point of a row. */
  centerOn(row: number): PartCenter {
    const { part, point } = this.pointOf(row);
    return { part, at: this.parts[part].demand.at(point) };
  }

  /** The longest computed trip that counts as within `reach`. Rounding may have added to a tie. */
  withTies(reach: number): number {
    // It stays finite, so that a point which no center can get to is never within it.
    return Math.min(reach + 2 * toleranceOf(this.diagonal, reach), Number.MAX_VALUE);
  }

  /** The same in the lengths of a part's domain. */
  limitOf(part: number, reach: number): number {
    return this.withTies(reach) / this.parts[part].unit;
  }

  /** The trips from a center that are within a reach, or within each row's own. */
  column(center: PartCenter, reaches: number | Float64Array): TableColumn<PartCenter> {
    if (typeof reaches === "number") return this.columnWithin(center, reaches, () => true);
    const own = reaches.subarray(this.firsts[center.part], this.firsts[center.part + 1]);
    this.work.count(own.length >> 3);
    const isKept = (row: number, length: number): boolean => length <= this.withTies(reaches[row]);
    return this.columnWithin(center, own[indexOfMax(own)], isKept);
  }

  /** The trips from a center that are within a reach and pass a test. */
  columnWithin(
    center: PartCenter,
    reach: number,
    isKept: (row: number, length: number) => boolean,
  ): TableColumn<PartCenter> {
    const { part, at } = center;
    const { demand, unit } = this.parts[part];
    const first = this.firsts[part];
    const found = (this.#rows[part] ??= new TripRows(demand)).within(at, this.limitOf(part, reach));
    const { points: rows, lengths } = found;
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      rows[count] = first + rows[i];
      lengths[count] = unit * lengths[i];
      if (isKept(rows[count], lengths[count])) count++;
    }
    this.work.check(20 + (rows.length >> 2));
    const capacity = this.capacityOf(center);
    return {
      place: center,
      rows: rows.slice(0, count),
      lengths: lengths.slice(0, count),
      capacity,
    };
  }

  /** The trips to the nearest of the facilities and some new centers. */
  trips(centers: readonly PartCenter[]): RowTrips {
    const lengths = new Float64Array(this.size).fill(Infinity);
    const nearest = new Int32Array(this.size).fill(-1);
    const all = this.facilities.concat(centers);
    const byPart = this.parts.map((): number[] => []);
    all.forEach(({ part }, position) => byPart[part].push(position));
    byPart.forEach((positions, part) => {
      if (positions.length === 0) return;
      const { demand, unit } = this.parts[part];
      const trips = demand.trips(positions.map((position) => all[position].at));
      for (let point = 0, row = this.firsts[part]; point < demand.size; point++, row++) {
        lengths[row] = unit * trips.lengths[point];
        nearest[row] = positions[trips.centers[point]];
      }
    });
    this.work.check(20 + all.length + (this.size >> 2));
    return { lengths, centers: nearest };
  }

  /** The weight that has no facility and none of some centers within a reach. */
  missed(centers: readonly PartCenter[], reach: number): number {
    const limit = this.withTies(reach);
    return this.trips(centers).lengths
      .reduce((sum, length, row) => length > limit ? sum + this.weights[row] : sum, 0);
  }

  /** The sum of each weight times its trip to the nearest facility or center. */
  travel(centers: readonly PartCenter[]): number {
    const { weights } = this;
    return this.trips(centers).lengths
      .reduce((sum, length, row) => weights[row] > 0 ? sum + weights[row] * length : sum, 0);
  }
}
