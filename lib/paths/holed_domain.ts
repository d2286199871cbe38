import { indexOfMax } from "../geometry/arrays.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import { sideOf } from "../geometry/turn.ts";
import type { Assignment, Domain, Path, PointsByTriangle } from "./domain.ts";
import { MeshDomain } from "./mesh_domain.ts";
import { APEX, FUNNEL_SIZE } from "./wavefront/funnel_list.ts";
import { SOURCE } from "./wavefront/path_tree.ts";
import type { Submesh } from "./wavefront/submesh.ts";

/** The paths of earlier centers are forgotten once they have so many nodes for each vertex. */
const KEPT_NODES_EACH = 8;
/** Funnels are offered to the points so many at a time, so that a search need not keep them all. */
const OFFER_BATCH = 4096;

/** A polygon with holes. There are many ways between two places, and a wavefront finds the shortest. */
export class HoledDomain extends MeshDomain implements Domain {
  /** The triangles that ring the holes. */
  #core: Submesh | undefined;
  /** What the wavefront's paths are from, if `search` is still its latest. */
  #lastShortened: { trips: Assignment; index: number; limit: number; search: number } | undefined;
  readonly #goal = new Float64Array(2);

  distance(a: LocatedPoint, b: LocatedPoint): number {
    this.#search(a, b);
    return this.wavefront.limit;
  }

  path(a: LocatedPoint, b: LocatedPoint): Path {
    const last = this.#search(a, b);
    const { tree: { xy, parents, distances }, vertices } = this.wavefront.paths;
    const nodes: number[] = [];
    for (let node = last; node !== SOURCE; node = parents[node]) {
      const side = nodes.length === 0
        ? sideOf(xy, parents[node], node, this.#goal, 0)
        : sideOf(xy, parents[node], node, xy, nodes[nodes.length - 1]);
      // A vertex that the path only grazes, or ends at, is no bend.
      if (side !== 0) nodes.push(node);
    }
    nodes.reverse();
    return {
      length: this.wavefront.limit,
      bends: nodes.map((node) => vertices[node]),
      milestones: nodes.map((node) => distances[node]),
    };
  }

  shorten(
    demand: PointsByTriangle,
    trips: Assignment,
    center: LocatedPoint,
    index: number,
    limit: number,
  ): void {
    const { wavefront } = this;
    const last = this.#lastShortened;
    const follows = last?.trips === trips && last.index === index - 1 && last.limit >= limit &&
      last.search === wavefront.searches &&
      wavefront.paths.size < KEPT_NODES_EACH * this.vertexCount;
    // No trip is shortened from farther away than the longest one.
    const longest = demand.size === 0 ? 0 : trips.lengths[indexOfMax(trips.lengths)];
    if (follows) wavefront.startBeside(this.submeshOf(demand), center, Math.min(limit, longest));
    else wavefront.start(this.submeshOf(demand), center, Math.min(limit, longest));
    let before: Assignment | undefined;
    try {
      while (wavefront.advance()) {
        if (wavefront.list.end <= OFFER_BATCH * FUNNEL_SIZE) continue;
        before ??= { lengths: trips.lengths.slice(), centers: trips.centers.slice() };
        this.#offer(demand, trips, index);
      }
    } catch (error) {
      // The work has run out, so the caller will do without this center, and no trip may lead to it.
      trips.lengths.set(before?.lengths ?? []);
      trips.centers.set(before?.centers ?? []);
      throw error;
    }
    this.#offer(demand, trips, index);
    this.work.count(demand.size >> 3);
    this.#lastShortened = { trips, index, limit, search: wavefront.searches };
  }

  shortenAll(
    demand: PointsByTriangle,
    trips: Assignment,
    centers: readonly LocatedPoint[],
    limit: number,
  ): void {
    centers.forEach((center, index) => this.shorten(demand, trips, center, index, limit));
  }

  /**
   * Gives the wavefront's source, known as `index`, each point whose trip the listed funnels shorten,
   * and empties the list.
   */
  #offer(demand: PointsByTriangle, { lengths, centers }: Assignment, index: number): void {
    const { list } = this.wavefront;
    const { tree } = list;
    const { starts, xy } = demand;
    let steps = 0;
    for (let funnel = 0; funnel < list.end; funnel += FUNNEL_SIZE) {
      const triangle = list.triangleOf(funnel);
      for (let point = starts[triangle]; point < starts[triangle + 1]; point++, steps++) {
        // No way through a funnel is shorter than the straight line from its apex.
        if (tree.lengthTo(list.funnels[funnel + APEX], xy, point) >= lengths[point]) continue;
        const anchor = list.anchorOf(funnel, xy, point);
        const length = anchor < 0 ? Infinity : tree.lengthTo(anchor, xy, point);
        steps++;
        if (length >= lengths[point]) continue;
        lengths[point] = length;
        centers[point] = index;
      }
    }
    list.end = 0;
    this.work.count(steps);
  }

  /** A* from a to b. Returns the last bend's node, and leaves the length as the wavefront's limit. */
  #search(a: LocatedPoint, b: LocatedPoint): number {
    const { wavefront } = this;
    const { list } = wavefront;
    const goal = this.#goal;
    let last = -1;
    goal[0] = b.x;
    goal[1] = b.y;
    wavefront.start(this.#core ??= this.peeled(() => false), a, Infinity, b);
    do {
      for (let funnel = 0; funnel < list.end; funnel += FUNNEL_SIZE) {
        if (list.triangleOf(funnel) !== b.triangle) continue;
        const anchor = list.anchorOf(funnel, goal, 0);
        const length = anchor < 0 ? Infinity : list.tree.lengthTo(anchor, goal, 0);
        if (length >= wavefront.limit) continue;
        wavefront.limit = length;
        last = anchor;
      }
      list.end = 0;
    } while (wavefront.advance());
    if (last < 0) throw new Error("No path joins two places of one polygon. Is one outside it?");
    return last;
  }
}
