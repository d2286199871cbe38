import { gather } from "./arrays.ts";

/** Tells where any point falls among the vertices in sweep order. */
export class RankFinder {
  /** The vertices' coordinates, by rank. */
  readonly sorted: Float64Array;
  /** For buckets of equal width in x, the rank of the first vertex in or after each. */
  readonly #starts: Int32Array;
  readonly #scale: number;

  /** Indexes the vertices, given their sweep order. */
  constructor(xy: Float64Array, order: Int32Array) {
    const n = order.length;
    this.sorted = gather(xy, order);
    this.#scale = n / (this.sorted[2 * n - 2] - this.sorted[0]);
    this.#starts = this.#findStarts(n);
  }

  /** The rank of the last vertex that is left of a point of `xy` or equal to it, or -1. */
  find(xy: Float64Array, point: number): number {
    const sorted = this.sorted;
    const x = xy[2 * point];
    const y = xy[2 * point + 1];
    if (!(x >= sorted[0])) return -1;
    if (x > sorted[sorted.length - 2]) return (sorted.length >> 1) - 1;
    const bucket = this.#bucketOf(x);
    let low = this.#starts[bucket];
    let high = this.#starts[bucket + 1];
    while (low < high) {
      const rank = (low + high) >> 1;
      const at = sorted[2 * rank];
      if (at < x || (at === x && sorted[2 * rank + 1] <= y)) low = rank + 1;
      else high = rank;
    }
    return low - 1;
  }

  /** Whether the vertex of the given rank is the point. */
  isAt(rank: number, xy: Float64Array, point: number): boolean {
    return this.sorted[2 * rank] === xy[2 * point] &&
      this.sorted[2 * rank + 1] === xy[2 * point + 1];
  }

  #findStarts(n: number): Int32Array {
    const starts = new Int32Array(n + 2);
    for (let rank = 0; rank < n; rank++) starts[this.#bucketOf(this.sorted[2 * rank]) + 1]++;
    for (let bucket = 0; bucket <= n; bucket++) starts[bucket + 1] += starts[bucket];
    return starts;
  }

  #bucketOf(x: number): number {
    return ((x - this.sorted[0]) * this.#scale) | 0;
  }
}
