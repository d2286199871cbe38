import type { Work } from "../base/work.ts";
import type { LocatedPoint } from "../geometry/mesh.ts";
import type { DemandPoints } from "../paths/demand_points.ts";
import type { Domain } from "../paths/domain.ts";
import type { RadiusBounds } from "./bounds.ts";
import { RadiusBracket } from "./bracket.ts";
import { type Placement, placementOf } from "./covering/scorer.ts";
import { PointModel } from "./covering/point_model.ts";
import { FarthestFirst } from "./farthest_first.ts";

/** What to place, and with what means. */
export interface Task<Kind extends Domain = Domain> {
  readonly demand: DemandPoints<Kind>;
  /** The number of new centers. */
  readonly k: number;
  readonly existing: readonly LocatedPoint[];
  readonly work: Work;
  readonly onProgress?: (bounds: RadiusBounds) => void;
}

/** A search for the least radius on a list of points. The incumbent's lengths last until the next offer. */
export class Search<Kind extends Domain = Domain> extends RadiusBracket<Placement> {
  readonly task: Task<Kind>;
  /** An assignment that the next placement may overwrite. */
  #spare: Int32Array | undefined;

  constructor(task: Task<Kind>, first: Placement) {
    super(task.demand.domain, first, task.onProgress);
    this.task = task;
  }

  /**
   * Scores new centers on all the points, and keeps them if they are the best yet. The trips of the
   * result last until the next offer, and they are found sooner if few are longer than `likely`.
   */
  offer(centers: readonly LocatedPoint[], likely: number = Infinity): Placement {
    const { demand, existing, work } = this.task;
    const all = [...existing, ...centers];
    const { lengths, centers: assignment } = this.incumbent.trips;
    const spare = this.isPlaced ? this.#spare ??= new Int32Array(demand.size) : assignment;
    const trips = demand.trips([], { lengths, centers: spare });
    all.forEach((center, index) => {
      work.check();
      demand.shorten(trips, center, index, likely);
    });
    if (likely < Infinity) demand.correct(trips, all, likely);
    const placement = placementOf(all, trips);
    this.accept(placement);
    return placement;
  }

  override accept(placement: Placement): void {
    if (placement.radius < this.ceiling && this.isPlaced) {
      this.#spare = this.incumbent.trips.centers;
    }
    super.accept(placement);
  }
}

/** Starts a search with the farthest-first placement. Even with no work to spend, it has a cover. */
export function startSearch<Kind extends Domain>(
  task: Task<Kind>,
  model: PointModel = new PointModel(task.demand, task.existing),
): Search<Kind> {
  const greedy = new FarthestFirst(model, model.bare());
  greedy.complete(task.k);
  // Only a search around holes that turned quadratic can have been stopped before the first center.
  if (greedy.placement.centers.length === 0) task.work.check();
  const search = new Search(task, greedy.placement);
  greedy.prove(search, task.k);
  if (search.lowerBound === 0) search.report();
  return search;
}
