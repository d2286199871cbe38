// A refusal ends with one command to try. Lifting one refusal can uncover the next, so the remedies
// are followed here until the files are accepted, and the command has them all.
import { MERGE_UNLESS_ROOMS } from "../lib/options/remedies.ts";
import { optionNames } from "../lib/options/table.ts";
import type { WrittenLength } from "../lib/options/values.ts";
import { InputError, Problem, Region, type Remedy } from "../mod.ts";
import { without } from "./arguments.ts";
import { EXIT, Failure } from "./failure.ts";
import { labelOf } from "./files.ts";
import { about, exitCodeOf, flagOf, inFlags, isOfPolygon, quoted, takesLength } from "./hints.ts";
import { type Inputs, scaleOf } from "./inputs.ts";
import { invocation } from "./invocation.ts";
import type { Request } from "./request.ts";
import { leastCenters } from "./solve.ts";

/** Makes the problem or, with `--everywhere`, the region. */
export function sourceOf(request: Request, inputs: Inputs): Problem | Region {
  const { polygonPath, pointsPath } = request;
  try {
    return made(request, inputs);
  } catch (error) {
    if (!(error instanceof InputError && error.code === "NO_POINTS")) {
      throw advised(error, request, inputs);
    }
    const remedy = pointsPath === undefined
      ? "Give a file of points after it, or --everywhere to serve every place in it."
      : "Give the polygon's file first, then one with at least one point.";
    const areas = error.remedies.length > 0
      ? " If its areas or lines are the places, use --areas point." +
        adviceFor(error, request, inputs).command
      : "";
    const file = labelOf(pointsPath ?? polygonPath);
    throw new Failure(EXIT.badInput, `There are no points in ${file}. ${remedy}${areas}`);
  }
}

function made(
  { settings: { everywhere } }: Request,
  { polygon, points, options }: Inputs,
): Problem | Region {
  return everywhere ? new Region(polygon, options) : new Problem(polygon, points, options);
}

/** Runs a search. A refusal of its facilities or sites names their file, if there is only one. */
export function withAdvice<Result>(request: Request, inputs: Inputs, search: () => Result): Result {
  try {
    return search();
  } catch (error) {
    const { existing = [], sites = [], to = [] } = request.settings;
    const [file, another] = [...existing, ...sites, ...to];
    const isOfList = error instanceof InputError &&
      /POINTS|COORDINATE|CRS|GEOJSON/.test(error.code);
    const isOnlyFile = isOfList && typeof file === "string" && !another;
    throw advised(error, request, inputs, isOnlyFile ? file : undefined);
  }
}

function advised(error: unknown, request: Request, inputs: Inputs, file?: string): unknown {
  if (!(error instanceof InputError)) return error;
  const { message, command } = adviceFor(error, request, inputs);
  const culprit = isOfPolygon(error) ? request.polygonPath : file;
  return new Failure(exitCodeOf(error), (culprit ? about(culprit, message) : message) + command);
}

function adviceFor(error: InputError, request: Request, inputs: Inputs) {
  const settings = settingsFor(error, request, inputs);
  const hasLength = [...error.remedies, ...settings].some(({ option }) => takesLength(option));
  const inMetres = hasLength && scaleOf(inputs.polygon, request).inMetres;
  return { message: inFlags(error, inMetres), command: commandFor(request, settings, inMetres) };
}

/** The options of the question and its lists, as the module's remedies name them. */
const ASKING: string[] = ["k", "reach", ...optionNames("question", "facilities")];

/** The best remedy for each refusal in turn, and then as many centers as the parts need. */
function settingsFor(first: InputError, request: Request, inputs: Inputs): Remedy[] {
  const settings: Remedy[] = [];
  for (let error = first;;) {
    const next = error.remedies.find(({ option }) =>
      settings.every((set) => set.option !== option)
    );
    // Only the user knows the decimal mark, or whether parts are rooms. A wrong guess gives a wrong answer.
    if (!next || next.option === "decimal") return settings;
    if (error.remedies.includes(MERGE_UNLESS_ROOMS)) return settings;
    // The files are accepted by now, and it is the question that has to change.
    if (ASKING.includes(next.option)) return [...settings, next];
    // The message has named a length already, and the command should agree, unless the shore is now another.
    const named = next.option === "snapWithin" && settings[0]?.option !== "invert" &&
      first.remedies.find((r) => r.option === next.option);
    settings.push(named || next);
    if (next.value === "planar") settings.push(...unitFor(request));
    try {
      const chosen = Object.fromEntries(settings.map(({ option, value }) => [option, value]));
      const source = made(request, { ...inputs, options: { ...inputs.options, ...chosen } });
      const least = leastCenters(source, inputs.lists);
      const { reach, sweep, share, matrix, centers = 2 } = request.settings;
      const isTooFew = !reach && !sweep && !share && !matrix && centers < least;
      return isTooFew ? [...settings, { option: "k", value: String(least) }] : settings;
    } catch (refusal) {
      if (!(refusal instanceof InputError)) throw refusal;
      error = refusal;
    }
  }
}

/** A plane takes a length with a unit only if its own is named. Small numbers are metres or feet. */
function unitFor({ settings }: Request): Remedy[] {
  if (settings.unit) return [];
  const lengths = Object.entries(settings).filter(([name]) => takesLength(name));
  const units = lengths.map(([, length]) => (length as WrittenLength).unit).filter((unit) => unit);
  if (units.length === 0 && !settings.speed && !settings.within?.some(({ unit }) => unit)) {
    return [];
  }
  return [{ option: "unit", value: units.includes("ft") ? "ft" : "m" }];
}

function commandFor(request: Request, settings: readonly Remedy[], inMetres: boolean): string {
  if (settings.length === 0) return "";
  const options = settings.map(({ option }) => option === "k" ? "centers" : option);
  const { args, settings: { sweep } } = request;
  // A sweep cannot go with the flag that it stands in for.
  if (options.includes(sweep?.reaches ? "reach" : "centers")) options.push("sweep");
  const kept = without(args, options).map(quoted);
  const flags = settings.map(({ option, value }) => flagOf(option, value, inMetres));
  // After --, all is taken for a file.
  const words = args.includes("--") ? [...flags, ...kept] : [...kept, ...flags];
  const unit = settings.find(({ option }) => option === "unit")?.value;
  const guess = unit
    ? `\nThe next line guesses that the plane is drawn in ${unit}. Change --unit if it is not.`
    : "";
  return `${guess}\nTry: ${invocation()} ${words.join(" ")}`;
}
