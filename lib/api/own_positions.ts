import type { Point } from "../base/point.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import { lengthOf } from "../geometry/segment.ts";
import { direction, type Vector } from "../geometry/vector.ts";
import type { Domain } from "../paths/domain.ts";
import { PartIndex } from "../prepare/regions/part_index.ts";
import { longestDiagonal, type Part } from "../prepare/regions/part.ts";
import type { PreparedRegion } from "../prepare/regions/prepared_region.ts";

/** The moves to try for getting a place off a shared border or a wall, as shares of the diagonal. */
const NUDGES = [1e-11, 3e-11, 1e-10, 3e-10, 1e-9, 3e-9, 1e-8, 3e-8, 1e-7];
const AXES = [{ x: 1, y: 0 }, { x: 0, y: 1 }, { x: -1, y: 0 }, { x: 0, y: -1 }];

/** Writes places of some parts as positions that mean the same when they are read back. */
export class OwnPositions {
  readonly #parts: readonly Part[];
  readonly #index: PartIndex | undefined;
  /** What counts as on a border grows with the part, so the moves go by the largest. */
  readonly #diagonal: number;

  constructor(region: PreparedRegion, parts: readonly Part[]) {
    this.#parts = parts;
    this.#index = parts.length > 1 ? new PartIndex(region, parts) : undefined;
    this.#diagonal = longestDiagonal(parts);
  }

  /** The position of a place. It is moved very slightly if it would be read as in another part, or behind a wall. */
  of(place: LocatedPoint, own: Part): Point {
    const { embedding } = own;
    const { domain } = embedding;
    const lengths = NUDGES.map((nudge) => nudge * this.#diagonal / embedding.unit);
    const readsBack = ([x, y]: Point): boolean => {
      if (this.#isInOther(x, y, own)) return false;
      const back = embedding.place(x, y);
      if (!back || back.triangle === place.triangle) return back !== undefined;
      return domain.distance(place, back) <= 2 * lengths.at(-1)!;
    };
    const exact = embedding.toCaller(place);
    if (readsBack(exact)) return exact;
    // Near a corner, its bisector leads inward. Near an edge, one of the four axis directions does.
    const inward = bisectorNear(domain, place);
    for (const length of lengths) {
      for (const { x, y } of [inward, ...AXES]) {
        const position = embedding.toCaller(
          domain.settle(place.x + length * x, place.y + length * y),
        );
        if (readsBack(position)) return position;
      }
    }
    return exact;
  }

  #isInOther(x: number, y: number, own: Part): boolean {
    let isFound = false;
    this.#index?.forEachAround(x, y, (part) => {
      isFound ||= this.#parts[part] !== own && this.#parts[part].surrounds(x, y);
    });
    return isFound;
  }
}

/** The way into a domain from the corner of a place's triangle that is nearest to it. */
function bisectorNear(domain: Domain, place: LocatedPoint): Vector {
  const { boundary, corners } = domain.mesh;
  const gaps = domain.corners(place.triangle).map(({ x, y }) => lengthOf(x - place.x, y - place.y));
  const v = corners[3 * place.triangle + gaps.indexOf(Math.min(...gaps))];
  const before = direction(domain.vertex(v), domain.vertex(boundary.previous(v)));
  const after = direction(domain.vertex(v), domain.vertex(boundary.next(v)));
  const { x, y } = direction(before, after);
  return { x: -y, y: x };
}
