import { doubled } from "../../geometry/arrays.ts";
import type { Vector } from "../../geometry/vector.ts";
import { PathTree, SOURCE } from "./path_tree.ts";

const FIRST_ROOM = 256;
/** A path takes a vertex only if it is shorter than this share of the best. Ties would multiply. */
const BETTER = 1 - 2 * Number.EPSILON;

/** Grows the `PathTree` of a search, and knows the shortest length so far to each vertex. */
export class BestPaths {
  readonly tree = new PathTree(
    new Float64Array(2 * FIRST_ROOM),
    new Float64Array(FIRST_ROOM),
    new Int32Array(FIRST_ROOM),
    new Int32Array(FIRST_ROOM),
  );
  /** The number of nodes. */
  size = 1;
  /** For each node but the source, its vertex. */
  vertices: Int32Array = new Int32Array(FIRST_ROOM);
  /** For each vertex, the length of its best path, or Infinity. */
  readonly lengths: Float64Array;
  /** The polygon's vertices. */
  readonly xy: Float64Array;
  readonly diagonal: number;
  /** For each node, what rounding took from its distance (Kahan's sum). */
  #lost: Float64Array = new Float64Array(FIRST_ROOM);
  #depths: Int32Array = new Int32Array(FIRST_ROOM);

  constructor(xy: Float64Array, diagonal: number) {
    this.xy = xy;
    this.diagonal = diagonal;
    this.lengths = new Float64Array(xy.length / 2).fill(Infinity);
  }

  /** Forgets all paths, in time proportional to their number. */
  clear(): void {
    const { lengths, vertices } = this;
    for (let node = 1; node < this.size; node++) lengths[vertices[node]] = Infinity;
    this.size = 1;
  }

  /** Moves the source. Paths from the last one that are not cleared keep the vertices that they have. */
  moveTo(source: Vector): void {
    this.tree.xy[2 * SOURCE] = source.x;
    this.tree.xy[2 * SOURCE + 1] = source.y;
  }

  /** Adds the path to a vertex through a node that sees it. Returns it as an end, open or closed. */
  extend(parent: number, vertex: number): number {
    if (this.size === this.vertices.length) this.#grow();
    const { xy, distances, parents, leaps } = this.tree;
    const depths = this.#depths;
    const node = this.size++;
    const dx = (xy[2 * node] = this.xy[2 * vertex]) - xy[2 * parent];
    const dy = (xy[2 * node + 1] = this.xy[2 * vertex + 1]) - xy[2 * parent + 1];
    const leg = Math.sqrt(dx * dx + dy * dy) + this.#lost[parent];
    const distance = distances[node] = distances[parent] + leg;
    this.vertices[node] = vertex;
    parents[node] = parent;
    // Among many holes most ends are closed. No path goes on from those, so they need no more.
    if (distance >= BETTER * this.lengths[vertex]) return ~node;
    this.#lost[node] = leg - (distance - distances[parent]);
    // Two leaps of one length in a row make a longer one.
    const first = leaps[parent];
    const second = leaps[first];
    leaps[node] = depths[parent] + depths[second] === 2 * depths[first] ? second : parent;
    depths[node] = depths[parent] + 1;
    this.lengths[vertex] = distance;
    return node;
  }

  /** Whether a better path has come to a node's vertex. */
  isOutdone(node: number): boolean {
    return node !== SOURCE && this.lengths[this.vertices[node]] < this.tree.distances[node];
  }

  #grow(): void {
    const { tree } = this;
    tree.xy = doubled(tree.xy);
    tree.distances = doubled(tree.distances);
    tree.parents = doubled(tree.parents);
    tree.leaps = doubled(tree.leaps);
    this.vertices = doubled(this.vertices);
    this.#lost = doubled(this.#lost);
    this.#depths = doubled(this.#depths);
  }
}
