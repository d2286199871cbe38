import { WorkBudget } from "../base/budget.ts";
import { InputError } from "../base/errors.ts";
import { largest } from "../base/lists.ts";
import { type Phrase, say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { showLength } from "../base/units.ts";
import { firstOfEach, type Warning, warning } from "../base/warning.ts";
import { optionsIn, readInputOptions } from "../input/options.ts";
import type { InputOptions } from "../input/types.ts";
import { unknownOptions } from "../input/unused_options.ts";
import { showPoint } from "../input/wording.ts";
import { tightGapWarning } from "../prepare/clearance/tight_gaps.ts";
import { reachRefusal } from "../prepare/diagnosis/short_reach.ts";
import { holesRefusal, throwTogether } from "../prepare/refusals.ts";
import { longestDiagonal, type Part } from "../prepare/regions/part.ts";
import {
  type AreaSolution,
  AreaSolver,
  fewestByArea,
  OPTIMAL_GAP,
} from "../solvers/area/area_solver.ts";
import { checkedBound } from "../solvers/bounds.ts";
import { DEFAULT_WORK, type Unreachable } from "../solvers/solver.ts";
import { areaBackup, isBackupAlone } from "./area_backup.ts";
import { firstCornerOf, largestParts } from "./area_parts.ts";
import type { AreaCover, WorstTrip } from "./area_types.ts";
import { MAX_CENTERS, readRadius, readSearch, slackOf } from "./arguments.ts";
import type { Contents } from "./contents.ts";
import type { Demand, Findings, Method, Outcome } from "./demand.ts";
import type { CenterList, Facilities } from "./facilities.ts";
import { AVOID, centerInHole } from "./filled_holes.ts";
import { minimax } from "./minimax.ts";
import { pathBetween } from "./path.ts";
import { plan } from "./planner.ts";
import type { Answer, Question } from "./question.ts";
import { isMinimax, type Query } from "./questions.ts";
import { withScaleDoubt } from "./scale_doubt.ts";

type OfArea = Pick<AreaCover, "worstTrips" | "witnessPoints" | "servedParts">;

/** Every place of the largest parts of a region, as something to be served. It lasts for one call. */
export class AreaDemand implements Demand<AreaSolution, OfArea> {
  readonly contents: Contents;
  readonly parts: readonly Part[];
  readonly placing: InputOptions;
  readonly warnings: readonly Warning[];
  readonly #indices: number[];
  readonly #solvers: AreaSolver[] = [];

  /** Builds the parts that the call's option `parts` asks for. Make it within `work.charging`. */
  constructor(contents: Contents, options: unknown) {
    const { prepared, given } = contents;
    const rules = readInputOptions({ parts: optionsIn(options).parts }, contents.options);
    const { parts, indices, warnings } = largestParts(prepared, rules);
    const repairs = parts.flatMap(({ embedding }) => embedding.warnings);
    if (rules.holes === "error") throwTogether([parts.map(holesRefusal).find((error) => error)]);
    this.contents = contents;
    this.parts = parts;
    // A facility or a site on a smaller part is not outside. It only has nothing to serve.
    this.placing = { ...rules, parts: "all" };
    this.warnings = [unknownOptions(given), prepared.warningsFor(parts), repairs, warnings].flat();
    this.#indices = indices;
  }

  /** Answers a question about the whole area of a region. */
  static solve(contents: Contents, query: Query): AreaCover & Answer {
    const { question, options, takes } = query;
    if (!isMinimax(question) && !isBackupAlone(question)) throw needsWeights(question);
    const { work } = contents.prepared;
    const { budget = new WorkBudget(DEFAULT_WORK), ...listeners } = readSearch(options);
    const demand = work.charging(
      budget,
      () => work.essential(() => new AreaDemand(contents, options)),
    );
    const method: Method<AreaSolution> = (question, facilities, terms) => {
      if (isBackupAlone(question)) return areaBackup(demand)(question, facilities, terms);
      if (question.kind === "count" && !facilities.sites) demand.#checkReach(question.reach);
      return minimax(demand, (solver: AreaSolver, reach, own) => solver.fewestCenters(reach, own))(
        question,
        facilities,
        terms,
      );
    };
    const withParts = { ...query, takes: [...takes, "parts"] };
    return plan(demand, withScaleDoubt(method, demand), withParts, { budget, ...listeners });
  }

  /** Refuses a reach so short that the list of centers would fill the memory. */
  #checkReach(reach: number): void {
    for (const { embedding } of this.parts) {
      const local = readRadius(reach, "The reach", embedding);
      if (fewestByArea(embedding.domain, local) <= MAX_CENTERS) continue;
      const { unit, reference } = this.contents.prepared;
      const facts = `A reach of ${showLength(reach, unit)} would take more than ${MAX_CENTERS} ` +
        "centers to serve every place.";
      const advice = "Give a longer one.";
      throw reachRefusal({ code: "INVALID_RADIUS", facts, advice }, reference, this.warnings);
    }
  }

  nameOf(number: number): Phrase {
    const part = this.parts[number];
    return say`the part at ${showPoint(part.embedding.toCaller(firstCornerOf(part)))}`;
  }

  solverOf(part: number, { byPart }: Facilities): AreaSolver {
    const { existing, sites } = byPart[part];
    const { domain } = this.parts[part].embedding;
    return this.#solvers[part] ??= new AreaSolver(domain, existing, sites);
  }

  identify(part: number, { place }: Unreachable): { what: Phrase; location: Point } {
    const location = this.parts[part].embedding.toCaller(place);
    return { what: say`the place at ${showPoint(location)}`, location };
  }

  describe(
    outcome: Outcome<AreaSolution>,
    list: CenterList,
    facilities: Facilities,
  ): OfArea & Findings {
    const { work } = this.contents.prepared;
    return work.essential(() => this.#measured(outcome, list, facilities), Infinity);
  }

  /** The centers are measured again as the caller gets them, since rounding has moved them a little. */
  #measured(
    outcome: Outcome<AreaSolution>,
    list: CenterList,
    facilities: Facilities,
  ): OfArea & Findings {
    const measured = outcome.placements.map((solution, part) =>
      this.#measure(part, solution, list, facilities)
    );
    const radius = largest(measured, (part) => part.radius);
    const lowerBound = checkedBound(outcome.lowerBound, radius, slackOf(this.parts));
    const gap = OPTIMAL_GAP * longestDiagonal(this.parts);
    const tightGaps = this.parts.flatMap((part) =>
      tightGapWarning(part, this.contents.prepared.unit)
    );
    return {
      radius,
      lowerBound,
      optimal: outcome.optimal && (outcome.isCountOnly || radius - lowerBound <= gap),
      worstTrips: measured.flatMap(({ trips }) => trips).sort((a, b) => a.center - b.center),
      witnessPoints: this.#witness(outcome, facilities),
      servedParts: this.#indices,
      warnings: this.#ofFilledHoles(list.fields.centers).concat(firstOfEach(tightGaps)),
    };
  }

  #measure(
    number: number,
    solution: AreaSolution,
    list: CenterList,
    facilities: Facilities,
  ): { radius: number; trips: WorstTrip[] } {
    const part = this.parts[number];
    const { embedding } = part;
    const { existing, sites } = facilities.byPart[number];
    const numbers = list.numbers[number];
    const positions = numbers.map((center) => list.fields.centers[center]);
    const centers = solution.centers.map((located, i) =>
      i < existing.length || sites ? located : embedding.place(...positions[i]) ?? located
    );
    const { radius, worst } = this.solverOf(number, facilities).measure(centers, solution);
    const trips = worst.flatMap((found, i) => {
      if (!found) return [];
      const place = facilities.positions.of(found.place, part);
      const from = { position: positions[i], located: centers[i] };
      const path = pathBetween(embedding, from, { position: place, located: found.place });
      return [{ center: numbers[i], place, length: found.length * embedding.unit, path }];
    });
    return { radius: radius * embedding.unit, trips };
  }

  #witness({ proofs, lowerBound }: Outcome<AreaSolution>, facilities: Facilities): Point[] {
    return this.parts.flatMap((part, number) => {
      // A bound of 0 needs no place, but the witness must be fit to make a Problem of.
      const isNeedy = facilities.byPart[number].existing.length === 0 || lowerBound === 0;
      const places = proofs[number]?.witness ?? (isNeedy ? [firstCornerOf(part)] : []);
      return places.map((place) => facilities.positions.of(place, part));
    });
  }

  /** Filled holes are served like the rest, so some trip always enters them. */
  #ofFilledHoles(centers: readonly Point[]): Warning[] {
    const filled = this.parts.filter(({ filledHoles }) => filledHoles.length > 0);
    if (filled.length === 0) return [];
    const crossing =
      say`The filled holes are served too, and trips cross them. To go around them, use ${AVOID}.`;
    const inHole = centers.find((center) => filled.some((part) => part.hasInHole(...center)));
    return [warning("TRIP_CROSSES_HOLE", crossing), ...inHole ? [centerInHole(inHole)] : []];
  }
}

/** The refusal of a question that only weights give a meaning to. */
function needsWeights(question: Question): InputError {
  const option = ["share", "capacity"].find((name) => name in question);
  const what = option
    ? say`${{ option }}`
    : `the ${question.kind === "average" ? "average trip" : "most covered"}`;
  const advice = "List the points to be served, or ask for the longest trip or the fewest centers.";
  return new InputError(
    "NO_WEIGHTS",
    say`A whole area has no weights, and ${what} needs them. ${advice}`,
  );
}
