// `--job`: a saved result stands for the files and flags that made it, and further flags change it.
import { type LengthUnit, METRES_IN } from "../lib/base/units.ts";
import { optionNames } from "../lib/options/table.ts";
import { asGeoJson, readJob, type SavedJob } from "../lib/output/job.ts";
import { InputError, type Question } from "../mod.ts";
import { EXIT, Failure } from "./failure.ts";
import { readBytes } from "./files.ts";
import { FLAGS, type Settings } from "./flags.ts";
import { about } from "./hints.ts";
import { scaleOf } from "./inputs.ts";
import { kindAsked } from "./question.ts";
import { FILE_OPTIONS, type Request } from "./request.ts";
import type { WrittenLength } from "../lib/options/values.ts";

/** The request with all that its job says, except where its own flags say otherwise. */
export async function withJob(request: Request, path: string): Promise<Request> {
  const job = jobIn(await readBytes(path), path);
  const { question, options, points } = job;
  const own = request.settings;
  const polygon = asGeoJson(job.polygon);
  const saved = settingsOf({ ...options, ...termsKept(question, own) });
  if (typeof options.speed === "number") {
    const { unit } = scaleOf(polygon, { ...request, settings: saved });
    saved.speed = options.speed * METRES_IN[unit as LengthUnit];
    // Without a unit it is no speed in metres, and only minutes in the report depend on it.
    if (!unit) Object.assign(saved, { speed: undefined, delay: undefined });
  }
  // Files add to the saved places and shapes, as they do when a flag is repeated.
  const files = FILE_OPTIONS.filter((name) => options[name] || own[name]).map((name) => {
    const kept = options[name] === "points" && own[name] ? points : options[name];
    return [name, [kept ?? [], own[name] ?? []].flat()];
  });
  if (!points) saved.everywhere = true;
  const settings = { ...saved, ...own, ...Object.fromEntries(files) };
  const pair = question.kind === "longest" ? question.pair : undefined;
  return { ...request, settings, saved: { polygon, points, pair } };
}

function jobIn(bytes: Uint8Array, path: string): SavedJob {
  let fault = "It holds no job. Give a GeoJSON result of this release or a later one. To start " +
    "from the centers of any other result, give that with --existing.";
  try {
    const job = readJob(JSON.parse(new TextDecoder().decode(bytes)));
    if (job) return job;
  } catch (error) {
    if (error instanceof InputError) fault = error.message;
    else if (!(error instanceof SyntaxError)) throw error;
  }
  throw new Failure(EXIT.badInput, about(path, fault));
}

/** The settings that each kind of question takes. */
const TERMS = {
  longest: ["centers", "share", "capacity"],
  count: ["reach", "share", "capacity", "backup"],
  covered: ["centers", "reach", "capacity"],
  average: ["centers", "average", "capacity"],
};

/** A flag for a term of the saved question changes that term. Any other asks a new kind of question. */
function kindNow({ kind }: Question, own: Settings): Question["kind"] {
  const hasCount = own.centers !== undefined || own.sweep?.counts !== undefined;
  const isNew = own.average || own.sweep?.reaches || (hasCount && kind === "count") ||
    (own.reach && !TERMS[kind].includes("reach"));
  return isNew ? kindAsked(own) : kind;
}

/** The terms of the saved question that still hold, under the names of their settings. */
function termsKept(question: Question, own: Settings): Record<string, unknown> {
  const { k: centers, ...others } = question as Record<string, unknown>;
  const terms = Object.entries({ ...others, centers, average: true });
  const swept = own.sweep && (own.sweep.counts ? "centers" : "reach");
  const kept = TERMS[kindNow(question, own)].filter((name) => name !== swept);
  return Object.fromEntries(terms.filter(([name]) => kept.includes(name)));
}

/** Options of the module as the flags would give them. What is not one of the flags is left out. */
function settingsOf(
  options: Record<string, unknown>,
): { -readonly [Name in keyof Settings]: Settings[Name] } {
  const length = (number: unknown) =>
    ({ text: String(number), number, isSaved: true }) as WrittenLength;
  // A job must not set the command's other flags, such as where to write.
  const names = [
    "centers",
    "reach",
    "average",
    ...optionNames("region", "problem", "placing", "question", "search", "output"),
  ];
  const entries = Object.entries(options)
    .filter(([name, value]) => names.includes(name) && name in FLAGS && (value ?? false) !== false)
    .map(([name, value]) => {
      const { takes } = FLAGS[name];
      if (takes === "trips") return [name, [value].flat().map(length)];
      return [name, takes === "length" || takes === "trip" ? length(value) : value];
    });
  return Object.fromEntries(entries);
}
