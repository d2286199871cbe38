import Flatbush from "flatbush";
import { searchBoxes } from "../geometry/box_search.ts";
import type { Mesh } from "../geometry/mesh.ts";
import { orient } from "../geometry/orient.ts";
import { delaunayMesh } from "../geometry/triangulate_rings.ts";
import { turn } from "../geometry/turn.ts";
import type { Vector } from "../geometry/vector.ts";
import { DemandPoints } from "./demand_points.ts";
import type { Domain } from "./domain.ts";
import { HoledDomain } from "./holed_domain.ts";
import { SimpleDomain } from "./simple/simple_domain.ts";

/** A new wall keeps this share of its length clear, since rounding loses circles in a needle. */
const CLEARANCE = 1e-5;
/** Trimming may stop at any time, and does after so many steps for each vertex and point. */
const MOST_STEPS_EACH = 250;

/**
 * The same points in a polygon with far fewer vertices, on a Delaunay mesh. The `origins` of the result
 * are places in `demand`.
 *
 * A convex corner with nothing in it is cut off, again and again, which fills the empty bays of a coast.
 * No shortest path enters such a corner unless it ends there, so what is left keeps all its distances.
 * Nor does a center need to stand in one: some place on the cut is at least as near to every point.
 *
 * @param kept Other positions that must stay inside.
 */
export function trimmed(demand: DemandPoints, kept: readonly Vector[] = []): DemandPoints {
  const { work, diagonal } = demand.domain;
  const rings = new CornerCutter(demand, kept).rings();
  const mesh = delaunayMesh(rings, work) as Mesh;
  const domain = new (rings.length === 1 ? SimpleDomain : HoledDomain)(mesh, work, diagonal);
  const xy = demand.xy.slice();
  return new DemandPoints(domain, { xy, triangles: domain.locateAll(xy) });
}

/** The rings of a domain as linked lists, from which corners are cut. */
class CornerCutter {
  readonly #domain: Domain;
  /** The vertices, and then the positions that must stay inside. */
  readonly #xy: Float64Array;
  readonly #index: Flatbush;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  readonly #isCut: Uint8Array;

  constructor({ domain, xy: points }: DemandPoints, kept: readonly Vector[]) {
    const { mesh, vertexCount, work } = this.#domain = domain;
    const count = vertexCount + points.length / 2 + kept.length;
    const xy = this.#xy = new Float64Array(2 * count);
    xy.set(mesh.xy);
    xy.set(points, 2 * vertexCount);
    xy.set(kept.flatMap(({ x, y }) => [x, y]), 2 * vertexCount + points.length);
    this.#index = new Flatbush(count, 8);
    for (let i = 0; i < count; i++) this.#index.add(xy[2 * i], xy[2 * i + 1]);
    this.#index.finish();
    this.#next = new Int32Array(vertexCount);
    this.#previous = new Int32Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) this.#link(mesh.boundary.previous(v), v);
    this.#isCut = new Uint8Array(count);
    work.count(8 * count);
  }

  /** Cuts what it can, and returns what is left. */
  rings(): Float64Array[] {
    const { rings, vertexCount, work } = this.#domain;
    const until = work.steps + MOST_STEPS_EACH * this.#isCut.length;
    // The neighbours of a cut wait at the end of the queue, so that small corners go before large ones.
    const queue = Array.from(this.#next.keys());
    const turnOf = Int32Array.from(queue);
    for (let at = 0; at < queue.length && work.steps < until; at++) {
      const v = queue[at];
      if (turnOf[v] !== at || !this.#canCut(v)) continue;
      this.#isCut[v] = 1;
      this.#link(this.#previous[v], this.#next[v]);
      for (const end of [this.#previous[v], this.#next[v]]) turnOf[end] = queue.push(end) - 1;
    }
    work.count(vertexCount + queue.length);
    let end = 0;
    return rings.map((ring) => {
      const first = end;
      end += ring.length / 2;
      return ring.filter((_, i) => !this.#isCut[first + (i >> 1)]);
    });
  }

  #link(from: number, to: number): void {
    this.#next[from] = to;
    this.#previous[to] = from;
  }

  /** Whether a corner is convex and empty. A wall cannot get into it without one of its ends. */
  #canCut(v: number): boolean {
    const xy = this.#xy;
    const a = this.#previous[v];
    const b = this.#next[v];
    if (this.#next[b] === a || turn(xy, a, v, b) < 0) return false;
    const [ax, ay, bx, by] = [xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]];
    const length = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
    const margin = CLEARANCE * length;
    const near = searchBoxes(
      this.#index,
      Math.min(ax, bx, xy[2 * v]) - margin,
      Math.min(ay, by, xy[2 * v + 1]) - margin,
      Math.max(ax, bx, xy[2 * v]) + margin,
      Math.max(ay, by, xy[2 * v + 1]) + margin,
      this.#domain.work,
    );
    this.#domain.work.count(12 + near.length);
    return near.every((i) => {
      const x = xy[2 * i];
      const y = xy[2 * i + 1];
      if (i === v || this.#isCut[i] || (x === ax && y === ay) || (x === bx && y === by)) {
        return true;
      }
      return orient(ax, ay, bx, by, x, y) > margin * length ||
        turn(xy, a, v, i) < 0 || turn(xy, v, b, i) < 0;
    });
  }
}
