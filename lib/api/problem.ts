import type { Point } from "../base/point.ts";
import { copyOfWarning, type Warning } from "../base/warning.ts";
import { isRecord } from "../input/geojson.ts";
import { nameIn } from "../input/points_input.ts";
import type { InputOptions, PointsInput, PolygonInput } from "../input/types.ts";
import { SEARCH_OPTIONS } from "../input/unused_options.ts";
import { readWeights } from "../input/weights.ts";
import type { PreparedPoints } from "../prepare/points/prepared_points.ts";
import { alone } from "../solvers/parts/share_out.ts";
import { fewestForPoints } from "../solvers/point_count.ts";
import { checkIndex, readBudget } from "./arguments.ts";
import { locatePoints, readContents } from "./contents.ts";
import { framedFor, withCentersOf } from "./frames.ts";
import { landmarksOf } from "./landmarks.ts";
import { minimax } from "./minimax.ts";
import { plan } from "./planner.ts";
import { PointDemand } from "./point_demand.ts";
import type { Answer, CandidatePair, Question } from "./question.ts";
import { checkPairQuestion, isMinimax, readQuery } from "./questions.ts";
import { type Region, regionWith } from "./region.ts";
import { withScaleDoubt } from "./scale_doubt.ts";
import { scoreOf } from "./score.ts";
import { locateCenters, Trips } from "./trips.ts";
import type {
  BackupOptions,
  CapacityOptions,
  Cover,
  Decision,
  Hull,
  Landmark,
  Plan,
  Score,
  ScoreOptions,
  SearchOptions,
  ShareOptions,
  Trip,
  TwoCenterOptions,
  WorkOptions,
} from "./types.ts";
import { weighted } from "./weighted.ts";

/** Kept beside the class, since a static block to reach its field would hold it in every bundle. */
const pointsOfProblems = new WeakMap<Problem, PreparedPoints>();

/** The points of a Problem as the library has them, for its outputs. */
export function preparedPointsOf(problem: Problem): PreparedPoints {
  return pointsOfProblems.get(problem)!;
}

/**
 * Points in a polygon, checked and located once, for which centers can then be placed.
 *
 * @example
 * ```ts
 * import { Problem } from "@geodesic/two-center";
 *
 * const hall = [[0, 0], [12, 0], [12, 2], [0, 2]];
 * const problem = new Problem(hall, [[0, 1], [2, 1], [8, 1], [12, 1]]);
 * console.log(problem.oneCenter().radius); // 6
 * console.log(problem.twoCenter().radius); // 2
 * console.log(problem.fewestCenters(1.5).centers.length); // 3
 * ```
 */
export class Problem {
  /** The polygon, with all its parts. */
  readonly region: Region;
  readonly #points: PreparedPoints;
  readonly #demand: PointDemand;

  /** Reads the points, and picks the part of the polygon that holds the most, or several parts. */
  constructor(
    polygon: PolygonInput | Region,
    points: PointsInput,
    options?: InputOptions & WorkOptions,
  ) {
    const contents = readContents(polygon, options);
    this.#points = locatePoints(contents, points, options, readWeights);
    pointsOfProblems.set(this, this.#points);
    this.#demand = new PointDemand(this.#points, contents);
    // A list of weights is for these points alone. Another Problem on this region must not inherit it.
    const { options: own } = this.#demand.contents;
    const shared = typeof own.weights === "string" ? own : { ...own, weights: undefined };
    const preferred = this.#points.parts[0];
    this.region = regionWith({ ...this.#demand.contents, options: shared, preferred });
  }

  /** How many points were given, dropped ones included. */
  get size(): number {
    return this.#points.size;
  }

  /** What was assumed, repaired, moved or left out. Every cover repeats these. */
  get warnings(): Warning[] {
    return this.#demand.warnings.map(copyOfWarning);
  }

  /** The one center whose longest trip is least. */
  oneCenter(options?: SearchOptions): Cover & Answer {
    const question = { kind: "longest", k: 1 } as const;
    const query = { question, call: "oneCenter", options, takes: SEARCH_OPTIONS };
    return plan(this.#demand, forPoints(this.#demand), query);
  }

  /** The two centers whose longest trip is least. */
  twoCenter(options?: TwoCenterOptions): Cover & Answer {
    return this.#demand.twoCenter(options);
  }

  /** The `k` new centers whose longest trip is least. With k = 0 it scores the existing ones. */
  kCenter(k: number, options?: ShareOptions): Cover & Answer {
    return this.solve({ kind: "longest", k }, options);
  }

  /** The fewest centers that keep every trip within `radius`, placed as well as that many can be. */
  fewestCenters(radius: number, options?: ShareOptions & BackupOptions): Cover & Answer {
    return this.solve({ kind: "count", reach: radius }, options);
  }

  /** The `k` new centers that bring the most weight within `reach`. */
  maxCover(k: number, reach: number, options?: CapacityOptions): Cover & Answer {
    return this.solve({ kind: "covered", k, reach }, options);
  }

  /** The `k` new centers whose average trip, by weight, is least. */
  kMedian(k: number, options?: CapacityOptions): Cover & Answer {
    return this.solve({ kind: "average", k }, options);
  }

  /** Answers a question that is given as data, such as the `question` of an earlier plan. */
  solve(question: Question, options?: CapacityOptions): Cover & Answer {
    if (question?.kind === "longest" && question.pair) {
      checkPairQuestion(question);
      return this.restrictedTwoCenter(question.pair.i, question.pair.j, options);
    }
    const query = readQuery(question, options);
    // Where every point has weight, serving all the weight is serving every point.
    const { share, ...rest } = query.question as Question & { share?: number };
    const servesAll = share === 1 && !this.#points.weights?.includes(0);
    const method = isMinimax(servesAll ? rest : query.question) ? forPoints : weighted;
    const demand = this.#demandFor(options);
    return plan(demand, withScaleDoubt(method(demand), demand), query);
  }

  /** The geodesic convex hull of the points. Like the next three, it needs one simple polygon. */
  hull(options?: WorkOptions): Hull {
    return this.#demand.paper.hull(readBudget(options));
  }

  /** At most four splits of the hull for each extreme point, of which one is optimal. */
  candidatePairs(options?: WorkOptions): CandidatePair[] {
    return this.#demand.paper.candidatePairs(readBudget(options));
  }

  /**
   * Whether two disks of radius `r` cover every point, with the first holding the extreme points at
   * positions j + 1..i of `hull().extremes` and the second those at i + 1..j, cyclically.
   */
  decision(i: number, j: number, r: number, options?: WorkOptions): Decision {
    return this.#demand.paper.decision(i, j, r, readBudget(options));
  }

  /** The cover with the least radius at which `decision(i, j, radius)` says yes: the best for that pair. */
  restrictedTwoCenter(i: number, j: number, options?: SearchOptions): Cover & Answer {
    const { paper } = this.#demand;
    const question = { kind: "longest", k: 2, pair: { i, j } } as const;
    const query = { question, call: "restrictedTwoCenter", options, takes: SEARCH_OPTIONS };
    return plan(
      this.#demand,
      (_, __, terms) => alone(paper.restrictedTwoCenter(i, j, terms), 2),
      query,
    );
  }

  /** The outer ring of the part that holds the most points: repaired, open and counter-clockwise. */
  outline(): Point[] {
    return this.#points.parts[0].outline();
  }

  /** Each part in use, as its outer ring and then its holes, which are clockwise. Rings are open. */
  polygons(): Point[][][] {
    return this.#points.parts.map((part) => part.polygon());
  }

  /** A point as it is used: on the boundary if it was snapped, and `null` if it was dropped. */
  point(index: number): Point | null {
    return this.#points.position(this.#checked(index));
  }

  /** A point as it was given, or `null` for a row of a table that has no coordinates. */
  givenPoint(index: number): Point | null {
    return this.#points.givenPosition(this.#checked(index));
  }

  /** How far a point was moved to bring it onto the polygon. It is 0 unless it was snapped. */
  moved(index: number): number {
    return this.#points.moved(this.#checked(index));
  }

  /** A point's GeoJSON properties or CSV columns. Empty if it has none. */
  properties(index: number): Record<string, unknown> {
    const properties = this.#points.given.properties[this.#checked(index)];
    return isRecord(properties) ? { ...properties } : {};
  }

  /** A point's property `name`, `title`, `label` or `id`, in upper or lower case. */
  name(index: number): string | undefined {
    return nameIn(this.#points.given.properties[this.#checked(index)]);
  }

  /** A point's line in its file, if it was read from a table. */
  line(index: number): number | undefined {
    return this.#points.given.lines[this.#checked(index)];
  }

  /** A point's weight. It is 1 unless the option `weights` was given. */
  weight(index: number): number {
    checkIndex(index, this.size);
    return this.#points.weights?.[index] ?? 1;
  }

  /**
   * How a plan does by every measure, whatever it was chosen for. Of a plan that was made elsewhere,
   * `{ centers }` is enough.
   */
  score(plan: Pick<Plan, "centers">, options?: ScoreOptions): Score {
    const points = this.#charging(options, () => withCentersOf(this.#points, plan));
    return scoreOf(points, plan, options);
  }

  /** For each point, the trip to its center in `cover`: NaN if it was dropped, Infinity if it has none. */
  tripLengths(cover: Cover, options?: WorkOptions): Float64Array {
    return this.#charging(
      options,
      () => new Trips(withCentersOf(this.#points, cover), cover).lengths,
    );
  }

  /** The longest trip of each center in `cover` that has points. */
  longestTrips(cover: Cover, options?: WorkOptions): Trip[] {
    return this.#charging(
      options,
      () => new Trips(withCentersOf(this.#points, cover), cover).longest(),
    );
  }

  /** For each center in `cover`, the nearest point that has a name, or `null` if it can reach none. */
  landmarks(cover: Cover, options?: WorkOptions): (Landmark | null)[] {
    return this.#charging(options, () => {
      const points = withCentersOf(this.#points, cover);
      return landmarksOf(points, locateCenters(points, cover));
    });
  }

  /** The points to serve. On water, the call's facilities and sites may need a wider frame. */
  #demandFor(options: unknown): PointDemand {
    const { points, contents } = this.#demand;
    const region = framedFor(points.region, options, contents.options);
    if (region === points.region) return this.#demand;
    const place = () => region.work.essential(() => points.within(region));
    return new PointDemand(this.#charging(options, place), contents);
  }

  #checked(index: number): number {
    checkIndex(index, this.size);
    return index;
  }

  #charging<Result>(options: unknown, call: () => Result): Result {
    return this.#points.region.work.charging(readBudget(options), call);
  }
}

/** The method for the longest trip and the fewest centers. */
function forPoints(demand: PointDemand) {
  return minimax(demand, fewestForPoints);
}
