// How each kind of value is read from what people type, on the command line or on the page.
import { type LengthUnit, METRES_IN } from "../base/units.ts";
import type { Point } from "../base/point.ts";

const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
/** The units of time, each in seconds. */
export const SECONDS: Record<string, number> = { s: 1, min: 60, h: 3600 };
/** The units of speed, each in metres per second. */
export const METRES_PER_SECOND: Record<string, number> = {
  "kn": METRES_IN.nmi / 3600,
  "km/h": METRES_IN.km / 3600,
  "mph": METRES_IN.mi / 3600,
  "m/s": 1,
};
/** A sweep is a search for each number, so a slip of a digit must not start thousands. */
const LONGEST_SWEEP = 200;

/** A length as it was written. What it comes to is known only once the polygon has been read. */
export interface WrittenLength {
  readonly text: string;
  readonly number: number;
  readonly unit?: LengthUnit;
  /** Whether it is the time of a trip, and `number` is in seconds. */
  readonly isTime?: boolean;
  /** Whether it comes from a job, and so is in the region's unit beyond doubt. */
  readonly isSaved?: boolean;
}

/** The path of a file, a position, or what a job has saved. */
export type ListItem = string | Point | { readonly type: string };

/** For each kind of flag, the type of its value. Those that are lists may be repeated. */
export interface FlagKinds {
  switch: true;
  text: string;
  texts: string[];
  column: string;
  count: number;
  /** The numbers of centers to compare, or the reaches. */
  range: { counts?: number[]; reaches?: WrittenLength[] };
  parts: number | "all";
  length: WrittenLength;
  trip: WrittenLength;
  trips: WrittenLength[];
  share: number;
  amount: number | string;
  weights: string;
  /** Metres per second. */
  speed: number;
  /** Seconds. */
  duration: number;
  steps: number;
  shapes: ListItem[];
  places: ListItem[];
}

/** How to read one kind of value. */
export interface ValueReader<Value> {
  /** What stands for the value in the help. */
  readonly placeholder: string;
  /** Gives undefined for a text that is wrong. */
  readonly read: (text: string) => Value | undefined;
  /** What to give instead of such a text. */
  readonly advice?: string;
}

/** A number of one unit in another. Going through metres and back could change the last digit. */
export function inUnit(number: number, from: LengthUnit, to: LengthUnit): number {
  return from === to ? number : number * METRES_IN[from] / METRES_IN[to];
}

/** A number and the unit after it, in lower case. The number is NaN if the text is not of that form. */
function quantityOf(text: string): [number: number, unit: string] {
  const [, number, unit = ""] = new RegExp(`^(${NUMBER}) ?(.*)$`).exec(text.trim().toLowerCase()) ??
    [];
  return [Number.isFinite(Number(number)) ? Number(number) : NaN, unit];
}

/** A quantity as a multiple of its unit's entry in `factors`. */
function scaled(text: string, factors: Record<string, number>): number | undefined {
  const [number, unit] = quantityOf(text);
  return number >= 0 && Object.hasOwn(factors, unit) ? number * factors[unit] : undefined;
}

function lengthOf(text: string): WrittenLength | undefined {
  const [number, unit] = quantityOf(text);
  if (scaled(text, { "": 1, ...METRES_IN }) === undefined) return undefined;
  return { text, number, unit: (unit || undefined) as LengthUnit | undefined };
}

function tripOf(text: string): WrittenLength | undefined {
  const seconds = scaled(text, SECONDS);
  return seconds === undefined ? lengthOf(text) : { text, number: seconds, isTime: true };
}

function shareOf(text: string): number | undefined {
  const [number, unit] = quantityOf(text);
  const share = unit === "%" ? number / 100 : unit === "" ? number : NaN;
  return share > 0 && share <= 1 ? share : undefined;
}

/** A position, or else the path of a file. */
function placeOf(text: string): [Point | string] | undefined {
  const pair = new RegExp(`^ *([-+]?${NUMBER}) *, *([-+]?${NUMBER}) *$`, "i").exec(text);
  if (pair) return [[Number(pair[1]), Number(pair[2])]];
  return /^[-+\d.]*[,; ][-+\d.,; ]*$/.test(text) ? undefined : [text];
}

function tripsOf(text: string): WrittenLength[] | undefined {
  const trips = text.split(",").map(tripOf);
  return trips.every((trip) => trip !== undefined) ? trips : undefined;
}

function rangeOf(text: string): FlagKinds["range"] | undefined {
  // A list of bare numbers might be meant as numbers of centers, so reaches must have units.
  const reaches = tripsOf(text);
  if (reaches?.every(({ unit, isTime }) => unit ?? isTime)) return { reaches };
  const [, first, last] = (/^(\d{1,6})(?:\.\.|-|:)(\d{1,6})$/.exec(text) ?? []).map(Number);
  const length = last - first + 1;
  if (length >= 1 && length <= LONGEST_SWEEP) {
    return { counts: Array.from({ length }, (_, i) => first + i) };
  }
}

const A_LENGTH = "a length such as 12.5, or 200km, 800m, 50mi or 12nmi";
const asItIs = (text: string) => text;

/** Every kind of value. */
export const KINDS: { readonly [Name in keyof FlagKinds]: ValueReader<FlagKinds[Name]> } = {
  switch: { placeholder: "", read: () => true },
  text: { placeholder: "TEXT", read: asItIs },
  texts: { placeholder: "TEXT", read: (text) => [text] },
  column: { placeholder: "COLUMN", read: asItIs },
  weights: { placeholder: "COLUMN", read: asItIs },
  shapes: { placeholder: "FILE", read: (text) => [text] },
  places: { placeholder: "FILE", read: placeOf, advice: "one X,Y such as 119.43,-5.15, or a file" },
  count: {
    placeholder: "N",
    read: (text) => /^\d+$/.test(text) ? Number(text) : undefined,
    advice: "a whole number of centers, such as 3",
  },
  range: {
    placeholder: "FROM..TO",
    read: rangeOf,
    advice:
      `a range of at most ${LONGEST_SWEEP} numbers of centers, such as 1..8, or reaches with their units, such as 10km,20km,50km`,
  },
  parts: {
    placeholder: "N|all",
    read: (text) =>
      /^all$/i.test(text) ? "all" : /^0*[1-9]\d*$/.test(text) ? Number(text) : undefined,
    advice: "a whole number from 1, or all",
  },
  length: { placeholder: "LENGTH", read: lengthOf, advice: A_LENGTH },
  trip: { placeholder: "LENGTH", read: tripOf, advice: `${A_LENGTH}, or a time such as 30min` },
  trips: {
    placeholder: "LENGTH,...",
    read: tripsOf,
    advice: "lengths or times with commas between them, such as 10km,25km or 15min,30min",
  },
  share: {
    placeholder: "SHARE",
    read: shareOf,
    advice: "a share above 0 and up to 100%, as 90% or as 0.9",
  },
  amount: {
    placeholder: "N|COLUMN",
    read: (text) => scaled(text, { "": 1 }) ?? (/^[-+\d.,' ]+$/.test(text) ? undefined : text),
    advice: "a number, 0 or more and with no separators, or the name of a column",
  },
  speed: {
    placeholder: "SPEED",
    read: (text) => scaled(text, METRES_PER_SECOND) || undefined,
    advice: "a speed above 0 with its unit, such as 25kn, 50km/h, 30mph or 1.4m/s",
  },
  duration: {
    placeholder: "TIME",
    read: (text) => /^0+$/.test(text) ? 0 : scaled(text, SECONDS),
    advice: "a time with its unit, such as 30s, 10min or 2h",
  },
  steps: {
    placeholder: "STEPS|unlimited",
    read: (text) =>
      /^(unlimited|infinity)$/i.test(text) || Number(text) === Infinity
        ? Infinity
        : scaled(text, { "": 1 }),
    advice: "a number of steps, such as 1e9, or unlimited",
  },
};

/** The kinds whose flags may be given several times, and then have all the values. */
export const REPEATED: readonly unknown[] = ["texts", "trips", "shapes", "places"];

/** How to read what a flag takes, which may be one of some words. */
export function kindOf(takes: keyof FlagKinds | readonly string[]): ValueReader<unknown> {
  if (typeof takes === "string") return KINDS[takes];
  return {
    placeholder: "RULE",
    read: (text) => takes.find((word) => word === text.toLowerCase()),
    advice: `one of ${takes.join(", ")}`,
  };
}
