import type { Work } from "../../base/work.ts";
import { type Mesh, nextEdge, previousEdge } from "../../geometry/mesh.ts";
import { isCertain, orient } from "../../geometry/orient.ts";
import { lengthOf } from "../../geometry/segment.ts";
import type { Arc } from "../arc.ts";
import { bearingOf } from "./bearing.ts";
import { boundTo } from "./bounds.ts";
import {
  CONE_SIZE,
  ConeList,
  DISTANCE,
  FUNNEL,
  INSIDE,
  LEFT_RAY,
  OUTSIDE,
  RIGHT_RAY,
  WINDOW,
  X,
  Y,
} from "./cone_list.ts";
import type { FunnelIndex } from "./funnel_index.ts";
import { APEX, EDGE, FUNNEL_SIZE, LEFT, RIGHT } from "./funnel_list.ts";
import { Pieces } from "./pieces.ts";
import { Rivals } from "./rivals.ts";

/** The work of cutting the circle with one cone. */
const CUT_STEPS = 12;
/** This share of a length is more than its rounding error, even in single precision. */
const COARSE = 2e-7;

/**
 * The geodesic circles around the source of some funnels. A ray from an anchor ends in a triangle if it
 * gets to the edge by which it enters, and not to the one by which it leaves. Both triangles at an
 * edge decide that by the same sums, so no ray is lost between them.
 */
export class Circles {
  readonly #index: FunnelIndex;
  readonly #mesh: Mesh;
  readonly #diagonal: number;
  readonly #work: Work;
  readonly #cones: ConeList;
  /** For each funnel, a radius that is surely short of its triangle, and one that is surely past it. */
  readonly #spans: Float32Array;
  #radius = 0;
  // The bearings that `#findChord` found, and that of the perpendicular to the last entry.
  #chordFrom = 0;
  #chordTo = 0;
  #foot = 0;

  constructor(index: FunnelIndex, mesh: Mesh, diagonal: number, work: Work) {
    const count = index.list.end / FUNNEL_SIZE;
    this.#index = index;
    this.#mesh = mesh;
    this.#diagonal = diagonal;
    this.#work = work;
    this.#cones = new ConeList(index, mesh);
    this.#spans = new Float32Array(2 * count);
    // A funnel is measured only when a radius first gets past its apex.
    for (let i = 0; i < count; i++) {
      const { funnels, tree } = index.list;
      this.#spans[2 * i] = (1 - COARSE) * tree.distances[funnels[i * FUNNEL_SIZE + APEX]];
      this.#spans[2 * i + 1] = Infinity;
    }
    work.count(count >> 2);
  }

  /** The circle of a radius, as the longest arcs that each anchor has, in all triangles or `only` some. */
  arcs(radius: number, only?: Uint8Array): Arc[] {
    const { list } = this.#index;
    const spans = this.#spans;
    const blur = 8 * Number.EPSILON * Math.max(this.#diagonal, radius / 2);
    const pieces = new Pieces();
    const rivals = new Rivals(this.#cones, pieces, radius, blur);
    this.#radius = radius;
    for (let at = this.#nextSpan(0); at < spans.length; at = this.#nextSpan(at + 2)) {
      const funnel = (at >> 1) * FUNNEL_SIZE;
      if (only?.[list.triangleOf(funnel)] === 0) continue;
      if (this.#spansRadius(funnel)) this.#cutAll(funnel, rivals);
    }
    const arcs = pieces.arcs(list.tree, radius, blur);
    this.#work.count(10 + (spans.length >> 4) + 6 * arcs.length);
    return arcs;
  }

  #measure(index: number): void {
    const { list } = this.#index;
    const { xy, corners } = this.#mesh;
    const funnel = index * FUNNEL_SIZE;
    const entry = list.funnels[funnel + EDGE];
    const triangle = list.triangleOf(funnel);
    const apex = list.funnels[funnel + APEX];
    const near = entry < 0
      ? 0
      : boundTo(list.tree, apex, xy, corners[entry], corners[nextEdge(entry)]);
    const left = list.funnels[funnel + LEFT];
    const right = list.funnels[funnel + RIGHT];
    const far = entry >= 0 && (left | right) >= 0
      ? this.#farthestCorner(left, right, corners[previousEdge(entry)])
      // Every anchor is on the path to an end, and going on to that end first is no shorter.
      : Math.max(this.#farthest(left, triangle), this.#farthest(right, triangle));
    this.#spans[2 * index] = near - COARSE * far;
    this.#spans[2 * index + 1] = far + COARSE * far;
    this.#work.count(2);
  }

  /** A funnel with open ends fills its triangle. Its distance is convex, so the corners bound it. */
  #farthestCorner(left: number, right: number, far: number): number {
    const { tree } = this.#index.list;
    const { distances } = tree;
    const nearer = distances[left] < distances[right] ? left : right;
    return Math.max(distances[left], distances[right], tree.lengthTo(nearer, this.#mesh.xy, far));
  }

  /** The longest way through an end of a funnel to a corner of a triangle. */
  #farthest(end: number, triangle: number): number {
    const { xy, corners } = this.#mesh;
    const { tree } = this.#index.list;
    const node = end ^ (end >> 31);
    let square = 0;
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      const dx = xy[2 * corners[h]] - tree.xy[2 * node];
      const dy = xy[2 * corners[h] + 1] - tree.xy[2 * node + 1];
      square = Math.max(square, dx * dx + dy * dy);
    }
    return tree.distances[node] + Math.sqrt(square);
  }

  /** The first span from `at` on that holds the radius. One test for both ends is seldom guessed wrong. */
  #nextSpan(at: number): number {
    const spans = this.#spans;
    const radius = this.#radius;
    while (at < spans.length && (+(spans[at] > radius) | +(radius > spans[at + 1])) === 1) at += 2;
    return at;
  }

  #spansRadius(funnel: number): boolean {
    const at = 2 * (funnel / FUNNEL_SIZE | 0);
    if (this.#spans[at + 1] === Infinity) this.#measure(at >> 1);
    return this.#spans[at] <= this.#radius && this.#radius <= this.#spans[at + 1];
  }

  /** Cuts the circle with the cones of a funnel's triangle, unless an earlier funnel has led to that. */
  #cutAll(funnel: number, rivals: Rivals): void {
    const index = this.#index;
    const triangle = index.list.triangleOf(funnel);
    for (let other = index.first(triangle); other !== funnel; other = index.next(other)) {
      if (this.#spansRadius(other)) return;
    }
    const list = this.#cones;
    list.load(triangle, this.#radius);
    for (let cone = 0; cone < list.end; cone += CONE_SIZE) {
      const fit = this.#spansRadius(list.cones[cone + FUNNEL])
        ? list.fitOf(cone, this.#radius)
        : OUTSIDE;
      if (fit !== OUTSIDE) this.#cut(cone, fit, rivals);
    }
    this.#work.check(8 + 3 * list.end / CONE_SIZE + (rivals.visits >> 1));
    rivals.visits = 0;
  }

  /** Adds the pieces of the circle that lie in one cone. */
  #cut(cone: number, fit: number, rivals: Rivals): void {
    const { cones } = this.#cones;
    const { corners } = this.#mesh;
    const entry = cones[cone + WINDOW] | 0;
    let from = bearingOf(cones[cone + RIGHT_RAY], cones[cone + RIGHT_RAY + 1], 0);
    let to = bearingOf(cones[cone + LEFT_RAY], cones[cone + LEFT_RAY + 1], from + 1);
    if (fit === INSIDE) return rivals.addUnbeaten(cone, from, to);
    let middle = (from + to) / 2;
    this.#work.count(CUT_STEPS);
    if (entry >= 0) {
      if (!this.#findChord(cone, corners[nextEdge(entry)], corners[entry], middle, true)) return;
      from = Math.max(from, this.#chordFrom);
      to = Math.min(to, this.#chordTo);
      // An exit may be far to one side of the cone, but all of it is within a quarter turn of the
      // entry's foot. Its own foot is no guide: in a needle that can be half a turn away.
      middle = this.#foot;
    }
    // The exits come from right to left.
    let exit = entry < 0 ? ~entry : nextEdge(entry);
    for (let exits = entry < 0 ? 1 : 2; exits > 0 && from < to; exits--) {
      if (this.#findChord(cone, corners[exit], corners[nextEdge(exit)], middle, false)) {
        rivals.addUnbeaten(cone, from, Math.min(to, this.#chordFrom));
        from = Math.max(from, this.#chordTo);
      }
      exit = previousEdge(entry);
    }
    rivals.addUnbeaten(cone, from, to);
  }

  /** Finds the bearings, close to `near`, in which a cone's anchor reaches the edge from r to l, if any. */
  #findChord(cone: number, r: number, l: number, near: number, isEntry: boolean): boolean {
    const { xy } = this.#mesh;
    const { cones } = this.#cones;
    const x = cones[cone + X];
    const y = cones[cone + Y];
    const reach = this.#radius - cones[cone + DISTANCE];
    const edgeX = xy[2 * l] - xy[2 * r];
    const edgeY = xy[2 * l + 1] - xy[2 * r + 1];
    const plus = edgeX * (y - xy[2 * r + 1]);
    const minus = edgeY * (x - xy[2 * r]);
    const area = isCertain(plus, minus)
      ? plus - minus
      : orient(xy[2 * l], xy[2 * l + 1], x, y, xy[2 * r], xy[2 * r + 1]);
    if (area <= 0) return false;
    const length = lengthOf(edgeX, edgeY);
    const height = area / length;
    if (height >= reach) return false;
    // Places on the edge's line are measured from the foot of the anchor.
    const ux = edgeX / length;
    const uy = edgeY / length;
    const half = Math.sqrt((reach - height) * (reach + height));
    const start = Math.max(-half, (xy[2 * r] - x) * ux + (xy[2 * r + 1] - y) * uy);
    const end = Math.min(half, (xy[2 * l] - x) * ux + (xy[2 * l + 1] - y) * uy);
    if (start > half || end < -half) return false;
    const foot = isEntry ? this.#foot = bearingOf(uy, -ux, near) : near;
    this.#chordFrom = start > -half
      ? bearingOf(xy[2 * r] - x, xy[2 * r + 1] - y, foot)
      : bearingOf(height * uy - half * ux, -height * ux - half * uy, foot);
    this.#chordTo = end < half
      ? bearingOf(xy[2 * l] - x, xy[2 * l + 1] - y, foot)
      : bearingOf(height * uy + half * ux, -height * ux + half * uy, foot);
    return true;
  }
}
