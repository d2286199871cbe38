// A bound for centers that may stand anywhere. The region is cut into cells, and the places that stand
// for a cell are columns whose trips count as too short, by as much as a center in the cell could gain.
// The least cost of that table is then a true bound. Its prices say where to look more closely: cells
// that save much are split, and cells that save too little to be in a better plan are dropped.
import { largest } from "../../base/lists.ts";
import { countUpTo } from "../../geometry/arrays.ts";
import { Heap } from "../../paths/wavefront/heap.ts";
import { Allocation } from "../allocation/allocation.ts";
import { type PlanBranch, type PriceBound, priceBound } from "../allocation/lagrangian.ts";
import {
  firstPrices,
  LEAST_RENT,
  LinearRelaxation,
  type PriceStart,
} from "../allocation/relaxation.ts";
import { Savings } from "../allocation/savings.ts";
import { AllocationSearch } from "../allocation/search.ts";
import { Standing } from "../allocation/standing.ts";
import type { TableColumn, TripTable } from "../allocation/table.ts";
import type { PartCenter } from "../weighted/types.ts";
import type { WeightedDemand } from "../weighted/weighted_demand.ts";
import { type CellModel, CellTable, type Probe } from "./cell_table.ts";
import type { TrimmedPart } from "./trimmed_part.ts";

/** Between two sets of prices, a table gains at most this share of its columns, and so many for each center. */
const GROWTH = 0.5;
const GROWTH_EACH = 8;
/** On a coarse table prices fall to nothing. Until the bound is this share of the cost, the first prices choose cells too. */
const LEAST_PROOF = 0.1;
/** Cells are split if k errors like theirs make up this share of the gap, or failing that a smaller one. */
const ERROR_SHARES = [0.6, 0.3, 0.15];
/** Nor is a cell split if k savings like its own would fall short of the best by this share of the gap. */
const RIVALS = 0.7;
/** Prices are improved until about this share of the gap is left to gain, for at most so many rounds. */
const ACCURACY = 0.1;
const MOST_ROUNDS = 40;
/** Branching on a table that will still be refined may leave this share of the gap. */
const BRANCH_ACCURACY = 0.2;

/** Raises the bound of a standing, and improves its plan, by ever smaller cells. */
export class CellSearch {
  readonly #demand: WeightedDemand;
  readonly #model: CellModel;
  readonly #cells: CellTable;
  readonly #k: number;
  readonly #standing: Standing<PartCenter>;
  readonly #pricer: Savings;
  readonly #firstPrices: PriceStart;
  #prices: PriceStart;
  /** The least bound of the cells that have been dropped. */
  #dropped = Infinity;
  /** The least listed cost that swaps have come to. A plan may be worse than it seems, and is tried once. */
  #leastOffered = Infinity;

  constructor(
    parts: readonly TrimmedPart[],
    model: CellModel,
    k: number,
    standing: Standing<PartCenter>,
  ) {
    const { work } = this.#demand = model.demand;
    this.#model = model;
    this.#k = k;
    this.#standing = standing;
    this.#cells = new CellTable(parts, model);
    const table = this.#tableOf(this.#cells.trueColumns([], standing.places));
    this.#pricer = new Savings(table, work);
    const incumbent = new Allocation(table, table.columns, work);
    this.#prices = this.#firstPrices = firstPrices(table, incumbent, k);
  }

  /** Prices the table, and then refines it. Returns false when there is no more to do. */
  advance(): boolean {
    const cells = this.#cells;
    const probes = cells.probes();
    const table = this.#tableOf(probes.map((probe) => cells.optimistic(probe)));
    const { priced, estimate } = this.#relax(table);
    this.#improve(probes);
    if (this.#standing.isSettled) return false;
    this.#drop(probes, priced);
    const { made } = cells;
    const room = GROWTH * probes.length + GROWTH_EACH * this.#k;
    if (priced.bound < LEAST_PROOF * this.#aim) {
      const { multipliers } = this.#firstPrices;
      this.#split(this.#priced(table, multipliers), ERROR_SHARES[0], made + room / 2);
      this.#prices = this.#firstPrices;
    }
    for (const share of ERROR_SHARES) {
      this.#split(priced, share, made + room);
      if (cells.made >= made + room / 4) return true;
    }
    // Prices that are still far from their best only need more rounds.
    if (this.#aim - estimate < (this.#aim - priced.bound) / 2) return true;
    // Otherwise the gap is mostly that of the linear relaxation, which only branching can close.
    const plan = this.#branch(table, BRANCH_ACCURACY);
    if (this.#standing.isSettled) return false;
    for (const probe of probes) if (plan.includes(probe.center)) cells.splitAt(probe);
    if (cells.made === made) this.#split(priced, 0, made + room);
    // A table that cannot grow is the last, so it is solved to the end.
    if (cells.made === made) this.#branch(table, 0);
    return cells.made > made;
  }

  /** Gaps are measured up to this. A bound that aimed at the cutoff itself would only creep up on it. */
  get #aim(): number {
    const { cost, goal: { target = Infinity } } = this.#standing;
    return Math.min(cost, target);
  }

  #tableOf(columns: readonly TableColumn<PartCenter>[]): TripTable<PartCenter> {
    return { weights: this.#demand.weights, misses: this.#model.misses, columns };
  }

  #prove(bound: number): void {
    this.#standing.prove(Math.min(bound, this.#dropped));
  }

  /** What some prices prove of the true cost. */
  #priced(table: TripTable, prices: Float64Array): PriceBound {
    const { work } = this.#demand;
    const priced = priceBound(table, rootOf(table), this.#k, prices, this.#pricer, work);
    // Many short columns lie far apart in memory, which costs more than their rows do.
    work.count(8 * table.columns.length);
    return { ...priced, bound: priced.bound - this.#model.excess };
  }

  /** Unlike the search of a fixed table, this sets no column aside: each needs its saving afterward. */
  #relax(table: TripTable): { priced: PriceBound; estimate: number } {
    const standing = this.#standing;
    const { work } = this.#demand;
    const { excess } = this.#model;
    const k = this.#k;
    if (k === 1) {
      // With every row at its miss, the bound is the cost of the best column, which is exact.
      const priced = this.#priced(table, table.misses);
      this.#prove(priced.bound);
      return { priced, estimate: priced.bound };
    }
    const pricer = this.#pricer;
    const leastRent = LEAST_RENT * this.#firstPrices.rent;
    const relaxation = new LinearRelaxation(table, k, this.#prices, leastRent, pricer, work);
    let best: PriceBound | undefined;
    for (let round = 0, converged = 0;; round++) {
      const priced = this.#priced(table, relaxation.multipliers.slice());
      if (!best || priced.bound > best.bound) best = priced;
      this.#prove(priced.bound);
      const leftToGain = Math.abs(relaxation.estimate - excess - best.bound);
      converged = round > 0 && leftToGain < ACCURACY * (this.#aim - best.bound) ? converged + 1 : 0;
      if (converged === 2 || round === MOST_ROUNDS || standing.isSettled) break;
      relaxation.improve(rootOf(table), priced);
    }
    const rent = Math.max(relaxation.rent, leastRent);
    this.#prices = { multipliers: best.prices, rent };
    return { priced: best, estimate: relaxation.estimate - excess };
  }

  /** Runs branch and bound on the optimistic table, whose bounds are true, and returns its best plan. */
  #branch(table: TripTable<PartCenter>, accuracy: number): readonly PartCenter[] {
    const standing = this.#standing;
    const optimistic: Standing<PartCenter> = new Standing({
      ...standing.goal,
      gapAt: (cost) => Math.max(standing.cost - standing.cutoff, accuracy * (standing.cost - cost)),
      onChange: () => this.#prove(optimistic.bound - this.#model.excess),
    });
    optimistic.offer([], standing.cost);
    new AllocationSearch(table, this.#k, optimistic, this.#demand.work).solve();
    if (optimistic.places.length > 0) this.#model.offer(optimistic.places);
    return optimistic.places;
  }

  /** Tries to swap the cells' places, with their true trips, into the incumbent. */
  #improve(probes: readonly Probe[]): void {
    const { work } = this.#demand;
    const { places, isSettled } = this.#standing;
    if (isSettled) return;
    const table = this.#tableOf(this.#cells.trueColumns(probes, places));
    const { cost } = new Allocation(table, table.columns.slice(0, places.length), work);
    const swapped = new Standing<PartCenter>();
    swapped.offer(places, cost);
    new AllocationSearch(table, this.#k, swapped, work).swap();
    if (swapped.cost >= Math.min((1 - 1e-9) * cost, this.#leastOffered)) return;
    this.#leastOffered = swapped.cost;
    this.#model.offer(swapped.places);
  }

  /** Fixing by reduced cost: a cell goes if no plan with a center at any of its probes can be better. */
  #drop(probes: readonly Probe[], priced: PriceBound): void {
    const bounds = new Map(probes.map((probe, i) => [probe, boundWith(priced.savings[i], priced)]));
    this.#cells.dropWhere((own) => {
      const least = Math.min(...own.map((probe) => bounds.get(probe)!));
      if (!this.#standing.rulesOut(least)) return false;
      this.#dropped = Math.min(this.#dropped, least);
      return true;
    });
  }

  /** Splits cells, those that save most first, until `enough` probes are made. */
  #split(priced: PriceBound, errorShare: number, enough: number): void {
    const cells = this.#cells;
    const standing = this.#standing;
    const savingOf = (column: TableColumn): number => this.#pricer.of(column, priced.prices);
    // The gap says nothing of a table that is so coarse that its whole saving is less.
    const gap = Math.abs(this.#aim - this.#model.excess - standing.bound) / this.#k;
    const leastError = errorShare *
      Math.min(gap, largest(priced.savings));
    const waiting = cells.probes();
    const queue = new Heap();
    waiting.forEach((_, i) => queue.push(i, -Infinity));
    while (queue.size > 0 && cells.made < enough) {
      const probe = waiting[queue.pop()];
      if (probe.cells.size === 0) continue;
      // The saving may be unknown, or a neighbour's split may have lowered it.
      const saving = savingOf(cells.optimistic(probe));
      if (queue.size > 0 && -saving > queue.least) queue.push(waiting.push(probe) - 1, -saving);
      else if (saving < priced.threshold - RIVALS * (this.#aim - priced.bound) / this.#k) {
        break;
      } else if (saving - savingOf(cells.trueColumn(probe)) > leastError) {
        for (const other of cells.splitAt(probe)) queue.push(waiting.push(other) - 1, -Infinity);
      }
    }
  }
}

/** The plans that may open any column. */
function rootOf({ columns }: TripTable): PlanBranch {
  return { open: [], free: countUpTo(columns.length), bound: 0 };
}

/** The bound for the plans that must open a column with some saving. */
function boundWith(saving: number, { bound, threshold }: PriceBound): number {
  return bound + Math.max(0, threshold - saving);
}
