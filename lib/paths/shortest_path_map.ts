import { type LocatedPoint, nextEdge, previousEdge } from "../geometry/mesh.ts";
import { lengthOf } from "../geometry/segment.ts";
import type { Vector } from "../geometry/vector.ts";
import type { Arc } from "./arc.ts";
import { boundTo } from "./wavefront/bounds.ts";
import { Circles } from "./wavefront/circles.ts";
import { FunnelIndex } from "./wavefront/funnel_index.ts";
import { APEX, EDGE, FUNNEL_SIZE } from "./wavefront/funnel_list.ts";
import { SOURCE } from "./wavefront/path_tree.ts";
import type { Wavefront } from "./wavefront/wavefront.ts";

/** A place at which shortest paths turn, or their source. */
export interface Bend extends Vector {
  /** The length of the path to it. */
  readonly distance: number;
}

/** The place that is being looked up. Doubles are boxed when passed to a call that is not inlined. */
const probe = new Float64Array(2);

/**
 * The shortest paths from a source to every place within a limit, as the funnels that lead into each
 * triangle. Its size, and the time to build it, are in proportion to the funnels within that limit.
 */
export class ShortestPathMap {
  readonly source: LocatedPoint;
  readonly limit: number;
  /** The funnels of triangles that are wholly nearer than this have been dropped. It may be 0. */
  readonly floor: number;
  /** For each triangle, 1 if its funnels have been dropped. */
  readonly #isInner: Uint8Array | undefined;
  readonly wavefront: Wavefront;
  readonly index: FunnelIndex;
  #circles: Circles | undefined;

  /** Takes over what a wavefront has just spread. `floorFor` chooses the floor from the number of funnels. */
  constructor(
    wavefront: Wavefront,
    source: LocatedPoint,
    limit: number,
    floorFor?: (size: number) => number,
  ) {
    this.source = source;
    this.limit = limit;
    this.wavefront = wavefront;
    const { list, paths: { size } } = wavefront;
    this.floor = floorFor?.(list.end / FUNNEL_SIZE) ?? 0;
    if (this.floor > 0) this.#isInner = trianglesWithin(wavefront, this.floor);
    const kept = list.copy(this.#isInner ? list.drop(this.#isInner, size) : size);
    this.index = new FunnelIndex(kept, wavefront.mesh.corners.length / 3);
    wavefront.work.count(80 + this.size);
  }

  /** How many funnels it has. Each takes about 60 bytes. */
  get size(): number {
    return this.index.list.end / FUNNEL_SIZE;
  }

  /**
   * The length of the shortest path. Past the limit it may be too long, or Infinity. Under the floor it
   * may be given as the floor.
   */
  distance(place: LocatedPoint): number {
    if (this.#isInner?.[place.triangle]) return this.floor;
    const anchor = this.anchorOf(place);
    return anchor < 0 ? Infinity : this.index.list.tree.lengthTo(anchor, probe, 0);
  }

  /**
   * The last bend of the way that `distance` measures, if there is one. It is never the place itself,
   * unless that is the source. Under the floor there may be none.
   */
  lastBend(place: LocatedPoint): Bend | undefined {
    const anchor = this.anchorOf(place);
    if (anchor < 0) return undefined;
    const bend = this.bendAt(anchor);
    const isOnIt = bend.x === place.x && bend.y === place.y;
    return isOnIt ? this.bendAt(this.index.list.tree.parents[anchor]) : bend;
  }

  /**
   * The places at exactly `radius`, from the floor to the limit. Each arc is as long as it can be
   * between -π and π, and neighbours overlap by rounding. It checks the work. With `only`, it leaves out
   * the triangles for which that has 0.
   */
  arcs(radius: number, only?: Uint8Array): Arc[] {
    const { mesh, diagonal, work } = this.wavefront;
    this.#circles ??= new Circles(this.index, mesh, diagonal, work);
    return this.#circles.arcs(radius, only);
  }

  /** Clears a bit in the `marks` of every triangle that may have a place within `radius`. */
  clearWithin(radius: number, marks: Int32Array, bit: number): void {
    const { list } = this.index;
    const { funnels, tree } = list;
    const { mesh: { xy, corners }, work } = this.wavefront;
    for (let funnel = 0; funnel < list.end; funnel += FUNNEL_SIZE) {
      const triangle = list.triangleOf(funnel);
      const entry = funnels[funnel + EDGE];
      const isFar = marks[triangle] & bit && entry >= 0 &&
        boundTo(tree, funnels[funnel + APEX], xy, corners[entry], corners[nextEdge(entry)]) >
          radius;
      if (!isFar) marks[triangle] &= ~bit;
    }
    const isInner = this.#isInner ?? [];
    for (let t = 0; t < isInner.length; t++) if (isInner[t]) marks[t] &= ~bit;
    work.check(this.size + (isInner.length >> 3));
  }

  /** The bends whose distance is from `low` to `high`, and any other vertex that such a way comes to. */
  bendsBetween(low: number, high: number): Bend[] {
    const { distances } = this.index.list.tree;
    const bends: Bend[] = [];
    for (let node = 0; node < distances.length; node++) {
      if (low <= distances[node] && distances[node] <= high) bends.push(this.bendAt(node));
    }
    this.wavefront.work.count(distances.length >> 4);
    return bends;
  }

  /** The node that gives a place its shortest way, or -1. */
  anchorOf({ x, y, triangle }: LocatedPoint): number {
    const index = this.index;
    const { list } = index;
    const { tree } = list;
    const { work } = this.wavefront;
    let best = -1;
    let least = Infinity;
    probe[0] = x;
    probe[1] = y;
    for (let funnel = index.first(triangle); funnel >= 0; funnel = index.next(funnel)) {
      work.steps++;
      // No way through a funnel is shorter than the straight line from its apex.
      if (best >= 0 && tree.lengthTo(list.funnels[funnel + APEX], probe, 0) >= least) continue;
      work.steps++;
      const anchor = list.anchorOf(funnel, probe, 0);
      const length = anchor < 0 ? Infinity : tree.lengthTo(anchor, probe, 0);
      if (length >= least) continue;
      // Nothing beats the straight line.
      if (anchor === SOURCE) return anchor;
      best = anchor;
      least = length;
    }
    return best;
  }

  /** A node of the tree. */
  bendAt(node: number): Bend {
    const { xy, distances } = this.index.list.tree;
    return { x: xy[2 * node], y: xy[2 * node + 1], distance: distances[node] };
  }
}

/** For each triangle, 1 if a finished search shows that all of it is within `radius`. */
function trianglesWithin({ list, mesh: { xy, corners }, paths, work }: Wavefront, radius: number) {
  const isWithin = new Uint8Array(corners.length / 3);
  for (let funnel = 0; funnel < list.end; funnel += FUNNEL_SIZE) {
    const entry = list.funnels[funnel + EDGE];
    if (entry < 0 || isWithin[entry / 3 | 0]) continue;
    // From a corner, the rest of the triangle is in plain sight.
    const v = corners[entry];
    const sideTo = (h: number): number =>
      lengthOf(xy[2 * corners[h]] - xy[2 * v], xy[2 * corners[h] + 1] - xy[2 * v + 1]);
    const longest = Math.max(sideTo(nextEdge(entry)), sideTo(previousEdge(entry)));
    isWithin[entry / 3 | 0] = +(paths.lengths[v] + longest < radius);
  }
  work.count(list.end / FUNNEL_SIZE + (isWithin.length >> 5));
  return isWithin;
}
