// A gap that nobody can see on a map is more likely a slip of the drawing than a way through.
// Trips use it all the same, since the geometry is taken as given, so it must not go unmentioned.
import { say } from "../../base/phrase.ts";
import type { Point } from "../../base/point.ts";
import { showLength } from "../../base/units.ts";
import { type Warning, warning } from "../../base/warning.ts";
import type { Work } from "../../base/work.ts";
import type { Boundary } from "../../geometry/boundary.ts";
import { type Mesh, nextEdge, previousEdge } from "../../geometry/mesh.ts";
import { distanceToSegment, shareAlong } from "../../geometry/segment.ts";
import { pointAt } from "../../input/positions.ts";
import { showPoint } from "../../input/wording.ts";
import type { Frame } from "../coordinates/frame.ts";
import type { RingContext } from "../repair/simple_ring.ts";

/** The widest gap that is narrow, as a share of the diagonal. */
export const NARROW = 1e-6;
/** A bundle of very thin triangles could make the search quadratic, so it gives up after so many. */
const MAX_VISITS_EACH = 8;

/** A list of straits ends at about this length. A crowd of slivers can have millions. */
export const MOST_STRAITS = 100_000;

/** Where two shores face each other across the inside, in local coordinates. */
export interface Strait {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
  /** The lesser of the two areas that it parts, or Infinity if there is a way around it. */
  readonly area: number;
}

/**
 * The narrowest way between two shores, if any is narrow. Those of one ring count only if the way
 * leads somewhere, and is wider than the `separation` by which repair opens a pinch.
 */
export function narrowestStrait(
  mesh: Mesh,
  diagonal: number,
  separation: number,
  work: Work,
): Strait | undefined {
  const limit = Math.max(NARROW * diagonal, separation);
  return straitsOf(mesh, limit, limit * diagonal, work)
    .find(({ width, area }) => area === Infinity || width > separation);
}

/**
 * The ways between shores that are no wider than `limit` and have more than `leastArea` behind them,
 * the narrowest first. One gap may be listed from several of its vertices.
 *
 * ```text
 *            v              The way from v to the nearest shore leaves one of its triangles by
 *       _.-'   `-._         the opposite side, which is then near as well. So the search
 *     a ----------- b       goes on only across such sides, and most meshes have none.
 *   ====================
 * ```
 */
export function straitsOf(mesh: Mesh, limit: number, leastArea: number, work: Work): Strait[] {
  const { xy, corners, twins } = mesh;
  const straits: Strait[] = [];
  let necks: Necks | undefined;
  let visitsLeft = MAX_VISITS_EACH * corners.length;
  work.count(corners.length >> 2);
  for (const first of sidesOfFlatTriangles(mesh, limit)) {
    if (straits.length >= MOST_STRAITS) break;
    const v = corners[previousEdge(first)];
    const from = pointAt(xy, v);
    for (const sides = [first]; sides.length > 0 && visitsLeft-- > 0; work.count(4)) {
      const h = sides.pop()!;
      const a = corners[h];
      const b = corners[nextEdge(h)];
      const width = distanceToSegment(xy, a, b, ...from);
      if (a === v || b === v || width > limit) continue;
      const share = Math.min(1, Math.max(0, shareAlong(xy, a, b, ...from)));
      if (twins[h] >= 0 && share > 0 && share < 1) {
        sides.push(nextEdge(twins[h]), previousEdge(twins[h]));
        continue;
      }
      const along = (axis: number) => (1 - share) * xy[2 * a + axis] + share * xy[2 * b + axis];
      const to: Point = [along(0), along(1)];
      const area = (necks ??= new Necks(mesh.boundary)).areaBehind(v, share < 1 ? a : b, to);
      if (area > leastArea) straits.push({ from, to, width, area });
    }
  }
  work.count(10 * straits.length);
  return straits.sort((a, b) => a.width - b.width);
}

/** The half-edges of the triangles that are no higher than `height`. */
function sidesOfFlatTriangles({ xy, corners }: Mesh, height: number): number[] {
  const sides: number[] = [];
  for (let h = 0; h < corners.length; h += 3) {
    const a = 2 * corners[h];
    const bx = xy[2 * corners[h + 1]] - xy[a];
    const by = xy[2 * corners[h + 1] + 1] - xy[a + 1];
    const cx = xy[2 * corners[h + 2]] - xy[a];
    const cy = xy[2 * corners[h + 2] + 1] - xy[a + 1];
    const twoSides = Math.abs(bx) + Math.abs(by) + Math.abs(cx) + Math.abs(cy);
    if (bx * cy - by * cx <= height * twoSides) sides.push(h, h + 1, h + 2);
  }
  return sides;
}

/** Tells a neck of a ring from a notch or a sharp corner, by the area that it cuts off. */
class Necks {
  readonly #xy: Float64Array;
  /** For each vertex, its ring, and twice the area that the ring has swept when it gets there. */
  readonly #ringOf: Int32Array;
  readonly #swept: Float64Array;
  /** For each ring, twice its area. */
  readonly #totals: number[];

  constructor(boundary: Boundary) {
    const xy = this.#xy = boundary.xy;
    this.#ringOf = new Int32Array(boundary.vertexCount);
    this.#swept = new Float64Array(boundary.vertexCount);
    let v = 0;
    this.#totals = boundary.rings.map(({ length }, ring) => {
      let total = 0;
      for (const end = v + length / 2; v < end; v++) {
        this.#ringOf[v] = ring;
        this.#swept[v] = total;
        total += xy[2 * v] * xy[2 * boundary.next(v) + 1] -
          xy[2 * v + 1] * xy[2 * boundary.next(v)];
      }
      return total;
    });
  }

  /** The lesser area beside the chord from vertex v to a point of edge e. Infinity between two rings. */
  areaBehind(v: number, e: number, [x, y]: Point): number {
    const xy = this.#xy;
    if (this.#ringOf[v] !== this.#ringOf[e]) return Infinity;
    const total = this.#totals[this.#ringOf[v]];
    const closing = (xy[2 * e] - xy[2 * v]) * y - (xy[2 * e + 1] - xy[2 * v + 1]) * x;
    const side = this.#swept[e] - this.#swept[v] + (e < v ? total : 0) + closing;
    return Math.min(Math.abs(side), Math.abs(total - side)) / 2;
  }
}

/** The warning of a narrow strait, if there is one. */
export function straitWarning(
  strait: Strait | undefined,
  frame: Frame,
  { name, restate = (point) => point, metresBetween, unit }: RingContext,
): Warning[] {
  if (!strait) return [];
  const from = frame.toCaller(...strait.from);
  const width = metresBetween
    ? showLength(metresBetween(from, frame.toCaller(...strait.to)), "m", 2)
    : showLength(strait.width * frame.unit, unit, 2);
  const finding = `Two shores of ${name} miss each other by only ${width}, at ` +
    `${showPoint(restate(from))}, and trips may pass between them.`;
  const advice = "If they should touch, move that vertex, or give a line across the gap as";
  return [warning("NARROW_GAP", say`${finding} ${advice} ${{ option: "obstacles" }}.`)];
}
