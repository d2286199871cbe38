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
