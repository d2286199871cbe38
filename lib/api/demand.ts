// What the planner joins: something to be served, and a method that places centers for it.
import type { Phrase } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import type { Warning } from "../base/warning.ts";
import type { GivenPoints } from "../input/points_input.ts";
import type { InputOptions } from "../input/types.ts";
import type { Part } from "../prepare/regions/part.ts";
import type { Sharing } from "../solvers/parts/part_solver.ts";
import type { SearchTerms, Solution, Solver, Unreachable } from "../solvers/solver.ts";
import type { Contents } from "./contents.ts";
import type { CenterList, Facilities } from "./facilities.ts";
import type { Question } from "./question.ts";
import type { Plan } from "./types.ts";

/**
 * What is to be served: listed points, or every place of an area. A plan for it has the members of
 * `Own` beside those of every plan. Call its methods within `work.charging`.
 */
export interface Demand<Result extends Solution, Own> {
  readonly contents: Contents;
  /** The parts that are served. The methods know one by its number in this list. */
  readonly parts: readonly Part[];
  /** The options by which facilities and sites are placed, unless a call sets its own. */
  readonly placing: InputOptions;
  /** What every plan for it repeats. */
  readonly warnings: readonly Warning[];
  /** The points themselves, for `sites: "points"`. */
  readonly asSites?: () => GivenPoints;
  /** Names a part in a message, such as "the part with Cagliari". */
  nameOf(part: number): Phrase;
  /** The solver of the longest trip in a part. */
  solverOf(part: number, facilities: Facilities): Solver<Result>;
  /** Names and locates what a solver found to be out of reach. */
  identify(part: number, found: Unreachable): { what: Phrase; location: Point };
  /** The members of a plan that depend on what is served. */
  describe(outcome: Outcome<Result>, list: CenterList, facilities: Facilities): Own & Findings;
}

/** What a `Demand` says of every plan. It may weaken the claims of the search, and never strengthens them. */
export type Findings = Pick<Plan, "radius" | "lowerBound" | "optimal" | "warnings">;

/** What a method found. Lengths are in the caller's unit. */
export interface Outcome<Result extends Solution> extends Sharing<Result> {
  /** The objective's value and bound, unless they are the radius and its lower bound. */
  readonly objective?: { readonly value: number; readonly bound: number };
  /** Whether `optimal` speaks of the count alone, because the radius was not searched for. */
  readonly isCountOnly?: boolean;
  /** For a count, the least reach for which the same centers would do, if that is not the radius. */
  readonly leastReach?: () => number;
  /** What else the method has to say of the plan, once its centers are listed. */
  readonly more?: (list: CenterList) => Pick<Plan, "warnings" | "capacities" | "flows">;
}

/** A way to answer some kinds of question. Its progress is in the caller's unit. */
export type Method<Result extends Solution> = (
  question: Question,
  facilities: Facilities,
  terms: SearchTerms,
) => Outcome<Result>;
