// The job in a GeoJSON result: all that it takes to ask its question again. The points and the
// existing facilities are the result's own features, so the job holds only what those lack.
import type { Question } from "../api/question.ts";
import { QUESTION_KINDS } from "../api/questions.ts";
import { InputError } from "../base/errors.ts";
import { forEachGeometry, isRecord } from "../input/geojson.ts";
import { commonConvention, noteDecimalMark } from "../input/numbers.ts";
import { kindInResult, ownOf } from "../input/own_results.ts";
import type { GeoJsonInput, PolygonInput } from "../input/types.ts";
import { show } from "../input/wording.ts";
import type { Subject } from "./subject.ts";

/** Raise this only for a change that an earlier release would misread, and go on reading the old. */
const VERSION = 1;

/** What a plan was made from, beside its points: the polygon and all the options, as given. */
export interface JobInputs {
  readonly polygon: PolygonInput;
  readonly options?: object;
}

/** A job that has been read back. */
export interface SavedJob {
  readonly question: Question;
  readonly polygon: PolygonInput;
  /** It is absent if the question is about the whole area. */
  readonly points?: GeoJsonInput;
  /** By their names in the module, `existing` and `sites` among them. */
  readonly options: Record<string, unknown>;
}

/** The member `job` of a result. `isWhole` says that it has a feature for every center and point. */
export function jobOf(
  { cover: plan, points }: Subject,
  inputs: JobInputs,
  isWhole: boolean,
): { version: number } {
  if (!isRecord(inputs) || !inputs.polygon || !plan.question || !isWhole) {
    throw new InputError(
      "INVALID_OPTION",
      "The option job takes { polygon, options }. It needs a plan with its question, and the " +
        "features of all the centers and points.",
    );
  }
  const { existing, job: _job, compare: _compare, ...options } = {
    ...inputs.options,
  } as Record<string, unknown>;
  const job = {
    version: VERSION,
    question: plan.question,
    serves: points ? "points" : "area",
    options: Object.fromEntries(
      Object.entries(options).map(([name, it]) => [name, storable(name, it)]),
    ),
    polygon: storable("polygon", inputs.polygon),
    // A property such as "1.500" means what the decimal mark of its file made it mean.
    decimal: {
      points: commonConvention(points?.prepared.given.properties ?? []),
      existing: commonConvention(propertiesIn(existing)),
      sites: commonConvention(propertiesIn(options.sites)),
    },
  };
  // The copy drops callbacks, and shares nothing with the caller's input.
  return JSON.parse(JSON.stringify(job));
}

function propertiesIn(list: unknown): unknown[] {
  const all: unknown[] = [];
  if (isRecord(list)) forEachGeometry(list, ({ properties }) => all.push(properties));
  return all;
}

/** A value in a form that JSON can hold. */
function storable(name: string, value: unknown): unknown {
  if (value === Infinity) return Number.MAX_VALUE;
  if (name === "maxWork" && isRecord(value)) return storable(name, value.limit);
  // An earlier result may be the input, and jobs must not pile up inside one another.
  if (isRecord(value) && "job" in value) return { ...value, job: undefined, cover: undefined };
  if (name === "weights" && typeof value === "object") {
    return value && Array.from(value as number[]);
  }
  if (!(value instanceof Float64Array)) return value;
  return Array.from({ length: value.length / 2 }, (_, i) => [value[2 * i], value[2 * i + 1]]);
}

/** The job of a parsed GeoJSON result, or undefined if it has none, as those of version 0.2.0. */
export function readJob(result: unknown): SavedJob | undefined {
  if (!isRecord(result) || !isRecord(result.job) || !("version" in result.job)) return undefined;
  const { version, question, serves, polygon, options, decimal } = result.job;
  if (version !== VERSION) {
    throw refusal(
      `is of version ${show(version)}, and this release reads ${VERSION}. Use a later one.`,
    );
  }
  const [centers, points] = ["center", "point"].map((kind) => placesOf(result, kind));
  const isSound = isRecord(question) && isRecord(options) && polygon && centers.length > 0 &&
    (serves === "area" || (serves === "points" && points.length > 0));
  if (!isSound) throw refusal("is not whole. Give the file as it was saved.");
  if (!Object.hasOwn(QUESTION_KINDS, String(question.kind))) {
    throw refusal("asks a kind of question that this release does not know. Use a later one.");
  }
  const existing = centers.filter((center) => center.properties.existing);
  const collection = (places: Place[]): GeoJsonInput => ({
    type: "FeatureCollection",
    ..."crs" in result && { crs: result.crs },
    features: places.map(asGiven),
  });
  const job: SavedJob = {
    question: question as Question,
    polygon: polygon as PolygonInput,
    ...serves === "points" && { points: collection(points) },
    options: { ...options, ...existing.length > 0 && { existing: collection(existing) } },
  };
  const lists = { points: job.points, existing: job.options.existing, sites: job.options.sites };
  for (const [name, list] of Object.entries(lists)) {
    const saved = isRecord(decimal) && decimal[name];
    if (!isRecord(saved) || (saved.mark !== "point" && saved.mark !== "comma")) continue;
    for (const own of propertiesIn(list)) noteDecimalMark(own, saved.mark, saved.isStated === true);
  }
  return job;
}

/** A ring or some places as GeoJSON. Bare positions, which a program may have saved, are on a plane. */
export function asGeoJson(data: unknown, type: "Polygon" | "MultiPoint" = "Polygon"): GeoJsonInput {
  if (!Array.isArray(data)) return data as GeoJsonInput;
  return { type, coordinates: type === "Polygon" ? [data] : data, crs: null };
}

function refusal(fault: string): InputError {
  return new InputError("INVALID_JOB", `The job in this file ${fault}`);
}

interface Place {
  readonly geometry: unknown;
  readonly properties: Record<string, unknown>;
}

function placesOf({ features }: Record<string, unknown>, kind: string): Place[] {
  return (Array.isArray(features) ? features : [])
    .filter((feature) => kindInResult(feature?.properties) === kind);
}

/** A place where it was given, before any snapping, and with the properties that it came with. */
function asGiven({ geometry, properties }: Place, index: number): object {
  const { givenX, givenY } = properties;
  const given = typeof givenX === "number"
    ? { type: "Point", coordinates: [givenX, givenY] }
    : geometry;
  const own = ownOf(properties);
  if (own.name === null) delete own.name;
  // A row that had no coordinates keeps its place, so that the indices and the weights do too.
  return {
    type: "Feature",
    geometry: given,
    properties: own,
    ...!given && { blankRow: `record ${index + 1}` },
  };
}
