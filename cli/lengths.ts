// From the lengths, times and speeds that people type to the numbers that the module takes.
import type { LengthUnit } from "../lib/base/units.ts";
import { badUsage } from "./failure.ts";
import { flagFor, FLAGS, type Settings } from "./flags.ts";
import { warn } from "./terminal.ts";
import { inUnit, type WrittenLength } from "../lib/options/values.ts";

/** What a region's numbers mean. */
export interface Scale {
  /** Whether they are metres on the globe, so that a bare number is easily meant as kilometres. */
  readonly inMetres: boolean;
  readonly unit?: string;
}

/**
 * The settings of some options as the module takes them, with lengths in the region's unit. That
 * can take a while to find, so `scale` is asked only if there is a length.
 */
export function optionsOf(
  settings: Settings,
  names: readonly string[],
  scale: () => Scale,
): Record<string, unknown> {
  const given = Object.entries(settings).filter(([name, value]) =>
    names.includes(name) && value !== undefined
  );
  return Object.fromEntries(given.map(([name, value]) => {
    const flag = flagFor(name);
    const convert = (length: unknown) => lengthIn(scale(), flag, length as WrittenLength, settings);
    const { takes } = FLAGS[name];
    if (takes === "speed") return [name, converted(scale(), flag, value as number, "m")];
    if (takes === "trips") return [name, (value as unknown[]).map(convert)];
    return [name, takes === "length" || takes === "trip" ? convert(value) : value];
  }));
}

function lengthIn(scale: Scale, flag: string, length: WrittenLength, settings: Settings): number {
  const { number, unit, isTime } = length;
  // The arguments are checked by now, so a time comes with a speed and is no less than the delay.
  const { speed, delay = 0 } = settings;
  if (isTime) return converted(scale, "--speed", (number - delay) * speed!, "m");
  if (unit) return converted(scale, flag, number, unit);
  if (scale.inMetres && number > 0 && !length.isSaved) {
    warn(`${flag} ${number} is taken as metres. For kilometres, write ${number}km.`);
  }
  return number;
}

function converted(scale: Scale, flag: string, number: number, unit: LengthUnit): number {
  const own = (scale.inMetres ? "m" : scale.unit) as LengthUnit | undefined;
  if (own) return inUnit(number, unit, own);
  throw badUsage(
    `${flag} has a unit, but the coordinates are planar and their unit is not known. Name it, as in ` +
      "--unit m, or give --coordinates lonlat if they are degrees." +
      (flag === "--speed" ? "" : " A number alone is taken to be in their unit."),
  );
}
