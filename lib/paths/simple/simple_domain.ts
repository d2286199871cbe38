import type { Work } from "../../base/work.ts";
import { indexOfMax } from "../../geometry/arrays.ts";
import type { LocatedPoint, Mesh } from "../../geometry/mesh.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { DemandPoints } from "../demand_points.ts";
import type { Assignment, Domain, Path, PointsByTriangle } from "../domain.ts";
import { MeshDomain } from "../mesh_domain.ts";
import { BendOwners, shuffledIndices } from "./bend_owners.ts";
import { DualTree } from "./dual_tree.ts";
import { Funnel } from "./funnel.ts";
import { Funnels } from "./funnels.ts";
import { Length } from "./length.ts";
import { shortenInTriangle } from "./nearest_center.ts";
import { type Route, routeTo } from "./route.ts";
import { Shortcuts } from "./shortcuts.ts";
import { Sleeves } from "./sleeves.ts";

/** So few centers are not worth keeping the owners of bends for. */
const FEW_CENTERS = 8;

/** Demand points in a polygon without holes. */
export type SimpleDemand = DemandPoints<SimpleDomain>;

/** Whether demand points are in a polygon without holes. */
export function isSimple(demand: DemandPoints): demand is SimpleDemand {
  return demand.domain instanceof SimpleDomain;
}

/**
 * A polygon without holes. Its triangles form a tree, so there is one way between two places, and
 * distance is convex along shortest paths.
 */
export class SimpleDomain extends MeshDomain implements Domain {
  readonly tree: DualTree;
  /** The walker over the triangles. It is shared, so finish one walk before starting another. */
  readonly funnels: Funnels;
  readonly #sleeves: Sleeves;
  readonly #routes = new WeakMap<PointsByTriangle, Route>();

  constructor(mesh: Mesh, work: Work, diagonal?: number) {
    super(mesh, work, diagonal);
    const tree = this.tree = new DualTree(mesh);
    // The three funnels share the vertices, and each has a place after them for its source.
    const n = this.vertexCount;
    const xy = new Float64Array(2 * (n + 3));
    xy.set(mesh.xy);
    const shortcuts = new Shortcuts(tree, new Funnel(xy, n + 2));
    this.#sleeves = new Sleeves(tree, shortcuts, new Funnel(xy, n + 1), work);
    this.funnels = new Funnels(xy, n, { mesh, tree, shortcuts, work });
  }

  distance(a: LocatedPoint, b: LocatedPoint): number {
    this.work.count(10);
    return this.#sleeves.length(a, b);
  }

  path(a: LocatedPoint, b: LocatedPoint): Path {
    const xy = this.mesh.xy;
    const bends = this.#sleeves.bends(a, b);
    const milestones: number[] = [];
    const length = new Length();
    let { x, y } = a;
    for (const bend of bends) {
      length.addLeg(xy, bend, x, y);
      milestones.push(length.sum);
      x = xy[2 * bend];
      y = xy[2 * bend + 1];
    }
    length.add(Math.sqrt((b.x - x) ** 2 + (b.y - y) ** 2));
    this.work.count(10 + bends.length);
    return { length: length.sum, bends, milestones };
  }

  shorten(
    demand: PointsByTriangle,
    trips: Assignment,
    center: LocatedPoint,
    index: number,
    limit: number,
    bends?: BendOwners,
  ): void {
    const { funnels } = this;
    const { starts } = demand;
    let steps = 0;
    funnels.enter(center, this.edgesToward(demand), limit);
    do {
      if (starts[funnels.triangle] === starts[funnels.triangle + 1]) continue;
      if (bends?.isLost(funnels, index)) funnels.turnBack();
      else steps += shortenInTriangle(demand, trips, funnels, index, limit);
    } while (funnels.advance());
    this.work.count(steps);
  }

  shortenAll(
    demand: PointsByTriangle,
    trips: Assignment,
    centers: readonly LocatedPoint[],
    limit: number,
  ): void {
    if (centers.length <= FEW_CENTERS || demand.size === 0) {
      return centers.forEach((center, index) => this.shorten(demand, trips, center, index, limit));
    }
    const bends = new BendOwners(this.vertexCount);
    this.work.count((this.vertexCount >> 2) + centers.length * (8 + (demand.size >> 4)));
    for (const index of shuffledIndices(centers)) {
      // No trip is shortened from farther away than the longest one.
      const longest = trips.lengths[indexOfMax(trips.lengths)];
      this.shorten(demand, trips, centers[index], index, Math.min(limit, longest), bends);
    }
  }

  /** A position with its triangle, which is -1 if it is outside. */
  locate({ x, y }: Vector): LocatedPoint {
    return { x, y, triangle: this.locateAll(Float64Array.of(x, y))[0] };
  }

  /** The point that the shortest path from `a` to `b` heads for first. */
  heading(a: LocatedPoint, b: LocatedPoint): Vector {
    const bend = this.#sleeves.firstBend(a, b);
    this.work.count(10);
    return bend < 0 ? b : this.vertex(bend);
  }

  /** The half-edges that lead to some of the points, so that a walk can leave the others out. */
  edgesToward(demand: PointsByTriangle): Route {
    const route = this.#routes.get(demand) ?? routeTo(this.tree, demand.occupied());
    this.#routes.set(demand, route);
    return route;
  }
}
