import { WorkBudget } from "../../base/budget.ts";
import type { LocatedPoint } from "../../geometry/mesh.ts";
import type { Domain } from "../../paths/domain.ts";
import { evenDomain, movedTo } from "../../paths/even_domain.ts";
import { boundTolerance } from "../bounds.ts";
import { RadiusBracket } from "../bracket.ts";
import { CountSearch } from "../covering/count_search.ts";
import { SLOW_STEPS } from "../covering/pacing.ts";
import { RadiusSearch } from "../covering/radius_search.ts";
import { SiteList } from "../covering/site_list.ts";
import { StraightLines } from "../covering/straight_lines.ts";
import { distinctCenters } from "../demand_model.ts";
import { FarthestFirst, OWN_PLACE_STEPS } from "../farthest_first.ts";
import { kCenter } from "../k_center.ts";
import type { Search } from "../search.ts";
import {
  type Counted,
  DEFAULT_WORK,
  type SearchTerms,
  type Solution,
  type Solver,
  type Unreachable,
} from "../solver.ts";
import { AreaModel } from "./area_model.ts";
import { areaOf, verticesOf } from "./area_sample.ts";
import { Coverage, locate } from "./coverage.ts";
import { coverFromSample, fromLines, fromSample } from "./sampled_start.ts";

/** Bounds that are within this share of the diagonal count as met. */
export const OPTIMAL_GAP = 1e-6;

/**
 * Up to so many centers in a polygon without holes start from their optimum for its vertices, if there
 * are enough vertices for each. That search gets so many steps, and so many more for each vertex.
 */
const FEW_CENTERS = 8;
const VERTICES_EACH = 3;
const VERTEX_STEPS = 2_000_000;
const VERTEX_STEPS_EACH = 300;

/** On open ground farthest-first takes under 3 times the centers that the area calls for. */
const CORRIDOR_EXCESS = 8;
/** A layout gives nothing until it is done, so farthest-first first gets about a quarter of its steps. */
const PATIENCE_PER_CENTER = 3000;

/** The result of a search of an area. It may have fewer new centers than were allowed. */
export interface AreaSolution extends Solution<LocatedPoint> {
  /** The measurement that `radius` comes from. */
  readonly coverage: Coverage;
}

/** One measurement takes about so many steps for each triangle. */
const STEPS_PER_TRIANGLE = 20;
/** What measuring one more center can take, for each triangle. */
const STEPS_PER_SPARE_SITE = 40;

/** The worst place of a center, and the length of the trip to it. */
export interface WorstPlace {
  readonly place: LocatedPoint;
  readonly length: number;
}

/** Places centers for every place of one domain. */
export class AreaSolver implements Solver<AreaSolution> {
  readonly existing: number;
  readonly most: number;
  readonly size: number;
  readonly tolerance: number;
  readonly #given: Domain;
  /** The same polygon, on triangles that suit a search of every place. */
  readonly #domain: Domain;
  readonly #existing: readonly LocatedPoint[];
  readonly #sites: SiteList | undefined;
  /** The existing facilities alone, or else any one center. It is the answer if no work is left. */
  readonly #base: Coverage;

  /** Measures a first cover, so make it within `work.charging`. With empty `sites`, there is a facility. */
  constructor(given: Domain, existing: readonly LocatedPoint[], sites?: readonly LocatedPoint[]) {
    const domain = evenDomain(given);
    const list = sites?.length ? new SiteList(domain, movedTo(domain, given, sites)) : undefined;
    const corner = { ...domain.corners(0)[0], triangle: 0 };
    this.existing = existing.length;
    this.most = sites?.length ?? Infinity;
    this.size = STEPS_PER_TRIANGLE * given.triangleCount + (sites?.length ?? 0);
    this.tolerance = boundTolerance(domain);
    this.#given = given;
    this.#domain = domain;
    this.#existing = movedTo(domain, given, existing);
    this.#sites = list;
    this.#base = existing.length > 0
      ? new Coverage(domain, this.#existing)
      : new Coverage(domain, [list?.places[0] ?? corner], { likely: Infinity });
  }

  kCenter(k: number, terms: SearchTerms): AreaSolution {
    k = Math.min(k, this.most);
    return this.#charging(terms, (model) => {
      const start = this.#fromVertices(model, k);
      const greedy = start?.greedy ?? this.#farthestFirst(model);
      const isPlaced = greedy.attempt(k, 0, patienceFor(model, k));
      const bracket = this.#bracket(greedy.placement, terms);
      greedy.prove(bracket, k);
      if (!isPlaced && !model.sites && greedy.placement.winds) fromSample(model, bracket, k);
      if (start) bracket.prove(start.lowerBound, start.witness);
      if (bracket.lowerBound === 0) bracket.report();
      model.domain.work.attempt(() => new RadiusSearch(model, bracket, k).run());
      // A lower limit would have started from farthest-first, and a higher one must not do worse.
      if (start && !bracket.settled) {
        const plain = this.#farthestFirst(model);
        plain.attempt(k, 0, 0);
        plain.prove(bracket, k);
        bracket.accept(plain.placement);
      }
      if (!model.sites) {
        // The work may have run out before every center had a place of its own.
        if (!isPlaced && bracket.incumbent === greedy.placement) fromLines(model, bracket, k);
        const centers = distinctCenters(model, bracket.incumbent);
        if (centers.length < k && !bracket.proven) fromSample(model, bracket, k, centers);
      }
      return this.#solutionOf(model, bracket, k);
    });
  }

  fewestCenters(reach: number, terms: SearchTerms): Counted<AreaSolution> | Unreachable {
    if (this.most > 0) return this.#charging(terms, (model) => this.#fewest(model, reach, terms));
    const result = this.kCenter(0, terms);
    return result.lowerBound <= reach
      ? { result, count: 0, countLowerBound: 0 }
      : { place: result.witness[0], distance: result.radius };
  }

  /** The radius and the worst places of `centers`, which are those of a solution up to rounding. */
  measure(
    centers: readonly LocatedPoint[],
    { coverage: earlier }: AreaSolution,
  ): { radius: number; worst: (WorstPlace | undefined)[] } {
    const domain = this.#domain;
    const isSame = centers.length === earlier.centers.length &&
      centers.every(({ x, y }, i) => x === earlier.centers[i].x && y === earlier.centers[i].y);
    const { radius, worst } = isSame ? earlier : new Coverage(
      domain,
      movedTo(domain, this.#given, centers),
      { earlier, likely: Math.min(earlier.radius, domain.diagonal / Math.sqrt(centers.length)) },
    );
    const places = worst.map((place) =>
      place && { place: this.#back([locate(domain, place)])[0], length: place.length }
    );
    return { radius, worst: places };
  }

  #charging<Result>(terms: SearchTerms, call: (model: AreaModel) => Result): Result {
    const { budget = new WorkBudget(DEFAULT_WORK), shouldStop } = terms;
    const model = new AreaModel(this.#domain, this.#existing, this.#sites, this.#base);
    return this.#domain.work.charging(budget, () => call(model), shouldStop);
  }

  #fewest(
    model: AreaModel,
    reach: number,
    terms: SearchTerms,
  ): Counted<AreaSolution> | Unreachable {
    const { domain, existing, sites } = model;
    // A measured radius errs upward, and that must not cost a center.
    const limit = reach + 32 * domain.tolerance(domain.diagonal + reach);
    const byArea = fewestByArea(domain, limit) - existing.length;
    const greedy = this.#farthestFirst(model);
    const isCovered = greedy.attempt(Infinity, limit, patienceFor(model, 2 * byArea)) ||
      (isCorridorAt(limit, greedy.placement, domain) && greedy.attempt(Infinity, limit));
    if (greedy.isStuck) {
      const place = model.at(model.longestTrips(greedy.placement)[0].point);
      return { ...sites!.nearestTo(place), place: this.#back([place])[0] };
    }
    const isWinding = !isCovered && StraightLines.suits(model, byArea) && greedy.placement.winds;
    const atLeast = Math.max(greedy.fewestFor(limit), byArea);
    const count = new CountSearch<Coverage>(model, reach, limit, atLeast, terms.onProgress);
    if (isCovered) count.best = greedy.placement;
    else if (isWinding) count.best = coverFromSample(model, limit, byArea);
    if (!count.best) {
      domain.work.check();
      domain.work.attempt(() => count.layOut(greedy.placement));
      if (!count.best) domain.work.check();
    }
    count.run(greedy.chosen);
    const bracket = this.#bracket(count.best!, terms);
    greedy.prove(bracket, count.count);
    count.prove(bracket);
    if (!terms.countOnly) {
      if (isWinding) fromSample(model, bracket, count.count);
      domain.work.attempt(() => new RadiusSearch(model, bracket, count.count).run());
    }
    const solution = this.#solutionOf(model, bracket, count.count);
    return count.counted(solution, solution.centers.length - existing.length);
  }

  #bracket(first: Coverage, { onProgress }: SearchTerms): RadiusBracket<Coverage> {
    return new RadiusBracket(this.#domain, first, onProgress, OPTIMAL_GAP * this.#domain.diagonal);
  }

  #farthestFirst(model: AreaModel): FarthestFirst<Coverage> {
    const first = this.existing > 0 ? undefined : model.numberOf(this.#base.centers[0]);
    return new FarthestFirst(model, this.#base, first);
  }

  /** The worst places of a coast are mostly vertices, and few centers are quickly placed for those. */
  #fromVertices(model: AreaModel, k: number) {
    const { domain, domain: { work, vertexCount }, existing, sites } = model;
    if (sites || k === 0 || k > FEW_CENTERS || domain.rings.length > 1) return undefined;
    if (vertexCount < VERTICES_EACH * k) return undefined;
    let search: Search | undefined;
    let greedy: FarthestFirst<Coverage> | undefined;
    work.attempt(() => {
      const task = { demand: verticesOf(domain), k, existing, work };
      work.attemptWithin(
        VERTEX_STEPS + VERTEX_STEPS_EACH * vertexCount,
        () => search = kCenter(task),
      );
      if (!search) return;
      const { centers, radius } = search.incumbent;
      const likely = Math.max(radius, domain.diagonal / 8);
      greedy = new FarthestFirst(model, new Coverage(domain, centers, { likely }));
    });
    if (!search || !greedy) return undefined;
    const { lowerBound, witness, task: { demand } } = search;
    return {
      greedy,
      lowerBound: lowerBound - 8 * domain.tolerance(lowerBound),
      witness: witness.map((point) => model.numberOf(demand.at(point))),
    };
  }

  #solutionOf(model: AreaModel, bracket: RadiusBracket<Coverage>, k: number): AreaSolution {
    const { existing, sites } = model;
    const { incumbent, lowerBound, witness, proven, stopReason } = bracket;
    const coverage = withSpareSites(model, incumbent, k);
    const chosen = sites?.completed(coverage.centers.slice(existing.length), 0);
    const centers = chosen
      ? existing.concat(chosen.map((i) => sites!.places[i]))
      : coverage.centers;
    return {
      radius: coverage.radius,
      lowerBound,
      optimal: proven,
      stopReason,
      centers: this.#back(centers),
      siteIndices: this.most === 0 ? [] : chosen && existing.map(() => -1).concat(chosen),
      witness: this.#back(witness.map((point) => model.at(point))),
      coverage,
    };
  }

  #back(points: readonly LocatedPoint[]): readonly LocatedPoint[] {
    return movedTo(this.#given, this.#domain, points);
  }
}

/** Opens unused sites up to `k`. Each has to be measured, so there are only as many as the work allows. */
function withSpareSites(model: AreaModel, earlier: Coverage, k: number): Coverage {
  const { domain, domain: { work }, existing, sites } = model;
  const found = earlier.centers.slice(existing.length);
  const steps = Math.min(Math.max(0, work.left) + OWN_PLACE_STEPS, work.leftToCeiling);
  const spares = Math.floor(steps / (STEPS_PER_SPARE_SITE * domain.triangleCount));
  const chosen = sites?.completed(found, Math.min(k, found.length + spares)) ?? [];
  let coverage = earlier;
  if (chosen.length <= new Set(found).size) return coverage;
  const centers = existing.concat(chosen.map((i) => sites!.places[i]));
  const likely = Math.min(earlier.radius, domain.diagonal / Math.sqrt(centers.length));
  const measure = () => coverage = new Coverage(domain, centers, { earlier, likely });
  work.attempt(() => work.essential(measure, OWN_PLACE_STEPS));
  return coverage;
}

/** No fewer centers than this can reach all of a domain, as none reaches more than a plain disk. */
export function fewestByArea(domain: Domain, reach: number): number {
  return Math.ceil((1 - 1e-9) * areaOf(domain) / (Math.PI * reach * reach));
}

/**
 * Whether a domain is far narrower than `reach`, going by a farthest-first placement that is not yet
 * within it. Farthest-first is then the surer way to a cover, as a layout would misjudge the count.
 */
function isCorridorAt(reach: number, { centers, radius }: Coverage, domain: Domain): boolean {
  return centers.length * radius / reach > CORRIDOR_EXCESS * fewestByArea(domain, reach);
}

/** The steps that farthest-first gets. Where it is slow, straight lines give a better start sooner. */
function patienceFor(model: AreaModel, k: number): number {
  return StraightLines.suits(model, k) ? Math.max(SLOW_STEPS, PATIENCE_PER_CENTER * k) : Infinity;
}
