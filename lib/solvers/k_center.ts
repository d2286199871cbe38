import { indexOfMax } from "../geometry/arrays.ts";
import type { Vector } from "../geometry/vector.ts";
import { DemandPoints } from "../paths/demand_points.ts";
import type { Domain } from "../paths/domain.ts";
import { domainOf } from "../paths/domain_of.ts";
import { isSimple, type SimpleDomain } from "../paths/simple/simple_domain.ts";
import { byColoring, crowdedCore } from "./coloring.ts";
import { growCore } from "./core_set/core_set.ts";
import { Shortlist } from "./core_set/shortlist.ts";
import { PointModel } from "./covering/point_model.ts";
import { RadiusSearch } from "./covering/radius_search.ts";
import { LARGE_MESH } from "./covering/screen.ts";
import { coverOnEvenMesh } from "./even_search.ts";
import { OWN_PLACE_STEPS } from "./farthest_first.ts";
import { fewCenters, searchFew } from "./few_centers.ts";
import { LocalSearch } from "./partition/local_search.ts";
import { PartitionSearch } from "./partition/partition.ts";
import { Search, startSearch, type Task } from "./search.ts";

/** Branching on partitions gets so many steps, and so many more for each point and triangle. */
const PARTITION_STEPS = 2_000_000;
const PARTITION_STEPS_EACH = 300;
/** Above so many centers it seldom ends in those, and gets ever fewer. */
const PARTITION_CENTERS = 10;
/** The most triangles and points that are moved to a better mesh. */
const MOST_REMESHED = 200_000;
/** For more centers than this, the polygon without its holes is hardly the easier problem. */
const FILLED_CENTERS = 6;
/** The work of triangulating one vertex of the outer ring anew. */
const FILLING_STEPS_EACH = 12;

/** Searches for the best placement until that is proven or the work runs out. */
export function kCenter(task: Task, model = new PointModel(task.demand, task.existing)): Search {
  const search = !model.sites && quickStart(task, model) || startSearch(task, model);
  improve(search, model);
  return search;
}

/** A better start than farthest-first placement, if there is one for so many centers. */
function quickStart(task: Task, model: PointModel): Search | undefined {
  const { demand, k, existing } = task;
  if (isSimple(demand)) return k <= 2 ? searchFew({ ...task, demand }) : undefined;
  const isLarge = demand.domain.triangleCount > LARGE_MESH;
  if (isLarge && k > 0 && k <= FILLED_CENTERS && existing.length === 0) {
    return startWithoutHoles(task, model);
  }
}

/**
 * Starts from the answer in the polygon with its holes filled, which costs less than a few searches around
 * them. Filling holes makes no trip longer, so the bound holds, and the centers are often nearly right.
 */
function startWithoutHoles(task: Task, model: PointModel): Search | undefined {
  const { demand: { domain, xy }, work } = task;
  const filled = domainOf([domain.rings[0]], work) as Domain;
  work.count(FILLING_STEPS_EACH * filled.vertexCount);
  const points = new DemandPoints(filled, { xy: xy.slice(), triangles: filled.locateAll(xy) });
  let relaxed: Search | undefined;
  const relax = () => relaxed = kCenter({ ...task, demand: points, onProgress: undefined });
  // It gets the same steps whatever the limit, or a higher limit could lead to a worse start.
  const steps = Math.min(partitionSteps(task), OWN_PLACE_STEPS, work.leftToCeiling / 2);
  work.essential(() => work.attemptWithin(steps, relax), steps);
  if (!relaxed) return undefined;

  // Even the first center alone is an answer, should the work run out while the others are measured.
  let first = model.bare();
  const { centers } = relaxed.incumbent;
  const add = ({ x, y }: Vector) => first = model.extended(first, [domain.settle(x, y)]);
  work.attempt(() => work.essential(() => centers.forEach(add), OWN_PLACE_STEPS));
  if (first.centers.length === 0) return undefined;

  const search = new Search(task, first);
  const witness = new Set(relaxed.witness.map((point) => points.origins[point]));
  // The witness seeds the core, and the point that the holes leave worst off would soon join that.
  if (!search.reaches(relaxed.lowerBound)) witness.add(indexOfMax(first.trips.lengths));
  search.prove(relaxed.lowerBound, [...witness]);
  if (search.lowerBound === 0) search.report();
  return search;
}

/** Carries a search on from its incumbent, by whichever method suits the domain and k. */
export function improve(search: Search, model: PointModel): void {
  const { k, work } = search.task;
  const done = (): boolean => search.settled;
  work.attempt(() => {
    if (!done() && !model.sites && isInSimple(search)) byConvexity(search, done);
    if (done()) return;
    if (k > 2 && !model.sites && isWorthRemeshing(search.task)) return coverOnEvenMesh(search);
    const cover = (mostRows?: number) => new RadiusSearch(model, search, k).run(mostRows);
    const crowded = model.sites ? Infinity : crowdedCore(search.task);
    if (crowded < Infinity) {
      if (work.attempt(() => cover(crowded))) return;
      // If it was the work that ran out, this ends the search. Otherwise the core has become crowded.
      work.check();
      byColoring(search);
    }
    cover();
  });
}

/** A mesh with holes is Delaunay already. Making one cannot be stopped, so it must not take long. */
function isWorthRemeshing({ demand, demand: { size, domain: { triangleCount } } }: Task): boolean {
  return isSimple(demand) && triangleCount > LARGE_MESH && triangleCount + size < MOST_REMESHED;
}

function isInSimple(search: Search): search is Search<SimpleDomain> {
  return isSimple(search.task.demand);
}

/** For a few centers, branching is much the faster. It is given up once it has shown that it is not. */
function byConvexity(search: Search<SimpleDomain>, done: () => boolean): void {
  const { k, work } = search.task;
  if (k <= 2) return fewCenters(search, done);
  work.attemptWithin(partitionSteps(search.task), () => {
    new LocalSearch(search).recenter();
    growCore(search, new PartitionSearch(search.task), new Shortlist(search), done);
  });
}

function partitionSteps({ demand, k }: Task): number {
  const size = demand.size + demand.domain.triangleCount;
  return (PARTITION_STEPS + PARTITION_STEPS_EACH * size) *
    Math.min(1, (PARTITION_CENTERS / k) ** 4);
}
