import type { Work } from "../base/work.ts";
import { Batch } from "./batch.ts";
import { EdgeTree } from "./edge_tree.ts";
import type { LocatedPoint, Mesh } from "./mesh.ts";
import { nudgeInside } from "./nudge.ts";
import { RankFinder } from "./rank_finder.ts";
import { SHORT_RUN, SlabTree } from "./slab_tree.ts";
import { sideOf } from "./turn.ts";

/** With no more vertices than this, sorting points costs more than it saves. */
const SMALL_MESH = 4096;
/** Points are sorted a batch at a time: this many, or as many as there are vertices. */
const MIN_BATCH = 1 << 15;
/** A slab with more slots than this is first tried where the last search in it ended. */
const MANY_SLOTS = 256;

/**
 * Finds the triangle that holds a point, exactly, in O(log² n) time however thin the triangles are.
 * Its indexes grow where they are used, but an answer never depends on the questions before it.
 */
export class Locator {
  readonly #mesh: Mesh;
  readonly #work: Work;
  readonly #ranks: RankFinder;
  /** For each rank, a triangle at that vertex. */
  readonly #triangleAt: Int32Array;
  /** For each triangle, the ranks of its leftmost and rightmost corners: its *long edge*. */
  readonly #ranges: Int32Array;
  /** For each triangle, the rank of its third corner, negated if that is under the long edge. */
  readonly #middles: Int32Array;
  readonly #slabs: SlabTree;
  /** For each level of the tree, the slot in which the last search ended. */
  readonly #lastSlots = new Int32Array(32);
  readonly #probe = new Float64Array(2);
  #edges: EdgeTree | undefined;

  /** Prepares a mesh in O(n) time. */
  constructor(mesh: Mesh, work: Work) {
    const { order, ranks } = mesh.sorted;
    this.#mesh = mesh;
    this.#work = work;
    this.#ranks = new RankFinder(mesh.xy, order);
    this.#triangleAt = new Int32Array(ranks.length);
    this.#ranges = new Int32Array(2 * mesh.corners.length / 3);
    this.#middles = new Int32Array(mesh.corners.length / 3);
    this.#fileByRank(mesh.corners, ranks);
    this.#slabs = new SlabTree(this.#ranges, order.length - 1);
  }

  /** A triangle that holds the point, if only on an edge, or -1. */
  locate(x: number, y: number): number {
    this.#probe[0] = x;
    this.#probe[1] = y;
    return this.#locate(this.#probe, 0);
  }

  /** `locate` for each of the points x0, y0, x1, y1, ... */
  locateAll(xy: Float64Array): Int32Array {
    const triangles = new Int32Array(xy.length / 2);
    const n = this.#triangleAt.length;
    if (n <= SMALL_MESH) {
      for (let i = 0; i < triangles.length; i++) triangles[i] = this.#locate(xy, i);
      return triangles;
    }
    // In a large mesh most of a search is waiting for memory, unless the points come left to right.
    const size = Math.min(triangles.length, Math.max(n, MIN_BATCH));
    const batch = new Batch(size, this.#ranks.sorted[0], this.#ranks.sorted[2 * n - 2]);
    for (let start = 0; start < triangles.length; start += size) {
      const count = batch.load(xy.subarray(2 * start, 2 * (start + size)));
      for (let i = 0; i < count; i++) {
        triangles[start + batch.origins[i]] = this.#locate(batch.xy, i);
      }
    }
    return triangles;
  }

  /**
   * The point itself if the polygon holds it, or else the nearest point of the boundary, moved by a
   * rounding error if that is needed to bring it inside. Undefined if the boundary is farther than
   * `within`, which may be Infinity.
   */
  nearest(x: number, y: number, within: number): LocatedPoint | undefined {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return undefined;
    const triangle = this.locate(x, y);
    if (triangle >= 0) return { x, y, triangle };
    this.#edges ??= new EdgeTree(this.#mesh.boundary, this.#work);
    const edge = this.#edges.nearest(x, y, within);
    return edge < 0 ? undefined : nudgeInside(this.#mesh.boundary, edge, x, y, this);
  }

  #fileByRank(corners: Int32Array, ranks: Int32Array): void {
    const triangleAt = this.#triangleAt;
    const ranges = this.#ranges;
    const middles = this.#middles;
    for (let t = 0; t < middles.length; t++) {
      const a = ranks[corners[3 * t]];
      const b = ranks[corners[3 * t + 1]];
      const c = ranks[corners[3 * t + 2]];
      const left = ranges[2 * t] = Math.min(a, b, c);
      const right = ranges[2 * t + 1] = Math.max(a, b, c);
      // Counter-clockwise, two edges run to the right exactly if the third corner is at the bottom.
      const rightward = Number(a < b) + Number(b < c) + Number(c < a);
      middles[t] = (3 - 2 * rightward) * (a + b + c - left - right);
      triangleAt[a] = triangleAt[b] = triangleAt[c] = t;
    }
  }

  #locate(xy: Float64Array, point: number): number {
    const rank = this.#ranks.find(xy, point);
    if (rank < 0 || !Number.isFinite(xy[2 * point + 1])) return -1;
    if (this.#ranks.isAt(rank, xy, point)) return this.#triangleAt[rank];
    return rank === this.#triangleAt.length - 1 ? -1 : this.#search(rank, xy, point);
  }

  /**
   * No long edge passes through a triangle. So if one that crosses a slab holds the point, its long
   * edge is the next above or below; and any other that holds it is in the run between those two.
   */
  #search(gap: number, xy: Float64Array, point: number): number {
    for (let node = 0, level = 0;; level++) {
      const pool = this.#slabs.pool;
      const shift = pool[node];
      const slab = node + 2 + ((gap >> shift) & pool[node + 1]);
      const first = pool[slab];
      const last = pool[slab + 1] - 2;
      let slot = first;
      let high = last;
      if (last - first > 2 * MANY_SLOTS) {
        const guess = this.#lastSlots[level];
        if (first <= guess && guess <= last) {
          if (guess < last && this.#height(pool[guess + 1], xy, point) > 0) slot = guess + 2;
          else if (guess > first && this.#height(pool[guess - 1], xy, point) <= 0) high = guess - 2;
          else slot = high = guess;
        }
      }
      while (slot < high) {
        const middle = slot + (((high - slot) >> 2) << 1);
        if (this.#height(pool[middle + 1], xy, point) > 0) slot = middle + 2;
        else high = middle;
      }
      this.#lastSlots[level] = slot;
      if (slot < last && this.#holds(pool[slot + 1], gap, xy, point)) return pool[slot + 1];
      if (slot > first && this.#holds(pool[slot - 1], gap, xy, point)) return pool[slot - 1];
      if (pool[slot + 2] - pool[slot] <= SHORT_RUN) return this.#scan(slot, gap, xy, point);
      node = this.#slabs.nodeOf(slot, gap, shift);
    }
  }

  #scan(slot: number, gap: number, xy: Float64Array, point: number): number {
    const pool = this.#slabs.pool;
    const ranges = this.#ranges;
    for (let i = pool[slot], end = pool[slot + 2]; i < end; i++) {
      const t = pool[i];
      // Negative unless the triangle covers the gap. One branch is faster here than two.
      const margin = gap - ranges[2 * t] | ranges[2 * t + 1] - 1 - gap;
      if (margin >= 0 && this.#holds(t, gap, xy, point)) return t;
    }
    return -1;
  }

  /** 1 if the point is over the long edge of a triangle, -1 if it is under it, and 0 if on it. */
  #height(t: number, xy: Float64Array, point: number): number {
    return sideOf(this.#ranks.sorted, this.#ranges[2 * t], this.#ranges[2 * t + 1], xy, point);
  }

  /** Whether a triangle that covers the point's gap holds it, between the two edges there. */
  #holds(t: number, gap: number, xy: Float64Array, point: number): boolean {
    const side = this.#middles[t] >> 31 | 1; // its sign
    const middle = side * this.#middles[t];
    // The short edge there runs to the middle corner from the left end (0), or from the right one (1).
    const end = +(gap >= middle);
    const over = (1 - 2 * end) *
      sideOf(this.#ranks.sorted, this.#ranges[2 * t + end], middle, xy, point);
    return side * over <= 0 && side * this.#height(t, xy, point) >= 0;
  }
}
