import { WorkBudget } from "../base/budget.ts";
import { InputError } from "../base/errors.ts";
import { largest } from "../base/lists.ts";
import { say } from "../base/phrase.ts";
import { optionsIn } from "../input/options.ts";
import { counted, show } from "../input/wording.ts";
import type { Embedding } from "../prepare/coordinates/embedding.ts";
import { boundTolerance } from "../solvers/bounds.ts";
import type { RadiusResult, SearchTerms } from "../solvers/solver.ts";
import type { Progress } from "./types.ts";

/** A cover lists every center asked for, so an absurd k would fill the memory. */
export const MAX_CENTERS = 100_000;

function isWhole(value: unknown, least: number, most: number): boolean {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
}

/** The budget that the option `maxWork` stands for, if it is set. */
export function readBudget(options: unknown): WorkBudget | undefined {
  const { maxWork } = optionsIn(options);
  if (maxWork === undefined || maxWork === null) return undefined;
  if (maxWork instanceof WorkBudget) return maxWork;
  if (typeof maxWork === "number" && maxWork >= 0) return new WorkBudget(maxWork);
  const advice = "Give a number of steps from 0 to Infinity.";
  throw new InputError(
    "INVALID_OPTION",
    say`The option ${{ option: "maxWork" }} is ${show(maxWork)}. ${advice}`,
  );
}

/** The options of a search. Its progress is in the caller's unit of length. */
export function readSearch(options: unknown): SearchTerms {
  return {
    budget: readBudget(options),
    onProgress: readFunction(options, "onProgress"),
    shouldStop: readFunction(options, "shouldStop"),
  };
}

function readFunction<Callback>(options: unknown, name: string): Callback | undefined {
  const value = optionsIn(options)[name] ?? undefined;
  if (value === undefined || typeof value === "function") return value as Callback | undefined;
  throw new InputError("INVALID_OPTION", `The option ${name} is ${show(value)}. Give a function.`);
}

/** The same terms, for a solver whose lengths are so many of the caller's each. */
export function inUnit(terms: SearchTerms, unit: number): SearchTerms {
  const { onProgress } = terms;
  if (!onProgress) return terms;
  return {
    ...terms,
    onProgress: ({ lowerBound, upperBound }: Progress) =>
      onProgress({ lowerBound: lowerBound * unit, upperBound: upperBound * unit }),
  };
}

/** A result with its lengths in the caller's unit. */
export function scaled<Result extends RadiusResult>(result: Result, unit: number): Result {
  return { ...result, radius: result.radius * unit, lowerBound: result.lowerBound * unit };
}

/** The margin, in the caller's unit, that covers the rounding of a length and of the positions at its ends. */
export function slackOf(parts: readonly { readonly embedding: Embedding }[]): number {
  return largest(
    parts,
    ({ embedding: { domain, grain, unit } }) => (boundTolerance(domain) + 8 * grain) * unit,
  );
}

/** The most by which a length in any of some parts can differ from the true one, as a fraction. */
export function scaleErrorOf(parts: readonly { readonly embedding: Embedding }[]): number {
  return largest(parts, ({ embedding }) => embedding.scaleError);
}

/** Checks the number of new centers. */
export function checkCenterCount(k: unknown, existing: number): void {
  const least = existing > 0 ? 0 : 1;
  if (isWhole(k, least, MAX_CENTERS)) return;
  throw new InputError(
    "INVALID_K",
    `k is ${show(k)}. Give a whole number from ${least} to ${MAX_CENTERS}` +
      (k === 0 ? ", or list existing facilities to score them alone." : "."),
  );
}

/** Checks a radius. */
export function checkRadius(radius: unknown, name: string): asserts radius is number {
  if (typeof radius === "number" && radius >= 0 && radius < Infinity) return;
  throw new InputError(
    "INVALID_RADIUS",
    `${name} is ${show(radius)}. Give a finite number, 0 or more.`,
  );
}

/** Checks a radius and converts it to a local length. */
export function readRadius(radius: unknown, name: string, { unit, domain }: Embedding): number {
  checkRadius(radius, name);
  // No path is longer than this, and a larger number could overflow when it is squared.
  return Math.min(radius / unit, domain.diagonal * 2 * (domain.triangleCount + 2));
}

/** Checks that i and j are distinct positions among `count` extreme points. */
export function checkPair(i: unknown, j: unknown, count: number): void {
  if (isWhole(i, 0, count - 1) && isWhole(j, 0, count - 1) && i !== j) return;
  throw new InputError(
    "INVALID_PAIR",
    `i is ${show(i)} and j is ${show(j)}, and the hull has ${counted(count, "extreme point")}. ` +
      (count < 2
        ? "No pair is valid: that takes at least two distinct points."
        : `Give two different whole numbers from 0 to ${count - 1}.`),
  );
}

/** Checks the index of one of `count` points. */
export function checkIndex(index: unknown, count: number): void {
  if (isWhole(index, 0, count - 1)) return;
  throw new InputError(
    "INVALID_INDEX",
    `The index is ${show(index)}. Give a whole number from 0 to ${count - 1}.`,
  );
}
