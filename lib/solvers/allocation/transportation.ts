// The cheapest flows from the rows to some open columns with capacities: the transportation problem.
//
// Every row starts at its nearest column. What overflows is then passed on by successive shortest
// paths, in a graph whose nodes are only the columns. An edge from one to another is the row whose
// move between them adds least. Each column has a toll, the dual value of its capacity, and at all
// times every row is where its length plus the toll is least.
import { sum } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { Heap } from "../../paths/wavefront/heap.ts";
import type { TableColumn, TripTable } from "./table.ts";

/** Costs that differ by this share of their terms are equal. */
const TIE = 2 ** -48;
/** An overflow of this share of a capacity is rounding. */
const ROUNDING = 2 ** -42;
/** So is a flow under this share of all the weight, if it is also under that share of its row's. */
const RESIDUE_OF_ALL = 2 ** -48;
const RESIDUE_OF_ROW = 2 ** -20;

/** The best flows to some columns. An entry is a pair of a row and a column that can serve it. */
export class Transportation {
  readonly cost: number = 0;
  /** For each row, the weight that is not served. */
  readonly missed: Float64Array;
  /** For each column, what one more unit of capacity would save. */
  readonly tolls: Float64Array;
  /** Each row's entries are `#starts[row]` up to the next start. The first stands for a miss. */
  readonly #starts: Int32Array;
  readonly #rows: Int32Array;
  readonly #columns: Int32Array;
  readonly #lengths: Float64Array;
  readonly #flows: Float64Array;
  /** The capacity that each column has left. A last column, without limit, takes the misses. */
  readonly #room: Float64Array;
  /** For each column, the entries that have had flow since its edges were last brought up to date. */
  readonly #arrivals: number[][];
  /** For each column and each other, its entries by what a move to that other would add. */
  readonly #edges: Map<number, Heap>[];
  readonly #work: Work;

  constructor(table: TripTable, open: readonly TableColumn[], work: Work) {
    const { weights, misses, firstBackup: size = weights.length } = table;
    const ends = new Int32Array(size + 1).fill(1, 0, size);
    for (const { rows } of open) for (const row of rows) if (row < size) ends[row]++;
    for (let row = 0; row < size; row++) ends[row + 1] += ends[row];
    this.#starts = ends;
    this.#rows = new Int32Array(ends[size]);
    this.#columns = new Int32Array(ends[size]);
    this.#lengths = new Float64Array(ends[size]);
    this.#flows = new Float64Array(ends[size]);
    this.#room = Float64Array.from([...open, undefined], (column) => column?.capacity ?? Infinity);
    this.#arrivals = Array.from(this.#room, () => []);
    this.#edges = Array.from(this.#room, () => new Map());
    this.#work = work;
    this.tolls = new Float64Array(open.length + 1);
    this.missed = new Float64Array(weights.length);
    open.forEach(({ rows, lengths }, column) => {
      for (let i = 0; i < rows.length; i++) {
        if (rows[i] < size) this.#list(rows[i], column, lengths[i]);
      }
    });
    for (let row = 0; row < size; row++) this.#list(row, open.length, misses[row]);
    for (let row = 0; row < size; row++) this.#sendToNearest(row, weights[row]);
    work.check(100 + 10 * open.length + size + ends[size]);
    open.forEach(({ capacity = Infinity }, column) => {
      while (this.#room[column] < -ROUNDING * capacity && this.#relieve(column));
    });
    // Subtraction can leave a trace of a flow that has moved away, which would pass for a trip.
    const residue = RESIDUE_OF_ALL * sum(weights.subarray(0, size));
    for (let entry = 0; entry < ends[size]; entry++) {
      const flow = this.#flows[entry];
      if (flow > 0 && flow < residue && flow < RESIDUE_OF_ROW * weights[this.#rows[entry]]) {
        this.#flows[entry] = 0;
      }
      this.cost += this.#flows[entry] * this.#lengths[entry];
    }
    for (let row = 0; row < size; row++) this.missed[row] = this.#flows[ends[row]];
  }

  /** Visits all the weight that is served, in the order of the rows. */
  forEachFlow(visit: (row: number, column: number, weight: number, length: number) => void): void {
    this.#flows.forEach((weight, entry) => {
      const row = this.#rows[entry];
      if (weight <= 0 || entry === this.#starts[row]) return;
      visit(row, this.#columns[entry], weight, this.#lengths[entry]);
    });
  }

  /** Fills a row's entries from the back, so that its end becomes its start. */
  #list(row: number, column: number, length: number): void {
    const entry = --this.#starts[row];
    this.#rows[entry] = row;
    this.#columns[entry] = column;
    this.#lengths[entry] = length;
  }

  #sendToNearest(row: number, weight: number): void {
    const lengths = this.#lengths;
    let best = this.#starts[row];
    for (let entry = best + 1; entry < this.#starts[row + 1]; entry++) {
      if (lengths[entry] <= lengths[best]) best = entry;
    }
    this.#flows[best] = weight;
    this.#room[this.#columns[best]] -= weight;
    if (weight > 0) this.#arrivals[this.#columns[best]].push(best);
  }

  /** Passes some of a column's overflow on to one with room. It fails only if there is no flow. */
  #relieve(source: number): boolean {
    const path = this.#shortestPath(source);
    if (path.length === 0) return false;
    const flows = this.#flows;
    const sink = this.#columns[path[0].to];
    let amount = Math.min(-this.#room[source], this.#room[sink]);
    for (const { from } of path) amount = Math.min(amount, flows[from]);
    for (const { from, to } of path) {
      if (flows[to] === 0) this.#arrivals[this.#columns[to]].push(to);
      flows[to] += amount;
      flows[from] -= amount;
    }
    this.#room[source] += amount;
    this.#room[sink] -= amount;
    return true;
  }

  /** Dijkstra's search for a column with room. It raises the tolls, and lists the moves last first. */
  #shortestPath(source: number): { from: number; to: number }[] {
    const { tolls } = this;
    const distances = new Float64Array(tolls.length).fill(Infinity);
    const via = new Int32Array(tolls.length);
    const settled: number[] = [];
    const frontier: number[] = [];
    let steps = 20 + (tolls.length >> 3);
    let column = source;
    distances[source] = 0;
    while (this.#room[column] <= 0) {
      settled.push(column);
      for (const [next, moves] of this.#edgesOf(column)) {
        // An entry whose flow has all left stays in the heap until it comes to the top.
        for (; moves.size > 0 && this.#flows[moves.first] === 0; steps += 3) moves.pop();
        if (moves.size === 0) continue;
        // Of paths that tie, the one with the fewest moves must win. A detour that only rounding
        // favours may pass through a tiny flow, and would be taken millions of times.
        const noise = TIE * (this.#lengths[moves.first] + Math.abs(moves.least) + tolls[column]);
        const reducedCost = moves.least + tolls[next] - tolls[column];
        const distance = distances[column] + (reducedCost > noise ? reducedCost : 0);
        if (distance >= distances[next] - noise) continue;
        if (distances[next] === Infinity) frontier.push(next);
        distances[next] = distance;
        via[next] = moves.first;
      }
      if (frontier.length === 0) return [];
      steps += 2 + this.#edges[column].size + (frontier.length >> 2);
      column = this.#takeNearest(frontier, distances);
    }
    for (const full of settled) tolls[full] += distances[column] - distances[full];
    const path: { from: number; to: number }[] = [];
    for (; column !== source; column = this.#columns[via[column]]) {
      let to = this.#starts[this.#rows[via[column]]];
      while (this.#columns[to] !== column) to++;
      path.push({ from: via[column], to });
    }
    this.#work.check(steps + 4 * path.length);
    return path;
  }

  /** Of equally near columns, one with room ends the search soonest. */
  #takeNearest(frontier: number[], distances: Float64Array): number {
    let best = 0;
    for (let i = 1; i < frontier.length; i++) {
      const lead = distances[frontier[best]] - distances[frontier[i]];
      if (lead > 0 || (lead === 0 && this.#room[frontier[i]] > 0)) best = i;
    }
    return frontier.splice(best, 1)[0];
  }

  /** Edges are made only for the columns that a search passes through. */
  #edgesOf(column: number): Map<number, Heap> {
    const edges = this.#edges[column];
    const arrivals = this.#arrivals[column];
    while (arrivals.length > 0) {
      const from = arrivals.pop()!;
      const first = this.#starts[this.#rows[from]];
      const end = this.#starts[this.#rows[from] + 1];
      for (let to = first; to < end; to++) {
        if (to === from) continue;
        let moves = edges.get(this.#columns[to]);
        if (!moves) {
          edges.set(this.#columns[to], moves = new Heap());
          this.#work.count(30);
        }
        moves.push(from, this.#lengths[to] - this.#lengths[from]);
      }
      this.#work.count(2 * (end - first));
    }
    return edges;
  }
}
