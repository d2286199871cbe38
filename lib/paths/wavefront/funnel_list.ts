import { doubled } from "../../geometry/arrays.ts";
import { type PathTree, SOURCE } from "./path_tree.ts";

// The numbers of a funnel.
/** The half-edge by which it enters its triangle. If that holds the source, ~ the one that it faces. */
export const EDGE = 0;
/** Its ends and apex in a `PathTree`. */
export const LEFT = 1;
export const RIGHT = 2;
export const APEX = 3;
export const FUNNEL_SIZE = 4;

/** Funnels that lead into triangles, in one flat array. Each is known by where its numbers begin. */
export class FunnelList {
  readonly tree: PathTree;
  funnels: Int32Array;
  /** How much of `funnels` is in use. */
  end = 0;

  constructor(tree: PathTree, funnels: Int32Array = new Int32Array(64 * FUNNEL_SIZE)) {
    this.tree = tree;
    this.funnels = funnels;
  }

  /** A copy with no room to spare, of a list whose tree has so many nodes. */
  copy(nodeCount: number): FunnelList {
    const copy = new FunnelList(this.tree.copy(nodeCount), this.funnels.slice(0, this.end));
    copy.end = this.end;
    return copy;
  }

  /**
   * Drops the funnels of some triangles, and the nodes that no other funnel needs. The tree's remaining
   * nodes are renumbered in place and in order, so its search cannot go on. Returns how many are left.
   */
  drop(isDropped: Uint8Array, nodeCount: number): number {
    const { funnels, end, tree: { xy, distances, parents, leaps } } = this;
    // First 1 for a node that stays, and then its new number.
    const numbers = new Int32Array(nodeCount);
    this.end = 0;
    for (let at = 0; at < end; at += FUNNEL_SIZE) {
      if (isDropped[this.triangleOf(at)]) continue;
      const left = funnels[at + LEFT];
      const right = funnels[at + RIGHT];
      numbers[left ^ (left >> 31)] = numbers[right ^ (right >> 31)] = 1;
      this.add(funnels[at + EDGE], left, right, funnels[at + APEX]);
    }
    for (let node = nodeCount - 1; node > SOURCE; node--) numbers[parents[node]] |= numbers[node];
    numbers[SOURCE] = SOURCE;
    let count = 1;
    for (let node = 1; node < nodeCount; node++) {
      if (numbers[node] === 0) continue;
      xy.copyWithin(2 * count, 2 * node, 2 * node + 2);
      distances[count] = distances[node];
      parents[count] = numbers[parents[node]];
      leaps[count] = numbers[leaps[node]];
      numbers[node] = count++;
    }
    for (let at = 0; at < this.end; at++) {
      // A closed end is held as ~node, and stays so.
      const sign = funnels[at] >> 31;
      if (at % FUNNEL_SIZE !== EDGE) funnels[at] = numbers[funnels[at] ^ sign] ^ sign;
    }
    return count;
  }

  add(edge: number, left: number, right: number, apex: number): void {
    const at = this.end;
    if (at === this.funnels.length) this.funnels = doubled(this.funnels);
    this.put(at, edge, left, right, apex);
    this.end = at + FUNNEL_SIZE;
  }

  put(at: number, edge: number, left: number, right: number, apex: number): void {
    const { funnels } = this;
    funnels[at + EDGE] = edge;
    funnels[at + LEFT] = left;
    funnels[at + RIGHT] = right;
    funnels[at + APEX] = apex;
  }

  triangleOf(funnel: number): number {
    const edge = this.funnels[funnel + EDGE];
    return (edge ^ (edge >> 31)) / 3 | 0;
  }

  /** The anchor of `points[point]`, which is in a funnel's triangle, or -1 if the funnel misses it. */
  anchorOf(funnel: number, points: Float64Array, point: number): number {
    const { funnels } = this;
    if (funnels[funnel + EDGE] < 0) return SOURCE;
    return this.tree.anchorOf(
      funnels[funnel + LEFT],
      funnels[funnel + RIGHT],
      funnels[funnel + APEX],
      points,
      point,
    );
  }
}
