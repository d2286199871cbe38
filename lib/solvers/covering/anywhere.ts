import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Vector } from "../../geometry/vector.ts";
import type { Domain } from "../../paths/domain.ts";
import type { Anchor } from "../one_center/equidistant.ts";
import { CircleColumns } from "./circle_columns.ts";
import type { CorePoint } from "./core.ts";
import type { ColumnPool, Locations, OneCenter } from "./locations.ts";
import { type AnchorCenter, anchorCenter, tripVia } from "./anchor_center.ts";

/** A center that follows a shore passes only one bend at each move, so it may need many. */
const MOST_MOVES = 200;

/** A center, with the last bend of each trip to it. */
interface BendsInView extends OneCenter {
  readonly bends: readonly Anchor[];
}

/** Centers may stand anywhere in a domain. */
export class Anywhere implements Locations {
  readonly #domain: Domain;
  readonly #k: number | undefined;

  constructor(domain: Domain, k?: number) {
    this.#domain = domain;
    this.#k = k;
  }

  columnsAt(rows: readonly CorePoint[], radius: number): ColumnPool {
    return new CircleColumns(this.#domain, rows, radius, this.#k);
  }

  /**
   * Near the center each trip is a straight leg from its last bend, plus a fixed length. So the center
   * moves to the planar one-center of those bends, and repeats that until the bends stay the same.
   */
  oneCenter(rows: readonly CorePoint[], from: LocatedPoint): OneCenter {
    let best = this.#view(rows, from);
    const tolerance = this.#domain.tolerance(best.radius) / 8;
    for (let moves = 0; moves < MOST_MOVES; moves++) {
      this.#domain.work.count(20 + 2 * rows.length);
      const better = this.#advance(
        rows,
        best,
        anchorCenter(best.bends, tolerance),
        2 * tolerance,
      );
      if (!better) break;
      best = better;
    }
    return best;
  }

  /**
   * Moves toward a target, and half as far each time that a corner in the way makes it worse. Trips
   * change smoothly where a corner comes into view, so a short enough move gains what the bends promise.
   */
  #advance(rows: readonly CorePoint[], from: BendsInView, target: AnchorCenter, least: number) {
    const { x, y } = from.place;
    for (let share = 1; share * (from.radius - target.radius) > least; share /= 2) {
      const to = share === 1
        ? target
        : { x: x + share * (target.x - x), y: y + share * (target.y - y) };
      const place = rows[0].settle(to);
      if (!rows.every((row) => row.mayBeWithin(place, from.radius))) continue;
      const view = this.#view(rows, place);
      if (view.radius < from.radius) return view;
    }
  }

  #view(rows: readonly CorePoint[], place: LocatedPoint): BendsInView {
    const bends = rows.map((row) => row.lastBend(place));
    this.#domain.work.check(10 + 4 * rows.length);
    return { place, bends, radius: longestTrip(bends, place) };
  }
}

function longestTrip(anchors: readonly Anchor[], place: Vector): number {
  return anchors.reduce((longest, anchor) => Math.max(longest, tripVia(anchor, place)), 0);
}
