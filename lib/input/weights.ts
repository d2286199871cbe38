import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { say } from "../base/phrase.ts";
import { type Warning, warning } from "../base/warning.ts";
import { type AmountKind, readAmounts } from "./amounts.ts";
import { isRecord } from "./geojson.ts";
import type { GivenPoints } from "./points_input.ts";
import { show } from "./wording.ts";

const WEIGHT: AmountKind = { noun: "weight", option: "weights", code: "INVALID_WEIGHT" };

/** Zeros in more than this share of the rows are likelier gaps in the data than empty places. */
const MANY_ZEROS = 0.2;

/** The weight of each point, by the caller's index, and what the caller should know of them. */
export interface Weighing {
  readonly weights: Float64Array;
  readonly warnings: readonly Warning[];
}

/** Reads the option `weights`. The points at the indices `dropped` keep theirs, but are not in use. */
export function readWeights(
  given: GivenPoints,
  option: unknown,
  dropped: readonly number[],
): Weighing {
  if (typeof option !== "string" && !isList(option)) {
    const advice = "Give a list with a number for each point, or the name of a property.";
    const words = say`The option ${{ option: "weights" }} is ${show(option)}. ${advice}`;
    throw new InputError("INVALID_OPTION", words);
  }
  const weights = readAmounts(given, option, WEIGHT);
  const isDropped = new Set(dropped);
  const inUse = weights.filter((_, index) => !isDropped.has(index));
  const zeros = inUse.filter((weight) => weight === 0).length;
  if (zeros === inUse.length) {
    const fact = `Every point ${dropped.length > 0 ? "in the polygon " : ""}has a weight of 0.`;
    const advice = say`Give other weights, or leave ${{
      option: "weights",
    }} out to count each as 1.`;
    throw new InputError(WEIGHT.code, say`${fact} ${advice}`);
  }
  const warnings: Warning[] = [];
  if (zeros > 1 && zeros > MANY_ZEROS * inUse.length) {
    warnings.push(warning(
      "ZERO_WEIGHTS",
      `${zeros} of ${inUse.length} points have a weight of 0, so they count for nothing in a share ` +
        "or an average. If 0 stands for unknown, give them an estimate.",
    ));
  }
  const lost = sum(dropped, (index) => weights[index]);
  if (lost > 0) {
    const percent = 100 * lost / inUse.reduce((sum, weight) => sum + weight, lost);
    warnings.push(warning(
      "WEIGHT_DROPPED",
      `The points that were left out have ${Number(percent.toPrecision(2))}% of the weight. ` +
        "Totals, shares and averages are of the rest.",
    ));
  }
  return { weights, warnings };
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) ||
    ((ArrayBuffer.isView(value) || isRecord(value)) && "length" in value);
}
