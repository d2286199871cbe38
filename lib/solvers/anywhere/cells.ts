import Flatbush from "flatbush";
import { largest, sum } from "../../base/lists.ts";
import { nextEdge } from "../../geometry/mesh.ts";
import { orient } from "../../geometry/orient.ts";
import type { Box } from "../../geometry/ring.ts";
import { lengthOf, shareAlong } from "../../geometry/segment.ts";
import { turn } from "../../geometry/turn.ts";
import type { Vector } from "../../geometry/vector.ts";
import { pointOnWall } from "../../paths/disk/walls.ts";
import type { Domain } from "../../paths/domain.ts";

/** A convex cell with more corners than this is cheaper to judge from its middle. */
const MOST_CORNERS = 8;

/** A convex piece of a triangle of the mesh. */
interface Fragment {
  readonly corners: readonly Vector[];
  readonly triangle: number;
}

/** How much a center can gain by moving within a cell depends on these. */
export interface CellSize {
  /** Every place of the cell is within this trip of one of its `places`. */
  readonly radius: number;
  /** No corner that a path can bend at is nearer to the cell than this. It is 0 if its middle stands for it. */
  readonly clearance: number;
}

/** A piece of a domain. Its corners stand for it if it is convex and clear of bends, or else its middle. */
export interface Cell extends CellSize {
  readonly fragments: readonly Fragment[];
  readonly places: readonly Vector[];
}

/**
 * What the trip from one of a cell's places counts as, so that no center in the cell gives a smaller
 * weighted sum of trips than the best of the places then does.
 *
 * Distance changes no faster than position, so it is enough to take off the radius. But write a place x
 * of a convex cell as a weighted mean of the corners v, and let its path start with a straight leg of length
 * s toward y. Each corner can go by way of y too, and |v - y| exceeds its tangent at x by at most
 * |v - x|² / 2s. So the mean of the corners' trips exceeds that of x by at most radius² / 2s.
 */
export function shortenedTrip({ radius, clearance }: CellSize, trip: number): number {
  if (clearance === 0) return Math.max(0, trip - radius);
  // A trip cut off at 0 would spoil that mean, so near a point every corner gives up the whole width.
  if (trip < 3 * radius) return Math.max(0, trip - 2 * radius);
  const straight = Math.min(clearance, trip - 2 * radius);
  return trip - (2 * straight > radius ? radius * radius / (2 * straight) : radius);
}

/** Cuts a domain into ever smaller cells. */
export class CellSplitter {
  readonly #domain: Domain;
  /** The reflex vertices, and their index if there are any. */
  readonly #bends: Vector[] = [];
  readonly #index: Flatbush | undefined;

  constructor(domain: Domain) {
    const { xy, boundary } = domain.mesh;
    this.#domain = domain;
    for (let v = 0; v < domain.vertexCount; v++) {
      const bend = boundary.previous(v);
      if (turn(xy, boundary.previous(bend), bend, v) < 0) this.#bends.push(domain.vertex(bend));
    }
    domain.work.count(8 * domain.vertexCount);
    if (this.#bends.length === 0) return;
    this.#index = new Flatbush(this.#bends.length);
    for (const { x, y } of this.#bends) this.#index.add(x, y);
    this.#index.finish();
  }

  /** A few cells that make up the domain. */
  whole(): Cell[] {
    const domain = this.#domain;
    return this.#cellsOf(Array.from(
      { length: domain.triangleCount },
      (_, triangle) => ({ corners: domain.corners(triangle), triangle }),
    ));
  }

  /** Cuts a cell across its longer side. */
  split({ fragments }: Cell): Cell[] {
    const { minX, minY, maxX, maxY } = boxAround(fragments);
    const axis = maxX - minX > maxY - minY ? "x" : "y";
    const at = axis === "x" ? gridLineBetween(minX, maxX) : gridLineBetween(minY, maxY);
    return [-1, 1].flatMap((side) =>
      this.#cellsOf(fragments.flatMap((fragment) => clipped(fragment, axis, at, side) ?? []))
    );
  }

  /** One cell if it can be. Fragments that are near in the plane but far by any path are parted. */
  #cellsOf(fragments: readonly Fragment[]): Cell[] {
    const cells: Cell[] = [];
    while (fragments.length > 0) {
      this.#domain.work.check(100 + 20 * fragments.length);
      const box = boxAround(fragments);
      const { cell, rest } = this.#aroundMiddle(fragments, box);
      cells.push(this.#byCorners(cell.fragments, box) ?? cell);
      fragments = rest;
    }
    return cells;
  }

  /** The cell of the fragments that the most central one reaches within the diagonal of their box. */
  #aroundMiddle(fragments: readonly Fragment[], box: Box): { cell: Cell; rest: Fragment[] } {
    const domain = this.#domain;
    const middles = fragments.map(({ corners }) => meanOf(corners));
    const gaps = middles.map((middle) => farthestFrom(middle, [middleOf(box)]));
    const central = gaps.reduce((best, gap, i) => gap < gaps[best] ? i : best, 0);
    const place = this.#inside(middles[central], fragments[central].triangle);
    const limit = 2 * radiusOf(box);
    const map = fragments.length > 1 && domain.map(domain.settle(place.x, place.y), limit);
    const near: Fragment[] = [];
    const rest: Fragment[] = [];
    let radius = 0;
    fragments.forEach((fragment, i) => {
      const { x, y } = middles[i];
      const trip = map && i !== central ? map.distance({ x, y, triangle: fragment.triangle }) : 0;
      if (trip > limit) return rest.push(fragment);
      near.push(fragment);
      radius = Math.max(radius, trip + farthestFrom(middles[i], fragment.corners));
    });
    return { cell: { fragments: near, places: [place], radius, clearance: 0 }, rest };
  }

  /**
   * The same cell with its corners as places, if no bend is near. Any way around a bend is then longer
   * than the diagonal of the box, so the fragments see each other, and the domain holds their convex hull.
   */
  #byCorners(fragments: readonly Fragment[], box: Box): Cell | undefined {
    const middle = middleOf(box);
    const radius = radiusOf(box);
    const bend = this.#index && this.#bends[this.#index.neighbors(middle.x, middle.y, 1)[0]];
    const clearance = bend ? farthestFrom(middle, [bend]) - radius : Infinity;
    if (clearance <= 1.1 * radius) return undefined;
    const places = convexHull(
      fragments.flatMap(({ corners, triangle }) => corners.map((at) => this.#inside(at, triangle))),
    );
    return places.length > MOST_CORNERS ? undefined : { fragments, places, radius, clearance };
  }

  /** A position that rounding has put behind a wall is brought back, or it could cross a thin one. */
  #inside({ x, y }: Vector, triangle: number): Vector {
    const { xy, corners, twins } = this.#domain.mesh;
    for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
      if (twins[h] >= 0) continue;
      const [a, b] = [corners[h], corners[nextEdge(h)]];
      if (orient(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], x, y) >= 0) continue;
      ({ x, y } = pointOnWall(xy, a, b, shareAlong(xy, a, b, x, y)));
    }
    return { x, y };
  }
}

/** The roundest binary number in the middle half of a range. Neighbours so come to share their corners. */
function gridLineBetween(low: number, high: number): number {
  const middle = (low + high) / 2;
  for (let step = 2 ** Math.ceil(Math.log2(high - low));; step /= 2) {
    const line = Math.round(middle / step) * step;
    if (Math.abs(line - middle) <= (high - low) / 4) return line;
  }
}

/** What a fragment has on one side of a line, if anything. */
function clipped(
  fragment: Fragment,
  axis: "x" | "y",
  at: number,
  side: number,
): Fragment | undefined {
  const sides = fragment.corners.map((corner) => side * Math.sign(corner[axis] - at));
  if (!sides.includes(-1)) return fragment;
  if (!sides.includes(1)) return undefined;
  const corners: Vector[] = [];
  fragment.corners.forEach((corner, i, all) => {
    if (sides.at(i - 1)! * sides[i] < 0) corners.push(crossing(all.at(i - 1)!, corner, axis, at));
    if (sides[i] >= 0) corners.push(corner);
  });
  return { corners, triangle: fragment.triangle };
}

/** The sums do not depend on the order of the ends, so that both sides of an edge get the same place. */
function crossing(a: Vector, b: Vector, axis: "x" | "y", at: number): Vector {
  if (a[axis] > b[axis]) return crossing(b, a, axis, at);
  const share = (at - a[axis]) / (b[axis] - a[axis]);
  return axis === "x"
    ? { x: at, y: a.y + share * (b.y - a.y) }
    : { x: a.x + share * (b.x - a.x), y: at };
}

function boxAround(fragments: readonly Fragment[]): Box {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { corners } of fragments) {
    for (const { x, y } of corners) {
      minX = Math.min(minX, x);
      minY = Math.min(minY, y);
      maxX = Math.max(maxX, x);
      maxY = Math.max(maxY, y);
    }
  }
  return { minX, minY, maxX, maxY };
}

function middleOf({ minX, minY, maxX, maxY }: Box): Vector {
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
}

function radiusOf({ minX, minY, maxX, maxY }: Box): number {
  return lengthOf(maxX - minX, maxY - minY) / 2;
}

/** Andrew's monotone chain. */
function convexHull(positions: Vector[]): Vector[] {
  const chainOf = (sorted: readonly Vector[]): Vector[] => {
    const chain: Vector[] = [];
    for (const next of sorted) {
      for (; chain.length > 1; chain.pop()) {
        const [a, b] = chain.slice(-2);
        if (orient(a.x, a.y, b.x, b.y, next.x, next.y) > 0) break;
      }
      chain.push(next);
    }
    return chain.slice(1);
  };
  positions.sort((a, b) => a.x - b.x || a.y - b.y);
  return chainOf(positions).concat(chainOf(positions.toReversed()));
}

function meanOf(corners: readonly Vector[]): Vector {
  const mean = (axis: "x" | "y"): number => sum(corners, (corner) => corner[axis]) / corners.length;
  return { x: mean("x"), y: mean("y") };
}

function farthestFrom(from: Vector, others: readonly Vector[]): number {
  return largest(others, ({ x, y }) => lengthOf(x - from.x, y - from.y));
}
