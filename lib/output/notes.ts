// What a reader should know beside the result. A saved file is read far from the warnings that the
// command printed, so every output that is meant for a person carries these.
import type { Plan } from "../api/types.ts";
import { sum } from "../base/lists.ts";
import { type LengthUnit, METRES_IN } from "../base/units.ts";
import { printableName } from "./printable.ts";
import { amount, counted, type LengthWriter, listed, percent } from "./quantities.ts";
import type { Subject } from "./subject.ts";

/**
 * The warnings that need no note: the verdict or a sentence below says the same, or they change no
 * length. Any other is passed on, so a new kind of warning is never left out by an oversight.
 */
const UNSAID = new Set([
  ...["SEARCH_STOPPED", "SCALE_DOUBT", "LARGE_SCALE_ERROR", "TRIP_CROSSES_HOLE", "CENTER_IN_HOLE"],
  ...["POINTS_SNAPPED", "POINTS_DROPPED", "SITES_SNAPPED", "FACILITIES_SNAPPED", "PARTS_UNSERVED"],
  ...[
    "UNKNOWN_OPTION",
    "CONVERTED",
    "RINGS_REORDERED",
    "RING_WITHOUT_AREA",
    "SPIKE_REMOVED",
    "SELF_TOUCH_REPAIRED",
  ],
]);
/** A warning is cut short beyond this many characters. */
const LONGEST_WARNING = 600;
const MOST_NAMED = 8;

/** The messages of the warnings that change what a result means. */
export function warningsOf(plans: readonly Plan[]): string[] {
  const said = plans.flatMap(({ warnings }) => warnings).filter(({ code }) => !UNSAID.has(code));
  return Array.from(new Set(said.map(({ message }) => printableName(message, LONGEST_WARNING))));
}

/** What was moved, left out or crossed. */
export function caveatsOf({ cover, points, region, parts }: Subject): string[] {
  const outside = points?.cover.outside ?? [];
  const dropped = outside.filter((index) => !points!.problem.point(index));
  const blank = dropped.filter((index) => !points!.problem.givenPoint(index)).length;
  const shifted = cover.listings?.filter((listing) => listing?.moved).length ?? 0;
  const unserved = points ? 0 : region.parts.length - parts.length;
  const moved = "moved to its boundary";
  const warns = (code: string) => cover.warnings.some((warning) => warning.code === code);
  return [
    befell(outside.length - dropped.length, "point", "outside the polygon", moved),
    befell(dropped.length - blank, "point", "outside the polygon", "left out"),
    befell(blank, "point", "with no coordinates", "left out"),
    befell(shifted, "listed center", "outside the polygon", moved),
    unserved > 0 &&
    `${counted(unserved, "smaller part")} of the polygon ${
      unserved > 1 ? "are" : "is"
    } not served.`,
    warns("CENTER_IN_HOLE") && "A center is in a filled hole.",
    warns("TRIP_CROSSES_HOLE") &&
    "Trips may cross the filled holes, and going around them could take longer.",
    warns("LARGE_SCALE_ERROR") &&
    `The projection can change lengths by up to ${percent(cover.scaleError, Math.ceil)}.`,
  ].filter((note) => note !== false);
}

function befell(count: number, noun: string, which: string, fate: string): string | false {
  return count > 0 && `${counted(count, noun)} ${which} ${count === 1 ? "was" : "were"} ${fate}.`;
}

/** Where trips go, and what the coordinates, the lengths and the times are. */
export function assumptionsOf({ cover, write, given }: Subject): string[] {
  const where = given.invert ? "on the water around the polygons" : "inside the polygon";
  const clearance = Number(given.clearance ?? 0);
  const clear = clearance > 0 ? `, and keep ${write.length(clearance)} from every wall` : "";
  const kind = cover.coordinates === "lonlat" ? "longitude and latitude" : "Web Mercator's";
  return [
    ...cover.warnings.some(({ code }) => code === "TRIP_CROSSES_HOLE")
      ? []
      : [`Trips stay ${where}${clear}.`],
    cover.scaleError > 0
      ? `Coordinates are ${kind}, and lengths are true to within ` +
        `${percent(cover.scaleError, Math.ceil)}.`
      : `Coordinates are planar, ${
        write.unit ? `in ${write.unit}` : "and lengths are in their unit"
      }.`,
    ...paceNote(write),
  ];
}

/** What the minutes rest on, if there are any. */
export function paceNote(write: LengthWriter): string[] {
  if (!write.pace) return [];
  const { speed, delay } = write.pace;
  const start = delay > 0 ? `, and include a delay of ${amount(delay / 60)} min` : "";
  return [`Times are for a speed of ${speedInWords(3600 * speed, write)}${start}.`];
}

/** A speed in the unit that makes it roundest, which is most likely the one that it was given in. */
function speedInWords(hourly: number, write: LengthWriter): string {
  const metres = hourly * METRES_IN[write.unit as LengthUnit];
  if (Number.isNaN(metres)) return `${write.length(hourly)} an hour`;
  const [km, knots, miles] = [METRES_IN.km, METRES_IN.nmi, METRES_IN.mi]
    .map((one) => Number((metres / one).toPrecision(12)));
  const digits = (number: number) => number.toExponential().indexOf("e");
  const isRounder = (number: number) => digits(number) < Math.min(digits(km), 6);
  if (isRounder(knots)) return counted(knots, "knot");
  return `${isRounder(miles) ? counted(miles, "mile") : `${amount(km)} km`} an hour`;
}

/** Who is not served, if anyone: how much, and the largest places. */
export function leftOutNote(subject: Subject): string[] {
  const { points } = subject;
  const leftOut = points?.leftOut() ?? [];
  if (!points || leftOut.length === 0) return [];
  const names = leftOut.slice(0, MOST_NAMED).map(({ point, weight }) =>
    points.nameOf(point) + (points.isWeighted ? ` (${amount(weight)})` : "")
  );
  return [`${leftOutSummary(subject, leftOut)}, at ${listed(names, leftOut.length)}.`];
}

/** "Left out, beyond 50 km: 5% of the population (100 of 2,000)". */
export function leftOutSummary(
  { words, write, reach, cover }: Subject,
  leftOut: readonly { weight: number }[],
): string {
  const { total, demand } = words.facts;
  const weight = sum(leftOut, ({ weight }) => weight);
  const why = cover.flows ? "with no room at a center within" : "beyond";
  return `Left out${reach === undefined ? "" : `, ${why} ${write.trip(reach)}`}: ` +
    `${percent(weight / total!)} of ${demand} (${amount(weight)} of ${amount(total!)})`;
}

/** Which points or places prove the result, if it has a witness. */
export function witnessNote({ points, area, cover, words }: Subject): string[] {
  if (!cover.optimal || words.facts.added === 0 || words.facts.pair) return [];
  if (area) {
    const places = counted(area.witnessPoints.length, "place");
    const force = area.lowerBound > 0 ? `, and ${places} alone force it` : "";
    return [`The proof holds to a millionth of the polygon's size${force}.`];
  }
  const witness = cover.lowerBound > 0 ? points!.cover.witness : [];
  const names = witness.slice(0, MOST_NAMED).map((point) => points!.nameOf(point));
  return names.length > 0 ? [`These points alone force it: ${listed(names, witness.length)}.`] : [];
}
