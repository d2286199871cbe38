// Flags that are each right, but do not go together.
import { optionNames, rowOf } from "../lib/options/table.ts";
import { badUsage } from "./failure.ts";
import { flagFor, type Settings } from "./flags.ts";
import { kindAsked } from "./question.ts";
import {
  meansThePoints,
  pathsOf,
  type Request,
  roleIn,
  roleOfCondition,
  tablesOf,
} from "./request.ts";

/** Refuses a request whose flags contradict each other. */
export function checkCombination(request: Request): void {
  const { settings } = request;
  const fault = faultInMatrix(request) ?? faultInQuestion(settings) ?? faultInArea(request) ??
    faultInTimes(settings) ?? faultInInputs(request) ?? faultInOutputs(request);
  if (fault) throw badUsage(fault);
}

/** The flag of the first of some options that is set. */
function firstOf(settings: Settings, ...options: string[]): string | undefined {
  const option = options.find((option) => option in settings);
  return option && flagFor(option);
}

function faultInQuestion(settings: Settings): string | undefined {
  const { centers, reach, sweep, existing, method, share, backup } = settings;
  const kind = kindAsked(settings);
  if (sweep && centers !== undefined) {
    return "--sweep tries several numbers of centers. Give it without -k.";
  }
  if (sweep?.reaches && (reach || kind !== "count")) {
    return "A --sweep of lengths finds the fewest centers for each. Give it without --reach and --average.";
  }
  if (kind === "average" && (reach || share)) {
    return `--average shortens everyone's trip, so it takes no ${
      firstOf(settings, "reach", "share")
    }. ` +
      "To see how many are within some length, give --within.";
  }
  if (kind === "covered" && share) {
    return "A number of centers and --reach find the share that is served. Give --share with only one of them.";
  }
  if (backup && kind !== "count") {
    return "--backup is for the fewest centers. Give it with --reach, and without a number of centers.";
  }
  if ((sweep?.counts?.[0] ?? centers) === 0 && !existing) {
    const subject = sweep ? "--sweep from 0" : "-k 0";
    return `${subject} scores facilities that are there already. Name them with --existing.`;
  }
  const other = (centers ?? 2) !== 2 ? `-k ${centers}` : firstOf(
    settings,
    ...["reach", "sweep", "average", "share", "capacity", "existing", "sites", "everywhere"],
  );
  if (method === "paper" && other) {
    return `--method paper places exactly two centers, anywhere, for the longest trip of some points. Give it without ${other}.`;
  }
}

function faultInArea({ settings, pointsPath }: Request): string | undefined {
  if (!settings.everywhere) return;
  if (pointsPath !== undefined) {
    return `--everywhere serves every place, and takes no points. Leave out "${pointsPath}", or ` +
      "give it with --sites or --existing.";
  }
  if (meansThePoints(settings.sites)) {
    return "--everywhere has no points to take as sites. Give --sites a file.";
  }
  const weighted = kindAsked(settings) === "covered"
    ? "--reach with a number of centers"
    : firstOf(settings, "weights", "average", "share", "capacity");
  if (weighted) {
    return `A whole area has no weights, which ${weighted} needs. Give a file of points in place of ` +
      "--everywhere. For the share of the area within some length, give --within.";
  }
}

function faultInTimes(settings: Settings): string | undefined {
  const { speed, delay, reach, backup, within = [], sweep } = settings;
  const trips = { reach: [reach], backup: [backup], within, sweep: sweep?.reaches ?? [] };
  for (const [option, lengths] of Object.entries(trips)) {
    for (const { text, number } of lengths.flatMap((length) => length?.isTime ? [length] : [])) {
      if (!speed) {
        return `--${option} ${text} is a time, which needs a speed. Give one, such as --speed 25kn, or give a length.`;
      }
      if (number < (delay ?? 0)) {
        return `--${option} ${text} is shorter than --delay, so no trip can start in that time. Give a longer time, or a shorter delay.`;
      }
    }
  }
  if (delay !== undefined && !speed) {
    return "--delay is added to the time of a trip, which needs --speed.";
  }
}

function faultInMatrix({ settings, outputs }: Request): string | undefined {
  const own = firstOf(settings, "to", "square");
  if (!settings.matrix) return own && `${own} is for a table of trips. Give it with --matrix.`;
  const other = firstOf(
    settings,
    ...["centers", "reach", "average", "sweep", "everywhere", "job", "method", "timeLimit"],
    ...optionNames("problem", "question", "facilities"),
    ...Object.keys(SHOWN_IN).concat("serviceAreas", "trips", "compare"),
  );
  if (other) {
    return `--matrix places no centers, so it takes no ${other}. For trips to other places, give --to.`;
  }
  if (outputs.some(({ format }) => format !== "csv" && format !== "geojson")) {
    return "--matrix gives csv, or the paths as geojson.";
  }
}

/** A choice of layers or features that reaches no file would leave more in the answer than was meant. */
function faultInInputs(request: Request): string | undefined {
  const { settings: { layer = [], where = [], job }, saved } = request;
  for (const [flag, texts] of Object.entries({ layer, where })) {
    for (const text of texts) {
      const role = flag === "layer" ? roleIn(text) : roleOfCondition(text);
      // A file that is given alone holds the points too, and a bare layer is for one of those two.
      const isOfMain = role ? role === "polygon" || role === "points" : flag === "layer";
      if (isOfMain ? !saved : pathsOf(request, role && [role]).length > 0) continue;
      const remedy = saved
        ? "What a job holds is not read anew, so give the original files in its place."
        : `Give a file with --${role}.`;
      return `--${flag} ${text} is for no file that is read. ${remedy}`;
    }
  }
  if ([job, ...pathsOf(request)].filter((path) => path === "-").length > 1) {
    return "Only one file can be standard input. If it holds polygon and points, give -.";
  }
}

/** The flags that ask for something that only some formats have. */
const NEEDS: Record<string, string[]> = {
  serviceAreas: ["svg", "geojson", "html"],
  trips: ["svg", "geojson", "html"],
  compare: ["html"],
  excel: ["csv"],
  square: ["csv"],
};

/** The same for flags that the answer is whole without. GeoJSON keeps them in its job. */
const SHOWN_IN: Record<string, string[]> = {
  title: ["svg", "geojson", "html"],
  credit: ["svg", "geojson", "html"],
  theme: ["svg", "geojson", "html"],
  within: ["text", "json", "svg", "geojson", "html"],
};

/** What to say of each flag that none of the outputs heeds, given the formats that do. */
function unheeded({ settings, outputs, saved }: Request, heededBy: typeof NEEDS): string[] {
  const formats: string[] = outputs.map(({ format }) => format);
  return Object.entries(heededBy).flatMap(([option, all]) => {
    // A job keeps what its map showed, whatever is written now.
    const isAsked = option in settings && !(saved && rowOf(option));
    // Only the page of a sweep has one plan in full. The other formats are its table or its chart.
    const isOfPlan = settings.sweep && ["serviceAreas", "trips", "within"].includes(option);
    const heeding = isOfPlan ? ["html"] : all;
    if (!isAsked || heeding.some((format) => formats.includes(format))) return [];
    const [given, better] = [formats, heeding].map((names) => names.join(" or "));
    return `${flagFor(option)} has no effect on ${given}. Give --format ${better}.`;
  });
}

function faultInOutputs(request: Request): string | undefined {
  if (request.settings.sweep && request.outputs.some(({ format }) => format === "geojson")) {
    return "--sweep gives text, json, csv, svg or html. For a map of one answer, give -k.";
  }
  return unheeded(request, NEEDS)[0];
}

/** A warning for each flag that has no effect, though the answer is right without it. */
export function idleFlags(request: Request): string[] {
  const { settings, saved } = request;
  const unread = [
    tablesOf(request).length === 0 && firstOf(settings, "xColumn", "yColumn"),
    saved && firstOf(settings, "nameColumn"),
  ].flatMap((flag) => flag ? `${flag} has no effect, since no table of points is read.` : []);
  return unheeded(request, SHOWN_IN).concat(unread);
}
