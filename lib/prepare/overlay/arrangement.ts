import { sum } from "../../base/lists.ts";
import type { Work } from "../../base/work.ts";
import { nodeWalk, type Tangle } from "../repair/noding.ts";
import { blankWalk, type Walk } from "../repair/walk.ts";
import { PlaneGraph } from "../repair/plane_graph.ts";
import { STEPS_PER_NODE, THICKENINGS } from "../repair/repair.ts";
import { EdgesToTheLeft } from "./edges_to_the_left.ts";

/** Walls on a plan cross far more often than the edges of one ring do. */
const SPARE_SPLITS = 200_000;

/**
 * A ring or a line to lay over others. *Water* is wherever trips may go, on a floor too. A shore has water on its left and a cover has land there,
 * and both are closed. A wall is a line, with the same on both sides.
 */
export interface Stroke {
  readonly role: "shore" | "cover" | "wall";
  /** x0, y0, x1, y1, ..., in local coordinates, with no equal neighbours. */
  readonly xy: Float64Array;
}

/** Lays strokes over each other. The stroke numbered `trusted` keeps its own gaps, however narrow. */
export function arrange(
  strokes: readonly Stroke[],
  snap: number,
  work: Work,
  trusted?: number,
): Arrangement | Tangle {
  const walk = nodeWalk(walkOf(strokes), { snap, spareSplits: SPARE_SPLITS, trusted }, work);
  if (typeof walk === "string") return walk;
  work.check(STEPS_PER_NODE * walk.tails.length);
  return new Arrangement(strokes, walk, work);
}

/** The same with a wider snap, if need be: faults of just about its size can keep noding from settling. */
export function arrangeAnyhow(
  strokes: readonly Stroke[],
  snap: number,
  work: Work,
): Arrangement | undefined {
  for (const thickening of THICKENINGS) {
    const cells = arrange(strokes, thickening * snap, work);
    if (cells !== "unsettled") return cells === "too many" ? undefined : cells;
  }
}

function walkOf(strokes: readonly Stroke[]): Walk {
  const stepsOf = ({ role, xy }: Stroke) => xy.length / 2 - Number(role === "wall");
  const walk = blankWalk([], sum(strokes, stepsOf));
  let step = 0;
  strokes.forEach((stroke, source) => {
    const first = walk.xy.length / 2, n = stroke.xy.length / 2;
    for (let at = 0; at < 2 * n; at++) walk.xy.push(stroke.xy[at]);
    for (let i = 0; i < stepsOf(stroke); i++, step++) {
      walk.tails[step] = first + i;
      walk.heads[step] = first + (i + 1) % n;
      walk.sources[step] = source;
    }
  });
  return walk;
}

/**
 * The *cells* that strokes divide the plane into, and how many shores and covers are around each.
 * A cell is a bounded face of the graph, less the components of the graph that lie in that face.
 * It has that face's number, and the unbounded cell comes last.
 */
export class Arrangement {
  readonly strokes: readonly Stroke[];
  readonly walk: Walk;
  readonly graph: PlaneGraph;
  /** The unbounded cell. */
  readonly outside: number;
  /** For each cell, how many shores and how many covers are around it. */
  readonly shores: Int32Array;
  readonly covers: Int32Array;
  readonly #cellOfFace: Int32Array;

  constructor(strokes: readonly Stroke[], walk: Walk, work: Work) {
    const graph = new PlaneGraph(walk);
    this.strokes = strokes;
    this.walk = walk;
    this.graph = graph;
    this.outside = graph.faces.length;
    this.shores = new Int32Array(this.outside + 1);
    this.covers = new Int32Array(this.outside + 1);
    this.#cellOfFace = new Int32Array(this.outside).fill(-1);
    const gains = {
      shore: new Int32Array(graph.tails.length),
      cover: new Int32Array(graph.tails.length),
    };
    graph.steps.forEach((h, step) => {
      const { role } = strokes[walk.sources[step]];
      if (role === "wall") return;
      gains[role][h]++;
      gains[role][h ^ 1]--;
    });
    // The edge to the left of a component reaches farther left, so its cells are known by then.
    let toTheLeft: EdgesToTheLeft | undefined;
    outerEdges(graph).forEach((edge, component) => {
      if (component > 0) toTheLeft ??= new EdgesToTheLeft(graph, work);
      const facing = toTheLeft?.facing(graph.tails[edge]) ?? -1;
      this.#cellOfFace[graph.faceOf[edge]] = facing < 0 ? this.outside : this.cellOf(facing);
      this.#countInward(edge, gains.shore, gains.cover);
    });
  }

  /** The cell on the left of a half-edge. */
  cellOf(h: number): number {
    return this.#cellOfFace[this.graph.faceOf[h]];
  }

  /** Whether a cell is within a shore and under no cover. */
  isWater(cell: number): boolean {
    return this.shores[cell] > 0 && this.covers[cell] === 0;
  }

  /** Spreads the counts through a component. A gain is what the left of a half-edge has over its right. */
  #countInward(outerEdge: number, shoreGains: Int32Array, coverGains: Int32Array): void {
    const { graph, shores, covers } = this;
    const queue = [outerEdge];
    for (const first of queue) {
      const cell = this.cellOf(first);
      for (const h of graph.boundary(first)) {
        const beyond = graph.faceOf[h ^ 1];
        if (this.#cellOfFace[beyond] >= 0) continue;
        this.#cellOfFace[beyond] = beyond;
        shores[beyond] = shores[cell] - shoreGains[h];
        covers[beyond] = covers[cell] - coverGains[h];
        queue.push(h ^ 1);
      }
    }
  }
}

/** For each component, left to right, the half-edge out of its leftmost node with the outside on its left. */
function outerEdges(graph: PlaneGraph): number[] {
  const { xy, tails, leftward } = graph;
  const byPlace = (g: number, h: number) =>
    xy[2 * tails[g]] - xy[2 * tails[h]] || xy[2 * tails[g] + 1] - xy[2 * tails[h] + 1];
  const seen = new Uint8Array(tails.length);
  const edges: number[] = [];
  const queue = new Int32Array(tails.length);
  let end = 0;
  const visit = (h: number) => {
    if (!seen[h]) queue[end++] = h;
    seen[h] = 1;
  };
  for (let first = 0; first < tails.length; first++) {
    if (seen[first]) continue;
    let best = first;
    let at = end;
    for (visit(first); at < end; at++) {
      const h = queue[at];
      // All edges of the leftmost node point rightward, so the one that turns most left is outermost.
      if (h !== best && (byPlace(h, best) || -graph.side(best, tails[h ^ 1])) < 0) best = h;
      visit(h ^ 1);
      visit(leftward[h]);
    }
    edges.push(best);
  }
  return edges.sort(byPlace);
}

/**
 * The cycles of the half-edges that pass a test, each of which has the inside of some area on its
 * left. A cycle takes the sharpest left turn at every node, so it never leaves its own area.
 */
export function cyclesOf(graph: PlaneGraph, isBorder: (h: number) => boolean): number[][] {
  const seen = new Uint8Array(graph.tails.length);
  const cycles: number[][] = [];
  for (let first = 0; first < seen.length; first++) {
    if (seen[first] || !isBorder(first)) continue;
    const cycle: number[] = [];
    for (let h = first; !seen[h];) {
      seen[h] = 1;
      cycle.push(h);
      h = graph.rightward[h ^ 1];
      while (!isBorder(h)) h = graph.rightward[h];
    }
    cycles.push(cycle);
  }
  return cycles;
}
