import { countUpTo } from "./arrays.ts";

/** Runs up to this long are searched one triangle at a time. */
export const SHORT_RUN = 32;
/** A node takes as many slabs as it can while a triangle is in about this many of them. */
const COPIES = 4;
/** But it takes no more than one slab for this many triangles. */
const PER_SLAB = 4;
/** A larger pool gets ample room. What is never written takes no memory, but a copy would. */
const HUGE_POOL = 1 << 20;

/** A node in the making, for `size` gaps from `origin` in slabs of 2 ** shift. */
interface Draft {
  readonly triangles: Int32Array;
  readonly origin: number;
  readonly size: number;
  readonly shift: number;
  /** For each slab, the room that its crossing triangles take; later, where the next one goes. */
  readonly crossing: Int32Array;
  /** The same for its other triangles. */
  readonly loose: Int32Array;
}

/**
 * A search tree over triangles that are numbered upward, in the manner of the trapezoid method.
 * It knows no coordinates: gap g lies between the vertices of ranks g and g + 1, and a triangle
 * covers a range of gaps.
 *
 * A node cuts its gaps into slabs of equal width. In a slab, the triangles that cross all of it
 * part the others into *runs*, and the numbering tells which is where:
 *
 *     |  <9>   <8>  |   run
 *     |======7======|   crossing
 *     |=5>   <4> <6=|   run
 *     |======2======|   crossing
 *     |             |   run
 *
 * A long run gets a node of its own, over the gaps of its slab, when a search first comes to it.
 * Slabs shrink at least by half at each level, so there are O(log n) levels of O(n) entries.
 *
 * All nodes share one array. A node is: log2 of its slabs' width, their number less one, and for
 * each slab (and one more) where its slots begin. A slot is: where a run begins, and the crossing
 * triangle over that run, unless it is the top one. The run ends where the next slot's begins.
 * Once a run has a node, its first entry is that node's position, negated bit by bit.
 */
export class SlabTree {
  /** The nodes, the root first. A larger array takes its place as the tree grows. */
  pool: Int32Array;
  #used = 0;
  readonly #ranges: Int32Array;

  /** Builds the root. Triangle t covers the gaps from `ranges[2t]` to before `ranges[2t + 1]`. */
  constructor(ranges: Int32Array, gapCount: number) {
    this.#ranges = ranges;
    this.pool = new Int32Array(0);
    this.#addNode(countUpTo(ranges.length / 2), 0, bitsFor(gapCount));
  }

  /** The node of the long run in a slot, whose slab is 2 ** bits wide and has the given gap. */
  nodeOf(slot: number, gap: number, bits: number): number {
    const start = this.pool[slot];
    if (this.pool[start] >= 0) {
      const run = this.pool.subarray(start, this.pool[slot + 2]);
      const node = this.#addNode(run, (gap >> bits) << bits, bits);
      this.pool[start] = ~node;
    }
    return ~this.pool[start];
  }

  /** Adds a node for the 2 ** bits gaps from `origin`. */
  #addNode(triangles: Int32Array, origin: number, bits: number): number {
    const size = 1 << bits;
    const covered = this.#gapsCovered(triangles, origin, origin + size);
    const width = Math.max(covered / COPIES, PER_SLAB * size) / triangles.length;
    const shift = Math.min(bits - 1, bitsFor(Math.ceil(width)));
    const slabs = size >> shift;
    const crossing = new Int32Array(slabs);
    const loose = new Int32Array(slabs);
    const draft = { triangles, origin, size, shift, crossing, loose };
    this.#measure(draft);
    const node = this.#layOut(draft);
    this.#enter(draft);
    return node;
  }

  #gapsCovered(triangles: Int32Array, origin: number, end: number): number {
    const ranges = this.#ranges;
    let covered = 0;
    for (let i = 0; i < triangles.length; i++) {
      const t = triangles[i];
      covered += Math.min(ranges[2 * t + 1], end) - Math.max(ranges[2 * t], origin);
    }
    return covered;
  }

  // A triangle crosses the slabs from `first` to before `last`. It is loose in the slab before those
  // if it starts inside that, and in the one after if it ends inside that. The two can be the same.

  /** Counts the room that the triangles take in each slab. */
  #measure({ triangles, origin, size, shift, crossing, loose }: Draft): void {
    const ranges = this.#ranges;
    const within = (1 << shift) - 1;
    for (let i = 0; i < triangles.length; i++) {
      const from = Math.max(ranges[2 * triangles[i]] - origin, 0);
      const to = Math.min(ranges[2 * triangles[i] + 1] - origin, size);
      const first = (from + within) >> shift;
      const last = to >> shift;
      if ((from & within) !== 0) loose[first - 1]++;
      if (first > last) continue;
      if ((to & within) !== 0) loose[last]++;
      if (first === last) continue;
      // For now `crossing` holds the change from the slab before.
      crossing[first] += 2;
      if (last < crossing.length) crossing[last] -= 2;
    }
    for (let slab = 1; slab < crossing.length; slab++) crossing[slab] += crossing[slab - 1];
  }

  /** Writes the triangles into their slabs. */
  #enter({ triangles, origin, size, shift, crossing, loose }: Draft): void {
    const ranges = this.#ranges;
    const { pool } = this;
    const within = (1 << shift) - 1;
    for (let i = 0; i < triangles.length; i++) {
      const t = triangles[i];
      const from = Math.max(ranges[2 * t] - origin, 0);
      const to = Math.min(ranges[2 * t + 1] - origin, size);
      const first = (from + within) >> shift;
      const last = to >> shift;
      if ((from & within) !== 0) pool[loose[first - 1]++] = t;
      if (first > last) continue;
      if ((to & within) !== 0) pool[loose[last]++] = t;
      for (let slab = first; slab < last; slab++) {
        const slot = crossing[slab];
        pool[slot] = t;
        pool[slot + 1] = loose[slab];
        crossing[slab] = slot + 2;
      }
    }
  }

  /** Makes room for a node, writes its frame, and turns the draft's counts into positions. */
  #layOut({ shift, crossing, loose }: Draft): number {
    const slabs = loose.length;
    const head = slabs + 3;
    const slots = sumOf(crossing) + 2 * slabs + 1;
    const node = this.#reserve(head + slots + sumOf(loose));
    const pool = this.pool;
    pool[node] = shift;
    pool[node + 1] = slabs - 1;
    pool[node + head - 1] = node + head + slots - 1;
    pool[node + head + slots - 1] = this.#used;
    for (let slab = 0, slot = node + head, run = slot + slots; slab < slabs; slab++) {
      const nextSlot = slot + crossing[slab] + 2;
      const nextRun = run + loose[slab];
      pool[node + 2 + slab] = slot;
      pool[slot] = loose[slab] = run;
      crossing[slab] = slot + 1;
      slot = nextSlot;
      run = nextRun;
    }
    return node;
  }

  #reserve(length: number): number {
    const start = this.#used;
    this.#used += length;
    if (this.#used > this.pool.length) {
      const larger = new Int32Array((this.#used > HUGE_POOL ? 6 : 2) * this.#used);
      larger.set(this.pool);
      this.pool = larger;
    }
    return start;
  }
}

/** The least b for which 2 ** b is at least `count`. */
function bitsFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}

function sumOf(counts: Int32Array): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++) sum += counts[i];
  return sum;
}
