import { type Phrase, say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { firstOfEach, type Warning } from "../base/warning.ts";
import { readOption } from "../input/options.ts";
import { type GivenPoints, SITES } from "../input/points_input.ts";
import type { InputOptions } from "../input/types.ts";
import { SEARCH_OPTIONS, unknownOptions } from "../input/unused_options.ts";
import { counted } from "../input/wording.ts";
import { isSimple } from "../paths/simple/simple_domain.ts";
import { tightGapWarning, type TripEnds } from "../prepare/clearance/tight_gaps.ts";
import type { PreparedPoints } from "../prepare/points/prepared_points.ts";
import type { Part } from "../prepare/regions/part.ts";
import { alone } from "../solvers/parts/share_out.ts";
import { type PointSolution, PointSolver } from "../solvers/point_solver.ts";
import type { Unreachable } from "../solvers/solver.ts";
import type { Contents } from "./contents.ts";
import type { Demand, Findings, Method, Outcome } from "./demand.ts";
import type { CenterList, Facilities } from "./facilities.ts";
import { FilledHoles } from "./filled_holes.ts";
import { bestCenters } from "./minimax.ts";
import { PaperSteps } from "./paper_steps.ts";
import { plan } from "./planner.ts";
import type { Answer } from "./question.ts";
import type { Cover } from "./types.ts";

type OfPoints = Pick<Cover, "assignment" | "witness" | "outside">;

/** The points of a Problem, as something to be served. */
export class PointDemand implements Demand<PointSolution, OfPoints> {
  readonly points: PreparedPoints;
  readonly contents: Contents;
  readonly parts: readonly Part[];
  readonly placing: InputOptions;
  readonly warnings: readonly Warning[];
  readonly #holes: readonly (FilledHoles | undefined)[];
  #paper: PaperSteps | undefined;

  constructor(points: PreparedPoints, contents: Contents) {
    this.points = points;
    this.contents = { ...contents, prepared: points.region };
    this.parts = points.parts;
    this.placing = contents.options;
    this.warnings = [...unknownOptions(contents.given), ...points.warnings];
    this.#holes = points.groups.map((group) =>
      group.part.filledHoles.length > 0 ? new FilledHoles(points, group) : undefined
    );
  }

  /** The steps of the paper. It refuses points that are not in one simple polygon. */
  get paper(): PaperSteps {
    return this.#paper ??= new PaperSteps(this.points);
  }

  /** The best two centers. It stands here so that a bundle of `twoCenter` needs no other question. */
  twoCenter(options: unknown): Cover & Answer {
    const method: Method<PointSolution> = readOption(options, "method") === "paper"
      ? (_, __, terms) => alone(this.paper.twoCenter(terms), 2)
      : (_, facilities, terms) => bestCenters(this, 2, facilities, terms);
    const question = { kind: "longest", k: 2 } as const;
    const takes = [...SEARCH_OPTIONS, "method"];
    return plan(this, method, { question, call: "twoCenter", options, takes });
  }

  /** Each is where it is used, and one that was dropped keeps its index as a blank. */
  readonly asSites = (): GivenPoints => {
    const { points } = this;
    const xy = new Float64Array(2 * points.size);
    const blanks = new Map(points.given.blanks);
    for (let index = 0; index < points.size; index++) {
      const position = points.position(index);
      xy.set(position ?? points.position(points.groups[0].indices[0])!, 2 * index);
      if (!position) blanks.set(index, "a point that was dropped");
    }
    return { ...points.given, role: SITES, xy, blanks };
  };

  nameOf(part: number): Phrase {
    const { indices } = this.points.groups[part];
    const first = this.points.mention(indices.reduce((a, b) => Math.min(a, b)));
    const others = indices.length > 1 ? ` and ${counted(indices.length - 1, "other point")}` : "";
    return say`the part with ${first}${others}`;
  }

  solverOf(part: number, { byPart }: Facilities): PointSolver {
    const { demand } = this.points.groups[part];
    const { existing, sites } = byPart[part];
    // Around holes each facility can cost a long search, and the solvers cannot stop among those.
    if (existing.length > 0 && !isSimple(demand)) demand.remember(existing);
    return new PointSolver(demand, existing, sites);
  }

  identify(part: number, { point }: Unreachable): { what: Phrase; location: Point } {
    const index = this.points.groups[part].indices[point!];
    return { what: this.points.mention(index), location: this.points.position(index)! };
  }

  describe(
    outcome: Outcome<PointSolution>,
    { numbers, fields: { centers } }: CenterList,
    facilities: Facilities,
  ): OfPoints & Findings {
    const { radius, lowerBound, optimal, placements } = outcome;
    // Read before the assignments are written out, which may take over their arrays.
    const warnings = firstOfEach(placements.flatMap((placement, part) => [
      ...this.#holes[part]?.warningsFor(placement) ?? [],
      ...tightGapWarning(this.parts[part], this.points.region.unit, this.#tripsOf(part, placement)),
    ]));
    const assignments = placements.map(({ assignment }, part) =>
      renumbered(assignment, numbers[part])
    );
    return {
      radius,
      lowerBound,
      optimal,
      assignment: this.points.centersByIndex(assignments, centers.length),
      witness: this.#witness(outcome, facilities),
      outside: this.points.outside.slice(),
      warnings,
    };
  }

  *#tripsOf(part: number, { centers, assignment }: PointSolution): TripEnds {
    const { demand } = this.points.groups[part];
    for (const [point, center] of assignment.entries()) {
      if (center >= 0) yield [centers[center], demand.at(point)];
    }
  }

  #witness({ proofs }: Outcome<PointSolution>, { byPart }: Facilities): number[] {
    const { groups } = this.points;
    if (proofs.length === 0) return [];
    const witness = groups.flatMap(({ indices }, part) => {
      const points = proofs[part]?.witness ?? (byPart[part].existing.length > 0 ? [] : [0]);
      return points.map((point) => indices[point]);
    });
    // A bound of 0 needs no point, but the witness must be fit to make a Problem of.
    return witness.length > 0 ? witness.sort((a, b) => a - b) : [groups[0].indices[0]];
  }
}

/** Turns a part's own numbers for its centers into their places in the plan's list. */
function renumbered(assignment: Int32Array, numbers: readonly number[]): Int32Array {
  if (numbers.every((number, center) => number === center)) return assignment;
  return assignment.map((center) => numbers[center]);
}
