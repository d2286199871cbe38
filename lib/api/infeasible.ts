// The refusals of a weighted question that no plan can satisfy.
import { InputError, type Remedy } from "../base/errors.ts";
import { sum } from "../base/lists.ts";
import { joined, type Phrase, say } from "../base/phrase.ts";
import type { Point } from "../base/point.ts";
import { showLength } from "../base/units.ts";
import { counted } from "../input/wording.ts";
import type {
  Infeasibility,
  MissingBackup,
  PartPoint,
  Shortfall,
  WeightedPart,
} from "../solvers/weighted/types.ts";
import type { PointDemand } from "./point_demand.ts";
import type { Question } from "./question.ts";

/** How many points a message names, and how many a refusal locates. */
const MOST_NAMED = 3;
const MOST_LOCATED = 100;

/** Says what is short, where, and what would do instead. */
export function infeasible(
  found: Infeasibility,
  question: Question,
  demand: PointDemand,
  parts: readonly WeightedPart[],
): InputError {
  const { points } = demand;
  const indexOf = ({ part, point }: PartPoint): number => points.groups[part].indices[point];
  const indices = found.points.slice(0, MOST_LOCATED).map(indexOf);
  const locations = indices.map((index) => points.position(index)!);
  const named = (most: number): Phrase => {
    const rest = found.points.length - most;
    const names = joined(indices.slice(0, most).map((index) => points.mention(index)), ", ");
    return rest > 0 ? say`${names} and ${counted(rest, "other point")}` : names;
  };
  const show = (length: number): string => showLength(length, points.region.unit, 4);
  if (found.cause === "backup") {
    return missingBackup(found, question, points.mention(indices[0]), show, locations);
  }
  const total = sum(parts, ({ weights }) => sum(weights));
  const { code, cause } = causeOf(found, question, named(MOST_NAMED), show);
  const remedies = remediesFor(found, question, total);
  const words = joined([cause, amountsOf(found), adviceFor(found, remedies)]);
  return new InputError(code, words, { locations, remedies });
}

function causeOf(
  found: Shortfall,
  question: Question,
  where: Phrase,
  show: (length: number) => string,
): { code: string; cause: Phrase | string } {
  const hasCapacity = question.capacity !== undefined;
  if (found.cause === "capacity") {
    return { code: "CAPACITY_SHORT", cause: "The centers have too little capacity." };
  }
  if (found.cause === "reach") {
    const within = "reach" in question ? `within ${show(question.reach)} of` : "near";
    return hasCapacity
      ? { code: "CAPACITY_SHORT", cause: say`There is too little capacity ${within} ${where}.` }
      : { code: "OUT_OF_REACH", cause: say`No site is ${within} ${where}.` };
  }
  const apart = "No trip leads from one part to another";
  return found.leastK === undefined
    ? { code: "PART_WITHOUT_SITE", cause: say`${apart}, and no site can get to ${where}.` }
    : { code: "TOO_FEW_CENTERS", cause: `${apart}, and there are too few centers for the parts.` };
}

function amountsOf({ servable, required }: Shortfall): string {
  if (servable >= required) return "A point must be served however little it weighs.";
  return `At most ${amount(servable)} of the ${amount(required)} required can be served, ` +
    `which is ${amount(required - servable)} short.`;
}

function remediesFor({ leastK, servable }: Shortfall, { kind }: Question, total: number): Remedy[] {
  // Rounded down, so that the share can be had. All of it cannot, or there would be no refusal.
  const share = Math.min(999, Math.floor(1000 * servable / total * (1 + 1e-13))) / 1000;
  return [
    ...leastK === undefined ? [] : [{ option: "k", value: String(leastK) }],
    ...share > 0 && kind !== "average" ? [{ option: "share", value: String(share) }] : [],
  ];
}

function adviceFor({ cause }: Shortfall, remedies: readonly Remedy[]): Phrase {
  const ways = remedies.map((remedy) =>
    remedy.option === "k"
      ? say`ask for more centers with ${remedy}`
      : say`serve fewer with ${remedy}`
  );
  const more = { capacity: "capacity", reach: "sites near them", parts: "facilities there" }[cause];
  return say`To get an answer, ${joined([...ways, `add ${more}`], ", or ")}.`;
}

/** Says how far the second site is from the point or place that is worst off. */
export function missingBackup(
  found: MissingBackup,
  question: Question,
  name: Phrase,
  show: (length: number) => string,
  locations: readonly Point[],
): InputError {
  const { points, nearest, second } = found;
  const backup = question.kind === "count" ? question.backup! : 0;
  const sites = nearest <= backup ? "Only one site is" : "No site is";
  const next = second < Infinity
    ? `Its second nearest is ${show(second)} away.`
    : "No second site can get to it.";
  const others = points.length > 1
    ? ` The same goes for ${counted(points.length - 1, "other point")}.`
    : "";
  const advice = second < Infinity
    ? say`Allow longer trips with ${longerBackup(found)[0]}, or add`
    : "Add";
  const fact = say`${sites} within ${show(backup)} of ${name}.`;
  const words = say`${fact} ${next}${others} ${advice} a site near it.`;
  return new InputError("OUT_OF_REACH", words, { locations, remedies: longerBackup(found) });
}

/** The first point is the worst off, so what reaches its second site reaches everyone's. */
function longerBackup({ second }: MissingBackup): Remedy[] {
  if (second === Infinity) return [];
  return [{ option: "backup", value: String(Number((second * 1.0005).toPrecision(4))) }];
}

function amount(weight: number): string {
  return Number(weight.toPrecision(10)).toLocaleString("en-US", { maximumSignificantDigits: 10 });
}
