import { InputError } from "../base/errors.ts";
import {
  type OptionGroup,
  type OptionKinds,
  type OptionName,
  optionNames,
  OPTIONS,
  type OptionValue,
  rowOf,
} from "../options/table.ts";
import { isRecord } from "./geojson.ts";
import type { InputOptions } from "./types.ts";
import { show } from "./wording.ts";

/** The members of an options argument, which may be left out. */
export function optionsIn(options: unknown): Record<string, unknown> {
  if (options === undefined || options === null) return {};
  if (isRecord(options)) return options;
  throw new InputError("INVALID_OPTION", `The options are ${show(options)}. Give an object.`);
}

/** How to check a kind of value: `read` gives undefined for a wrong one, and `advice` follows "Give". */
interface Check {
  readonly read: (value: unknown) => unknown;
  readonly advice: string;
}

/** A remedy carries its value as text. */
const SWITCH_VALUES = new Map<unknown, boolean>([[true, true], ["true", true], [false, false], [
  "false",
  false,
]]);

const AMOUNT = "a finite number, 0 or more";
const isAmount = (value: unknown): boolean => Number.isFinite(value) && Number(value) >= 0;
const keepIf = (isRight: boolean, value: unknown): unknown => isRight ? value : undefined;

const TEXT: Check = {
  read: (value) => keepIf(typeof value === "string", value),
  advice: "a string",
};

/** The kinds that are not here are checked where they are used, since that takes their context. */
const CHECKS: Partial<Record<keyof OptionKinds, Check>> = {
  switch: {
    read: (value) => SWITCH_VALUES.get(value),
    advice: "true or false",
  },
  text: TEXT,
  parts: {
    read(value) {
      const count = numberIn(value);
      return value === "all" ? value : keepIf(count >= 1 && Math.floor(count) === count, count);
    },
    advice: 'a whole number, 1 or more, or "all"',
  },
  length: {
    read: (value) => keepIf(numberIn(value) >= 0, numberIn(value)),
    advice: "a number, 0 or more: metres for lon/lat, and otherwise the unit of the coordinates",
  },
  trip: { read: (value) => keepIf(isAmount(numberIn(value)), numberIn(value)), advice: AMOUNT },
  trips: {
    read: (value) => keepIf(Array.isArray(value) && Array.from(value).every(isAmount), value),
    advice: `a list of lengths, each ${AMOUNT}`,
  },
  speed: {
    read: (value) => keepIf(isAmount(value) && value !== 0, value),
    advice: "a number above 0, in the unit of the lengths a second",
  },
  duration: { read: (value) => keepIf(isAmount(value), value), advice: `seconds, ${AMOUNT}` },
  share: {
    read: (value) => keepIf(numberIn(value) > 0 && numberIn(value) <= 1, numberIn(value)),
    advice: "a fraction above 0 and at most 1, such as 0.9 for 90%",
  },
  amount: {
    read: (value) => keepIf(isAmount(value) || (typeof value === "string" && value !== ""), value),
    advice: `${AMOUNT}, or the name of a property`,
  },
};

/** A number, which may come as text, since that is how a remedy carries it. */
function numberIn(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && /^\d+(\.\d+)?(e[-+]?\d+)?$/.test(value) ? Number(value) : NaN;
}

function oneOf(words: readonly string[]): Check {
  const list = words.map((word) => `"${word}"`);
  return {
    read: (value) => keepIf(words.includes(value as string), value),
    advice: `${list.slice(0, -1).join(", ")} or ${list.at(-1)}`,
  };
}

function checked(options: unknown, name: string, check: Check | undefined): unknown {
  const value = optionsIn(options)[name] ?? undefined;
  if (value === undefined || !check) return value;
  const read = check.read(value);
  if (read !== undefined) return read;
  const words = `The option ${name} is ${show(value)}. Give ${check.advice}.`;
  throw new InputError("INVALID_OPTION", words);
}

/** An option of the table, checked as its row says, or undefined if it is not set. */
export function readOption<Name extends OptionName>(
  options: unknown,
  name: Name,
): OptionValue<Name> | undefined {
  // Most options are not set, and wording the advice for each would slow a small call.
  if (optionsIn(options)[name] === undefined) return undefined;
  const { takes } = rowOf(name)!;
  const check = typeof takes === "string" ? CHECKS[takes] : oneOf(takes);
  return checked(options, name, check) as OptionValue<Name> | undefined;
}

/** A member that is in no row and takes one of a few words, or undefined if it is not set. */
export function readChoice<Word extends string>(
  options: unknown,
  name: string,
  words: readonly Word[],
): Word | undefined {
  return checked(options, name, oneOf(words)) as Word | undefined;
}

/** The same for one that takes any text. */
export function readText(options: unknown, name: string): string | undefined {
  return checked(options, name, TEXT) as string | undefined;
}

/** Shapes are left out: a Region has cut them in already, and must not hand them on to be cut again. */
function namesWithoutShapes(...groups: OptionGroup[]): OptionName[] {
  return optionNames(...groups).filter((name) => OPTIONS[name].takes !== "shapes");
}

// Marked as pure so that a bundle which only reads files leaves the table of options out.
const OF_INPUT = /* @__PURE__ */ namesWithoutShapes("region", "problem", "placing");
const OF_PLACING = /* @__PURE__ */ namesWithoutShapes("placing");

function readAll(options: unknown, defaults: InputOptions, names: OptionName[]): InputOptions {
  const read: Record<string, unknown> = {};
  for (const name of names) {
    const value = readOption(options, name) ?? defaults[name as keyof InputOptions];
    if (value !== undefined) read[name] = value;
  }
  return read;
}

/** Checks the options that say how to read input. Those not set are taken from `defaults`. */
export function readInputOptions(options: unknown, defaults: InputOptions = {}): InputOptions {
  return readAll(options, defaults, OF_INPUT);
}

/** Those of them that say how to place points, which a call can set anew for its sites. */
export function readPlacingOptions(options: unknown, defaults: InputOptions): InputOptions {
  return readAll(options, defaults, OF_PLACING);
}
