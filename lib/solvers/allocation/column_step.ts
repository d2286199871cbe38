import { largest } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import type { TripTable } from "./table.ts";

/** The most steps of each search for a root. The next sweep makes up for what they leave. */
const MOST_STEPS = 8;
/** A load within this share of the capacity counts as filling it. */
const FULL = 1e-5;

/**
 * One step of the relaxation: the best opening y of a column and the best share x of each of its
 * rows, with all other columns as they are. A row whose price exceeds its length by a gain g, and
 * falls by a penalty p as it is served, takes x = (g - toll) / p, but from 0 to y. The column opens
 * until what its rows would pay for more, and its toll for more room, comes down to the rent.
 */
export class ColumnStep {
  /** For each row, how much of it no column serves. */
  readonly shortfalls: Float64Array;
  /** How much a row's price rises for being wholly unserved. */
  readonly penalties: Float64Array;
  /** Each multiplier plus the penalty for the shortfall, kept from 0 to the miss. */
  readonly prices: Float64Array;
  /** The cost of all the shares. */
  travel = 0;
  readonly #table: TripTable;
  readonly #firstBackup: number;
  readonly #work: Work;
  /** For each column that is at all open, the share of each of its rows. */
  #shares: (Float32Array | undefined)[];
  readonly #tolls: Float64Array;
  #multipliers: Float64Array;
  /** The entries of the present column that have a gain or a share, and their rows and gains. */
  readonly #entries: Int32Array;
  readonly #rows: Int32Array;
  readonly #gains: Float64Array;
  #count = 0;

  constructor(table: TripTable, work: Work) {
    const { weights: { length }, columns, firstBackup = length } = table;
    this.shortfalls = new Float64Array(length).fill(1).fill(2, firstBackup);
    this.penalties = new Float64Array(length);
    this.prices = this.#multipliers = new Float64Array(length);
    this.#table = table;
    this.#firstBackup = firstBackup;
    this.#work = work;
    this.#shares = columns.map(() => undefined);
    this.#tolls = new Float64Array(columns.length);
    this.#entries = new Int32Array(length);
    this.#rows = new Int32Array(length);
    this.#gains = new Float64Array(length);
  }

  /** The numbers that a `snapshot` would hold. */
  get size(): number {
    return this.#shares.reduce((sum, shares) => sum + 1 + (shares?.length ?? 0), 0);
  }

  /** Copies the shares, and returns a function that puts them back, once. */
  snapshot(): () => void {
    const { travel } = this;
    const shortfalls = this.shortfalls.slice();
    const shares = this.#shares.map((own) => own?.slice());
    return () => {
      this.travel = travel;
      this.shortfalls.set(shortfalls);
      this.#shares = shares;
    };
  }

  /** Works out all the prices anew, after a change of multipliers or penalties. */
  reprice(multipliers: Float64Array): void {
    this.#multipliers = multipliers;
    for (let row = 0; row < multipliers.length; row++) this.#reprice(row);
  }

  /** Takes all its shares from a column, and returns its opening of 0. */
  close(column: number): number {
    this.#gather(column);
    return this.#share(column, 0, 0);
  }

  /** Returns the column's new opening, from `least` to 1. The rent rises by `slope` with it. */
  adjust(column: number, opening: number, least: number, rent: number, slope: number): number {
    const { capacity = Infinity } = this.#table.columns[column];
    const rentAtZero = rent - slope * opening;
    this.#gather(column);
    const openAt = (toll: number): number =>
      least || this.#opening(opening, toll, rentAtZero - (toll && toll * capacity), slope);
    if (capacity === Infinity) return this.#share(column, openAt(0), 0);
    // The overload falls as the toll rises. Newton's method finds its root, within a bracket.
    let toll = this.#tolls[column];
    let low = -1;
    let high = Infinity;
    for (let steps = 1;; steps++) {
      opening = openAt(toll);
      const { overload, fall } = this.#overload(opening, toll, capacity, least ? Infinity : slope);
      const isMet = Math.abs(overload) <= FULL * capacity * opening || (toll === 0 && overload < 0);
      if (isMet || steps === 2 * MOST_STEPS) break;
      if (overload > 0) low = toll;
      else high = toll;
      toll = Math.max(0, toll + overload / fall);
      if (toll > low && toll < high) continue;
      if (high === Infinity) high = this.#largestGain();
      toll = (Math.max(0, low) + high) / 2;
    }
    return this.#share(column, opening, this.#tolls[column] = toll);
  }

  /** Lists the gains that the column's rows would have if it gave up its shares. */
  #gather(column: number): void {
    const { rows, lengths } = this.#table.columns[column];
    let shares = this.#shares[column];
    if (shares?.length !== rows.length) {
      // The column opens, or the table has added rows at its end.
      const old = shares;
      shares = this.#shares[column] = new Float32Array(rows.length);
      if (old) shares.set(old);
      this.#work.count(10);
    }
    const { prices, penalties } = this;
    const entries = this.#entries, listed = this.#rows, gains = this.#gains;
    let count = 0;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const gain = prices[row] - lengths[i] + penalties[row] * shares[i];
      entries[count] = i;
      listed[count] = row;
      gains[count] = gain;
      count += +(gain > 0) | +(shares[i] > 0);
    }
    this.#count = count;
    this.#work.count(6 + (rows.length >> 3) + (count >> 2));
  }

  /** Newton's method, on what the rows would pay less the rent. That is convex, so it converges. */
  #opening(opening: number, toll: number, rentAtZero: number, slope: number): number {
    const { weights } = this.#table;
    const { penalties } = this;
    const rows = this.#rows, gains = this.#gains, count = this.#count;
    const firstBackup = this.#firstBackup;
    for (let steps = 0, lastFall = 0; steps < MOST_STEPS; steps++) {
      let surplus = -rentAtZero - slope * opening;
      let fall = slope;
      for (let i = 0; i < count; i++) {
        const row = rows[i];
        const gain = gains[i] - (row < firstBackup ? toll : 0) - penalties[row] * opening;
        const weight = +(gain > 0) * weights[row];
        surplus += weight * gain;
        fall += weight * penalties[row];
      }
      this.#work.count(1 + (count >> 3));
      const next = Math.min(1, Math.max(0, opening + surplus / fall));
      if (next === opening || Math.abs(fall - lastFall) < 0.1 * fall) return next;
      opening = next;
      lastFall = fall;
    }
    return opening;
  }

  /** By how much the shares exceed the room, and how fast that falls as the toll rises. */
  #overload(
    opening: number,
    toll: number,
    capacity: number,
    slope: number,
  ): { overload: number; fall: number } {
    const { weights } = this.#table;
    let spare = capacity;
    let partLoad = 0;
    let fall = 0;
    for (let i = 0; i < this.#count; i++) {
      const row = this.#rows[i];
      const share = (this.#gains[i] - toll) / this.penalties[row];
      if (share <= 0 || row >= this.#firstBackup) continue;
      if (share >= opening) {
        spare -= weights[row];
        slope += weights[row] * this.penalties[row];
      } else {
        partLoad += weights[row] * share;
        fall += weights[row] / this.penalties[row];
      }
    }
    this.#work.count(2 + (this.#count >> 2));
    if (opening < 1) fall += spare * spare / slope;
    return { overload: partLoad - spare * opening, fall };
  }

  #largestGain(): number {
    return largest(this.#gains.subarray(0, this.#count));
  }

  /** Gives each listed row its share, and returns the opening. */
  #share(column: number, opening: number, toll: number): number {
    const { weights, columns } = this.#table;
    const { lengths } = columns[column];
    const shares = this.#shares[column]!;
    const { penalties, shortfalls } = this;
    let travel = 0;
    for (let i = 0; i < this.#count; i++) {
      const row = this.#rows[i];
      const entry = this.#entries[i];
      const wanted = (this.#gains[i] - (row < this.#firstBackup ? toll : 0)) / penalties[row];
      const share = Math.fround(wanted > opening ? opening : wanted > 0 ? wanted : 0);
      const change = share - shares[entry];
      shares[entry] = share;
      shortfalls[row] -= change;
      travel += change * weights[row] * lengths[entry];
      this.#reprice(row);
    }
    this.travel += travel;
    if (opening === 0) this.#shares[column] = undefined;
    return opening;
  }

  #reprice(row: number): void {
    const price = this.#multipliers[row] + this.penalties[row] * this.shortfalls[row];
    const miss = this.#table.misses[row];
    this.prices[row] = price > miss ? miss : price > 0 ? price : 0;
  }
}
