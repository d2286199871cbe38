// A number for each position that is finite and not negative, such as a weight or a capacity.
import { InputError } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { joined, type Phrase, say } from "../base/phrase.ts";
import { isRecord } from "./geojson.ts";
import { numbersIn } from "./numbers.ts";
import { isBlank, readNumeral } from "./numerals.ts";
import { factsOf, type GivenPoints } from "./points_input.ts";
import { counted, show } from "./wording.ts";

/** Beyond this, a sum of amounts times lengths could overflow. */
const LARGEST = 1e100;
/** How many rows are searched for properties to suggest, and how many of those are named. */
const ROWS_SEARCHED = 20;
const MOST_SUGGESTED = 6;

/** What the numbers are, in the words of a message. */
export interface AmountKind {
  /** Such as `"weight"`. */
  readonly noun: string;
  /** The option that gives them. */
  readonly option: string;
  /** The code of a refusal. */
  readonly code: string;
}

/**
 * Reads one amount for each position, from a list or from the property with that name, in any case.
 * A row that has no coordinates is never used, so it gets 0 whatever it says.
 */
export function readAmounts(
  given: GivenPoints,
  source: ArrayLike<unknown> | string,
  kind: AmountKind,
): Float64Array {
  const count = given.xy.length / 2;
  const key = typeof source === "string" ? keyFor(given, source, kind) : undefined;
  if (key === undefined && source.length !== count) {
    const rows = counted(count, given.role.one, given.role.many);
    const fact = say`The option ${{ option: kind.option }} has ${counted(source.length, "number")}`;
    throw new InputError(kind.code, say`${fact} for ${rows}. Give one for each, in their order.`);
  }
  const amounts = key === undefined
    ? Float64Array.from(source, (value) => typeof value === "number" ? value : NaN)
    : numbersIn(given.properties, key, (index) => factsOf(given, index));
  for (const index of given.blanks.keys()) amounts[index] = 0;
  const first = amounts.findIndex((amount) => !isAmount(amount));
  // Adding 0 turns -0 into 0.
  if (first < 0) return amounts.map((amount) => amount + 0);

  const value = key === undefined ? source[first] : valueIn(given.properties[first], key);
  const faults = sum(amounts, (amount) => Number(!isAmount(amount)));
  const subject = key === undefined ? kind.noun : `${kind.noun} ${show(key)}`;
  const isAnyNumber = amounts.some((amount, index) => !isNaN(amount) && !given.blanks.has(index));
  throw new InputError(
    kind.code,
    joined([
      say`The ${subject} of ${factsOf(given, first)} ${faultOf(value, amounts[first])}.`,
      ...faults > 1 ? [`${counted(faults - 1, "other is", "others are")} wrong too.`] : [],
      key !== undefined && !isAnyNumber
        ? suggestion(given, kind)
        : adviceFor(value, amounts[first]),
    ]),
    { locations: [[given.xy[2 * first], given.xy[2 * first + 1]]] },
  );
}

function isAmount(value: number): boolean {
  return value >= 0 && value <= LARGEST;
}

function valueIn(properties: unknown, key: string): unknown {
  return isRecord(properties) && Object.hasOwn(properties, key) ? properties[key] : undefined;
}

function isMissing(value: unknown): boolean {
  return value === undefined || value === null ||
    (typeof value === "string" && isBlank(value.trim()));
}

/** The name as the properties spell it. Shapefiles, for one, turn names into capitals. */
function keyFor(given: GivenPoints, name: string, kind: AmountKind): string {
  const { properties, role } = given;
  if (properties.some((row) => valueIn(row, name) !== undefined)) return name;
  const wanted = name.trim().toLowerCase();
  for (const row of properties) {
    const key = isRecord(row) && Object.keys(row).find((key) => key.toLowerCase() === wanted);
    if (key) return key;
  }
  const fact = `The ${role.many} have no property or column ${show(name)}.`;
  throw new InputError(kind.code, say`${fact} ${suggestion(given, kind)}`);
}

function faultOf(value: unknown, amount: number): string {
  if (isMissing(value)) return value ? `is missing: ${show(value)}` : "is blank";
  const why = isNaN(amount) ? "no number" : amount < 0 ? "negative" : "too large";
  return `is ${show(value)}, which is ${why}`;
}

function adviceFor(value: unknown, amount: number): string {
  if (isMissing(value)) return "Fill it in, with 0 if there is none, or remove the row.";
  if (amount < 0) return "If that stands for unknown, give an estimate or 0, or remove the row.";
  return `Give a plain number from 0 to ${LARGEST}, with no unit.`;
}

/** Names the properties that hold numbers. None is a remedy, since one of them may be an id. */
function suggestion({ properties }: GivenPoints, { option }: AmountKind): Phrase {
  const isNumber = (value: unknown) =>
    typeof value === "number" ||
    (typeof value === "string" && Object.values(readNumeral(value.trim())).some(isFinite));
  const keys = properties.slice(0, ROWS_SEARCHED).filter(isRecord)
    .flatMap((row) => Object.keys(row).filter((key) => isNumber(row[key])));
  const names = [...new Set(keys)].slice(0, MOST_SUGGESTED).map((key) => show(key));
  return names.length > 0
    ? say`For ${{ option }}, name one that holds numbers: ${names.join(", ")}.`
    : say`For ${{ option }}, add one that holds numbers: they have none.`;
}
