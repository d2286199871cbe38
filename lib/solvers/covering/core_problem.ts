import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Goal, Placed } from "../bracket.ts";
import type { DemandModel } from "../demand_model.ts";
import { Anywhere } from "./anywhere.ts";
import { ByX } from "./by_x.ts";
import { Core, type CorePoint, slackOf } from "./core.ts";
import { ListedSites } from "./listed_sites.ts";
import type { Locations } from "./locations.ts";

/** With so few centers there are few local optima, so that a good one is often the best. */
export const FEW_CENTERS = 3;
/** A row is offered only to centers within this factor of the radius. */
const EXCHANGE_REACH = 1.5;

/** With at least so many centers, and so many points for each, a row is inactive until centers miss it again. */
const LAZY_CENTERS = 10;
const LAZY_POINTS = 20;
/** A row whose trip is over this share of the reach counts as missed, since it soon would be. */
const NEAR_MISS = 0.99;

/** New centers, and their longest trip to the rows of the core that they are to serve. */
interface CoreFit {
  readonly centers: readonly LocatedPoint[];
  readonly radius: number;
}

/** The problem restricted to the core, which the questions of a search share, with its local search. */
export class CoreProblem {
  readonly core: Core;
  readonly locations: Locations;
  /** Whether it has taken in the points that a search begins with. */
  isSeeded = false;
  /** The rows that the set cover is given. The others only hold moving centers in place. */
  readonly active = new Set<CorePoint>();
  readonly goal: Goal<Placed>;
  readonly #model: DemandModel<Placed>;
  readonly #isLazy: boolean;

  /** The goal is offered the placements of this model. No question is for more than `k` centers. */
  constructor(model: DemandModel<Placed>, goal: Goal<Placed>, k: number = Infinity) {
    const { domain, sites } = model;
    this.core = new Core(model);
    this.locations = sites ? new ListedSites(sites.places, domain) : new Anywhere(domain, k);
    this.goal = goal;
    this.#model = model;
    const points = model.descent ? 0 : model.all?.size ?? 0;
    this.#isLazy = k >= LAZY_CENTERS && points >= LAZY_POINTS * k;
  }

  /** Takes points into the core, and says whether any was new. */
  admit(points: readonly number[]): boolean {
    const before = this.core.rows.length;
    for (const point of points) {
      if (this.core.has(point)) continue;
      this.goal.heartbeat();
      this.core.add(point, this.#model.served(point), this.goal.ceiling);
      if (!this.#isLazy || !this.isSeeded) this.active.add(this.core.rows.at(-1)!);
    }
    return this.core.rows.length > before;
  }

  /** Activates the rows that some centers miss, or nearly. Columns cost as the square of the active rows. */
  activateMissed(centers: readonly LocatedPoint[], reach: number): void {
    this.#groups(centers, reach).forEach((group, i) => {
      for (const row of group) {
        if (row.map.distance(centers[i]) > NEAR_MISS * reach) this.active.add(row);
      }
    });
  }

  /** Scores centers on all the points, and returns for each its worst miss beyond `reach`. */
  missedBy(centers: readonly LocatedPoint[], reach: number): number[] {
    this.goal.heartbeat();
    return this.#model.missedBy(centers, reach, this.goal);
  }

  /**
   * Moves centers to the one-centers of their points, and reassigns those, until that no longer helps.
   * Points that are missed by less than `margin` do not join the core, which saves most of the rounds.
   */
  polish(start: readonly LocatedPoint[], margin: number): void {
    const { domain } = this.core;
    for (let centers = start;;) {
      const ceiling = this.goal.ceiling;
      const served = ceiling - 2 * slackOf(domain, ceiling);
      let layout = this.recenter(centers, served);
      while (centers.length <= FEW_CENTERS) {
        const better = this.#exchange(layout, served);
        if (!better) break;
        layout = better;
      }
      const reach = layout.radius + margin + domain.tolerance(layout.radius);
      centers = layout.centers;
      const grew = this.admit(this.missedBy(centers, reach));
      if (!grew && this.goal.ceiling > ceiling - margin - slackOf(domain, ceiling)) return;
    }
  }

  /** Does that on the core alone. Rows within `reach` of an existing facility are left to it. */
  recenter(start: readonly LocatedPoint[], reach: number): CoreFit {
    const { rows, domain } = this.core;
    const floor = rows.reduce(
      (most, { served }) => served <= reach ? Math.max(most, served) : most,
      0,
    );
    let layout = { centers: start, radius: Infinity };
    for (;;) {
      const groups = this.#groups(layout.centers, reach);
      const moved = layout.centers.map((place, i) =>
        groups[i].length > 0 ? this.locations.oneCenter(groups[i], place) : { place, radius: 0 }
      );
      const radius = moved.reduce((most, center) => Math.max(most, center.radius), floor);
      const helped = radius < layout.radius - domain.tolerance(radius);
      layout = { centers: moved.map(({ place }) => place), radius };
      if (!helped) return layout;
    }
  }

  /** Hands a row with the longest trip to another center, if that helps. It is cheaper than a set cover. */
  #exchange({ centers, radius }: CoreFit, reach: number): CoreFit | undefined {
    const less = radius - this.core.domain.tolerance(radius);
    const groups = this.#groups(centers, reach);
    const farthest = groups.flatMap((group, own) =>
      group.filter((row) => group.length > 1 && row.map.distance(centers[own]) > less)
        .slice(0, 3).map((row) => ({ row, own }))
    );
    for (const { row, own } of farthest) {
      const rest = this.locations.oneCenter(groups[own].filter((r) => r !== row), centers[own]);
      for (const [other, center] of centers.entries()) {
        if (other === own || row.map.distance(center) > EXCHANGE_REACH * radius) continue;
        const joined = this.locations.oneCenter([...groups[other], row], center);
        const trial = this.recenter(centers.with(own, rest.place).with(other, joined.place), reach);
        if (trial.radius < less) return trial;
      }
    }
  }

  /** For each center, the rows that it is nearest to. */
  #groups(centers: readonly LocatedPoint[], reach: number): CorePoint[][] {
    const { rows, domain: { work } } = this.core;
    const groups = centers.map((): CorePoint[] => []);
    const byX = new ByX(centers, work);
    for (const row of rows) {
      if (row.served <= reach) continue;
      let near = byX.near(row.x, row.y, row.map.limit);
      if (near.length === 0) near = byX.near(row.x, row.y, Infinity);
      groups[nearestCenter(row, centers, near)].push(row);
      work.check(4 + near.length);
    }
    return groups;
  }
}

/** Which of the centers at `indices` is nearest to a row. Beyond its map, straight lines decide. */
function nearestCenter(
  row: CorePoint,
  centers: readonly LocatedPoint[],
  indices: number[],
): number {
  const first = indices.reduce((a, b) => row.beeline(centers[b]) < row.beeline(centers[a]) ? b : a);
  let nearest = first;
  let least = row.map.distance(centers[first]);
  for (const index of indices) {
    if (index === first || row.beeline(centers[index]) >= least) continue;
    const trip = row.map.distance(centers[index]);
    if (trip < least) [nearest, least] = [index, trip];
  }
  return nearest;
}
