// Numbers in words. The playground bundles this file, so it takes only types from the library.
import type { Plan } from "../api/types.ts";
import { largest } from "../base/lists.ts";

/** How a number is rounded. A bound is rounded the way that keeps it true. */
export type Rounding = (value: number) => number;

/** How long a trip takes: a delay in seconds, and then a speed in lengths of the result a second. */
export interface Pace {
  readonly speed: number;
  readonly delay: number;
}

/** What decides how lengths are written. */
export interface LengthStyle {
  /** The name of their unit, if it is known. */
  readonly unit?: string;
  readonly pace?: Pace;
  /** A length below this is a rounding error, and is written as 0. */
  readonly noise?: number;
  /** The significant digits of a length that has no unit. The default is 4, as for all others. */
  readonly digits?: number;
}

/** Writes the lengths of one result, with their unit and the time that they take. */
export class LengthWriter {
  readonly unit: string | undefined;
  readonly pace: Pace | undefined;
  readonly #noise: number;
  readonly #digits: number;

  constructor({ unit, pace, noise = 0, digits = 4 }: LengthStyle = {}) {
    this.unit = unit;
    this.pace = pace;
    this.#noise = noise;
    this.#digits = digits;
  }

  /** "46.3 km". Metres become kilometres from 1,000 on. */
  length(length: number, round: Rounding = Math.round): string {
    const value = length < this.#noise ? 0 : length;
    if (!this.unit) return String(rounded(value, this.#digits, round));
    const inKilometres = this.unit === "m" && rounded(value, 4, round) >= 1000;
    return inKilometres
      ? `${amount(value / 1000, round)} km`
      : `${amount(value, round)} ${this.unit}`;
  }

  /** The length of a trip, and its time if there is a speed: "46.3 km (70 min)". */
  trip(length: number, round: Rounding = Math.round): string {
    const minutes = this.minutes(length < this.#noise ? 0 : length);
    const time = minutes === undefined ? "" : ` (${amount(minutes, round, 3)} min)`;
    return this.length(length, round) + time;
  }

  /** How long a trip takes, delay included, if there is a speed. */
  minutes(length: number): number | undefined {
    return this.pace && (this.pace.delay + length / this.pace.speed) / 60;
  }
}

/** The writer for a plan. On the globe its lengths are in metres, whatever `style` says. */
export function writerFor(
  plan: Partial<Pick<Plan, "coordinates" | "scaleError" | "centers">>,
  style: LengthStyle = {},
): LengthWriter {
  // Projecting a position and bringing it back moves it by a few nanometres.
  if (plan.coordinates === "lonlat" || plan.scaleError) {
    return new LengthWriter({ ...style, unit: "m", noise: 1e-6 });
  }
  const size = largest(plan.centers ?? [], ([x, y]) => Math.hypot(x, y));
  return new LengthWriter({ ...style, noise: 1e-14 * size });
}

/** A number to some significant digits. It goes through text, so that 0.3 is not rounded up to 0.31. */
function rounded(value: number, digits: number, round: Rounding): number {
  if (!Number.isFinite(value)) return value;
  const [mantissa, exponent] = value.toExponential(12).split("e");
  return Number(`${round(Number(`${mantissa}e${digits - 1}`))}e${Number(exponent) - digits + 1}`);
}

/** "0.3333", "2.5", "2,041,377": a few significant digits, but never fewer than the whole ones. */
export function amount(value: number, round: Rounding = Math.round, digits: number = 4): string {
  const wholeDigits = value < 1e12 ? Math.floor(Math.log10(value || 1)) + 1 : 0;
  const text = String(rounded(value, Math.max(digits, wholeDigits), round));
  return text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** "95%", "99.9%". Rounding to nearest never turns nearly all into all, nor a few into none. */
export function percent(fraction: number, round?: Rounding): string {
  const tenths = Number((1000 * fraction).toPrecision(10));
  const isBetween = !round && tenths > 0 && tenths < 1000;
  if (isBetween && tenths < 1) return `${rounded(tenths / 10, 1, Math.round)}%`;
  return `${
    amount((isBetween ? Math.min(999, Math.round(tenths)) : (round ?? Math.round)(tenths)) / 10)
  }%`;
}

/** "1 point", "9,000 points". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount(count)} ${count === 1 ? noun : plural}`;
}

/** "A", "A and B", "A, B and C", or with more than are named, "A, B and 3 more". */
export function listed(names: readonly string[], count: number = names.length): string {
  const all = count > names.length ? [...names, `${amount(count - names.length)} more`] : names;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all.join("");
}
