import { showLength } from "../lib/base/units.ts";
import { regionOf } from "../lib/output/display.ts";
import { minimizesLongestTrip } from "../lib/output/objectives.ts";
import {
  type AreaCover,
  type Cover,
  InputError,
  Problem,
  type Progress,
  type Question,
  type Region,
  type SearchOptions,
  type Warning,
} from "../mod.ts";
import { inFlags, warningOf } from "./hints.ts";
import type { Lists } from "./inputs.ts";
import { untilInterrupted } from "./interrupt.ts";
import type { Scale } from "./lengths.ts";
import { questionsOf } from "./question.ts";
import type { Request } from "./request.ts";
import { isWatched, showLine, warn } from "./terminal.ts";

/**
 * A plan for the question, or for each one of a sweep as far as Ctrl-C lets it get. Each warning is
 * reported once.
 */
export function solveAll(
  request: Request,
  source: Problem | Region,
  lists: Lists,
): (Cover | AreaCover)[] {
  const region = regionOf(source);
  const said = new Set<string>();
  const reported = (warning: Warning): Warning => {
    const message = warningOf(warning, region.inMetres, request.polygonPath);
    if (!said.has(message)) warn(message);
    said.add(message);
    return { ...warning, message };
  };
  // Those of a region are of all its parts, served or not, so there the plan's own will do.
  if (source instanceof Problem) source.warnings.forEach(reported);
  const questions = questionsOf(request, region);
  const plans: (Cover | AreaCover)[] = [];
  let leftOut: [Question, InputError] | undefined;
  untilInterrupted((isInterrupted) => {
    for (const question of questions) {
      if (plans.length > 0 && isInterrupted()) return warn("Stopped before the end of the sweep.");
      try {
        const plan = solve(request, source, question, { ...lists, shouldStop: isInterrupted });
        plans.push({ ...plan, warnings: plan.warnings.map(reported) });
      } catch (error) {
        // A sweep may start below the least that can be served. It then shows the rest.
        if (!isTooLittle(error) || question === questions.at(-1)) throw error;
        leftOut = [question, error];
      }
    }
  });
  if (leftOut) {
    const [cause] = inFlags(leftOut[1], region.inMetres).split("\n");
    warn(`The sweep leaves out ${labelOf(leftOut[0], region)} and below. ${cause}`);
  }
  return plans;
}

/** Whether a refusal would be lifted by more centers, or by a longer reach. */
function isTooLittle(error: unknown): error is InputError {
  return error instanceof InputError &&
    /TOO_FEW_CENTERS|OUT_OF_REACH|CAPACITY_SHORT/.test(error.code);
}

function labelOf(question: Question, { unit }: Scale): string {
  return "k" in question ? `-k ${question.k}` : `a reach of ${showLength(question.reach, unit, 6)}`;
}

function solve(
  request: Request,
  source: Problem | Region,
  question: Question,
  options: SearchOptions & Lists,
): Cover | AreaCover {
  const { method, timeLimit, maxWork, sweep } = request.settings;
  const deadline = performance.now() + 1000 * (timeLimit ?? Infinity);
  const region = regionOf(source);
  const activity = sweep ? `Trying ${labelOf(question, region)}` : "Searching";
  const show = (bounds: Progress) => showLine(activity + progressInWords(question, bounds, region));
  const terms: SearchOptions & Lists = {
    ...options,
    // Whoever gives the search a time does not expect the default limit on work to end it sooner.
    maxWork: maxWork ?? (timeLimit === undefined ? undefined : Infinity),
    shouldStop: () => options.shouldStop!() || performance.now() >= deadline,
    onProgress: isWatched() ? show : undefined,
  };
  try {
    showLine(`${activity}...`);
    return method === "paper" && source instanceof Problem
      ? source.twoCenter({ ...terms, method })
      : source.solve(question, terms);
  } finally {
    showLine("");
  }
}

const MEASURES = {
  longest: "the best reach",
  count: "the least number of centers",
  covered: "the most weight within reach",
  average: "the best average trip",
};

/** What a search knows so far, once it has an answer. */
function progressInWords(question: Question, bounds: Progress, { unit }: Scale): string {
  if (!Number.isFinite(bounds.upperBound)) return "...";
  const isOfLongest = minimizesLongestTrip(question), { kind } = question;
  const isLength = isOfLongest || kind === "longest" || kind === "average";
  const [low, high] = [bounds.lowerBound, bounds.upperBound]
    .map((bound) => showLength(bound, isLength ? unit : undefined, 6));
  return `: ${
    isOfLongest ? "the best longest trip" : MEASURES[kind]
  } is between ${low} and ${high}`;
}

/** Longer than any trip, with room to spare for the module's arithmetic. */
const ANY_LENGTH = 1e300;

/** The fewest new centers that serve every part. It refuses what any search would. */
export function leastCenters(source: Problem | Region, lists: Lists): number {
  const cover = source.fewestCenters(ANY_LENGTH, { existing: lists.existing, maxWork: 0 });
  const least = cover.countLowerBound! - cover.existing;
  if (lists.sites) source.kCenter(least, { ...lists, maxWork: 0 });
  return least;
}
